using System.IO.Pipelines;

namespace JmaFast.Sources.Tests;

public sealed class PipeSourceTests
{
    [Fact]
    public async Task The_manuals_example_reads_a_stream_to_its_end()
    {
        using var stream = new MemoryStream(
            [.. Wire.Telegram("1"), .. Wire.Telegram("cut")[..200], .. Wire.Telegram("2"), .. Wire.Gzip(Wire.Telegram("3"))]);
        using var output = new StringWriter { NewLine = " " };
        CancellationToken cancellation = default;

        await using var source = new PipeSource(stream); // or a PipeReader
        await foreach (SourceMessage message in source.ReadAllAsync(cancellation))
        {
            output.WriteLine(
                message.TryGetReport(out Report report, out TelegramError error)
                    ? report.Head.EventID.ToString()
                    : $"{error.Kind}");
        }

        Assert.Equal("1 Truncated 2 3 ", output.ToString());
        Assert.True(source.Health is { IsConnected: false, LastHeardAt: not null, Gaps: [{ To: null }] });
    }

    [Fact]
    public async Task A_telegram_for_which_the_handler_threw_is_the_first_of_the_next_run()
    {
        var pipe = new Pipe();
        await using var source = new PipeSource(pipe.Reader, new() { Name = "studio" });
        await pipe.Writer.WriteAsync((byte[])[.. Wire.Telegram("1"), .. Wire.Telegram("2")]);
        await Assert.ThrowsAsync<FormatException>(() => source.RunAsync((_, _) => throw new FormatException()));

        List<string> seen = [];
        await pipe.Writer.CompleteAsync();
        await source.RunAsync((message, _) =>
        {
            seen.Add(
                $"{message.Origin} "
                + $"{(message.TryGetReport(out Report report, out TelegramError _) ? report.Head.EventID.ToString() : "")}");
            Assert.True(source.Health.IsConnected);
            return default;
        });
        Assert.Equal(["studio 1", "studio 2"], seen);
    }
}
