using System.Text;
using JmaFast.Testing;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// Telegrams about invented events. They are marked 通常, because a receiver keeps drills from handlers and screens.
/// </summary>
internal static class Invented
{
    public const string Wajima = "輪島市/1720400", Nanao = "七尾市/1720200", Muroto = "室戸市/3920200", KochiCoast = "高知県/610";

    public static DateTimeOffset Start { get; } = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private static (string, SeismicIntensity) Kochi => ($"高知県東部/630 {Muroto}", SeismicIntensity.SixUpper);

    public static string Eew(DateTimeOffset at, DateTimeOffset? origin = null, int serial = 1) =>
        (QuakeAt(at, origin ?? at) with { Serial = serial }).EewWarning(Kochi).ToString();

    public static string Quake(DateTimeOffset at, string epicentre = "四国沖") =>
        QuakeAt(at, at, epicentre).Report(hasTsunami: false, Kochi);

    /// <summary>A height of 1 is an advisory, 3 a warning, more a major warning, and none a lifting.</summary>
    public static string Tsunami(DateTimeOffset at, string metres, DateTimeOffset? origin = null, string coast = KochiCoast) =>
        QuakeAt(at, origin ?? Start).Heights([(coast, metres)]);

    /// <summary>A level of 0 lifts the warning.</summary>
    public static string Rain(DateTimeOffset at, params (string City, int Level)[] cities) =>
        InventedEvents.Levels(at, isRain: true, "架空気象台", cities);

    public static string Volcano(DateTimeOffset at) => InventedEvents.At(at).Volcano("桜島/506", 3, "鹿児島県鹿児島市/4620100").ToString();

    /// <summary>A commentary (VFVO51) that restates a volcano's level 3.</summary>
    public static string VolcanoCommentary(DateTimeOffset at, string volcano = "桜島/506") => Encoding.UTF8.GetString(
        new TelegramEditor(Telegram.Parse(InventedEvents.At(at).Volcano(volcano, 3).Bytes).Report)
            .Set("Control/Title", TelegramKind.VolcanoCommentary.Text)
            .Set("Body/VolcanoInfo/@type", "火山の状況に関する解説情報（対象火山）")
            .ToArray());

    /// <summary>A forecast in words, which puts nothing in force.</summary>
    public static string Forecast(DateTimeOffset at) => Encoding.UTF8.GetString(
        new TelegramEditor(Telegram.Parse(Wire.Bytes(Rain(at, (Wajima, 2)))).Report)
            .Set("Control/Title", TelegramKind.PrefecturalOverview.Text)
            .Remove("Body/Warning")
            .ToArray());

    public static string AsDrill(this string xml) => xml.Replace("<Status>通常", "<Status>訓練", StringComparison.Ordinal);

    public static string AsCancellation(this string xml) =>
        xml[..(xml.IndexOf('>', xml.IndexOf("<Body", StringComparison.Ordinal))
            + 1)].Replace("<InfoType>発表", "<InfoType>取消", StringComparison.Ordinal)
        + "</Body></Report>";

    /// <summary>Makes it longer by about this many bytes, which do not compress.</summary>
    public static string Padded(this string xml, int length) =>
        xml.Replace(InventedEvents.Headline, Noise(length), StringComparison.Ordinal);

    /// <summary>The same with an XML comment, which takes none of the situation's room.</summary>
    public static string WithComment(this string xml, int length) =>
        xml.Replace("</Report>", $"<!--{Noise(length)}--></Report>", StringComparison.Ordinal);

    private static string Noise(int length)
    {
        byte[] noise = new byte[length * 3 / 4];
        new Random(length).NextBytes(noise);
        return Convert.ToBase64String(noise);
    }

    private static TelegramBuilder QuakeAt(DateTimeOffset at, DateTimeOffset origin, string epicentre = "四国沖") =>
        InventedEvents.QuakeAt(at, origin, $"{epicentre}/689");
}
