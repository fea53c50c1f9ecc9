using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.Values;

/// <summary>Reads ISO 6709 points. The count of digits before the decimal point tells degrees from minutes and seconds.</summary>
internal static class Iso6709
{
    /// <summary>
    /// Reads the point at the start of <paramref name="text"/>, and moves past it and its slash, which the last point may lack.
    /// </summary>
    public static bool TryRead(scoped ref ReadOnlySpan<byte> text, GeodeticDatum datum, out GeoPoint point)
    {
        point = default;
        int slash = text.IndexOf((byte)'/');
        ReadOnlySpan<byte> rest = XmlSyntax.Trim(slash < 0 ? text : text[..slash]);
        text = slash < 0 ? default : text[(slash + 1)..];
        if (!TryReadAngle(ref rest, 2, 90, out double latitude) || !TryReadAngle(ref rest, 3, 180, out double longitude))
        {
            return false;
        }

        // A damaged height leaves the angles good.
        double? height = TryReadNumber(ref rest, out double metres, out _) && rest.IsEmpty ? metres : null;
        point = new GeoPoint(latitude, longitude, height, datum);
        return true;
    }

    private static bool TryReadAngle(scoped ref ReadOnlySpan<byte> text, int degreeDigits, int limit, out double angle)
    {
        ReadOnlySpan<byte> written = text;
        if (!TryReadNumber(ref text, out angle, out int digits))
        {
            return false;
        }

        // JMA's marine warnings drop leading zeros from whole degrees.
        if (digits > degreeDigits)
        {
            // The digits say whether minutes and seconds are below 60. The number cannot, because a long run of
            // nines is rounded up.
            if (digits - degreeDigits is not (2 or 4) || written[1 + degreeDigits] > '5' || written[digits - 1] > '5')
            {
                return false;
            }

            double size = Math.Abs(angle);
            double seconds = digits == degreeDigits + 4 ? size % 100 : 0;
            size = digits == degreeDigits + 4 ? Math.Floor(size / 100) : size;
            angle = Math.CopySign(Math.Round(Math.Floor(size / 100) + (size % 100 / 60) + (seconds / 3600), 10), angle);
        }

        return Math.Abs(angle) <= limit;
    }

    private static bool TryReadNumber(scoped ref ReadOnlySpan<byte> text, out double number, out int wholeDigits)
    {
        number = 0;
        wholeDigits = 0;
        if (text is not [(byte)'+' or (byte)'-', ..])
        {
            return false;
        }

        int end = 1, points = 0;
        long digits = 0;
        for (; end < text.Length && text[end] is not ((byte)'+' or (byte)'-'); end++)
        {
            uint digit = (uint)(text[end] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
                wholeDigits += points == 0 ? 1 : 0;
            }
            else if (text[end] != '.' || ++points > 1)
            {
                return false;
            }
        }

        double? value = end <= Numbers.MostExactDigits
            ? Numbers.Scale(digits, end - 1 - points - wholeDigits, text[0] == '-')
            : Numbers.ParseDouble(text[..end]);
        text = text[end..];

        // Adding zero turns -0 into 0.
        number = value.GetValueOrDefault() + 0.0;
        return value is not null && wholeDigits > 0;
    }
}
