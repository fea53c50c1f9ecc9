using System.Globalization;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Puts a label's colour on a terminal.</summary>
internal static class AnsiColours
{
    /// <summary>The colour of a mark that is no level, such as a cancellation.</summary>
    public static readonly Colour White = new(242, 242, 255);

    /// <summary>Whether a dark terminal would swallow it.</summary>
    public static bool IsNearlyBlack(this Colour colour) => colour.Red + colour.Green + colour.Blue < 60;

    /// <summary>The escape sequence that selects it as the background, with black or white text.</summary>
    public static string Code(this Colour colour, ColourDepth depth)
    {
        (byte red, byte green, byte blue) = colour;
        string text = colour.IsLight ? "38;5;16" : "38;5;231";
        return depth == ColourDepth.TrueColour
            ? string.Create(CultureInfo.InvariantCulture, $"\e[1;{text};48;2;{red};{green};{blue}m")
            : string.Create(
                CultureInfo.InvariantCulture, $"\e[1;{text};48;5;{16 + (36 * Step(red)) + (6 * Step(green)) + Step(blue)}m");
    }

    // The nearest of the palette's six levels: 0, 95, 135, 175, 215 and 255.
    private static int Step(byte level)
    {
        if (level < 48)
        {
            return 0;
        }

        return level < 115 ? 1 : (level - 35) / 40;
    }
}
