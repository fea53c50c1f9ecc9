using System.Buffers;
using System.IO.Pipelines;
using System.Text;

namespace JmaFast.Tests.Streaming;

// The reader goes on in the thread pool, so these count the allocations of the whole process, and must run alone.
[CollectionDefinition(nameof(ReaderAllocationTests), DisableParallelization = true)]
[Collection(nameof(ReaderAllocationTests))]
public class ReaderAllocationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task A_plain_telegram_goes_from_a_pipe_that_is_waited_for_to_an_alert_with_no_allocation(int writes) =>
        Assert.Equal(0, await BytesPerRoundAsync(Warning(padding: 0), writes, telegramsPerRound: 20));

    [Fact]
    public async Task The_gzip_path_allocates_a_little_and_no_more_for_a_larger_telegram()
    {
        // The rounds are short, so that even on a slow machine some fall between two allocations of the test runner.
        long small = await BytesPerRoundAsync(Wire.Gzip(Warning(padding: 0)), writes: 1, telegramsPerRound: 1);
        long large = await BytesPerRoundAsync(Wire.Gzip(Warning(padding: 100_000)), writes: 5, telegramsPerRound: 1);

        Assert.InRange(small, 1, 1024);
        Assert.Equal(small, large);
    }

    private static byte[] Warning(int padding) => Wire.Bytes(Encoding.UTF8.GetString(Repository.Read("samples/eew.xml")).TrimEnd()
        .Replace("</Report>", string.Concat(Enumerable.Range(0, padding / 10).Select(i => $"<!--{i % 997}-->")) + "</Report>"));

    /// <summary>The least of some rounds, since the first warm the pools and the test runner allocates now and then.</summary>
    private static async Task<long> BytesPerRoundAsync(byte[] telegram, int writes, int telegramsPerRound)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var reader = new TelegramReader(pipe.Reader);
        byte[][] pieces = [.. telegram.Chunk((telegram.Length / writes) + 1)];
        var tracker = new TelegramTracker();
        int waits = 0, warnings = 0, sent = 0;
        Task consuming = Task.Run(async () =>
        {
            while (true)
            {
                ValueTask<bool> read = reader.ReadAsync(cancellation.Token);
                Assert.False(read.IsCompleted);
                Interlocked.Increment(ref waits);
                if (!await read)
                {
                    return;
                }

                bool isJudged =
                    reader.TryGetReport(out Report report, out _) && tracker.Judge(report).ShouldDeliver == (warnings == 0);
                warnings += isJudged && Eew.TryRead(report, out Eew eew) && eew.IsWarning ? 1 : 0;
                tracker.Commit(report);
            }
        });

        long least = long.MaxValue;
        for (int round = 0; round < 200 / telegramsPerRound; round++)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            for (int i = 0; i < telegramsPerRound; i++, sent++)
            {
                WaitUntilReading();
                foreach (byte[] piece in pieces)
                {
                    pipe.Writer.Write(piece);
                    await pipe.Writer.FlushAsync();
                    Thread.Yield();
                }
            }

            WaitUntilReading();
            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
        }

        await pipe.Writer.CompleteAsync();
        await consuming;
        Assert.Equal(sent, warnings);
        return least;

        void WaitUntilReading()
        {
            while (Volatile.Read(ref waits) <= sent && !consuming.IsCompleted)
            {
                Thread.Yield();
            }
        }
    }
}
