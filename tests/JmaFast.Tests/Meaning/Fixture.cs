using System.Globalization;
using System.Text;

namespace JmaFast.Tests.Meaning;

/// <summary>A small telegram about an invented event.</summary>
internal sealed record Fixture(string Title, string Body = "")
{
    public const string EewTitle = "緊急地震速報（地震動予報）";
    public const string QuakeTitle = "震源・震度に関する情報";
    public const string TsunamiTitle = "津波警報・注意報・予報a";
    public const string TsunamiInformationTitle = "津波情報a";
    public const string OffshoreTitle = "沖合の津波観測に関する情報";

    public string BodyKind { get; init; } = "seismology1";

    public string Sent { get; init; } = "2027-09-01T01:00:00Z";

    public string Issued { get; init; } = "2027-09-01T10:00:00+09:00";

    public string Status { get; init; } = "訓練";

    public string Office { get; init; } = "気象庁本庁";

    public string HeadTitle { get; init; } = Title;

    public string EventId { get; init; } = "A";

    public string InfoType { get; init; } = "発表";

    public string Serial { get; init; } = "";

    public string InfoKind { get; init; } = "";

    /// <summary>TargetDateTime and the optional elements that follow it.</summary>
    public string Times { get; init; } = "<TargetDateTime>2027-09-01T10:00:00+09:00</TargetDateTime>";

    public string Headline { get; init; } = "<Text/>";

    public string Xml => $"""
        <Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
        <Control><Title>{Title}</Title><DateTime>{Sent}</DateTime><Status>{Status}</Status><EditorialOffice>{Office}</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
        <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>{HeadTitle}</Title><ReportDateTime>{Issued}</ReportDateTime>{Times}
        <EventID>{EventId}</EventID><InfoType>{InfoType}</InfoType><Serial>{Serial}</Serial><InfoKind>{InfoKind}</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion><Headline>{Headline}</Headline></Head>
        <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/{BodyKind}/">{Body}</Body>
        </Report>
        """;

    public Report Report => Parse(Xml).Report;

    public static Telegram Parse(string xml) => Parse(Encoding.UTF8.GetBytes(xml));

    public static Telegram Parse(byte[] bytes)
    {
        using var parser = new TelegramParser();
        return parser.Parse(bytes).ToOwned();
    }

    public static Report Shared(string prefix, string folder = "samples") => Parse(SharedFiles.Telegram(prefix, folder)).Report;

    public static Report Case(string name, params string[] replacements) => Parse(Cases.Read(name, replacements)).Report;

    public static Report Sample(string name) => Parse(Repository.Read($"samples/{name}.xml")).Report;

    public static DateTimeOffset? Time(string? text) =>
        text is null ? null : DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    public static string Element(string name, string? text) => text is null ? "" : $"<{name}>{text}</{name}>";

    public static string Earthquake(string area = "", string rest = "") =>
        $"<Earthquake><Hypocenter><Area>{area}</Area></Hypocenter>{rest}</Earthquake>";

    public static string Coast(string code, string rest = "") =>
        $"<Item><Area><Name>試験海岸</Name><Code>999</Code></Area><Category><Kind><Name>名</Name><Code>{code}</Code></Kind>"
        + $"</Category>{rest}</Item>";

    public static Fixture Tsunami(params string[] codes) =>
        new(TsunamiTitle, $"<Tsunami><Forecast>{string.Concat(codes.Select(code => Coast(code)))}</Forecast></Tsunami>");

    public static Fixture Weather(string title, string kind) =>
        new(
            title,
            $"<Warning type='気象警報・注意報（市町村等）'><Item><Kind>{kind}</Kind><Area><Name>試験市</Name><Code>9920100</Code></Area></Item>"
            + "</Warning>")
        {
            BodyKind = "meteorology1",
            EventId = "",
        };

    /// <summary>The same telegram, sent this many seconds after the default time.</summary>
    public Fixture At(int second) =>
        this with { Sent = new DateTime(2027, 9, 1, 1, 0, 0, DateTimeKind.Utc).AddSeconds(second).ToString("O") };
}
