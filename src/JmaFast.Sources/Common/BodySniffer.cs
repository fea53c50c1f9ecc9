using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using JmaFast.Parsing;

namespace JmaFast.Sources;

/// <summary>
/// Tells a telegram from other data by how a body starts. Control headers before version 4 have no bits that say so.
/// </summary>
/// <remarks>A body that ends before it can be told is taken for a telegram, because it may be the first part of one.</remarks>
internal static class BodySniffer
{
    // Enough for a declaration, some comments and the root's name, and for deflate's first block to give them.
    private const int SniffedLength = 4096;
    private const int ZipHeaderLength = 30;
    private const int ZipStored = 0;

    public static BodyFormat FormatOf(ReadOnlySpan<byte> body)
    {
        body = body[..Math.Min(body.Length, SniffedLength)];
        try
        {
            if (!Decompressor.IsCompressed(body))
            {
                return StartsAsTelegram(body) ? BodyFormat.Xml : BodyFormat.Other;
            }

            if (body[0] == 'P')
            {
                return ZipMayHoldTelegram(body) ? BodyFormat.ZipXml : BodyFormat.Other;
            }

            return MayExpandToTelegram(new GZipStream(new MemoryStream(body.ToArray()), CompressionMode.Decompress))
                ? BodyFormat.GzipXml
                : BodyFormat.Other;
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            return BodyFormat.Other;
        }
    }

    // The archive's directory is at its end, which may be in a later frame, so this reads the first entry's own header.
    private static bool ZipMayHoldTelegram(ReadOnlySpan<byte> zip)
    {
        if (zip.Length < ZipHeaderLength)
        {
            return true;
        }

        int nameEnd = ZipHeaderLength + BinaryPrimitives.ReadUInt16LittleEndian(zip[26..]);
        int dataStart = nameEnd + BinaryPrimitives.ReadUInt16LittleEndian(zip[28..]);
        bool isUndecided = dataStart >= zip.Length || zip[nameEnd - 1] == '/';
        return isUndecided || (BinaryPrimitives.ReadUInt16LittleEndian(zip[8..]) == ZipStored
            ? StartsAsTelegram(zip[dataStart..])
            : MayExpandToTelegram(new DeflateStream(new MemoryStream(zip[dataStart..].ToArray()), CompressionMode.Decompress)));
    }

    private static bool MayExpandToTelegram(Stream expanding)
    {
        using (expanding)
        {
            Span<byte> start = stackalloc byte[SniffedLength];
            int length = expanding.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return length == 0 || StartsAsTelegram(start[..length]);
        }
    }

    /// <summary>Whether the text's root, after any declaration and comments, is Report under any prefix.</summary>
    public static bool StartsAsTelegram(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, SniffedLength)];
        text = Transcoder.DetectWide(text) is { } wide ? Encoding.UTF8.GetBytes(wide.GetString(text)) : text;
        text = XmlSyntax.Trim(text.StartsWith(XmlSyntax.ByteOrderMark) ? text[XmlSyntax.ByteOrderMark.Length..] : text);
        while (text.StartsWith("<?"u8) || text.StartsWith("<!--"u8))
        {
            ReadOnlySpan<byte> ending = text[1] == '?' ? "?>"u8 : "-->"u8;
            int end = text.IndexOf(ending);
            text = end < 0 ? default : XmlSyntax.Trim(text[(end + ending.Length)..]);
            if (text.IsEmpty)
            {
                return true;
            }
        }

        if (text is not [(byte)'<', ..])
        {
            return false;
        }

        int nameEnd = XmlSyntax.SkipQualifiedName(text, 1, out int localStart);
        return nameEnd == text.Length || Ascii.EqualsIgnoreCase(text[localStart..nameEnd], "Report"u8);
    }
}
