using System.Globalization;

namespace JmaFast.Cli;

/// <summary>A label's background. Its text is black or white, whichever stands out.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>Whether a dark terminal would swallow it.</summary>
    public bool IsNearlyBlack => Red + Green + Blue < 60;

    /// <summary>The escape sequence that selects it.</summary>
    public string Code(ColourDepth depth)
    {
        string text = (299 * Red) + (587 * Green) + (114 * Blue) > 115_000 ? "38;5;16" : "38;5;231";
        return depth == ColourDepth.TrueColour
            ? string.Create(CultureInfo.InvariantCulture, $"\e[1;{text};48;2;{Red};{Green};{Blue}m")
            : string.Create(CultureInfo.InvariantCulture, $"\e[1;{text};48;5;{16 + (36 * Step(Red)) + (6 * Step(Green)) + Step(Blue)}m");
    }

    // The nearest of the palette's six levels: 0, 95, 135, 175, 215 and 255.
    private static int Step(byte level) => level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
}
