using System.Text;

namespace JmaFast.Parsing;

// The general reader: what lies around the root, comments, CDATA sections and processing instructions.
internal sealed partial class DocumentReader
{
    // The comments, CDATA sections and processing instructions so far, in order.
    private GrowableBuffer<Range> _sections = new();

    /// <summary>Whether the last document has a comment, a CDATA section or a processing instruction.</summary>
    public bool HasSections => _sections.Count > 0;

    /// <summary>Gives the offset of the root's start tag.</summary>
    private int ReadProlog(ReadOnlySpan<byte> document, int at)
    {
        at = SkipComments(document, at);
        if (at == Failed)
        {
            return Failed;
        }

        ReadOnlySpan<byte> rest = document[at..];
        if (rest is [(byte)'<', not ((byte)'!' or (byte)'/'), ..])
        {
            return at;
        }

        if (rest.Length >= 9 && Ascii.EqualsIgnoreCase(rest[..9], "<!DOCTYPE"u8))
        {
            return Ascii.EqualsIgnoreCase(XmlSyntax.NameAt(document, XmlSyntax.SkipSpaces(document, at + 9)), "html"u8)
                ? Fail(TelegramErrorKind.NotATelegram, "This is an HTML page (it has DOCTYPE html), not a telegram.", at)
                : Fail(TelegramErrorKind.Doctype, "A DOCTYPE is not accepted: no telegram has one.", at);
        }

        if (XmlSyntax.Trim(document).IsEmpty)
        {
            return Fail(TelegramErrorKind.NotATelegram, "The input is empty.", at);
        }

        return "<!--"u8.StartsWith(rest)
            ? Truncated(document)
            : Fail(TelegramErrorKind.NotATelegram, "This is not XML: no start tag stands where the root element should be.", at);
    }

    private int ReadEpilog(ReadOnlySpan<byte> document, int at)
    {
        at = SkipComments(document, at);
        return at == Failed || at == document.Length
            ? at
            : Malformed(
                document,
                "Only comments may follow the root element. Telegrams that lie back to back are read with TelegramReader.",
                at);
    }

    private int SkipComments(ReadOnlySpan<byte> document, int at)
    {
        while (at != Failed)
        {
            at = XmlSyntax.SkipSpaces(document, at);
            if (document[at..] is not ([(byte)'<', (byte)'?', ..] or [(byte)'<', (byte)'!', (byte)'-', (byte)'-', ..]))
            {
                break;
            }

            at = ReadSection(document, at);
        }

        return at;
    }

    private int ReadMarkup(ReadOnlySpan<byte> document, int at) =>
        at + 1 == document.Length ? Truncated(document) : document[at + 1] switch
        {
            (byte)'/' => ReadEndTag(document, at),
            (byte)'!' or (byte)'?' => ReadSection(document, at),
            _ => ReadStartTag(document, at),
        };

    private int ReadSection(ReadOnlySpan<byte> document, int at)
    {
        ReadOnlySpan<byte> rest = document[at..];
        int length = XmlText.SectionLength(rest);
        if (length < 0 || "<![CDATA["u8.StartsWith(rest) || "<!--"u8.StartsWith(rest))
        {
            return Truncated(document);
        }

        if (length == 0)
        {
            return Malformed(document, "'<!' starts neither a comment nor a CDATA section.", at);
        }

        if (rest[1] == '?')
        {
            int end = XmlSyntax.SkipName(rest, 2);
            if (end == 2 || (end != length - 2 && !XmlSyntax.IsSpace(rest[end])))
            {
                return Malformed(document, "A processing instruction must start with a name.", at + end);
            }

            if (Ascii.EqualsIgnoreCase(rest[2..end], "xml"u8))
            {
                return Malformed(
                    document,
                    "An XML declaration may stand only at the start. Telegrams that lie back to back are read with "
                    + "TelegramReader.",
                    at);
            }
        }
        else if (rest[2] == '-' && rest[4..(length - 2)].IndexOf("--"u8) is >= 0 and var dashes)
        {
            return Malformed(document, "'--' may not stand inside a comment.", at + 4 + dashes);
        }

        _sections.Add(at..(at + length));
        return at + length;
    }
}
