using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace JmaFast.Views;

/// <summary>
/// Reads an <c>xs:dateTime</c> from trimmed UTF-8. One without an offset gives null: its instant would be a guess.
/// </summary>
internal static class Times
{
    private const int SecondsEnd = 19;

    public static DateTimeOffset? Parse(ReadOnlySpan<byte> text)
    {
        if (text.Length <= SecondsEnd)
        {
            return null;
        }

        // Three overlapping words hold "yyyy-MM-", "ddTHH:mm" and "HH:mm:ss".
        ulong date = Pairs(text, 0x2D30_302D_3030_3030, 0x7F76_767F_7676_7676);
        ulong dayAndTime = Pairs(text[8..], 0x3030_3A30_3054_3030, 0x7676_7F76_767F_7676);
        ulong clock = Pairs(text[11..], 0x3030_3A30_303A_3030, 0x7676_7F76_767F_7676);
        int year = ((byte)date * 100) + (byte)(date >> 16), month = (byte)(date >> 40), day = (byte)dayAndTime;
        int hour = (byte)clock, minute = (byte)(clock >> 24), second = (byte)(clock >> 48);
        if (year is 0 or > 9999 || (uint)(month - 1) > 11 || day == 0 || (day > 28 && day > DaysInMonth(year, month))
            || minute > 59 || second > 59)
        {
            return null;
        }

        ReadOnlySpan<byte> zone = text[SecondsEnd..];
        long midnight = DaysBefore(year, month, day) * TimeSpan.TicksPerDay;
        long time = ((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond;

        // JMA's own two forms, away from the ends of the calendar.
        if (hour < 24 && year is > 1 and < 9999)
        {
            if (zone.SequenceEqual("+09:00"u8))
            {
                return new DateTimeOffset(midnight + time, new TimeSpan(9 * TimeSpan.TicksPerHour));
            }

            if (zone is [(byte)'Z'])
            {
                return new DateTimeOffset(midnight + time, TimeSpan.Zero);
            }
        }

        return ParseRest(midnight, time, zone);
    }

    // DateTime reads its calendar from tables, and the first use of the leap-year one can cost a real telegram a page fault.
    private static int DaysInMonth(int year, int month)
    {
        if (month == 2)
        {
            return DateTime.IsLeapYear(year) ? 29 : 28;
        }

        return 30 + ((month + (month >> 3)) & 1);
    }

    // Days since 0001-01-01. Years start in March here, so a leap day is the last of its year.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint DaysBefore(int year, int month, int day)
    {
        const uint MarchToJanuary = 306;
        uint years = (uint)(month < 3 ? year - 1 : year), months = (uint)(month < 3 ? month + 9 : month - 3);
        return (years * 365) + (years / 4) - (years / 100) + (years / 400) + (((153 * months) + 2) / 5) + (uint)day - 1
            - MarchToJanuary;
    }

    // Gives, at each digit's place, the two-digit number that starts there; all ones unless the bytes fit the template.
    // A byte of the bias is 0x76 for a digit and 0x7F for a separator: what sets the top bit once the difference is too large.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pairs(ReadOnlySpan<byte> text, ulong template, ulong bias)
    {
        ulong digits = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ template;
        return (((digits + bias) | digits) & 0x8080_8080_8080_8080) == 0 ? (digits * 10) + (digits >> 8) : ulong.MaxValue;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DateTimeOffset? ParseRest(long date, long time, ReadOnlySpan<byte> zone)
    {
        if (zone[0] == '.')
        {
            int digits = ReadFraction(zone[1..], out long fraction);
            time += fraction;
            zone = digits == 0 ? default : zone[(1 + digits)..];
        }

        // 24:00:00 is the end of the day.
        if (time > TimeSpan.TicksPerDay || ParseOffset(zone) is not { } offset)
        {
            return null;
        }

        long ticks = date + time;
        long utc = ticks - offset.Ticks;
        return utc < 0 || Math.Max(ticks, utc) > DateTime.MaxValue.Ticks ? null : new DateTimeOffset(ticks, offset);
    }

    /// <summary>
    /// Reads the digits after a decimal point as ticks, dropping those finer than one, and gives how many there are.
    /// </summary>
    public static int ReadFraction(ReadOnlySpan<byte> text, out long ticks)
    {
        ticks = 0;
        int count = 0;
        for (long scale = TimeSpan.TicksPerSecond / 10; count < text.Length
            && char.IsAsciiDigit((char)text[count]); count++, scale /= 10)
        {
            ticks += (text[count] - '0') * scale;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeSpan? ParseOffset(ReadOnlySpan<byte> zone)
    {
        if (zone is not [(byte)'+' or (byte)'-', _, _, (byte)':', _, _])
        {
            return zone is [(byte)'Z'] ? TimeSpan.Zero : null;
        }

        int hours = Pair(zone[1], zone[2]), minutes = Pair(zone[4], zone[5]);
        int total = (hours * 60) + minutes;
        return (hours | minutes) < 0 || minutes > 59 || total > 14 * 60
            ? null
            : new TimeSpan((zone[0] == '-' ? -total : total) * TimeSpan.TicksPerMinute);
    }

    // Negative unless both are digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(byte tens, byte ones) =>
        (uint)(tens - '0') > 9 || (uint)(ones - '0') > 9 ? -1 : ((tens - '0') * 10) + ones - '0';
}
