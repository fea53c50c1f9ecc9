using System.Buffers;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>Finds each <see cref="Markup"/> in bytes that grow from call to call, and goes on from where it stopped.</summary>
/// <remarks>
/// It does not visit tags. <c>&lt;</c> cannot stand in text or in an attribute value, so only sections can hide an end tag, and a
/// vector search for a few bytes that are rare in a telegram finds all that matters. Their low nibbles differ, which the
/// framework's fastest search needs.
/// </remarks>
internal struct MarkupScanner
{
    private static readonly SearchValues<byte> Clues = SearchValues.Create("R!?\x08\x04"u8);
    private static readonly SearchValues<byte> CluesInSection = SearchValues.Create("R!?\x08\x04>"u8);
    private static readonly SearchValues<byte> TagStops = SearchValues.Create("<>\"'\x08\x04"u8);

    private int _at;

    // Progress through a Report tag that has not ended; _inTag is 0 outside one.
    private int _tagStart;
    private int _inTag;
    private byte _quote;

    /// <summary>Gives the next markup, or false when the bytes hold no more.</summary>
    /// <param name="bytes">All the bytes so far.</param>
    /// <param name="open">The start of the section that the scan is in, or the default.</param>
    /// <param name="ended">Whether no more bytes will come.</param>
    /// <param name="markup">The markup.</param>
    public bool TryNext(ReadOnlySpan<byte> bytes, in Markup open, bool ended, out Markup markup)
    {
        for (int found; (found = bytes[_at..].IndexOfAny(open.Section == Section.None ? Clues : CluesInSection)) >= 0;)
        {
            int at = _at += found;
            markup = bytes[at] switch
            {
                (byte)'R' => ReportTagAt(bytes, at),
                (byte)'>' => bytes[open.End..(at + 1)].EndsWith(EndOf(open.Section))
                    ? new Markup(MarkupKind.SectionEnd, at, at + 1)
                    : default,
                8 => bytes[..at].EndsWith<byte>([0x1F, 0x8B]) ? new Markup(MarkupKind.GzipSignature, at - 2, at + 1) : default,
                4 => bytes[..at].EndsWith("PK\x03"u8) ? new Markup(MarkupKind.ZipSignature, at - 3, at + 1) : default,
                _ => at > 0 && bytes[at - 1] == '<' ? SectionAt(bytes, at - 1) : default,
            };
            if (markup.Kind == MarkupKind.Unfinished && !ended)
            {
                return false;
            }

            (_at, _inTag, _quote) = (at + 1, 0, 0);
            if (markup.Kind > MarkupKind.Unfinished)
            {
                // A section's own start is passed whole, so that "<!-->" does not end it.
                _at = markup.Kind == MarkupKind.SectionStart && open.Section == Section.None ? markup.End : _at;
                return true;
            }
        }

        _at = bytes.Length;
        markup = default;
        return false;
    }

    private static ReadOnlySpan<byte> EndOf(Section section) => section switch
    {
        Section.Comment => "-->"u8,
        Section.CData => "]]>"u8,
        _ => "?>"u8,
    };

    private static Markup SectionAt(ReadOnlySpan<byte> bytes, int at)
    {
        ReadOnlySpan<byte> rest = bytes[at..];
        (Section section, int length) = rest switch
        {
            [_, (byte)'?', (byte)'x', (byte)'m', (byte)'l', var next, ..] when XmlSyntax.IsSpace(next) =>
                (Section.Declaration, 5),
            [_, (byte)'?', ..] when !"<?xml"u8.StartsWith(rest) => (Section.Instruction, 2),
            _ when rest.StartsWith("<!--"u8) => (Section.Comment, 4),
            _ when rest.StartsWith("<![CDATA["u8) => (Section.CData, 9),
            _ => (Section.None, 0),
        };
        if (section != Section.None)
        {
            return new Markup(MarkupKind.SectionStart, at, at + length, section);
        }

        return rest[1] == '?' || "<!--"u8.StartsWith(rest) || "<![CDATA["u8.StartsWith(rest)
            ? new Markup(MarkupKind.Unfinished)
            : default;
    }

    /// <summary>The offset of the <c>&lt;</c> whose tag has its local name at <paramref name="name"/>, or -1.</summary>
    private static int TagStartBefore(ReadOnlySpan<byte> bytes, int name)
    {
        int at = name - 1;
        if (at >= 0 && bytes[at] == ':')
        {
            do
            {
                at--;
            }
            while (at >= 0
                && (char.IsAsciiLetterOrDigit((char)bytes[at]) || bytes[at] is (byte)'_' or (byte)'-' or (byte)'.' or >= 0x80));
        }

        at -= at >= 0 && bytes[at] == '/' ? 1 : 0;
        return at >= 0 && bytes[at] == '<' ? at : -1;
    }

    private Markup ReportTagAt(ReadOnlySpan<byte> bytes, int name)
    {
        if (_inTag == 0)
        {
            ReadOnlySpan<byte> rest = bytes[name..];
            if ("Report"u8.StartsWith(rest))
            {
                return new Markup(MarkupKind.Unfinished);
            }

            if (!rest.StartsWith("Report"u8) || !(XmlSyntax.IsSpace(rest[6]) || rest[6] is (byte)'>' or (byte)'/')
                || (_tagStart = TagStartBefore(bytes, name)) < 0)
            {
                return default;
            }

            _inTag = name + 6;
        }

        for (int found; (found = bytes[_inTag..].IndexOfAny(TagStops)) >= 0;)
        {
            _inTag += found + 1;
            byte stop = bytes[_inTag - 1];
            if (stop is (byte)'"' or (byte)'\'')
            {
                if (_quote == 0)
                {
                    _quote = stop;
                }
                else if (_quote == stop)
                {
                    _quote = 0;
                }
            }
            else if (stop != '>')
            {
                return default;
            }
            else if (_quote == 0)
            {
                MarkupKind kind = (bytes[_tagStart + 1], bytes[_inTag - 2]) switch
                {
                    ((byte)'/', _) => MarkupKind.EndTag,
                    (_, (byte)'/') => MarkupKind.EmptyTag,
                    _ => MarkupKind.StartTag,
                };
                return new Markup(kind, _tagStart, _inTag);
            }
        }

        _inTag = bytes.Length;
        return new Markup(MarkupKind.Unfinished);
    }
}
