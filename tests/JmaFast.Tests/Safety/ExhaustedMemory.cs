using System.Buffers;

namespace JmaFast.Tests.Safety;

/// <summary>Memory whose bytes cannot be had.</summary>
internal sealed class ExhaustedMemory : MemoryManager<byte>
{
    public ReadOnlySequence<byte> AsSequence()
    {
        var last = new Segment(CreateMemory(1), 1, null);
        return new ReadOnlySequence<byte>(new Segment(CreateMemory(1), 0, last), 0, last, 1);
    }

    public override Span<byte> GetSpan() => throw new InsufficientMemoryException();

    public override MemoryHandle Pin(int elementIndex = 0) => throw new InsufficientMemoryException();

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing)
    {
    }

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> memory, long start, Segment? next) =>
            (Memory, RunningIndex, Next) = (memory, start, next);
    }
}
