using JmaFast.Parsing;

namespace JmaFast.Sources;

/// <summary>The parts of a frame's payload: the control header, the heading, and where the body starts.</summary>
internal readonly record struct Payload(FrameType Type, ControlHeader Header, Heading Heading, int BodyStart)
{
    private const int LongestHeading = 64;

    public bool IsXml => Header.Format != BodyFormat.Other;

    public static Payload Read(FrameType type, ReadOnlySpan<byte> bytes)
    {
        if (type == FrameType.Control || bytes.Length < ControlHeader.Size)
        {
            return new Payload(type, default, default, 0);
        }

        var header = new ControlHeader(bytes);
        int start = Math.Clamp(header.Length, ControlHeader.Size, bytes.Length);
        ReadOnlySpan<byte> rest = bytes[start..];
        bool isStated = type != FrameType.Text && header.HeadingLength > 0 && header.HeadingLength <= rest.Length;
        var heading = Heading.Read(isStated ? rest[..header.HeadingLength] : rest, out int end);
        end = isStated ? header.HeadingLength : end;

        // What stands between a text frame's heading and its body is not documented.
        for (int at = end; header.Format != BodyFormat.Other && at < Math.Min(rest.Length, isStated ? end + 1 : LongestHeading); at++)
        {
            if (rest[at] is (byte)'<' or 0 or 0xFE or 0xFF || StartsTelegram(rest[at..]))
            {
                end = at;
                break;
            }
        }

        return new Payload(type, header, heading, start + end);
    }

    /// <summary>Whether a body starts as a telegram does, and not as a later part of one.</summary>
    public static bool StartsTelegram(ReadOnlySpan<byte> body) =>
        Decompressor.IsCompressed(body) || body.StartsWith(XmlSyntax.ByteOrderMark) || body.StartsWith("<?xml"u8)
        || (body is [(byte)'<', ..] && XmlSyntax.SkipQualifiedName(body, 1, out int local) is var end && body[local..end].SequenceEqual("Report"u8));

    /// <summary>The length of a body without the blanks, padding and end-of-text character that may follow a telegram's end tag; 0 if it has no such end.</summary>
    public static int LengthThroughEndTag(ReadOnlySpan<byte> body) =>
        body.TrimEnd(" \t\r\n\0\x03"u8) is var text && text.EndsWith("Report>"u8) ? text.Length : 0;
}
