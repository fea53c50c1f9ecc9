using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>The background colour of a label, in sRGB.</summary>
/// <param name="Red">The red part.</param>
/// <param name="Green">The green part.</param>
/// <param name="Blue">The blue part.</param>
public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>Whether black text stands out on it better than white.</summary>
    public bool IsLight => (299 * Red) + (587 * Green) + (114 * Blue) > 115_000;

    /// <summary>The colour as CSS writes it, such as #FF2800.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"#{Red:X2}{Green:X2}{Blue:X2}");

    /// <summary>Reads what <see cref="ToString"/> writes; null for any other text.</summary>
    internal static Colour? Parse(string? text) =>
        text is ['#', _, _, _, _, _, _]
            && int.TryParse(text.AsSpan(1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int rgb)
            ? new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb)
            : null;
}
