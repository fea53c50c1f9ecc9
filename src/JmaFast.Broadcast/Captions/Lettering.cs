using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>How a language's characters stand in a line: each in a full-width cell, or two to a cell.</summary>
internal sealed class Lettering
{
    private const int ToFullWidth = 0xFEE0;
    private const char FirstWideCharacter = '\u1100';

    private readonly bool _isFullWidth;

    private Lettering(bool isFullWidth) => _isFullWidth = isFullWidth;

    public static Lettering FullWidth { get; } = new(isFullWidth: true);

    public static Lettering HalfWidth { get; } = new(isFullWidth: false);

    public int CharactersPerCell => _isFullWidth ? 1 : 2;

    public char Space => _isFullWidth ? '\u3000' : ' ';

    /// <summary>What stands between two items on one line. An English name has spaces and commas of its own.</summary>
    public string ItemGap => _isFullWidth ? "\u3000" : " / ";

    /// <summary>
    /// The text in this lettering. A telegram's text cannot add a line or hide a character: controls become spaces.
    /// </summary>
    public string Apply(string text) => string.Create(text.Length, (Text: text, Lettering: this), static (set, from) =>
    {
        for (int i = 0; i < set.Length; i++)
        {
            set[i] = from.Lettering.Apply(from.Text[i]);
        }
    }).Trim(Space);

    public int WidthOf(string text) => _isFullWidth ? text.Length : text.Length + text.Count(c => c >= FirstWideCharacter);

    /// <summary>How many of the text's first characters fit in a width; at least one.</summary>
    public int LengthWithin(string text, int width)
    {
        int length = Math.Min(text.Length, width);
        while (length > 1 && WidthOf(text[..length]) > width)
        {
            length--;
        }

        return length;
    }

    private char Apply(char c) => c switch
    {
        > ' ' and <= '~' when _isFullWidth => (char)(c + ToFullWidth),
        >= '！' and <= '～' when !_isFullWidth => (char)(c - ToFullWidth),
        _ when char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format => Space,
        _ => c,
    };
}
