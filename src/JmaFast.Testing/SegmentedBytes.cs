using System.Buffers;

namespace JmaFast.Testing;

/// <summary>Bytes in pieces, each in an array of its own. A failed property prints the pieces' lengths.</summary>
public sealed class SegmentedBytes
{
    private SegmentedBytes(byte[][] segments)
    {
        Segments = segments;
        var first = new Segment(segments[0], 0);
        Segment last = segments.Skip(1).Aggregate(first, (before, bytes) => before.Append(bytes));
        Sequence = new ReadOnlySequence<byte>(first, 0, last, last.Memory.Length);
    }

    /// <summary>
    /// The pieces in order, to write to a pipe or socket one at a time. None is empty, unless there are no bytes at all.
    /// </summary>
    public IReadOnlyList<byte[]> Segments { get; }

    /// <summary>The pieces as one sequence.</summary>
    public ReadOnlySequence<byte> Sequence { get; }

    /// <summary>The pieces' lengths.</summary>
    public override string ToString() => $"Segments of {string.Join(", ", Segments.Select(each => each.Length))} bytes";

    internal static SegmentedBytes Cut(byte[] bytes, Dice dice, int cuts)
    {
        // The largest draws stand for a trickle, which cuts every token and character somewhere.
        if (cuts > 32 && bytes.Length > 0)
        {
            return new([.. bytes.Chunk(dice.Between(1, 5))]);
        }

        int[] ends =
        [
            0,
            .. Enumerable.Range(0, bytes.Length > 1 ? cuts : 0).Select(_ => dice.Between(1, bytes.Length - 1)).Distinct().Order(),
            bytes.Length,
        ];
        return new([.. ends.Zip(ends.Skip(1), (start, end) => bytes[start..end])]);
    }

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(byte[] bytes, long start) => (Memory, RunningIndex) = (bytes, start);

        public Segment Append(byte[] bytes) => (Segment)(Next = new Segment(bytes, RunningIndex + Memory.Length));
    }
}
