using System.Runtime.CompilerServices;
using JmaFast.Broadcast;
using Spectre.Console;

namespace JmaFast.Cli;

/// <summary>A piece of one line, safe to print. With a colour it is a label, which plain text puts in brackets.</summary>
/// <remarks>
/// It is a class because the framework comes compiled for collections of classes, but not for those of our structs.
/// </remarks>
internal sealed record Cell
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

    public static int WidthOf(string text)
    {
        // ASCII, kana, kanji and full-width forms are nearly all that telegrams have, and are spared the loading
        // of Unicode's tables.
        int width = 0;
        foreach (char c in text)
        {
            int own = c switch
            {
                >= ' ' and <= '~' => 1,
                (>= '\u3000' and <= '\u3029') or (>= '\u3041' and <= '\u3096') or (>= '\u309B' and <= '\u30FF') => 2,
                (>= '\u4E00' and <= '\u9FFF') or (>= '\uFF01' and <= '\uFF60') => 2,
                _ => 0,
            };
            if (own == 0)
            {
                return WidthByTables(text);
            }

            width += own;
        }

        return width;
    }

    public string Render(ColourDepth depth)
    {
        if (Colour is not { } colour)
        {
            return Text;
        }

        string edge = $"{(colour.IsNearlyBlack() ? AnsiColours.White : colour).Code(depth)} ";
        if (depth == ColourDepth.None)
        {
            return $"[{Text}]";
        }

        return colour.IsNearlyBlack()
            ? $"{edge}{colour.Code(depth)}{Text}{edge}{Reset}"
            : $"{edge}{Text} {Reset}";
    }

    public string RenderBold(ColourDepth depth) => depth == ColourDepth.None ? Text : $"\e[1m{Text}{Reset}";

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WidthByTables(string text) => text.GetCellWidth();
}
