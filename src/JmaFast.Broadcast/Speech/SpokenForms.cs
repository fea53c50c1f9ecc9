using System.Security;
using System.Text;

namespace JmaFast.Broadcast;

/// <summary>Writes a phrase in each form of an announcement. A telegram's text stays text in all of them.</summary>
internal static class SpokenForms
{
    public static Announcement Of(Phrase phrase, Language language)
    {
        PhrasePart[] parts =
            [.. phrase.Parts.Select(part => part with { Text = Printable(part.Text), Kana = Printable(part.Kana) })];
        bool hasReadings = language.Table.KeepsJapaneseNames;
        bool NeedsReading(PhrasePart part) => hasReadings && part.Kind != PartKind.Words && part.Kana != part.Text;
        string Marked(PhrasePart part) =>
            NeedsReading(part) ? $"<sub alias=\"{Escaped(part.Kana)}\">{Escaped(part.Text)}</sub>" : Escaped(part.Text);
        return new()
        {
            Text = string.Concat(parts.Select(part => part.Text)),
            Kana = hasReadings ? string.Concat(parts.Select(part => part.Kana)) : "",
            Ssml = $"<speak xml:lang=\"{language.Table.Setting("locale")}\">{string.Concat(parts.Select(Marked))}</speak>",
            Script = string.Concat(
                parts.Select(part => NeedsReading(part) && part.Kind == PartKind.Name ? $"{part.Text}（{part.Kana}）" : part.Text)),
            Language = language.Tag,
            MissingNames = [.. parts.Select(part => part.Missing).OfType<MissingName>().Distinct()],
        };
    }

    private static string Escaped(string text) => SecurityElement.Escape(text);

    // XML cannot hold most controls or half of a surrogate pair, and a script must not gain a line. A rune is never such a half.
    private static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            printable.Append(Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF ? " " : rune.ToString());
        }

        return printable.ToString();
    }
}
