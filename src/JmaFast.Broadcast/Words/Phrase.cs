using System.Text;

namespace JmaFast.Broadcast;

/// <summary>What a speech engine needs to be told about a part of a phrase.</summary>
internal enum PartKind
{
    /// <summary>Nothing: they are ordinary words.</summary>
    Words,

    /// <summary>The reading of a number with its unit.</summary>
    Figure,

    /// <summary>The reading of a place's name.</summary>
    Name,
}

/// <summary>Some words with their reading.</summary>
/// <param name="Text">The words as they are written.</param>
/// <param name="Kana">Their reading. It is the same as the text where there is none.</param>
/// <param name="Kind">What they are.</param>
/// <param name="Missing">Is set if they stay as the telegram has them, because no table has them.</param>
internal sealed record PhrasePart(string Text, string Kana, PartKind Kind = PartKind.Words, MissingName? Missing = null);

/// <summary>
/// Words that have been put together from tables and telegrams. Each part keeps its reading. It converts to its text.
/// </summary>
internal sealed class Phrase
{
    /// <summary>Drops the spaces that empty values have left at the ends, or side by side.</summary>
    public Phrase(IEnumerable<PhrasePart> parts)
    {
        var text = new StringBuilder();
        foreach (PhrasePart part in parts)
        {
            string words = text.Length == 0 || text[^1] == ' ' ? part.Text.TrimStart(' ') : part.Text;
            if (words != "")
            {
                Parts.Add(words.Length == part.Text.Length ? part : part with { Text = words });
                text.Append(words);
            }
        }

        Text = text.ToString().TrimEnd(' ');
        if (Text.Length < text.Length)
        {
            Parts[^1] = Parts[^1] with { Text = Parts[^1].Text.TrimEnd(' '), Kana = Parts[^1].Kana.TrimEnd(' ') };
        }
    }

    public static Phrase Empty { get; } = new([]);

    public List<PhrasePart> Parts { get; } = [];

    public string Text { get; }

    public string Kana => string.Concat(Parts.Select(part => part.Kana));

    public bool IsEmpty => Text == "";

    public static implicit operator string(Phrase phrase) => phrase.Text;

    /// <summary>Words that need no other reading.</summary>
    public static Phrase Of(string? text) => text is null ? Empty : new([new(text, text)]);

    /// <summary>The phrases that are not empty, with a space between them.</summary>
    public static Phrase Join(params IEnumerable<Phrase> phrases) =>
        new(phrases.SelectMany(phrase => phrase.Parts.Append(new(" ", " "))));

    public override string ToString() => Text;
}
