using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using static JmaFast.TestSupport.Frames;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Sources.Tests;

public class ConnectionTests
{
    private static readonly byte[] Reply = ReplyTo(Checkpoint("1"));

    [Fact]
    public async Task A_disconnect_inside_a_frame_costs_that_frame_alone_and_it_gets_no_reply()
    {
        await using var receiver = new Receiver();
        await using NetworkStream first = await receiver.ConnectAsync(Checkpoint("1"), Checkpoint("2")[..100]);
        first.Socket.Shutdown(SocketShutdown.Send);

        await receiver.ExpectAsync("1", "Truncated");
        Assert.Equal(Reply, await Receiver.ReadAsync(first));
        await using NetworkStream second = await receiver.ConnectAsync(Checkpoint("2"));
        await receiver.ExpectAsync("2");
    }

    [Fact]
    public async Task Garbage_between_telegrams_costs_none_of_them()
    {
        await using var receiver = new Receiver();
        await using NetworkStream peer =
            await receiver.ConnectAsync(Checkpoint("1"), Bytes("\x01 noise 0123"), Checkpoint("2"), Bytes(HealthCheck));
        peer.Socket.Shutdown(SocketShutdown.Send);

        await receiver.ExpectAsync("1", "BadFrame", "2");
        Assert.Equal(Reply.Concat(Reply).Concat(Bytes("00000003ENCHK")), await Receiver.ReadAsync(peer));
    }

    [Fact]
    public async Task A_false_length_holds_back_no_telegram_while_the_connection_stays_open()
    {
        await using var receiver = new Receiver();
        await using NetworkStream peer = await receiver.ConnectAsync(Checkpoint("1", lengthError: 5000));
        await receiver.ExpectAsync("BadFrame", "1");

        await peer.WriteAsync((byte[])[.. Frame("fX", Payload(Bytes("図"), NotXml), lengthError: 5000), .. Checkpoint("2")]);
        await receiver.ExpectAsync("BadFrame", "2");
        peer.Socket.Shutdown(SocketShutdown.Send);
        Assert.Equal(Reply, await Receiver.ReadAsync(peer));
    }

    [Fact]
    public async Task A_frame_that_pauses_is_waited_for()
    {
        var clock = new WatchedClock();
        await using var receiver = new Receiver(clock: clock);
        await using NetworkStream peer = await receiver.ConnectAsync(Checkpoint("1")[..100]);

        // The connection gives the frame a short time, tests its length, and then waits for as long as any idle one does.
        await clock.TimerSetAsync(time => time < TimeSpan.FromSeconds(1));
        clock.Advance(TimeSpan.FromSeconds(1));
        await clock.TimerSetAsync(time => time > TimeSpan.FromSeconds(1));
        Assert.False(peer.DataAvailable);
        await peer.WriteAsync(Checkpoint("1").AsMemory(100));

        await receiver.ExpectAsync("1");
        Assert.Equal(Reply, await Receiver.ReadAsync(peer, Reply.Length));
    }

    [Fact]
    public async Task A_stalled_peer_delays_no_other()
    {
        await using var receiver = new Receiver();
        await using NetworkStream stalled = await receiver.ConnectAsync(Checkpoint("1")[..100]);
        await using NetworkStream other = await receiver.ConnectAsync(Checkpoint("2"));

        await receiver.ExpectAsync("2");
        Assert.False(stalled.DataAvailable);
    }

    [Fact]
    public async Task A_stalled_peer_is_dropped_after_the_idle_time()
    {
        await using var receiver = new Receiver(idleTimeout: TimeSpan.FromSeconds(1));
        await using NetworkStream stalled = await receiver.ConnectAsync(Checkpoint("1"), Checkpoint("2")[..100]);

        await receiver.ExpectAsync("1", "Truncated");
        await receiver.WaitForAsync(ConnectionEventKind.TimedOut);
        Assert.Equal(Reply, await Receiver.ReadAsync(stalled));
    }

    [Fact]
    public async Task A_slow_consumer_gets_every_telegram_and_none_is_answered_until_it_is_done()
    {
        using var done = new SemaphoreSlim(0);
        await using var receiver = new Receiver(() => done.WaitAsync());
        await using NetworkStream peer = await receiver.ConnectAsync(Checkpoint("1"), Checkpoint("2"), Checkpoint("3"));
        foreach (string id in new[] { "1", "2", "3" })
        {
            await receiver.ExpectAsync(id);

            // A health check on another connection needs no handler, so its answer shows that the receiver has
            // had the time to reply.
            await using NetworkStream other = await receiver.ConnectAsync(Bytes(HealthCheck));
            Assert.Equal(Bytes("00000003ENCHK"), await Receiver.ReadAsync(other, HealthCheck.Length));
            Assert.False(peer.DataAvailable);
            done.Release();
            Assert.Equal(Reply, await Receiver.ReadAsync(peer, Reply.Length));
        }
    }

    [Fact]
    public async Task A_handler_that_throws_stops_the_listener_and_its_telegram_gets_no_reply()
    {
        await using var receiver = new Receiver(() => throw new IOException("disk full"));
        await using NetworkStream peer = await receiver.ConnectAsync(Checkpoint("1"));

        Assert.Equal(
            "disk full", (await Assert.ThrowsAsync<IOException>(() => receiver.Running.WaitAsync(Receiver.Timeout))).Message);
        Assert.Empty(await Receiver.ReadAsync(peer));
    }

    [Fact]
    public async Task A_peer_that_is_not_allowed_is_closed()
    {
        await using var receiver = new Receiver(allowed: "192.0.2.0/24");
        await using NetworkStream peer = await receiver.ConnectAsync();

        await receiver.WaitForAsync(ConnectionEventKind.PeerNotAllowed);
        Assert.Empty(await Receiver.ReadAsync(peer));
    }

    [Fact]
    public async Task A_client_connects_again_after_a_refusal_and_after_a_disconnect()
    {
        // A socket that is bound but does not listen refuses connections.
        using var sender = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        sender.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var seen = Channel.CreateUnbounded<string>();
        var refused = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var client = new SocketClient(sender.LocalEndPoint!, new SocketSourceOptions
        {
            ReconnectDelay = TimeSpan.FromMilliseconds(10),
            MaxReconnectDelay = TimeSpan.FromMilliseconds(50),
            OnConnectionEvent = happened => _ = happened.Kind == ConnectionEventKind.Failed && refused.TrySetResult(),
        });
        using var stop = new CancellationTokenSource(Receiver.Timeout);
        Task running = client.RunAsync(
            (message, cancellation) => seen.Writer.WriteAsync(Receiver.Describe(message), cancellation), stop.Token);

        await refused.Task.WaitAsync(stop.Token);
        sender.Listen();
        foreach (string id in new[] { "1", "2" })
        {
            await using var stream = new NetworkStream(await sender.AcceptAsync(stop.Token), ownsSocket: true);
            await stream.WriteAsync(Checkpoint(id));
            Assert.Equal(Reply, await Receiver.ReadAsync(stream, Reply.Length));
            Assert.True(seen.Reader.TryRead(out string? delivered) && delivered == id);
        }

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }
}
