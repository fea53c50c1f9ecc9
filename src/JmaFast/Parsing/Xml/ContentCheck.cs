namespace JmaFast.Parsing;

/// <summary>
/// Checks references and <c>]]&gt;</c> in a document whose tags are known to be well formed. It visits only the places where the
/// scan saw one, and JMA's telegrams have none.
/// </summary>
internal static class ContentCheck
{
    /// <summary>
    /// Checks the <paramref name="specials"/> that lie in the document and outside its <paramref name="sections"/>.
    /// Both lists are in order.
    /// </summary>
    public static bool TryCheck(
        ReadOnlySpan<byte> document, ReadOnlySpan<int> specials, ReadOnlySpan<Range> sections, ref TelegramError error)
    {
        int sectionEnd = 0, tagEnd = 0;
        foreach (int at in specials)
        {
            for (; sections is [var section, ..] && section.Start.Value < at; sections = sections[1..])
            {
                sectionEnd = section.End.Value;
            }

            if (at < sectionEnd || at >= document.Length)
            {
                continue;
            }

            ReadOnlySpan<byte> rest = document[at..];
            if (rest[0] == '&' && XmlText.ReadReference(rest, out _) == 0)
            {
                int end = XmlSyntax.SkipName(rest, rest is [_, (byte)'#', ..] ? 2 : 1);
                end += rest[end..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var digits ? digits : 0;
                error = new TelegramError(
                    TelegramErrorKind.MalformedXml,
                    "'{0}' is not a reference that XML allows; a plain ampersand is written &amp;.",
                    at,
                    rest[..(rest[end..] is [(byte)';', ..] ? end + 1 : end)]);
                return false;
            }

            if (rest[0] == ']' && at >= tagEnd && at >= (tagEnd = EndOfTagBefore(document, at, sectionEnd)))
            {
                error = new TelegramError(TelegramErrorKind.MalformedXml, "']]>' may not stand in text.", at);
                return false;
            }
        }

        return true;
    }

    private static int EndOfTagBefore(ReadOnlySpan<byte> document, int at, int sectionEnd) =>
        document[sectionEnd..at].LastIndexOf((byte)'<') is >= 0 and var tag
            ? sectionEnd + tag + XmlText.TagLength(document[(sectionEnd + tag)..])
            : 0;
}
