using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using JmaFast.Views;

namespace JmaFast.Fuzz.Targets;

/// <summary>XML Schema's values. A pattern says which texts have a value, and the framework says what it is.</summary>
internal sealed partial class ValuesTarget : ITarget
{
    private static readonly GuardedBuffer Guarded = new(1 << 20);

    [GeneratedRegex(@"\A([+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|-?INF|NaN)\z")]
    private static partial Regex Number { get; }

    [GeneratedRegex(@"\A[+-]?[0-9]+\z")]
    private static partial Regex WholeNumber { get; }

    [GeneratedRegex(@"\A([0-9]{4}-[0-9]{2}-[0-9]{2})T([0-9]{2}:[0-9]{2}:[0-9]{2})(?:\.([0-9]+))?(Z|[+-][0-9]{2}:[0-5][0-9])\z")]
    private static partial Regex Time { get; }

    [GeneratedRegex(@"\A(-)?P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
        + @"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+)(?:\.([0-9]+))?S)?)?\z")]
    private static partial Regex Duration { get; }

    public IEnumerable<byte[]> Seeds() =>
        ("5.9 -0.001 +12 2147483647 1.5E-3 NaN -INF true 0 －１．５ "
            + "2027-02-28T24:00:00+09:00 0001-01-01T09:00:00.25Z PT3H -P1Y2M3DT4H5M6.7S").Split(' ')
            .Concat(
            [
                "2027-03-04T05:06+09:00",
                "+37.7+136.9-10000/",
                "+3135.55+13039.40+1117/-0102-0030405.5/",
                "NaN|不明|Ｍ８を超える巨大地震",
                "10|上昇中|１０ｍ超",
                "5-|over|0215 0226",
            ])
            .Select(Telegrams.Utf8);

    public void Run(byte[] input)
    {
        ReadOnlySpan<byte> bytes = Guarded.Place(input, atEnd: true);
        string text = Encoding.UTF8.GetString(input);
        Claim.Same(Bits(NumberOf(text)), Bits(Numbers.ParseDouble(bytes)));
        string narrow = string.Concat(text.Select(c => c is >= '＋' and <= '９' ? (char)(c - '０' + '0') : c == '−' ? '-' : c));
        Claim.Same(Bits(narrow.Length <= 64 ? NumberOf(narrow) : null), Bits(Numbers.ParseWideDouble(bytes)));
        Claim.Same(
            WholeNumber.IsMatch(text) && int.TryParse(text, CultureInfo.InvariantCulture, out int whole) ? whole : null,
            Numbers.ParseInt32(bytes));
        Claim.Same(text is "true" or "false" or "1" or "0" ? XmlConvert.ToBoolean(text) : null, Numbers.ParseBoolean(bytes));
        Claim.Same(TimeOf(text)?.ToString("O"), Times.Parse(bytes)?.ToString("O"));
        Claim.Same(
            TimeOf(text.Length > 16 && text[16] is '+' or '-' or 'Z' ? text.Insert(16, ":00") : text), LooseTimes.Parse(bytes));
        Claim.Same(DurationOf(text), IsoDuration.Parse(bytes));
        if (IsoDuration.Parse(bytes) is { } duration)
        {
            Claim.Same(duration, DurationOf(duration.ToString()));
            _ = (
                duration.AddTo(DateTimeOffset.MinValue),
                duration.AddTo(DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(9))),
                duration.AddTo(DateTimeOffset.MaxValue));
        }

        AlertValues.CheckPoint(bytes, text);
        AlertValues.CheckInTelegrams(text);
    }

    private static long? Bits(double? number) => number is { } value ? BitConverter.DoubleToInt64Bits(value) : null;

    private static double? NumberOf(string text) =>
        Number.IsMatch(text) && XmlConvert.ToDouble(text) is var value && (!double.IsInfinity(value) || text.EndsWith('F'))
            ? value
            : null;

    // The framework rounds digits finer than a tick, where the views drop them.
    private static string Ticks(Group fraction) => fraction.Value.PadRight(7, '0')[..7];

    private static DateTimeOffset? TimeOf(string text)
    {
        if (Time.Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string clock = $"{parts[2].Value}.{Ticks(parts[3])}";
        bool endsDay = clock == "24:00:00.0000000";
        if (!DateOnly.TryParseExact(parts[1].Value, "O", out DateOnly day) || (endsDay && day == DateOnly.MaxValue))
        {
            return null;
        }

        string plain = endsDay ? $"{day.AddDays(1):O}T00:00:00.0000000" : $"{day:O}T{clock}";
        return DateTimeOffset.TryParseExact(
            plain + parts[4].Value, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTimeOffset time)
            ? time
            : null;
    }

    private static IsoDuration? DurationOf(string text)
    {
        if (Duration.Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        BigInteger[] counts =
            [.. Enumerable.Range(2, 6).Select(part => BigInteger.Parse("0" + parts[part].Value, CultureInfo.InvariantCulture))];
        BigInteger months = (counts[0] * 12) + counts[1];
        BigInteger seconds = (((((counts[2] * 24) + counts[3]) * 60) + counts[4]) * 60) + counts[5];
        BigInteger ticks = (seconds * TimeSpan.TicksPerSecond) + int.Parse(Ticks(parts[8]), CultureInfo.InvariantCulture);
        int sign = parts[1].Success ? -1 : 1;
        return counts.Append(months).Max() > int.MaxValue || ticks > long.MaxValue
            ? null
            : new IsoDuration(sign * (int)months, new TimeSpan(sign * (long)ticks));
    }
}
