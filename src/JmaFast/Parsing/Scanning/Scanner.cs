using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>Scans a document one chunk at a time, so that the chunk and its tag offsets are still in the cache when the readers get them.</summary>
/// <remarks>Invariant: a kernel reads whole blocks and the two bytes before them, so the first two bytes of a document are scanned here, and its last block overlaps the one before.</remarks>
internal sealed unsafe class Scanner
{
    public const int ChunkSize = 8 * 1024;

    private const int Block = BlockScan.BlockSize;

    // A chunk of nothing but '<', the offset carried over from the chunk before, and what a kernel may write past the end.
    private const int Capacity = ChunkSize + 1 + (3 * Block);

    private GrowableBuffer<int> _tags = new();
    private int _scanned;

    /// <summary>The offsets of <c>&lt;</c>; those from <see cref="Next"/> to <see cref="Count"/> are still to be read.</summary>
    public int[] Tags => _tags.Items;

    public int Next { get; set; }

    public int Count { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>The offset of the first byte that is not legal, among those scanned; -1 for none.</summary>
    public int Fault { get; private set; }

    /// <summary>Whether <see cref="ContentCheck"/> has anything to check.</summary>
    public bool SawReferences { get; private set; }

    public bool SawCarriageReturn { get; private set; }

    /// <summary>Starts a document at <paramref name="start"/>; the bytes before that are its declaration, and are checked already.</summary>
    public void Reset(int start)
    {
        _tags.Reserve(Capacity);
        _scanned = start;
        Next = Count = 0;
        IsDone = SawReferences = SawCarriageReturn = false;
        Fault = -1;
    }

    public void Release() => _tags.Release();

    /// <summary>Scans on until the byte at <paramref name="offset"/> is checked, dropping the tags.</summary>
    public void CheckThrough<TKernel>(ReadOnlySpan<byte> document, int offset)
        where TKernel : IKernel
    {
        // A fault shows up to two bytes after the lead that it is reported at.
        while (!IsDone && _scanned <= offset + 2)
        {
            Next = Count;
            ScanChunk<TKernel>(document);
        }
    }

    /// <summary>Scans the next chunk. At most one offset may be unread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScanChunk<TKernel>(ReadOnlySpan<byte> document)
        where TKernel : IKernel
    {
        int start = _scanned;
        int end = Math.Min(document.Length, start + ChunkSize);
        bool isPlain = true;
        fixed (byte* bytes = document)
        fixed (int* tags = _tags.Items)
        {
            int* next = tags;
            if (Next < Count)
            {
                *next++ = tags[Next];
            }

            int at = start;
            for (int first = end < Block + 2 ? end : 2; at < first; at++)
            {
                *next = at;
                next += bytes[at] == '<' ? 1 : 0;
                isPlain &= char.IsAsciiLetter((char)bytes[at]) || bytes[at] == '<';
            }

            int blocks = (end - at) / Block;
            isPlain &= TKernel.Scan(bytes + at, blocks, at, ref next);
            at += blocks * Block;
            if (at < end)
            {
                int* again = next;
                isPlain &= TKernel.Scan(bytes + end - Block, 1, end - Block, ref next);
                next = DropBefore(at, again, next);
            }

            Next = 0;
            Count = (int)(next - tags);
        }

        _scanned = end;
        IsDone = end == document.Length;
        if (!isPlain)
        {
            LookAgain(document, start, end);
        }
    }

    /// <summary>Removes the offsets below <paramref name="offset"/> from a run of them, and gives its new end.</summary>
    private static int* DropBefore(int offset, int* first, int* end)
    {
        int* kept = first;
        for (; first < end; first++)
        {
            *kept = *first;
            kept += *first >= offset ? 1 : 0;
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LookAgain(ReadOnlySpan<byte> document, int start, int end)
    {
        Range range = PlainText.Widen(document, start, end);
        ReadOnlySpan<byte> bytes = document[range];
        SawCarriageReturn = SawCarriageReturn || bytes.Contains((byte)'\r');
        SawReferences = SawReferences || bytes.Contains((byte)'&') || document[start..Math.Min(end + 2, document.Length)].IndexOf("]]>"u8) >= 0;
        if (Fault < 0 && PlainText.IndexOfFault(bytes, range.End.Value == document.Length) is >= 0 and var fault)
        {
            Fault = range.Start.Value + fault;
        }
    }
}
