using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>
/// The usual way to a telegram's end: take the next <c>Report&gt;</c> for it, and let the parser confirm that. The
/// parse is kept, so the telegram is read once.
/// </summary>
/// <remarks>
/// Where the parser does not confirm it, or the telegram has something that could hide a cut, <see cref="TextPiece"/> finds the
/// end instead. It would find the same end for every telegram that is accepted here.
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
        int found = IndexOfEnd(bytes[from..]);
        if (found < 0)
        {
            _searchedTo = Math.Max(_searchedTo, offset + bytes.Length - End.Length);
            return 0;
        }

        int length = from + found + End.Length;
        if (TryParse(bytes[..length], parser))
        {
            return length;
        }

        _refusedTo = offset + length;
        return 0;
    }

    /// <summary>Whether the telegram that a parser has just read could be one that was cut off, and another after it.</summary>
    private static bool MayHideCut(TelegramParser parser, ReadOnlySpan<byte> document)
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

    // The framework's search for a text takes twice as long, which is a twentieth of all that is done with an alert.
    private static int IndexOfEnd(ReadOnlySpan<byte> bytes)
    {
        const int Step = 128;
        int at = 0;
        for (; Vector256.IsHardwareAccelerated && at <= bytes.Length - Step - End.Length; at += Step)
        {
            ref byte first = ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), at);
            Vector256<byte> marks =
                Matches(ref first, 0) | Matches(ref first, 32) | Matches(ref first, 64) | Matches(ref first, 96);
            if (marks != Vector256<byte>.Zero && bytes.Slice(at, Step + End.Length - 1).IndexOf(End) >= 0)
            {
                break;
            }
        }

        return bytes[at..].IndexOf(End) is >= 0 and var found ? at + found : -1;

        // Marks each 'R' that has a '>' six bytes on.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<byte> Matches(ref byte bytes, nuint at) =>
            Vector256.Equals(Vector256.LoadUnsafe(ref bytes, at), Vector256.Create((byte)'R'))
            & Vector256.Equals(Vector256.LoadUnsafe(ref bytes, at + 6), Vector256.Create((byte)'>'));
    }

    // Out of line, because the room for an error is cleared at every call of the method that has it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryParse(ReadOnlySpan<byte> bytes, TelegramParser parser)
    {
        long start = TelegramMetrics.Start();
        bool isWhole = parser.TryParse(bytes, out _, out _) && !MayHideCut(parser, bytes);
        ParseTicks = TelegramMetrics.Since(start);
        return isWhole;
    }
}
