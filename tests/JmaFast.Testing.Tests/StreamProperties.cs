using System.IO.Pipelines;

namespace JmaFast.Testing.Tests;

public sealed class StreamProperties
{
    [Fact]
    public void A_stream_in_chunks_gives_each_telegram_as_parsed_whole()
    {
        using var parser = new TelegramParser();

        // A stream holds UTF-16 only as its one telegram.
        Gen<TestTelegram> narrow =
            Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Respelled().Where(each => each.Bytes[0] < 0xFE));
        InChunks(Gen.Frequency((3, narrow.Array[1, 3]), (1, Seeded.AnyTelegram.Respelled().Array[1]))).Holds(200, stream =>
            Assert.Equal(stream.Telegrams.Select(each => parser.Parse(each.Bytes).ToJson()), Read(stream.Cut.Segments)));
    }

    [Fact]
    public void A_damaged_stream_reads_the_same_in_chunks_as_whole() =>
        InChunks(
            Gen.OneOf(Seeded.AnyTelegram, Seeded.AnyTelegram.Damaged(), Seeded.AnyTelegram.Respelled().Damaged()).Array[1, 3])
            .Holds(200, stream =>
                Assert.Equal(Read([[.. stream.Cut.Segments.SelectMany(each => each)]]), Read(stream.Cut.Segments)));

    private static Gen<(TestTelegram[] Telegrams, SegmentedBytes Cut)> InChunks(Gen<TestTelegram[]> telegrams) =>
        telegrams.SelectMany(all => TelegramGen.Segmentation([.. all.SelectMany(each => each.Bytes)]), (all, cut) => (all, cut));

    private static List<string> Read(IEnumerable<byte[]> chunks) => ReadAsync(chunks).GetAwaiter().GetResult();

    private static async Task<List<string>> ReadAsync(IEnumerable<byte[]> chunks)
    {
        var outcomes = new List<string>();
        await using var reader = new TelegramReader(
            PipeReader.Create(
                new ChunkStream(new Queue<byte[]>(chunks)),
                new StreamPipeReaderOptions(bufferSize: 1 << 18, minimumReadSize: 1 << 17)));
        while (await reader.ReadAsync())
        {
            outcomes.Add(
                ParserProperties.Outcome(reader.TryGetReport(out Report report, out TelegramError error), report, error));
        }

        return outcomes;
    }

    /// <summary>Gives one chunk for each read, at once.</summary>
    private sealed class ChunkStream(Queue<byte[]> chunks) : MemoryStream
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            byte[] chunk = chunks.Count > 0 ? chunks.Dequeue() : [];
            chunk.CopyTo(buffer);
            return new(chunk.Length);
        }
    }
}
