using System.Text;

namespace JmaFast.Parsing;

/// <summary>Reads the XML declaration, which is ASCII in every encoding that has been narrowed to bytes.</summary>
internal static class XmlDeclaration
{
    /// <summary>Passes a byte-order mark, blank lines and any declaration.</summary>
    /// <param name="document">The document.</param>
    /// <param name="end">The offset after them, or that of the fault.</param>
    /// <param name="encoding">The declared encoding; empty for none.</param>
    public static bool TryRead(ReadOnlySpan<byte> document, out int end, out ReadOnlySpan<byte> encoding)
    {
        encoding = default;
        ReadOnlySpan<byte> usual = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"u8;
        if (document.StartsWith(usual))
        {
            encoding = "UTF-8"u8;
            end = usual.Length;
            return true;
        }

        end = XmlSyntax.SkipSpaces(document, document.StartsWith(XmlSyntax.ByteOrderMark) ? 3 : 0);
        if (!document[end..].StartsWith("<?xml"u8) || XmlSyntax.NameAt(document, end + 2).Length != 3)
        {
            return true;
        }

        end += 5;
        if (Read(document, "version"u8, ref end) is not [(byte)'1', (byte)'.', _, ..] version
            || version[2..].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return false;
        }

        encoding = Read(document, "encoding"u8, ref end);
        ReadOnlySpan<byte> standalone = Read(document, "standalone"u8, ref end);
        end = XmlSyntax.SkipSpaces(document, end);
        if (!IsEncodingName(encoding)
            || !(standalone.IsEmpty || standalone.SequenceEqual("yes"u8) || standalone.SequenceEqual("no"u8))
            || !document[end..].StartsWith("?>"u8))
        {
            return false;
        }

        end += 2;
        return true;
    }

    /// <summary>
    /// The offset after a declaration that no longer holds, now that the document has been converted to UTF-8; otherwise 0.
    /// </summary>
    public static int EndOfOtherEncoding(ReadOnlySpan<byte> document) =>
        TryRead(document, out int end, out ReadOnlySpan<byte> encoding) && !encoding.IsEmpty && !NamesUtf8(encoding) ? end : 0;

    // The first test is for JMA's own spelling, which it matches without a call.
    public static bool NamesUtf8(ReadOnlySpan<byte> encoding) =>
        encoding.SequenceEqual("UTF-8"u8)
        || Ascii.EqualsIgnoreCase(encoding, "UTF-8"u8)
        || Ascii.EqualsIgnoreCase(encoding, "UTF8"u8);

    private static bool IsEncodingName(ReadOnlySpan<byte> name) =>
        XmlSyntax.SkipName(name, 0) == name.Length && Ascii.IsValid(name);

    // Moves on only past a whole name="value" whose value is not empty.
    private static ReadOnlySpan<byte> Read(ReadOnlySpan<byte> document, ReadOnlySpan<byte> name, scoped ref int at)
    {
        int start = XmlSyntax.SkipSpaces(document, at);
        if (start == at || !document[start..].StartsWith(name))
        {
            return default;
        }

        int equals = XmlSyntax.SkipSpaces(document, start + name.Length);
        if (document[equals..] is not [(byte)'=', ..])
        {
            return default;
        }

        int quote = XmlSyntax.SkipSpaces(document, equals + 1);
        if (document[quote..] is not [(byte)'"' or (byte)'\'', ..]
            || document[(quote + 1)..].IndexOf(document[quote]) is not (> 0 and var length))
        {
            return default;
        }

        at = quote + length + 2;
        return document.Slice(quote + 1, length);
    }
}
