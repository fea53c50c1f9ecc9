using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using JmaFast.Broadcast;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The Notice that names what is at level 4. The levels of a municipality's warnings must be those that patterns read from it.
/// An input is the municipality's name, and then the text of each Notice element, with bars between them.
/// </summary>
internal sealed partial class NoticeTarget : ITarget
{
    private const string Heading = "［危険警報・氾濫特別警報の発表状況］\n";
    private const string Uri = "http://xml.kishou.go.jp/jmaxml1/";
    private const int LongestBytes = 8192;

    [GeneratedRegex("〈(?:(?<title>[^〈〉]*)〉(?<places>[^〈]*)|(?<places>(?<title>[^〈]*)))")]
    private static partial Regex Section { get; }

    [GeneratedRegex(@"[^\0- \u3000*＊,、]+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"[\0-\x08\x0B-\x1F\uFFFE\uFFFF]")]
    private static partial Regex ChangedByXml { get; }

    public IEnumerable<byte[]> Seeds() => new[]
    {
        "甲野市",
        $"甲野市|{Heading}なし",
        $"甲野市|{Heading}〈レベル４氾濫危険警報〉丙川＊\n〈レベル４大雨危険警報〉甲野市　乙川町",
        $"丁村|{Heading}〈レベル４高潮危険警報〉甲野市、丁村*\n〈レベル４大雨危険警報〉乙川町,戊区",
        $"甲野市北部|{Heading}〈レベル４高潮危険警報〉甲野市\n〈レベル４大雨危険警報〉全域",
        $"乙川町|{Heading}〈レベル４高潮危険警報〉甲野市|〈レベル４大雨危険警報〉乙川町|お知らせ",
        $"乙川町|{Heading}〈レベル４土砂災害危険警報　乙川町",
        $"甲野市|{Heading}〈レベル４大雨危険警報〉甲野市　{new string('町', LongestBytes / 3)}",
    }.Select(Utf8);

    public void Run(byte[] input)
    {
        string[] parts = ChangedByXml.Replace(Encoding.UTF8.GetString(input), " ").Split('|', StringSplitOptions.TrimEntries);
        string town = parts[0];
        string[] notices = [.. parts.Skip(1).Where(text => text.Contains("の発表状況］") || text.Contains("〈レベル"))];
        string notice = notices is [var first, ..] && Encoding.UTF8.GetByteCount(first) <= LongestBytes ? first : "";
        bool isComplete = notices.Length == 1 && (notice.Contains('〈') || notice.Contains("なし"));
        Match[] sections = [.. Section.Matches(notice).Cast<Match>()];

        int? rain = LevelOf("土砂") == 4 ? 4 : LevelOf("大雨");
        int? flood = isComplete && !sections.Any(section => section.Value.Contains("氾濫")) ? 3 : null;
        IReadOnlyList<WarningRecord> warnings = AlertRecord.Parse(TelegramOf(town, parts.Skip(1))).Warnings!;
        Claim.Same(
            $"03:{rain} 04:{flood} 08:{LevelOf("高潮")}",
            string.Join(' ', warnings.Select(warning => $"{warning.Code}:{warning.Level}").Order()));
        Claim.That(
            warnings.All(warning =>
                warning.IsInForce && warning.Rank == (warning.Level == 4 ? WarningRank.Danger : WarningRank.Warning)));

        // Level 3 needs proof: a complete notice, in which every word is plainly some other municipality.
        int? LevelOf(string hazard)
        {
            string[] words =
            [
                .. sections.Where(section => section.Groups["title"].Value.Contains(hazard))
                    .SelectMany(section => Word.Matches(section.Groups["places"].Value), (_, word) => word.Value),
            ];
            if (words.Contains(town))
            {
                return 4;
            }

            return isComplete && words.All(IsAnotherTown) ? 3 : null;
        }

        bool IsAnotherTown(string word) =>
            town != "" && word.AsSpan().ContainsAny("市区町村") && !town.StartsWith(word, StringComparison.Ordinal);
    }

    private static byte[] TelegramOf(string town, IEnumerable<string> notices) => Utf8($"""
        <Report xmlns="{Uri}"><Control><Title>気象特別警報・警報・注意報</Title><DateTime>2031-07-01T03:00:00Z</DateTime><Status>試験</Status></Control>
        <Head xmlns="{Uri}informationBasis1/"><InfoType>発表</InfoType><InfoKind>気象警報・注意報</InfoKind></Head>
        <Body xmlns="{Uri}body/meteorology1/">{string.Concat(notices.Select(text => $"<Notice>{SecurityElement.Escape(text)}</Notice>"))}
        <Warning type="気象警報・注意報（市町村等）"><Item>
        <Kind><Name>大雨警報</Name><Code>03</Code><Status>発表</Status><Condition>浸水害</Condition></Kind>
        <Kind><Name>洪水警報</Name><Code>04</Code><Status>発表</Status></Kind><Kind><Name>高潮警報</Name><Code>08</Code><Status>発表</Status></Kind>
        <Area><Name>{SecurityElement.Escape(town)}</Name><Code>9920100</Code></Area></Item></Warning></Body></Report>
        """);
}
