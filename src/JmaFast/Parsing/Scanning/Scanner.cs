using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>Scans a document one chunk at a time, so that the chunk and its tag offsets are still in the cache when the readers get them.</summary>
/// <remarks>Invariant: a kernel reads whole blocks and the two bytes before them, so the first and last blocks are scanned from a padded copy.</remarks>
internal sealed unsafe class Scanner
{
    public const int ChunkSize = 8 * 1024;

    private const int Block = BlockScan.BlockSize;

    // A chunk of nothing but '<', the offset carried over from the chunk before, and what a kernel may write past the end.
    private const int Capacity = ChunkSize + 1 + (2 * Block);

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

    public void Reset()
    {
        _tags.Reserve(Capacity);
        _scanned = Next = Count = 0;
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
    [SkipLocalsInit]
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
            if (at == 0)
            {
                at = Math.Min(end, Block);
                isPlain = ScanPadded<TKernel>(document, 0, at, ref next);
            }

            int blocks = (end - at) / Block;
            isPlain &= TKernel.Scan(bytes + at, blocks, at, ref next);
            at += blocks * Block;
            if (at < end)
            {
                isPlain &= ScanPadded<TKernel>(document, at, end, ref next);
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

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ScanPadded<TKernel>(ReadOnlySpan<byte> document, int start, int end, ref int* tags)
        where TKernel : IKernel
    {
        Unsafe.SkipInit(out PaddedBlock padded);
        Unsafe.InitBlockUnaligned(&padded, (byte)' ', (uint)sizeof(PaddedBlock));
        int before = Math.Min(start, 2);
        document[(start - before)..end].CopyTo(((Span<byte>)padded)[(2 - before)..]);
        return TKernel.Scan((byte*)&padded + 2, 1, start, ref tags);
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

    [InlineArray(Block + 2)]
    private struct PaddedBlock
    {
        private byte _first;
    }
}
