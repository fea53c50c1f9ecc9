namespace JmaFast.Cli;

internal enum ColourDepth
{
    None,
    Palette256,
    TrueColour,
}

/// <summary>What standard output can show. The default value is a pipe or a file.</summary>
/// <param name="Colours">The colours that may be used.</param>
/// <param name="Columns">The terminal's width; null when there is none.</param>
internal readonly record struct Display(ColourDepth Colours, int? Columns)
{
    public static Display OfTerminal(int columns, Func<string, string?> variable)
    {
        bool isPlain = !string.IsNullOrEmpty(variable("NO_COLOR")) || variable("TERM") == "dumb";
        ColourDepth depth = variable("COLORTERM") is "truecolor" or "24bit" ? ColourDepth.TrueColour : ColourDepth.Palette256;
        return new(isPlain ? ColourDepth.None : depth, columns > 0 ? columns : null);
    }
}
