using System.Text;
using JmaFast.Elements;
using JmaFast.Values;

namespace JmaFast;

/// <summary>How to read a hypocentre's depth.</summary>
public enum DepthKind
{
    /// <summary>Not known (深さ不明), not given or malformed.</summary>
    Unknown,

    /// <summary>The depth as determined.</summary>
    Exact,

    /// <summary>Very shallow (ごく浅い), given as 0 km.</summary>
    VeryShallow,

    /// <summary>A lower bound (以上).</summary>
    AtLeast,
}

/// <summary>A hypocentre's depth.</summary>
/// <param name="Kind">How to read the number.</param>
/// <param name="Kilometres">Kilometres below sea level; null when unknown.</param>
public readonly record struct DepthValue(DepthKind Kind, double? Kilometres)
{
    internal static DepthValue Of(Coordinate coordinate)
    {
        if (coordinate.Point?.HeightMetres is not (<= 0 and var height))
        {
            return default;
        }

        double kilometres = Math.Abs(height) / 1000;
        Utf8Text description = coordinate.Description;
        return description.EndsWith("以上"u8) ? new(DepthKind.AtLeast, BoundOf(description.Span) ?? kilometres)
            : new(kilometres == 0 || description.EndsWith("ごく浅い"u8) ? DepthKind.VeryShallow : DepthKind.Exact, kilometres);
    }

    // The bound is the description's: JMA pairs -670000 with "600 km or more", and vouches only for the latter.
    private static double? BoundOf(ReadOnlySpan<byte> description)
    {
        int start = description.LastIndexOf("深さ"u8);
        double? number = null;
        for (description = start < 0 ? default : description[start..]; !description.IsEmpty;)
        {
            Rune.DecodeFromUtf8(description, out Rune rune, out int length);
            description = description[length..];
            if (Rune.IsDigit(rune))
            {
                number = ((number ?? 0) * 10) + Rune.GetNumericValue(rune);
            }
            else if (number is not null)
            {
                break;
            }
        }

        return number.Finite();
    }
}
