using System.Runtime.CompilerServices;

namespace JmaFast.Views;

/// <summary>Reads an <c>xs:dateTime</c> from trimmed UTF-8. One without an offset gives null: its instant would be a guess.</summary>
internal static class Times
{
    private const int SecondsEnd = 19;

    public static DateTimeOffset? Parse(ReadOnlySpan<byte> text)
    {
        if (text.Length <= SecondsEnd || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':')
        {
            return null;
        }

        int century = Pair(text[0], text[1]), yearOfCentury = Pair(text[2], text[3]), month = Pair(text[5], text[6]), day = Pair(text[8], text[9]);
        int hour = Pair(text[11], text[12]), minute = Pair(text[14], text[15]), second = Pair(text[17], text[18]);
        int year = (century * 100) + yearOfCentury;
        if ((century | yearOfCentury | hour | minute | second) < 0 || year == 0 || month is < 1 or > 12 || day < 1
            || (day > 28 && day > DateTime.DaysInMonth(year, month)) || minute > 59 || second > 59)
        {
            return null;
        }

        ReadOnlySpan<byte> zone = text[SecondsEnd..];
        long time = ((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond;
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

        long ticks = new DateTime(year, month, day).Ticks + time;
        long utc = ticks - offset.Ticks;
        return utc < 0 || Math.Max(ticks, utc) > DateTime.MaxValue.Ticks ? null : new DateTimeOffset(ticks, offset);
    }

    /// <summary>Reads the digits after a decimal point as ticks, dropping those finer than one, and gives how many there are.</summary>
    public static int ReadFraction(ReadOnlySpan<byte> text, out long ticks)
    {
        ticks = 0;
        int count = 0;
        for (long scale = TimeSpan.TicksPerSecond / 10; count < text.Length && char.IsAsciiDigit((char)text[count]); count++, scale /= 10)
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
        return (hours | minutes) < 0 || minutes > 59 || total > 14 * 60 ? null : new TimeSpan((zone[0] == '-' ? -total : total) * TimeSpan.TicksPerMinute);
    }

    // Negative unless both are digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(byte tens, byte ones) => (uint)(tens - '0') > 9 || (uint)(ones - '0') > 9 ? -1 : ((tens - '0') * 10) + ones - '0';
}
