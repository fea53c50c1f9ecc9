using System.Globalization;
using System.Text.RegularExpressions;
using JmaFast.CompilerServices;
using static System.FormattableString;

namespace JmaFast.Testing;

/// <summary>Draws values that a dictionary rule allows, edge cases among them. None has blanks at its ends.</summary>
internal static partial class Values
{
    private static readonly string[] Words =
    [
        "試験", "架空の地域", "１２．５ｍ", "a", "0", "100", "5-", "　", "ｶﾅ", "𠮷", "髙", "é", "～", "\u0085",
        "&", "<", ">", "\"", "'", "]]>", "&amp;", "<!--", "</Name>", " ", "\n", "\t", "\r", "\r\n",
    ];

    public static string Of(Status status, Dice dice) => Of(status) ?? Matching(dice.Pick("CC[A-Z]", "RR[A-Z]", "AA[A-Z]"), dice);

    public static string? Of(Status status) => status switch
    {
        Status.Normal => "通常",
        Status.Drill => "訓練",
        Status.Test => "試験",
        _ => null,
    };

    public static string Of(ValueRule rule, Dice dice)
    {
        int choices = rule.Values.Count + rule.Patterns.Count;
        if (choices > 0 && (rule.IsClosed || !dice.OneIn(16)))
        {
            int choice = dice.Below(choices);
            return choice < rule.Values.Count ? rule.Values[choice] : Matching(rule.Patterns[choice - rule.Values.Count], dice);
        }

        return rule.BaseType switch
        {
            "jmx_eb:nullablefloat" or "jmx_eb:nullableinteger" when dice.OneIn(6) => "",
            "xs:float" or "jmx_eb:nullablefloat" => Number(dice),
            "xs:int" or "jmx_eb:nullableinteger" =>
                dice.OneIn(4)
                    ? dice.Pick("0", "-0", "+7", "007", "2147483647", "-2147483648")
                    : Invariant($"{dice.Between(-99, 999)}"),
            "xs:unsignedByte" => dice.OneIn(4) ? dice.Pick("0", "01", "255") : Invariant($"{dice.Between(1, 24)}"),
            "xs:boolean" => dice.Pick("true", "false", "1", "0"),
            "xs:dateTime" => Time(dice),
            "xs:duration" => Matching(
                dice.Pick(@"PT\d+H", @"P\d+D", @"P\d+M", @"-PT\d+M", @"PT\d+.\d+S", @"P\d+Y\d+M\d+DT\d+H\d+M\d+S"), dice),
            "xs:gMonthDay" => Day(dice).ToString("--MM-dd", CultureInfo.InvariantCulture) + dice.Pick("", "+09:00", "Z"),
            "xs:anyURI" => Matching(@"https://example.com/\d+?a=\d+&b", dice),
            "xs:string" or "xs:token" or "xs:list(xs:string)" => Text(dice, rule.Size),
            _ => throw new NotSupportedException($"There is no generator of {rule.BaseType}."),
        };
    }

    /// <summary>
    /// Text of at most <paramref name="size"/> characters, or of any length for 0. Some is long enough to span several vectors.
    /// </summary>
    public static string Text(Dice dice, int size)
    {
        string text =
            string.Concat(Enumerable.Range(0, dice.OneIn(16) ? dice.Below(80) : dice.Below(3)).Select(_ => dice.Pick(Words)));
        return string.Concat(text.EnumerateRunes().Take(size > 0 ? size : int.MaxValue)).Trim(' ', '\t', '\r', '\n');
    }

    private static string Number(Dice dice) => dice.OneIn(3)
        ? dice.Pick(
            "NaN", "NaN", "INF", "-INF", "0", "-0.0", "+1.", ".5", "1e3", "-2.5E-2", "3.4028235E38", "0.1234567890123456789")
        : Invariant($"{dice.Between(-999, 99999) / dice.Pick(1m, 10m, 100m)}");

    private static DateTime Day(Dice dice) =>
        dice.OneIn(8) ? new DateTime(2028, 2, 29) : new DateTime(2000, 1, 1).AddDays(dice.Below(40 * 365));

    private static string Time(Dice dice) =>
        Day(dice).AddSeconds(dice.Below(24 * 60 * 60)).ToString("s", CultureInfo.InvariantCulture)
        + (dice.OneIn(8) ? Matching(@".\d+", dice) : "") + dice.Pick("+09:00", "+09:00", "Z", "-03:30", "+14:00");

    // The dictionary's patterns are made of these two classes and plain characters.
    private static string Matching(string pattern, Dice dice) =>
        Classes()
            .Replace(pattern, found =>
                found.Value == "[A-Z]" ? ((char)dice.Between('A', 'Z')).ToString() : Invariant($"{dice.Skewed(0, 999)}"));

    [GeneratedRegex(@"\[A-Z\]|\\d\+")]
    private static partial Regex Classes();
}
