using System.Text;

namespace JmaFast.Parsing;

internal enum TextContext
{
    Content,
    CData,
    Attribute,
}

/// <summary>Turns text as written into its value: references, CDATA sections and line ends.</summary>
internal static class XmlText
{
    /// <summary>Whether <see cref="AppendResolved"/> would change the text.</summary>
    public static bool NeedsResolving(ReadOnlySpan<byte> text, TextContext context) => IndexOfSpecial(text, context) >= 0;

    /// <summary>
    /// Appends the value of a run of text. A bad reference is copied; <see cref="ContentCheck"/> refuses the document for it.
    /// </summary>
    public static void AppendResolved(ReadOnlySpan<byte> text, TextContext context, ref GrowableBuffer<byte> value)
    {
        for (int at; (at = IndexOfSpecial(text, context)) >= 0;)
        {
            value.Add(text[..at]);
            text = text[at..];
            int length = 1;
            if (text[0] != '&')
            {
                value.Add(context == TextContext.Attribute ? (byte)' ' : (byte)'\n');
                length = text.StartsWith("\r\n"u8) ? 2 : 1;
            }
            else if (ReadReference(text, out Rune rune) is > 0 and var read)
            {
                int written = rune.EncodeToUtf8(value.Free(4));
                value.Count += written;
                length = read;
            }
            else
            {
                value.Add((byte)'&');
            }

            text = text[length..];
        }

        value.Add(text);
    }

    /// <summary>
    /// The length of the reference that starts the text, or 0 when it is not one that XML allows without a DTD.
    /// </summary>
    public static int ReadReference(ReadOnlySpan<byte> text, out Rune rune)
    {
        (int character, int length) = text switch
        {
            [_, (byte)'#', ..] => ReadCharacterReference(text),
            _ when text.StartsWith("&amp;"u8) => ('&', 5),
            _ when text.StartsWith("&lt;"u8) => ('<', 4),
            _ when text.StartsWith("&gt;"u8) => ('>', 4),
            _ when text.StartsWith("&quot;"u8) => ('"', 6),
            _ when text.StartsWith("&apos;"u8) => ('\'', 6),
            _ => (0, 0),
        };
        rune = new Rune(character);
        return length;
    }

    /// <summary>
    /// Gives the next run of text or CDATA in checked content, passing over comments and processing instructions.
    /// At a tag or the end of the document it gives false, and stays there.
    /// </summary>
    public static bool NextPiece(
        ReadOnlySpan<byte> document, scoped ref int at, out ReadOnlySpan<byte> piece, out TextContext context)
    {
        context = TextContext.Content;
        piece = default;
        while (at < document.Length)
        {
            ReadOnlySpan<byte> rest = document[at..];
            if (rest[0] != '<')
            {
                piece = rest.IndexOf((byte)'<') is >= 0 and var length ? rest[..length] : rest;
                at += piece.Length;
                return true;
            }

            int section = SectionLength(rest);
            if (section <= 0)
            {
                break;
            }

            at += section;
            if (rest[2] == '[' && rest[1] == '!')
            {
                piece = rest["<![CDATA[".Length..(section - "]]>".Length)];
                context = TextContext.CData;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The length of the comment, CDATA section or processing instruction that starts the text: 0 for none, -1 for
    /// one that does not end.
    /// </summary>
    public static int SectionLength(ReadOnlySpan<byte> text) => text switch
    {
        [_, (byte)'?', ..] => LengthThrough(text, 2, "?>"u8),
        [_, (byte)'!', ..] when text.StartsWith("<!--"u8) => LengthThrough(text, 4, "-->"u8),
        [_, (byte)'!', ..] when text.StartsWith("<![CDATA["u8) => LengthThrough(text, 9, "]]>"u8),
        _ => 0,
    };

    /// <summary>The length of the tag that starts the text, or -1 when it does not end.</summary>
    public static int TagLength(ReadOnlySpan<byte> text)
    {
        for (int at = 0, found; (found = text[at..].IndexOfAny(">\"'"u8)) >= 0;)
        {
            at += found + 1;
            if (text[at - 1] == '>')
            {
                return at;
            }

            if ((found = text[at..].IndexOf(text[at - 1])) < 0)
            {
                break;
            }

            at += found + 1;
        }

        return -1;
    }

    /// <summary>The start of some XML on one line.</summary>
    public static string Excerpt(ReadOnlySpan<byte> xml)
    {
        const int Bytes = 600;
        string[] words = Encoding.UTF8.GetString(xml[..Math.Min(xml.Length, Bytes)])
            .Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words).TrimEnd('\uFFFD') + (xml.Length > Bytes ? "…" : "");
    }

    private static int LengthThrough(ReadOnlySpan<byte> text, int start, ReadOnlySpan<byte> end) =>
        text[start..].IndexOf(end) is >= 0 and var found ? start + found + end.Length : -1;

    private static int IndexOfSpecial(ReadOnlySpan<byte> text, TextContext context) => context switch
    {
        TextContext.Content => text.IndexOfAny((byte)'&', (byte)'\r'),
        TextContext.CData => text.IndexOf((byte)'\r'),
        _ => text.IndexOfAny("&\r\n\t"u8),
    };

    private static (int Character, int Length) ReadCharacterReference(ReadOnlySpan<byte> text)
    {
        bool isHex = text is [_, _, (byte)'x', ..];
        int first = isHex ? 3 : 2;
        int at = first;
        int value = 0;
        for (; at < text.Length
            && value <= 0x10FFFF
            && (isHex ? char.IsAsciiHexDigit((char)text[at]) : char.IsAsciiDigit((char)text[at])); at++)
        {
            value = (value * (isHex ? 16 : 10)) + (text[at] <= '9' ? text[at] - '0' : (text[at] | 0x20) - 'a' + 10);
        }

        return at > first && at < text.Length && text[at] == ';' && XmlSyntax.IsCharacter(value) ? (value, at + 1) : (0, 0);
    }
}
