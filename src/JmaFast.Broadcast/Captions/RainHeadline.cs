using System.Globalization;
using System.Text.RegularExpressions;

namespace JmaFast.Broadcast;

/// <summary>The older bulletin on record rain has its towns and amounts only in its headline, as in 小樽市付近で約９０ミリ.</summary>
internal static partial class RainHeadline
{
    private const int MostLines = 50, LongestLine = 80;

    /// <summary>The lines of that form as readings, which can be translated and read aloud.</summary>
    public static FlashReadingRecord[] ReadingsOf(SituationAlert bulletin) =>
    [
        .. (bulletin.Headline ?? "").Split(['\n', '、', '。']).Where(line => line.Length <= LongestLine).Take(MostLines)
            .Select(line => Amount().Match(Lettering.HalfWidth.Apply(line)))
            .Where(match => match.Success)
            .Select(match => new FlashReadingRecord
            {
                Name = match.Groups["place"].Value,
                Prefectures = bulletin.Prefectures,
                Type = "前１時間解析雨量",
                Amount = int.Parse(match.Groups["amount"].Value, CultureInfo.InvariantCulture),
                Unit = "mm",
                Condition = match.Groups["condition"].Value,
            }),
    ];

    [GeneratedRegex(
        "^(?:[0-9]+時(?:[0-9]+分)?)? *(?<place>.+?)で(?:1時間に)?(?<condition>約)?(?<amount>[0-9]{1,4})ミリ(?<condition>以上)?$")]
    private static partial Regex Amount();
}
