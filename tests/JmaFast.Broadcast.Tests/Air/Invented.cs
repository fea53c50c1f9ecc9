using System.Text;
using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>Telegrams about invented events in Kochi. They are marked 通常, because the promises are about what is real.</summary>
internal static class Invented
{
    public static DateTimeOffset Start { get; } = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private static (string, SeismicIntensity) Kochi => ("高知県東部/630 室戸市/3920200", SeismicIntensity.SixUpper);

    public static byte[] Eew(DateTimeOffset at, string epicentre = "四国沖") => QuakeAt(at, at, epicentre).EewWarning(Kochi).Bytes;

    /// <summary>A report that says that there is no danger of a tsunami.</summary>
    public static byte[] Quake(DateTimeOffset at, string epicentre = "日向灘") =>
        Bytes(QuakeAt(at, at, epicentre).Report(hasTsunami: false, Kochi));

    /// <summary>A height of 1 is an advisory, 3 a warning, more a major warning, and none a lifting.</summary>
    public static byte[] Tsunami(DateTimeOffset at, string metres) =>
        Bytes(QuakeAt(at, Start, "四国沖").Heights([("高知県/610", metres)]));

    public static byte[] Rain(DateTimeOffset at, int level) =>
        Bytes(InventedEvents.Levels(at, isRain: true, "架空気象台", ("室戸市/3920200", level)));

    private static TelegramBuilder QuakeAt(DateTimeOffset at, DateTimeOffset origin, string epicentre) =>
        InventedEvents.QuakeAt(at, origin, $"{epicentre}/689");

    private static byte[] Bytes(string xml) => Encoding.UTF8.GetBytes(xml);
}
