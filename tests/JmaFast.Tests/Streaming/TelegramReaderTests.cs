using System.Buffers;
using System.Diagnostics.Metrics;
using System.IO.Pipelines;
using System.Text.Unicode;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Tests.Streaming;

public class TelegramReaderTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    [SharedTheory]
    [InlineData(1, 100)]
    [InlineData(2, 100_000)]
    public async Task All_telegrams_back_to_back_give_the_same_values_under_random_cuts(int seed, int longestSegment)
    {
        byte[][] telegrams = [.. SharedFiles.Telegrams().Select(File.ReadAllBytes).Where(bytes => Utf8.IsValid(bytes))];
        var joined = new ArrayBufferWriter<byte>();
        Array.ForEach(telegrams, bytes => joined.Write(bytes));
        ReadOnlyMemory<byte> stream = joined.WrittenMemory;
        var pipe = new Pipe();
        Task writing = Task.Run(async () =>
        {
            var random = new Random(seed);
            for (ReadOnlyMemory<byte> rest = stream; !rest.IsEmpty;)
            {
                int length = Math.Min(rest.Length, random.Next(1, longestSegment));
                await pipe.Writer.WriteAsync(rest[..length]);
                rest = rest[length..];
            }

            await pipe.Writer.CompleteAsync();
        });

        using var parser = new TelegramParser();
        await using var reader = new TelegramReader(pipe.Reader);
        foreach (byte[] telegram in telegrams)
        {
            Assert.True(await reader.ReadAsync());
            Assert.True(reader.TryGetReport(out Report report, out TelegramError error), error.ToString());
            Assert.Equal(parser.Parse(telegram).ToJson(), report.ToJson());
        }

        Assert.False(await reader.ReadAsync());
        Assert.True(telegrams.Length > 700);
        await writing;
    }

    [SharedFact]
    public async Task Small_telegrams_are_whole_when_cut_at_every_byte_position()
    {
        byte[][] small =
        [
            .. SharedFiles.Telegrams()
                .Where(path => new FileInfo(path).Length < 2500)
                .Select(File.ReadAllBytes)
                .Where(bytes => Utf8.IsValid(bytes)),
        ];
        var pipe = new Pipe(new PipeOptions(readerScheduler: PipeScheduler.Inline, useSynchronizationContext: false));
        await using var reader = new TelegramReader(pipe.Reader);
        foreach (byte[] file in small)
        {
            ReadOnlyMemory<byte> telegram = file.AsMemory().TrimEnd(" \n"u8);
            for (int cut = 1; cut < telegram.Length; cut++)
            {
                ValueTask<bool> read = reader.ReadAsync();
                await pipe.Writer.WriteAsync(telegram[..cut]);
                Assert.False(read.IsCompleted);
                await pipe.Writer.WriteAsync(telegram[cut..]);
                Assert.True(read.IsCompleted && await read);
                Assert.True(
                    reader.TryGetReport(out Report report, out _)
                    && report.AsElement().Node.Document.SequenceEqual(telegram.Span));
            }
        }

        Assert.True(small.Length > 50);
    }

    [Fact]
    public async Task A_telegram_in_one_segment_is_parsed_where_it_lies()
    {
        byte[] stream = [.. Telegram("1"), .. Telegram("2")];
        await using var reader = new TelegramReader(PipeReader.Create(new ReadOnlySequence<byte>(stream)));

        Assert.True(await reader.ReadAsync() && await reader.ReadAsync());
        Assert.True(reader.TryGetReport(out Report report, out _) && report.Head.EventID.Span.Overlaps(stream));
    }

    [Fact]
    public async Task A_view_lasts_until_the_next_read_and_then_throws()
    {
        var pipe = new Pipe();
        await using var reader = new TelegramReader(pipe.Reader);
        await pipe.Writer.WriteAsync(Telegram("1"));
        await reader.ReadAsync();
        reader.TryGetReport(out Report report, out _);
        reader.TryGetReport(out _, out _);
        Assert.Equal("1", report.Head.EventID.ToString());

        ValueTask<bool> waiting = reader.ReadAsync();
        Exception? thrown = null;
        try
        {
            _ = report.Head.EventID;
        }
        catch (InvalidOperationException exception)
        {
            thrown = exception;
        }

        Assert.Contains("expired", thrown?.Message);
        await pipe.Writer.CompleteAsync();
        Assert.False(await waiting);
        Assert.Throws<InvalidOperationException>(() => reader.TryGetReport(out _, out _));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cancelled_read_loses_nothing(bool byToken)
    {
        var pipe = new Pipe();
        await using var reader = new TelegramReader(pipe.Reader);
        using var cancellation = new CancellationTokenSource();
        byte[] telegram = Telegram("1");
        await pipe.Writer.WriteAsync(telegram.AsMemory(0, 100));

        Task<bool> read = reader.ReadAsync(cancellation.Token).AsTask();
        (byToken ? cancellation.Cancel : (Action)pipe.Reader.CancelPendingRead)();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read.WaitAsync(Timeout));
        await pipe.Writer.WriteAsync(telegram.AsMemory(100));

        Assert.Equal("1", await NextAsync(reader));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_telegram_behind_a_cut_off_comment_or_gzip_member_is_delivered_while_the_stream_stays_open(bool gzip)
    {
        var pipe = new Pipe();
        await using var reader = new TelegramReader(pipe.Reader);
        byte[] cutOff = gzip ? [0x1F, 0x8B, 8, 8, 0, 0, 0, 0, 0, 3] : Telegram("1", "<!-- never closed")[..^40];
        await pipe.Writer.WriteAsync((byte[])[.. cutOff, .. Telegram("2")]);

        Assert.Equal(gzip ? "BadCompression" : "Truncated", await NextAsync(reader));
        Assert.Equal("2", await NextAsync(reader));
        await pipe.Writer.WriteAsync(Telegram("3"));
        Assert.Equal("3", await NextAsync(reader));
    }

    [Fact]
    public async Task A_slow_consumer_holds_the_writer_back()
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 100, resumeWriterThreshold: 50));
        await using var reader = new TelegramReader(pipe.Reader);
        Task writing = pipe.Writer.WriteAsync((byte[])[.. Telegram("1"), .. Telegram("2")]).AsTask();

        Assert.Equal("1", await NextAsync(reader));
        Assert.False(writing.IsCompleted);
        Assert.Equal("2", await NextAsync(reader));
        ValueTask<bool> next = reader.ReadAsync();
        await writing.WaitAsync(Timeout);
        await pipe.Writer.CompleteAsync();
        Assert.False(await next);
    }

    [Fact]
    public async Task A_failing_source_throws_after_the_telegram_that_it_cut_off()
    {
        var pipe = new Pipe();
        await using var reader = new TelegramReader(pipe.Reader);
        await pipe.Writer.WriteAsync(Telegram("1").AsMemory(0, 100));
        Task<string> next = NextAsync(reader);
        await pipe.Writer.CompleteAsync(new IOException("reset"));

        Assert.Equal("Truncated", await next);
        await Assert.ThrowsAsync<IOException>(() => NextAsync(reader));
    }

    [Fact]
    public async Task A_pipe_that_is_left_open_goes_on_after_the_last_telegram_read()
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync((byte[])[.. Telegram("1"), .. Telegram("2")]);
        foreach (string id in new[] { "1", "2" })
        {
            await using var reader = new TelegramReader(pipe.Reader, leaveOpen: true);
            Assert.Equal(id, await NextAsync(reader));
        }
    }

    [Fact]
    public async Task The_meter_counts_telegrams_errors_bytes_and_time()
    {
        // Other tests report to the same meter from other threads.
        int thread = Environment.CurrentManagedThreadId;
        var seen = new List<string>();
        using var listener = new MeterListener { InstrumentPublished = Listen };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => Note($"{instrument.Name} {value}"));
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => Note($"{instrument.Name} {value > 0}"));
        listener.Start();

        await using var reader = new TelegramReader(new MemoryStream([.. Telegram("1"), .. "junk"u8]));
        Assert.Equal(["1", "NotATelegram"], [await NextAsync(reader), await NextAsync(reader)]);

        Assert.Equal(
            [
                "jmafast.decode.duration True",
                $"jmafast.bytes {Telegram("1").Length}",
                "jmafast.telegrams 1",
                "jmafast.decode.duration True",
                "jmafast.bytes 4",
                "jmafast.errors 1",
            ],
            seen);

        static void Listen(Instrument instrument, MeterListener listener)
        {
            if (instrument.Meter.Name == "JmaFast")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        }

        void Note(string measurement)
        {
            if (Environment.CurrentManagedThreadId == thread)
            {
                seen.Add(measurement);
            }
        }
    }

    [Fact]
    public async Task The_manual_s_example_reads_a_stream()
    {
        using var stream = new MemoryStream([.. Repository.Read("samples/eew.xml"), .. "junk"u8]);
        using var log = new StringWriter { NewLine = "|" };
        CancellationToken cancellation = CancellationToken.None;

        // <example>
        await using var reader = new TelegramReader(stream);   // or a PipeReader
        while (await reader.ReadAsync(cancellation))
        {
            bool isWhole = reader.TryGetReport(out Report report, out TelegramError error);
            log.WriteLine(isWhole ? report.Head.Title.ToString() : error.Message);
        }
        // </example>

        Assert.StartsWith("緊急地震速報（警報）|This is not XML", log.ToString());
    }

    private static async Task<string> NextAsync(TelegramReader reader)
    {
        Assert.True(await reader.ReadAsync().AsTask().WaitAsync(Timeout));
        return reader.TryGetReport(out Report report, out TelegramError error)
            ? report.Head.EventID.ToString()
            : error.Kind.ToString();
    }
}
