using System.Runtime.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Scans a document one chunk at a time, so that the chunk and its tag offsets are still in the cache when the readers get them.
/// </summary>
/// <remarks>
/// Take <c>&lt;Name&gt;能登&lt;/Name&gt;&lt;Text&gt;A&amp;amp;B&lt;/Text&gt;</c>:
/// <code>
/// The kernel finds '&lt;' at 0, 12, 19 and 32, and writes those offsets to Tags.
/// In the same pass, the bytes 6 to 11 prove plain: each lead (E8, E7) has exactly two continuation bytes after it.
/// The ampersand at 26 is not plain, so the kernel lists the 512-byte stretch that holds it as suspect.
/// CheckInFull reads that stretch again. It finds no illegal byte, and adds 26 to Specials for the reader to expand.
/// </code>
/// Invariant: a kernel reads whole blocks and the two bytes before them. So the first two bytes of a document are scanned here,
/// and its last block overlaps the one before.
/// </remarks>
internal sealed unsafe class Scanner
{
    /// <summary>The first chunk is small, so that a parse of the header alone scans little more than that.</summary>
    public const int FirstChunkSize = 8 * 1024;

    /// <summary>
    /// Each change of chunk costs a few mispredicted branches. At this size the tag offsets still fit a pooled array of 64K.
    /// </summary>
    public const int ChunkSize = 60 * 1024;

    /// <summary>How many offsets may be unread when the next chunk is scanned.</summary>
    public const int MostCarried = 2;

    private const int Block = BlockScan.BlockSize;

    // A chunk of nothing but '<', the offsets carried over from the chunk before, and what a kernel may write past the end.
    private const int TagCapacity = ChunkSize + MostCarried + (3 * Block);
    private const int SuspectCapacity = (ChunkSize / BlockScan.StretchSize) + 1;

    // The tags of one chunk, and then its suspect stretches.
    private GrowableBuffer<int> _tags = new();
    private GrowableBuffer<int> _specials = new();
    private GrowableBuffer<Range> _carriageReturns = new();
    private int _scannedTo;

    /// <summary>The offsets of <c>&lt;</c>; those from <see cref="Next"/> to <see cref="Count"/> are still to be read.</summary>
    public int[] Tags => _tags.Items;

    public int Next { get; set; }

    public int Count { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>The offset of the first byte that is not legal, among those scanned; -1 for none.</summary>
    public int Fault { get; private set; }

    /// <summary>
    /// The offset of each <c>&amp;</c> and each <c>]]&gt;</c>, in order: what <see cref="ContentCheck"/> has to check.
    /// </summary>
    public ReadOnlySpan<int> Specials => _specials.Written;

    /// <summary>For each chunk that has a carriage return, the bytes from its first to its last.</summary>
    public ReadOnlySpan<Range> CarriageReturns => _carriageReturns.Written;

    /// <summary>Whether either of those two has an item.</summary>
    public bool SawUnusualText => (_specials.Count | _carriageReturns.Count) != 0;

    /// <summary>
    /// Starts a document at <paramref name="start"/>; the bytes before that are its declaration, and are checked already.
    /// </summary>
    public void Reset(int start, int documentLength)
    {
        _tags.Reserve(TagCapacity + SuspectCapacity);
        _specials.Reset(documentLength);
        _carriageReturns.Reset(documentLength);
        _scannedTo = start;
        Next = Count = 0;
        IsDone = false;
        Fault = -1;
    }

    public void Release()
    {
        _tags.Release();
        _specials.Release();
        _carriageReturns.Release();
    }

    /// <summary>Scans on until the byte at <paramref name="offset"/> is checked, dropping the tags.</summary>
    public void CheckThrough<TKernel>(ReadOnlySpan<byte> document, int offset)
        where TKernel : IKernel
    {
        // A fault shows up to two bytes after the lead that it is reported at.
        while (!IsDone && _scannedTo <= offset + 2)
        {
            Next = Count;
            ScanChunk<TKernel>(document);
        }
    }

    /// <summary>Scans the next chunk. At most <see cref="MostCarried"/> offsets may be unread.</summary>
    public void ScanChunk<TKernel>(ReadOnlySpan<byte> document)
        where TKernel : IKernel
    {
        int start = _scannedTo;
        int end = Math.Min(document.Length, start + (start < FirstChunkSize ? FirstChunkSize : ChunkSize));
        int suspects;
        bool hasCarriageReturn;
        fixed (byte* bytes = document)
        fixed (int* tags = _tags.Items)
        {
            var output = new ScanOutput { Tags = tags, Suspects = tags + TagCapacity };
            for (int carried = Next; carried < Count; carried++)
            {
                *output.Tags++ = tags[carried];
            }

            int at = start;
            if (start < 2 || end < Block + 2)
            {
                output.Tags = ScanStart(document, ref at, end < Block + 2 ? end : 2, output.Tags);
            }

            int blocks = (int)((uint)(end - at) / Block);
            TKernel.Scan(bytes + at, blocks, at, ref output);
            at += blocks * Block;
            if (at < end)
            {
                int* overlappingTags = output.Tags;
                TKernel.Scan(bytes + end - Block, 1, end - Block, ref output);
                output.Tags = DropBefore(at, overlappingTags, output.Tags);
            }

            Next = 0;
            Count = (int)(output.Tags - tags);
            suspects = (int)(output.Suspects - (tags + TagCapacity));
            hasCarriageReturn = output.HasCarriageReturn;
        }

        _scannedTo = end;
        IsDone = end == document.Length;
        if (suspects > 0)
        {
            CheckSuspectStretches(document, _tags.Items.AsSpan(TagCapacity, suspects), start, end);
        }

        if (hasCarriageReturn)
        {
            NoteCarriageReturns(document, start, end);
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

    /// <summary>Scans bytes that have fewer than two before them, or that do not fill a block.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int* ScanStart(ReadOnlySpan<byte> document, ref int at, int end, int* tags)
    {
        int start = at;
        bool isPlain = true;
        for (; at < end; at++)
        {
            *tags = at;
            tags += document[at] == '<' ? 1 : 0;
            isPlain &= char.IsAsciiLetter((char)document[at]) || document[at] == '<';
        }

        if (!isPlain)
        {
            CheckInFull(document, start, end);
            NoteCarriageReturns(document, start, end);
        }

        return tags;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckSuspectStretches(ReadOnlySpan<byte> document, ReadOnlySpan<int> stretches, int from, int chunkEnd)
    {
        foreach (int start in stretches)
        {
            // The document's last block may overlap the stretch before it, or the chunk before.
            int end = Math.Min(start + BlockScan.StretchSize, chunkEnd);
            CheckInFull(document, Math.Max(start, from), end);
            from = end;
        }
    }

    private void CheckInFull(ReadOnlySpan<byte> document, int start, int end)
    {
        for (int at = start, found; (found = document[at..end].IndexOfAny((byte)'&', (byte)']')) >= 0; at++)
        {
            at += found;
            if (document[at] == '&' || document[at..].StartsWith("]]>"u8))
            {
                _specials.Add(at);
            }
        }

        Range range = PlainText.Widen(document, start, end);
        if (Fault < 0 && PlainText.IndexOfFault(document[range], range.End.Value == document.Length) is >= 0 and var fault)
        {
            Fault = range.Start.Value + fault;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteCarriageReturns(ReadOnlySpan<byte> document, int start, int end)
    {
        if (document[start..end].IndexOf((byte)'\r') is >= 0 and var first)
        {
            _carriageReturns.Add((start + first)..(document[..end].LastIndexOf((byte)'\r') + 1));
        }
    }
}
