using JmaFast.Cli;

namespace JmaFast.Hosting.Tests;

/// <summary>Telegrams about invented events. They are marked 通常, because a receiver keeps drills from handlers and screens.</summary>
internal static class Invented
{
    public const string Wajima = "輪島市/1720400", Nanao = "七尾市/1720200", Muroto = "室戸市/3920200", KochiCoast = "高知県/610";

    public static DateTimeOffset Start { get; } = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private static DrillQuake.Shaking[] Kochi => [new("高知県/39/9390", "高知県東部/630", "6+", Muroto)];

    public static string Eew(DateTimeOffset at, DateTimeOffset? origin = null, int serial = 1) =>
        Real(QuakeAt(origin ?? at).EarlyWarning(InJapan(at), serial, Kochi));

    public static string Quake(DateTimeOffset at, string epicentre = "四国沖") => Real(QuakeAt(at, epicentre).Report(InJapan(at), Kochi, hasTsunami: false));

    /// <summary>A height of 1 is an advisory, 3 a warning, more a major warning, and none a lifting.</summary>
    public static string Tsunami(DateTimeOffset at, string metres, DateTimeOffset? origin = null, string coast = KochiCoast) =>
        Real(QuakeAt(origin ?? Start).Tsunami(InJapan(at), [(coast, metres)]));

    /// <summary>A level of 0 lifts the warning.</summary>
    public static string Rain(DateTimeOffset at, params (string City, int Level)[] cities)
    {
        string xml = Real(DrillWeather.Warnings(InJapan(at), "大雨", "架空気象台", [.. cities.Select(each => (each.City, Math.Max(each.Level, 2)))]));
        return cities.Where(each => each.Level == 0).Aggregate(xml, (text, each) => text.Replace(
            $"発表</Status></Kind><Area>{DrillXml.Coded(each.City)}", $"解除</Status></Kind><Area>{DrillXml.Coded(each.City)}", StringComparison.Ordinal));
    }

    public static string Volcano(DateTimeOffset at) => Real(DrillWeather.Volcano(InJapan(at), "桜島/506", "鹿児島県鹿児島市/4620100"));

    /// <summary>A commentary (VFVO51) that restates a volcano's level 3.</summary>
    public static string VolcanoCommentary(DateTimeOffset at, string volcano = "桜島/506") => Real(DrillXml.Report(
        InJapan(at),
        TelegramKind.VolcanoCommentary,
        "火山の状況に関する解説情報",
        "volcanology",
        $"""<VolcanoInfo type="火山の状況に関する解説情報（対象火山）">{DrillXml.Item("レベル３（入山規制）/13", "火山名", volcano)}</VolcanoInfo>""",
        eventId: volcano.Split('/')[1]));

    public static string AsDrill(this string xml) => xml.Replace("<Status>通常", "<Status>訓練", StringComparison.Ordinal);

    public static string AsCancellation(this string xml) =>
        xml[..(xml.IndexOf('>', xml.IndexOf("<Body", StringComparison.Ordinal)) + 1)].Replace("<InfoType>発表", "<InfoType>取消", StringComparison.Ordinal)
        + "</Body></Report>";

    /// <summary>Makes it longer by about this many bytes, which do not compress.</summary>
    public static string Padded(this string xml, int length) => xml.Replace("これは訓練です。", Noise(length), StringComparison.Ordinal);

    /// <summary>The same with an XML comment, which takes none of the situation's room.</summary>
    public static string WithComment(this string xml, int length) => xml.Replace("</Report>", $"<!--{Noise(length)}--></Report>", StringComparison.Ordinal);

    private static string Noise(int length)
    {
        byte[] noise = new byte[length * 3 / 4];
        new Random(length).NextBytes(noise);
        return Convert.ToBase64String(noise);
    }

    private static DrillQuake QuakeAt(DateTimeOffset origin, string epicentre = "四国沖") => new(InJapan(origin), $"{epicentre}/689", 32.9, 134.6, 7.5);

    private static DateTimeOffset InJapan(DateTimeOffset time) => time.ToOffset(Start.Offset);

    public static string Real(string xml) => xml.Replace("<Status>訓練", "<Status>通常", StringComparison.Ordinal);
}
