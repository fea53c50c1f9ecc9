using JmaFast.Broadcast;
using Spectre.Console;

namespace JmaFast.Cli;

/// <summary>A piece of one line, safe to print. With a colour it is a label, which plain text puts in brackets.</summary>
internal readonly record struct Cell
{
    private const string Reset = "\e[0m";

    public Cell(string? text, Colour? colour = null)
    {
        Text = SafeText.Line(text ?? "");
        Colour = Text == "" ? null : colour;
    }

    public string Text { get; }

    public Colour? Colour { get; }

    /// <summary>The terminal columns that it takes. A kanji takes two.</summary>
    public int Width => WidthOf(Text) + (Colour is null ? 0 : 2);

    public static implicit operator Cell(string? text) => new(text);

    public static implicit operator Cell(Utf8Text text) => new(text);

    public static int WidthOf(string text) => text.GetCellWidth();

    public string Render(ColourDepth depth)
    {
        if (Colour is not { } colour)
        {
            return Text;
        }

        string edge = $"{(colour.IsNearlyBlack() ? AnsiColours.White : colour).Code(depth)} ";
        return depth == ColourDepth.None ? $"[{Text}]"
            : colour.IsNearlyBlack() ? $"{edge}{colour.Code(depth)}{Text}{edge}{Reset}"
            : $"{edge}{Text} {Reset}";
    }

    public string RenderBold(ColourDepth depth) => depth == ColourDepth.None ? Text : $"\e[1m{Text}{Reset}";
}
