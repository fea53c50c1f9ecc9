using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// An invented VPWS50 with a warning and two advisories in each of 1,786 municipalities, which is about as many as JMA warns.
/// </summary>
/// <remarks>
/// As in an issued digest, each element has its own line, and an advisory for waves has its forecast height. One for wind is
/// given a speed in the same way. It leaves out the blocks for wider areas, which XmlReader would read and the situation skips.
/// </remarks>
internal static class NationwideDigest
{
    public const int TownsInPrefecture = 38, Towns = 47 * TownsInPrefecture, Alerts = 3 * Towns;

    /// <param name="sent">When the digest is sent.</param>
    /// <param name="issued">When its warnings were issued.</param>
    /// <param name="isGraver">Says for the number of a municipality whether its rain warning is at level 4, not 3.</param>
    public static byte[] Of(DateTimeOffset sent, DateTimeOffset issued, Func<int, bool>? isGraver = null)
    {
        (string plain, string graver) = (WarningsOf(issued, isGraver: false), WarningsOf(issued, isGraver: true));
        IEnumerable<string> items = Enumerable.Range(0, Towns).Select(town => string.Create(
            CultureInfo.InvariantCulture,
            $"<Item>\n{(isGraver?.Invoke(town) == true ? graver : plain)}"
                + $"<Area><Name>架空{town}町</Name>"
                + $"<Code>{1 + (town / TownsInPrefecture):00}{200 + (town % TownsInPrefecture)}00</Code></Area>\n"
                + $"<ChangeStatus>変化無</ChangeStatus>\n</Item>\n"));
        return Encoding.UTF8.GetBytes(Invariant($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
            <Control><Title>気象警報・注意報（Ｒ０６）（集約通報）</Title><DateTime>{sent.UtcDateTime:s}Z</DateTime><Status>通常</Status>
            <EditorialOffice>架空気象台</EditorialOffice><PublishingOffice>架空気象台</PublishingOffice></Control>
            <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>架空の集約通報</Title>
            <ReportDateTime>{sent:yyyy-MM-dd'T'HH:mm:sszzz}</ReportDateTime><TargetDateTime>{sent:yyyy-MM-dd'T'HH:mm:sszzz}</TargetDateTime>
            <EventID/><InfoType>発表</InfoType><Serial/><InfoKind>気象警報・注意報</InfoKind><InfoKindVersion>1.5_0</InfoKindVersion><Headline><Text/></Headline></Head>
            <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
            <Warning type="気象警報・注意報（市町村等）">
            {string.Concat(items)}</Warning></Body>
            </Report>
            """));
    }

    private static string WarningsOf(DateTimeOffset issued, bool isGraver)
    {
        const string Waves =
            """<WaveHeightPart><Base><jmx_eb:WaveHeight description="３メートル" type="波高" unit="m">3</jmx_eb:WaveHeight></Base></WaveHeightPart>""";
        const string Wind =
            """<WindSpeedPart><Base><jmx_eb:WindSpeed description="１５メートル" type="最大風速" unit="m/s">15</jmx_eb:WindSpeed></Base></WindSpeedPart>""";
        (string Name, string Code, string Risk, string Quantity)[] kinds =
        [
            isGraver ? ("レベル４大雨危険警報", "43", "大雨浸水危険度", "") : ("レベル３大雨警報", "03", "大雨浸水危険度", ""),
            ("強風注意報", "15", "風危険度", $"<Property><Type>風</Type>{Wind}</Property>"),
            ("波浪注意報", "16", "波危険度", $"<Property><Type>波</Type>{Waves}</Property>"),
        ];
        return string.Concat(kinds.Select(kind => Invariant($"""
            <Kind><Name>{kind.Name}</Name><Code>{kind.Code}</Code><Status>継続</Status>
            <LastKind><Name>{kind.Name}</Name><Code>{kind.Code}</Code></LastKind>
            <DateTime type="発表時刻">{issued:yyyy-MM-dd'T'HH:mm:sszzz}</DateTime>
            <Property><Type>{kind.Risk}</Type><SignificancyPart><Base>
            <Significancy type="{kind.Risk}"><Name>注意報級</Name><Code>20</Code></Significancy>
            </Base></SignificancyPart></Property>{kind.Quantity}</Kind>

            """))).Replace("><", ">\n<", StringComparison.Ordinal);
    }
}
