using System.Text;
using JmaFast.Cli;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>Telegrams about invented events in Kochi. They are marked 通常, because the promises are about what is real.</summary>
internal static class Invented
{
    public static DateTimeOffset Start { get; } = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private static DrillQuake.Shaking[] Kochi => [new("高知県/39/9390", "高知県東部/630", "6+", "室戸市/3920200")];

    public static byte[] Eew(DateTimeOffset at, string epicentre = "四国沖") => Real(QuakeAt(at, epicentre).EarlyWarning(at, 1, Kochi));

    /// <summary>A report that says that there is no danger of a tsunami.</summary>
    public static byte[] Quake(DateTimeOffset at, string epicentre = "日向灘") => Real(QuakeAt(at, epicentre).Report(at, Kochi, hasTsunami: false));

    /// <summary>A height of 1 is an advisory, 3 a warning, more a major warning, and none a lifting.</summary>
    public static byte[] Tsunami(DateTimeOffset at, string metres) => Real(QuakeAt(Start, "四国沖").Tsunami(at, [("高知県/610", metres)]));

    public static byte[] Rain(DateTimeOffset at, int level) => Real(DrillWeather.Warnings(at, "大雨", "架空気象台", ("室戸市/3920200", level)));

    private static DrillQuake QuakeAt(DateTimeOffset origin, string epicentre) => new(origin, $"{epicentre}/689", 32.9, 134.6, 7.5);

    private static byte[] Real(string xml) => Encoding.UTF8.GetBytes(xml).AsReal();
}
