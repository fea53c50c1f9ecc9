using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>The usual way to a telegram's end: take the next <c>Report&gt;</c> for it, and let the parser confirm that. The parse is kept, so the telegram is read once.</summary>
/// <remarks>
/// Where the parser does not confirm it, or the telegram has something that could hide a cut, <see cref="TextPiece"/> finds the end
/// instead. It would find the same end for every telegram that is accepted here.
/// </remarks>
internal struct WholeTelegram
{
    // Both are offsets in the stream. They keep the time linear: no byte is searched twice, or parsed twice in vain.
    private long _searchedTo;
    private long _refusedTo;

    /// <summary>How long the last parse took, if anyone listens to the metrics.</summary>
    public long ParseTicks { get; private set; }

    private static ReadOnlySpan<byte> End => "Report>"u8;

    /// <summary>Whether the piece at an offset in the stream may still be accepted, now or when more of it has come.</summary>
    public readonly bool MayBeAt(long offset, ReadOnlySpan<byte> bytes) => offset >= _refusedTo && bytes[0] is (byte)'<' or 0xEF;

    /// <summary>The length of the telegram that starts the bytes, which the parser now holds; or 0.</summary>
    public int Parse(long offset, ReadOnlySpan<byte> bytes, TelegramParser parser)
    {
        int from = (int)Math.Clamp(_searchedTo - offset, 0, bytes.Length);
        int found = bytes[from..].IndexOf(End);
        if (found < 0)
        {
            _searchedTo = Math.Max(_searchedTo, offset + bytes.Length - End.Length);
            return 0;
        }

        int length = from + found + End.Length;
        long start = TelegramMetrics.Start();
        if (parser.TryParse(bytes[..length], out _, out _) && !MayHideCut(parser, bytes))
        {
            ParseTicks = TelegramMetrics.Since(start);
            return length;
        }

        _refusedTo = offset + length;
        return 0;
    }

    /// <summary>Whether the telegram that a parser has just read could be one that was cut off, and another after it.</summary>
    public static bool MayHideCut(TelegramParser parser, ReadOnlySpan<byte> document)
    {
        if (parser.HasSections || !parser.Decoded.IsEmpty)
        {
            return true;
        }

        foreach (ref RowDetail detail in parser.Index.Details.Written)
        {
            if (document.Slice(detail.NameStart, detail.NameLength).SequenceEqual("Report"u8))
            {
                return true;
            }
        }

        return false;
    }
}
