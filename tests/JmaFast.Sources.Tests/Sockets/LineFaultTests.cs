using System.Net;
using System.Net.Sockets;
using static JmaFast.TestSupport.Frames;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Sources.Tests;

/// <summary>Ways in which a socket line could jam, drop a telegram, or deliver a false one.</summary>
public class LineFaultTests
{
    private static readonly byte[] Reply = ReplyTo(Checkpoint("1"));

    [Theory]
    [InlineData(Plain, "")]
    [InlineData(Plain, "\n")]
    [InlineData(InGzip, "")]
    [InlineData(InZip, "")]
    [InlineData(NotXml, "")]
    public async Task A_checkpoint_whose_telegram_is_cut_short_is_answered_and_the_next_telegram_goes_through(
        int format, string blanks)
    {
        byte[] Packed(byte[] xml)
        {
            if (format == InGzip)
            {
                return Gzip(xml);
            }

            return format == InZip ? Zip(xml) : xml;
        }
        byte[] cut = Frame("bI", Payload(Packed(Telegram("1", "<![CDATA[" + new string('あ', 99) + "]]>"))[..^99], format));
        byte[] next = Frame("bI", Payload(Packed([.. Bytes(blanks), .. Telegram("2")]), format));
        await using var receiver = new Receiver();
        await using NetworkStream peer = await receiver.ConnectAsync(cut);
        Assert.Equal(ReplyTo(cut), await Receiver.ReadAsync(peer, Reply.Length));

        await peer.WriteAsync(next);
        Assert.Equal(ReplyTo(next), await Receiver.ReadAsync(peer, Reply.Length));
        Assert.Equal([format is InGzip or InZip ? "BadCompression" : "Truncated", "2"], receiver.TakeMessages());
    }

    [LinuxFact]
    public async Task An_accepted_connection_has_keep_alive()
    {
        await using var receiver = new Receiver();
        await using NetworkStream peer = await receiver.ConnectAsync(Frame("BI", Payload(Telegram("1"))));
        await receiver.ExpectAsync("1");

        Assert.True(HasKeepAlive(local: peer.Socket.RemoteEndPoint!, remote: peer.Socket.LocalEndPoint!));
        Assert.False(HasKeepAlive(local: peer.Socket.LocalEndPoint!, remote: peer.Socket.RemoteEndPoint!));
    }

    [LinuxFact]
    public async Task A_clients_connection_has_keep_alive()
    {
        using var sender = new TcpListener(IPAddress.Loopback, 0);
        sender.Start();
        using var stop = new CancellationTokenSource(Receiver.Timeout);
        var opened = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task running = new SocketClient(sender.LocalEndpoint, new() { OnConnectionEvent = _ => opened.TrySetResult() })
            .RunAsync((_, _) => default, stop.Token);
        using Socket accepted = await sender.AcceptSocketAsync(stop.Token);
        await opened.Task.WaitAsync(stop.Token);

        Assert.True(HasKeepAlive(local: accepted.RemoteEndPoint!, remote: accepted.LocalEndPoint!));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    [Fact]
    public async Task At_the_limit_a_new_connection_replaces_the_oldest()
    {
        await using var receiver = new Receiver(maxConnections: 2, allowed: "127.0.0.0/8");
        await using NetworkStream oldest = await receiver.ConnectAsync();
        await using NetworkStream second = await receiver.ConnectAsync();
        await using NetworkStream newest = await receiver.ConnectAsync(Checkpoint("1"));

        Assert.Equal(Reply, await Receiver.ReadAsync(newest, Reply.Length));
        Assert.Empty(await Receiver.ReadAsync(oldest));
        await second.WriteAsync(Checkpoint("2"));
        await receiver.ExpectAsync("1", "2");
    }

    [Fact]
    public async Task A_replaced_connection_first_hands_over_what_it_has_received()
    {
        var busy = new TaskCompletionSource();
        await using var receiver = new Receiver(() => busy.Task, maxConnections: 1);
        await using NetworkStream oldest = await receiver.ConnectAsync(Checkpoint("1"));
        await receiver.ExpectAsync("1");
        await oldest.WriteAsync(Frame("BI", Payload(Telegram("2"))));

        await using NetworkStream newest = await receiver.ConnectAsync();
        await receiver.WaitForAsync(ConnectionEventKind.Opened);
        await receiver.WaitForAsync(ConnectionEventKind.Opened);
        busy.SetResult();

        Assert.Equal(Reply, await Receiver.ReadAsync(oldest));
        await receiver.ExpectAsync("2");
    }

    [Fact]
    public async Task Without_an_idle_timeout_a_false_length_is_still_found()
    {
        await using var receiver = new Receiver(idleTimeout: Timeout.InfiniteTimeSpan);
        await using NetworkStream peer = await receiver.ConnectAsync(Checkpoint("1", lengthError: 5000));

        await receiver.ExpectAsync("BadFrame", "1");
    }

    [Theory]
    [InlineData("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/plain\r\n\r\n")]
    [InlineData("\r\nPUT /a HTTP/1.0\r\n\r\n")]
    [InlineData("GET /?")]
    [InlineData("POST http://localhost/ HTTP/1.1\r\n\r\n")]
    [InlineData("M-SEARCH * HTTP/1.1\r\n\r\n")]
    [InlineData("\x16\x03\x01\x02\0\x01")]
    [InlineData("\0\x03\x01\0\x21\x12\xA4\x42")]
    public async Task A_connection_that_speaks_as_a_browser_is_closed_and_delivers_nothing(string opening)
    {
        await using var receiver = new Receiver();
        await using NetworkStream browser = await receiver.ConnectAsync([(byte)opening[0]]);
        await receiver.WaitForAsync(ConnectionEventKind.Opened);
        await browser.WriteAsync((byte[])[.. System.Text.Encoding.Latin1.GetBytes(opening[1..]), .. Checkpoint("1")]);

        Assert.Empty(await Receiver.ReadAsync(browser, count: 1));
        await using NetworkStream sender = await receiver.ConnectAsync(Bytes("some noise"), Checkpoint("2"));
        await receiver.ExpectAsync("BadFrame", "2");
    }

    [Fact]
    public async Task After_a_handler_throws_the_port_is_closed_until_the_listener_runs_again()
    {
        using var listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0));
        using TcpClient first = new(), refused = new(), second = new();
        Task failing = listener.RunAsync((_, _) => throw new IOException());
        await first.ConnectAsync(listener.LocalEndPoint);
        await first.GetStream().WriteAsync(Checkpoint("1"));
        await Assert.ThrowsAsync<IOException>(() => failing.WaitAsync(Receiver.Timeout));

        await Assert.ThrowsAsync<SocketException>(() => refused.ConnectAsync(listener.LocalEndPoint));

        using var stop = new CancellationTokenSource();
        Task running = listener.RunAsync((_, _) => default, stop.Token);
        await second.ConnectAsync(listener.LocalEndPoint);
        await second.GetStream().WriteAsync(Checkpoint("1"));
        Assert.Equal(Reply, await Receiver.ReadAsync(second.GetStream(), Reply.Length));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    // The kernel's table gives each socket's running timer, and 02 is keep-alive's.
    private static bool HasKeepAlive(EndPoint local, EndPoint remote) =>
        File.ReadLines("/proc/net/tcp").Concat(File.Exists("/proc/net/tcp6") ? File.ReadLines("/proc/net/tcp6") : [])
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .First(
                row => row[1].EndsWith($":{((IPEndPoint)local).Port:X4}", StringComparison.Ordinal)
                    && row[2].EndsWith($":{((IPEndPoint)remote).Port:X4}", StringComparison.Ordinal))[5]
            .StartsWith("02:", StringComparison.Ordinal);

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Only Linux lists a socket's timers.";
    }
}
