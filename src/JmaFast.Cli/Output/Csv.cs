using System.Buffers;
using System.Globalization;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Writes CSV (RFC 4180) that Excel opens in Japanese. Each method but the first two makes one cell.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－−＠");
    private static readonly SearchValues<char> NumberAndDateMarks = SearchValues.Create(" .,:/-+%()$¥￥eE．，：／－％年月日時分秒");

    /// <summary>Without the byte-order mark, Excel in Japan reads a file as Shift_JIS.</summary>
    public static byte[] HeaderOf(IEnumerable<string> names) => [.. "\uFEFF"u8, .. RowOf(names)];

    public static byte[] RowOf(IEnumerable<string> cells) => Encoding.UTF8.GetBytes(string.Join(',', cells) + "\r\n");

    /// <summary>
    /// Text that a spreadsheet would run as a formula, or turn into a number or a date, gets an apostrophe in front.
    /// </summary>
    public static string Text(string? text)
    {
        string line = SafeText.Line(text ?? "").Trim();
        if (line == "")
        {
            return "";
        }

        bool isFormula = FormulaStarts.Contains(line[0]);
        bool isNumberOrDate = line.Any(char.IsDigit) && line.All(each => char.IsDigit(each) || NumberAndDateMarks.Contains(each));
        bool isBoolean = bool.TryParse(line, out _);
        string textMark = isFormula || isNumberOrDate || isBoolean ? "'" : "";
        return $"\"{textMark}{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    public static string Number(double? number) => number?.ToString("0.######", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A spreadsheet's times have no zone, so this is the time in Japan.</summary>
    public static string Time(DateTimeOffset? time) => Wording.TimeOf(time, "yyyy-MM-dd HH:mm:ss");

    /// <summary>A spreadsheet may read 5- as minus five, so this has JMA's words, such as 5弱.</summary>
    public static string Intensity(SeismicIntensity? intensity) => intensity is { } known ? Wording.Of(known) : "";

    public static string Names(PrefectureSet prefectures) =>
        Text(string.Join(' ', prefectures.Select(each => each.JapaneseName)));
}
