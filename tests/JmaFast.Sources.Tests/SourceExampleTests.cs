using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources.Tests;

public class SourceExampleTests
{
    [Fact]
    public async Task The_manuals_first_example_prints_from_a_line_and_a_feed()
    {
        using var server = new FeedServer();
        using var folder = new TemporaryFolder();
        using var line = new TcpListener(IPAddress.Loopback, 0);
        using var stop = new CancellationTokenSource(Receiver.Timeout);
        using var output = new StoppingAfterTwoLines(stop);
        server.Publish("eqvol", 1);
        line.Start();
        (EndPoint sender, Uri feeds, string stateFile) =
            (line.LocalEndpoint, server.Address, Path.Combine(folder.Path, "feed.json"));
        Task receiving = ReceiveAsync(stop.Token);

        using TcpClient connection = await line.AcceptTcpClientAsync(stop.Token);
        await connection.GetStream().WriteAsync(Frames.Frame("bI", Frames.Payload(Repository.Read("samples/eew.xml"))));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => receiving);
        Assert.Equal(
            [$"{sender}: EewWarning", $"{new Uri(feeds, "../data/1.xml")}: IntensityFlash"],
            output.ToString().Split('|')[..2].Order(StringComparer.Ordinal));

        async Task ReceiveAsync(CancellationToken cancellation)
        {
            // <example>
            using var feed = new FeedClient(new FeedClientOptions
            {
                BaseAddress = feeds, // leave this out for JMA's own
                Feeds = Feeds.Eqvol,
                StateStore = new FileFeedStateStore(stateFile),
            });
            var source = new MergedSource(new SocketClient(sender), feed);

            await foreach (SourceMessage message in source.ReadAllAsync(cancellation))
            {
                bool isTelegram = message.TryGetReport(out Report report, out TelegramError error);
                output.WriteLine($"{message.Origin}: {(isTelegram ? report.Kind : error.Message)}");
            } // the message is acknowledged when the loop asks for the next
            // </example>
        }
    }

    private sealed class StoppingAfterTwoLines(CancellationTokenSource stop) : StringWriter
    {
        private int _lines;

        public override void WriteLine(string? value)
        {
            Write(value + "|");
            if (++_lines == 2)
            {
                stop.Cancel();
            }
        }
    }
}
