namespace JmaFast.Parsing;

/// <summary>A line and column, both from 1. LF, CRLF and a lone CR each end a line; columns count characters.</summary>
internal readonly record struct TextPosition(int Line, int Column)
{
    public static TextPosition Of(ReadOnlySpan<byte> document, int offset)
    {
        ReadOnlySpan<byte> before = document[..offset];
        return new TextPosition(1, 1).After(before.StartsWith(XmlSyntax.ByteOrderMark) ? before[3..] : before);
    }

    /// <summary>The position after <paramref name="text"/>, which starts here and does not split a CRLF.</summary>
    public TextPosition After(ReadOnlySpan<byte> text)
    {
        int lines = text.Count((byte)'\n') + text.Count((byte)'\r') - text.Count("\r\n"u8);
        int column = lines == 0 ? Column : 1;
        foreach (byte b in text[(text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)..])
        {
            column += PlainText.IsContinuation(b) ? 0 : 1;
        }

        return new TextPosition(Line + lines, column);
    }
}
