namespace JmaFast.Parsing;

/// <summary>
/// Checks references and <c>]]&gt;</c> in a document whose tags are known to be well formed. JMA's telegrams have neither, so
/// this is a pass of its own that runs only when the scan has seen one.
/// </summary>
internal static class ContentCheck
{
    public static bool TryCheck(ReadOnlySpan<byte> document, int start, ref TelegramError error)
    {
        int tagEnd = 0;
        for (int at = start, found; (found = document[at..].IndexOfAny("<&]"u8)) >= 0;)
        {
            at += found;
            ReadOnlySpan<byte> rest = document[at..];
            int length = 1;
            if (rest[0] == '<')
            {
                length = Math.Max(XmlText.SectionLength(rest), 1);
                tagEnd = length == 1 ? at + XmlText.TagLength(rest) : tagEnd;
            }
            else if (rest[0] == '&' && (length = XmlText.ReadReference(rest, out _)) == 0)
            {
                int end = XmlSyntax.SkipName(rest, rest is [_, (byte)'#', ..] ? 2 : 1);
                end += rest[end..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var digits ? digits : 0;
                error = new TelegramError(
                    TelegramErrorKind.MalformedXml, "'{0}' is not a reference that XML allows; a plain ampersand is written &amp;.", at, rest[..(rest[end..] is [(byte)';', ..] ? end + 1 : end)]);
                return false;
            }
            else if (at >= tagEnd && rest.StartsWith("]]>"u8))
            {
                error = new TelegramError(TelegramErrorKind.MalformedXml, "']]>' may not stand in text.", at);
                return false;
            }

            at += length;
        }

        return true;
    }
}
