using System.Globalization;
using System.Text;
using JmaFast.Views;

namespace JmaFast;

/// <summary>
/// An <c>xs:duration</c>, such as <c>PT3H</c> or <c>P1M</c>. A month has no fixed length, so months are kept apart from the rest.
/// </summary>
/// <param name="Months">The years and months, as months.</param>
/// <param name="Time">The days, hours, minutes and seconds.</param>
public readonly record struct IsoDuration(int Months, TimeSpan Time)
{
    internal const int LongestText = 64;

    /// <summary>Reads a duration in ISO 8601 form, such as PT3H, from UTF-8.</summary>
    public static bool TryParse(ReadOnlySpan<byte> utf8Text, out IsoDuration duration)
    {
        IsoDuration? parsed = Parse(utf8Text);
        duration = parsed.GetValueOrDefault();
        return parsed is not null;
    }

    /// <summary>The duration as a <see cref="TimeSpan"/>, or null when it has months.</summary>
    public TimeSpan? ToTimeSpan() => Months == 0 ? Time : null;

    /// <summary>
    /// The time at which this duration ends, by the calendar of <paramref name="start"/>'s offset; null when that is
    /// outside the years 1 to 9999.
    /// </summary>
    public DateTimeOffset? AddTo(DateTimeOffset start)
    {
        long month = (start.Year * 12L) + start.Month - 1 + Months;
        if (month is < 12 or >= 10000 * 12)
        {
            return null;
        }

        Int128 ticks = (Int128)start.DateTime.AddMonths(Months).Ticks + Time.Ticks;
        Int128 utc = ticks - start.Offset.Ticks;
        return Int128.Min(ticks, utc) < 0 || Int128.Max(ticks, utc) > DateTime.MaxValue.Ticks
            ? null
            : new DateTimeOffset((long)ticks, start.Offset);
    }

    /// <summary>The duration in ISO 8601 form.</summary>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[LongestText];
        return Encoding.UTF8.GetString(text[..Format(text)]);
    }

    /// <summary>Writes the ISO 8601 form into at least <see cref="LongestText"/> bytes, and gives its length.</summary>
    internal int Format(Span<byte> text)
    {
        int length = 0;
        Append(Months < 0 || Time < TimeSpan.Zero ? "-P"u8 : "P"u8, text, ref length);
        Append(Months / 12, 'Y', text, ref length);
        Append(Months % 12, 'M', text, ref length);
        Append(Time.Days, 'D', text, ref length);
        Append(Time.Ticks % TimeSpan.TicksPerDay == 0 ? default : "T"u8, text, ref length);
        Append(Time.Hours, 'H', text, ref length);
        Append(Time.Minutes, 'M', text, ref length);
        Append(Time.Ticks % TimeSpan.TicksPerMinute / (decimal)TimeSpan.TicksPerSecond, 'S', text, ref length);
        Append(this == default ? "T0S"u8 : default, text, ref length);
        return length;
    }

    /// <summary>Reads trimmed UTF-8; null when it is malformed or too long for the type.</summary>
    internal static IsoDuration? Parse(ReadOnlySpan<byte> text)
    {
        int sign = text is [(byte)'-', ..] ? -1 : 1;
        text = text[(sign < 0 ? 1 : 0)..];
        if (text is not [(byte)'P', .., not (byte)'T'])
        {
            return null;
        }

        ReadOnlySpan<byte> units = "YMD"u8;
        bool inTime = false;
        long months = 0;
        Int128 ticks = 0;
        for (text = text[1..]; !text.IsEmpty; text = text[1..])
        {
            if (text[0] == 'T' && !inTime)
            {
                inTime = true;
                units = "HMS"u8;
                continue;
            }

            int digits = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
            if (digits <= 0 || Numbers.ParseInt32(text[..digits]) is not { } count)
            {
                return null;
            }

            text = text[digits..];
            if (text[0] == '.'
                && (digits = Times.ReadFraction(text[1..], out long fraction)) > 0
                && text[(1 + digits)..] is [(byte)'S'])
            {
                ticks += fraction;
                text = text[^1..];
            }

            int unit = units.IndexOf(text[0]);
            if (unit < 0)
            {
                return null;
            }

            units = units[(unit + 1)..];
            (long inMonths, long inTicks) = (char)text[0] switch
            {
                'Y' => (12, 0),
                'M' => inTime ? (0, TimeSpan.TicksPerMinute) : (1, 0),
                'D' => (0, TimeSpan.TicksPerDay),
                'H' => (0, TimeSpan.TicksPerHour),
                _ => (0L, TimeSpan.TicksPerSecond),
            };
            months += count * inMonths;
            ticks += (Int128)count * inTicks;
        }

        return months > int.MaxValue || ticks > long.MaxValue
            ? null
            : new IsoDuration(sign * (int)months, new TimeSpan(sign * (long)ticks));
    }

    private static void Append(ReadOnlySpan<byte> letters, Span<byte> text, ref int length)
    {
        letters.CopyTo(text[length..]);
        length += letters.Length;
    }

    private static void Append(decimal count, char unit, Span<byte> text, ref int length)
    {
        if (count != 0 && Math.Abs(count).TryFormat(text[length..], out int digits, default, CultureInfo.InvariantCulture))
        {
            length += digits;
            text[length++] = (byte)unit;
        }
    }
}
