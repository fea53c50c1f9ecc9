using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Text.Json;

namespace JmaFast.Benchmarks.Scaling;

/// <summary>What one telegram costs.</summary>
/// <param name="Heap">The live heap that the telegram and its parse take.</param>
/// <param name="HeapAfterSmall">What the parser and the array pool still hold once a small telegram has followed.</param>
/// <param name="Seconds">
/// The first parse, the best of later ones, the first read from a stream, and the best times to write JSON, validate and track.
/// </param>
internal sealed record Measurement(long Heap, long HeapAfterSmall, double[] Seconds)
{
    public static Measurement Take(Shape shape, int size)
    {
        using var parser = new TelegramParser();
        byte[] small = shape.Build(20_000);
        parser.Parse(small);
        ReadStreamAsync(small).GetAwaiter().GetResult();
        byte[] input = shape.Build(size);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        double first = Once(default, _ => parser.Parse(input));
        long heap = GC.GetTotalMemory(forceFullCollection: true) - before + input.Length;
        parser.Parse(small);
        long heapAfterSmall = GC.GetTotalMemory(forceFullCollection: true) - before;

        double stream = Once(default, _ => ReadStreamAsync(input).GetAwaiter().GetResult());
        double parse = Best(default, _ => parser.Parse(input));
        Report report = parser.Parse(input);
        return new(
            heap,
            heapAfterSmall,
            [
                first,
                parse,
                stream,
                Best(report, WriteJson),
                Best(report, each => each.Validate()),
                Best(report, each => new TelegramTracker().Track(each)),
            ]);
    }

    private static double Once(Report report, Action<Report> work)
    {
        long start = Stopwatch.GetTimestamp();
        work(report);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double Best(Report report, Action<Report> work)
    {
        var total = Stopwatch.StartNew();
        double best = double.MaxValue;
        for (int round = 0; round < 2 || total.ElapsedMilliseconds < 300; round++)
        {
            best = Math.Min(best, Once(report, work));
        }

        return best;
    }

    private static async Task ReadStreamAsync(byte[] input)
    {
        await using var reader =
            new TelegramReader(PipeReader.Create(new MemoryStream(input), new StreamPipeReaderOptions(bufferSize: 4096)));
        await reader.ReadAsync();
        if (!reader.TryGetReport(out _, out TelegramError error))
        {
            throw new TelegramFormatException(error);
        }
    }

    private static void WriteJson(Report report)
    {
        using var writer = new Utf8JsonWriter(new Discard(), TelegramJson.WriterOptions);
        report.WriteJson(writer);
    }

    private sealed class Discard : IBufferWriter<byte>
    {
        private byte[] _buffer = new byte[1 << 16];

        public void Advance(int count)
        {
        }

        public Memory<byte> GetMemory(int sizeHint = 0) => _buffer = sizeHint > _buffer.Length ? new byte[sizeHint] : _buffer;

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
