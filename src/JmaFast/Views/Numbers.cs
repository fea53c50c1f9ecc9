using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace JmaFast.Views;

/// <summary>Reads XML Schema's numbers and booleans from trimmed UTF-8. Anything else gives null.</summary>
internal static class Numbers
{
    /// <summary>So many digits and their power of ten are both exact doubles, so one division rounds correctly.</summary>
    public const int MostExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static double? ParseDouble(ReadOnlySpan<byte> text)
    {
        if (text.Length is 0 or > MostExactDigits)
        {
            return ParseOtherDouble(text);
        }

        int first = text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        int point = -1;
        long digits = 0;
        for (int i = first; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                return ParseOtherDouble(text);
            }
        }

        if (text.Length == first + (point < 0 ? 0 : 1))
        {
            return null;
        }

        return Scale(digits, point < 0 ? 0 : text.Length - point - 1, text[0] == '-');
    }

    /// <summary>The number that has up to <see cref="MostExactDigits"/> digits, of which some follow the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Scale(long digits, int decimals, bool isNegative)
    {
        double value = decimals == 0 ? digits : digits / PowersOfTen[decimals];
        return isNegative ? -value : value;
    }

    /// <summary>As <see cref="ParseDouble"/>, with full-width digits, signs and point, and U+2212 for minus.</summary>
    public static double? ParseWideDouble(ReadOnlySpan<byte> text)
    {
        Span<byte> narrow = stackalloc byte[64];
        int length = 0;
        for (int used; !text.IsEmpty; text = text[used..])
        {
            Rune.DecodeFromUtf8(text, out Rune rune, out used);
            int c = rune.Value switch
            {
                >= '＋' and <= '９' => rune.Value - '０' + '0',
                '\u2212' => '-', // The minus sign
                _ => rune.Value,
            };
            if (c > 0x7F || length == narrow.Length)
            {
                return null;
            }

            narrow[length++] = (byte)c;
        }

        return ParseDouble(narrow[..length]);
    }

    public static int? ParseInt32(ReadOnlySpan<byte> text)
    {
        int first = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        if (text.Length == first)
        {
            return null;
        }

        long value = 0;
        foreach (byte b in text[first..])
        {
            uint digit = (uint)(b - '0');
            if (digit > 9 || (value = (value * 10) + digit) > 1L << 31)
            {
                return null;
            }
        }

        value = text[0] == '-' ? -value : value;
        return value <= int.MaxValue ? (int)value : null;
    }

    /// <summary>
    /// Writes a finite number with the fewest digits that give it exactly, into at least 32 bytes. Gives the length.
    /// </summary>
    public static int Format(double number, Span<byte> text)
    {
        // Most numbers are whole, and those are much quicker to format as such. Negative zero keeps its sign.
        _ = (int)number == number && !(number == 0 && double.IsNegative(number))
            ? Utf8Formatter.TryFormat((int)number, text, out int length)
            : Utf8Formatter.TryFormat(number, text, out length);
        return length;
    }

    public static bool? ParseBoolean(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'1'] || text.SequenceEqual("true"u8))
        {
            return true;
        }

        return text is [(byte)'0'] || text.SequenceEqual("false"u8) ? false : null;
    }

    private static double? ParseOtherDouble(ReadOnlySpan<byte> text)
    {
        if (text.SequenceEqual("NaN"u8))
        {
            return double.NaN;
        }

        if (text.SequenceEqual("INF"u8) || text.SequenceEqual("-INF"u8))
        {
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        }

        // The framework also takes words such as "infinity", and overflows to one.
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return text is [.., (>= (byte)'0' and <= (byte)'9') or (byte)'.']
            && double.TryParse(text, Style, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
    }
}
