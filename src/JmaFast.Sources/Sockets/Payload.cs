using JmaFast.Parsing;

namespace JmaFast.Sources;

/// <summary>
/// The parts of a frame's payload: the control header, the heading, where the body starts, and what the header or else
/// the body says that it is.
/// </summary>
internal readonly record struct Payload(FrameType Type, ControlHeader Header, Heading Heading, int BodyStart, BodyFormat Format)
{
    private const int LongestHeading = 64;

    public bool IsXml => Format != BodyFormat.Other;

    public static Payload Read(FrameType type, ReadOnlySpan<byte> bytes)
    {
        if (type is FrameType.Control or FrameType.JAlert || bytes.Length < ControlHeader.Size)
        {
            return new Payload(type, default, default, 0, BodyFormat.Other);
        }

        var header = new ControlHeader(bytes);
        int start = Math.Clamp(header.Length, ControlHeader.Size, bytes.Length);
        ReadOnlySpan<byte> rest = bytes[start..];
        bool isStated = type != FrameType.Text && header.HeadingLength > 0 && header.HeadingLength <= rest.Length;
        var heading = Heading.Read(isStated ? rest[..header.HeadingLength] : rest, out int end);
        end = isStated ? header.HeadingLength : end;

        // What stands between a text frame's heading and its body is not documented.
        int xmlStart = end;
        for (int at = end; at < Math.Min(rest.Length, isStated ? end + 1 : LongestHeading); at++)
        {
            if (rest[at] is (byte)'<' or 0 or 0xFE or 0xFF || StartsTelegram(rest[at..]))
            {
                xmlStart = at;
                break;
            }
        }

        BodyFormat format = header.Format != BodyFormat.Other ? header.Format : BodySniffer.FormatOf(rest[xmlStart..]);
        return new Payload(type, header, heading, start + (format == BodyFormat.Other ? end : xmlStart), format);
    }

    /// <summary>Whether a body starts a telegram, and is not a later part of the one before.</summary>
    /// <remarks>
    /// One compressed part in 65,536 starts with gzip's signature by chance, so compressed data must also expand
    /// to a telegram's start.
    /// </remarks>
    public static bool StartsAnotherTelegram(ReadOnlySpan<byte> body)
    {
        body = body.TrimStart(XmlSyntax.Spaces);
        return Decompressor.IsCompressed(body) ? BodySniffer.FormatOf(body) != BodyFormat.Other : StartsTelegram(body);
    }

    private static bool StartsTelegram(ReadOnlySpan<byte> body) =>
        Decompressor.IsCompressed(body) || body.StartsWith(XmlSyntax.ByteOrderMark) || body.StartsWith("<?xml"u8)
        || (body is [(byte)'<', ..]
            && XmlSyntax.SkipQualifiedName(body, 1, out int local) is var end
            && body[local..end].SequenceEqual("Report"u8));

    /// <summary>
    /// The length of a body without the blanks, padding and end-of-text character that may follow a telegram's end tag;
    /// 0 if it has no such end.
    /// </summary>
    public static int LengthThroughEndTag(ReadOnlySpan<byte> body) =>
        body.TrimEnd(" \t\r\n\0\x03"u8) is var text && text.EndsWith("Report>"u8) ? text.Length : 0;
}
