using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.TestSupport.Frames;

namespace JmaFast.Sources.Tests;

/// <summary>What every source has in common: merging, turns, enumeration, health and the warm-up.</summary>
public sealed class SourceTests : IDisposable
{
    private const string Eew = "緊急地震速報（警報）", Tsunami = "津波警報・注意報・予報a", Warning = "震度速報", Routine = "府県天気概況";

    private static readonly byte[] Reply = ReplyTo(Checkpoint("1"));
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly CancellationTokenSource _stop = new(Receiver.Timeout);
    private readonly FakeTimeProvider _clock = new(FeedServer.TimeOf(0));

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    [Fact]
    public async Task Merged_sources_take_turns_and_the_most_urgent_message_goes_next()
    {
        string[] titles = [Routine, Routine, Warning, Tsunami, Eew];
        ManualSource[] sources = [.. titles.Select(_ => new ManualSource())];
        var busy = new TaskCompletionSource();
        var order = new List<string>();
        Task running = new MergedSource(sources[0], new MergedSource(sources[1..])).RunAsync(
            async (message, _) =>
            {
                order.Add(message.Origin);
                await busy.Task;
            },
            _stop.Token);

        var handling = new List<Task>();
        foreach ((ManualSource source, string title) in sources.Zip(titles))
        {
            handling.Add((await source.Handler)(new OwnMessage(title), _stop.Token).AsTask());
        }

        Assert.Equal([Routine], order);
        busy.SetResult();
        await Task.WhenAll(handling);
        Assert.Equal([Routine, Eew, Tsunami, Warning, Routine], order);
        await StopAsync(running);
    }

    [Fact]
    public async Task In_the_urgent_lane_a_socket_and_a_feed_pass_a_handler_that_is_busy_with_another_kind()
    {
        using var server = new FeedServer();
        server.PublishItems("eqvol", [new(1, Routine)]);
        using var listener = new SocketListener(AnyPort);
        using var feed = new FeedClient(new() { BaseAddress = server.Address, Feeds = Feeds.Eqvol, TimeProvider = _clock });
        TaskCompletionSource isBusy = new(), hasTsunami = new();
        Task running = new MergedSource(listener, feed) { HasUrgentLane = true }.RunAsync(
            async (message, cancellation) =>
            {
                TelegramKind kind = message.TryGetReport(out Report report, out _) ? report.Kind : default;
                _ = kind == TelegramKind.TsunamiWarning && hasTsunami.TrySetResult();
                await (kind == TelegramKind.PrefecturalOverview && isBusy.TrySetResult()
                    ? Task.Delay(Timeout.Infinite, cancellation)
                    : Task.CompletedTask);
            },
            _stop.Token);
        await isBusy.Task.WaitAsync(_stop.Token);

        using TcpClient waiting = await SendAsync(listener, Checkpoint("2"));
        using TcpClient urgent = await SendAsync(listener, Frame("bI", Payload(Wire.Telegram("3", title: Eew))));
        Assert.Equal(Reply.Length, (await Receiver.ReadAsync(urgent.GetStream(), Reply.Length)).Length);

        server.PublishItems("eqvol", [new(1, Routine), new(4, Tsunami)]);
        _clock.Advance(TimeSpan.FromMinutes(1));
        await hasTsunami.Task.WaitAsync(_stop.Token);
        await StopAsync(running);
        Assert.Empty(await Receiver.ReadAsync(waiting.GetStream()));
    }

    [Fact]
    public async Task A_source_that_fails_stops_the_others_and_its_exception_comes_out()
    {
        using var listener = new SocketListener(AnyPort);
        Task running =
            new MergedSource(new ManualSource(), listener).RunAsync((_, _) => throw new IOException("own"), _stop.Token);
        using TcpClient peer = await SendAsync(listener, Checkpoint("1"));

        Assert.Equal("own", (await Assert.ThrowsAsync<IOException>(() => running)).Message);
        Assert.False(_stop.IsCancellationRequested);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_loop_acknowledges_a_message_by_asking_for_the_next_and_not_by_leaving(bool throws)
    {
        using var listener =
            new SocketListener(AnyPort, new() { TimeProvider = _clock, OnHandlerError = error => Assert.Fail(error.Message) });
        using TcpClient peer = await SendAsync(listener, [.. Checkpoint("1"), .. Checkpoint("2")]);
        var seen = new List<(string, DateTimeOffset, bool, int)>();

        Exception? thrown = await Record.ExceptionAsync(async () =>
        {
            await foreach (SourceMessage message in new MergedSource(listener).ReadAllAsync(_stop.Token))
            {
                seen.Add((message.Origin, message.ReceivedAt, message.HasTestFlag, seen.Count == 0 ? peer.Available : 0));
                if (seen.Count == 2)
                {
                    _ = throws ? throw new IOException() : 0;
                    break;
                }
            }
        });

        Assert.Equal(throws ? typeof(IOException) : null, thrown?.GetType());
        Assert.Equal(
            ($"127.0.0.1:{((IPEndPoint)peer.Client.LocalEndPoint!).Port}", FeedServer.TimeOf(0), true, 0),
            Assert.Single(seen.Distinct()));
        Assert.Equal(Reply, await Receiver.ReadAsync(peer.GetStream()));
    }

    [Fact]
    public async Task With_an_error_callback_a_failure_closes_only_its_connection_and_nothing_after_it_is_answered()
    {
        List<string> errors = [], seen = [];
        using var listener = new SocketListener(AnyPort, new() { OnHandlerError = error => errors.Add(error.Message) });
        Task running = listener.RunAsync(
            (message, _) =>
            {
                seen.Add(Receiver.Describe(message));
                return seen.Count == 2 ? throw new IOException("own") : default;
            },
            _stop.Token);

        using TcpClient first = await SendAsync(listener, [.. Checkpoint("1"), .. Checkpoint("2"), .. Checkpoint("3")]);
        Assert.Equal(Reply, await Receiver.ReadAsync(first.GetStream()));
        using TcpClient again = await SendAsync(listener, Checkpoint("2"));
        Assert.Equal(Reply, await Receiver.ReadAsync(again.GetStream(), Reply.Length));

        Assert.Equal(["1", "2", "3", "2"], seen);
        Assert.Equal(["own"], errors);
        await StopAsync(running);
    }

    [Fact]
    public async Task A_failure_while_the_source_stops_goes_to_the_error_callback_too()
    {
        var errors = new List<string>();
        using var listener = new SocketListener(AnyPort, new() { OnHandlerError = error => errors.Add(error.Message) });
        Task running = listener.RunAsync(
            async (_, _) =>
            {
                await _stop.CancelAsync();
                throw new IOException("own");
            },
            _stop.Token);
        using TcpClient peer = await SendAsync(listener, Checkpoint("1"));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.Equal(["own"], errors);
    }

    [Fact]
    public async Task A_lines_health_says_when_it_was_last_heard_and_when_it_was_down()
    {
        using var closed = new SemaphoreSlim(0);
        using var listener = new SocketListener(AnyPort, new()
        {
            TimeProvider = _clock,
            IdleTimeout = Timeout.InfiniteTimeSpan,
            OnConnectionEvent = happened => _ = happened.Kind == ConnectionEventKind.Opened ? 0 : closed.Release(),
        });
        Task running = listener.RunAsync((_, _) => default, _stop.Token);
        Assert.Equal((false, null), (listener.Health.IsConnected, listener.Health.LastHeardAt));

        using (TcpClient first = await SendAsync(listener, Checkpoint("1")))
        {
            await Receiver.ReadAsync(first.GetStream(), Reply.Length);
            _clock.Advance(TimeSpan.FromDays(30));
            await first.GetStream().WriteAsync(Wire.Bytes(HealthCheck));
            Assert.Equal(HealthCheck.Length, (await Receiver.ReadAsync(first.GetStream(), HealthCheck.Length)).Length);
            Assert.Equal(
                (true, _clock.GetUtcNow(), 0),
                (listener.Health.IsConnected, listener.Health.LastHeardAt, listener.Health.Gaps.Count));
        }

        await closed.WaitAsync(_stop.Token);
        DateTimeOffset lastHeard = _clock.GetUtcNow();
        Assert.Equal(
            (false, lastHeard, null),
            (listener.Health.IsConnected, Assert.Single(listener.Health.Gaps).From, listener.Health.Gaps[0].To));

        _clock.Advance(TimeSpan.FromMinutes(5));
        using TcpClient second = await SendAsync(listener, Checkpoint("2"));
        await Receiver.ReadAsync(second.GetStream(), Reply.Length);
        SourceHealth merged = new MergedSource(new ManualSource(), listener).Health;
        Assert.Equal((true, lastHeard.AddMinutes(5), 2), (merged.IsConnected, Assert.Single(merged.Gaps).To, merged.Parts.Count));
        await StopAsync(running);
    }

    [Fact]
    public async Task A_feeds_health_has_its_open_gap_its_stall_and_its_failure()
    {
        using var server = new FeedServer();
        using var feed = new FeedClient(
            new()
            {
                BaseAddress = server.Address,
                Feeds = Feeds.Eqvol,
                TimeProvider = _clock,
                StallTimeout = TimeSpan.FromSeconds(90),
            });
        async Task<(bool, bool, DateTimeOffset?, int)> PollAsync()
        {
            _clock.Advance(TimeSpan.FromMinutes(1));
            await feed.PollAsync((_, _) => default, _stop.Token);
            return (feed.Health.IsConnected, feed.Health.IsStalled, feed.Health.LastHeardAt,
                feed.Health.Gaps.Count(gap => gap.To is null));
        }

        Assert.Equal((false, false, null, 0), await PollAsync());
        server.Publish("eqvol", 1);
        Assert.Equal((true, false, FeedServer.TimeOf(2), 0), await PollAsync());
        server.Publish("eqvol", 3);
        Assert.Equal((true, false, FeedServer.TimeOf(3), 1), await PollAsync());
        server.Publish("eqvol_l", 1, 2, 3);
        await PollAsync();
        Assert.Equal((true, true, FeedServer.TimeOf(5), 0), await PollAsync());
    }

    [Fact]
    public async Task A_warm_up_hands_over_only_flagged_drills_that_no_tracker_keeps_and_passes_on_a_failure()
    {
        var tracker = new TelegramTracker();
        var seen = new HashSet<(bool, Status, bool, TelegramFamily)>();
        await TelegramSources.WarmupAsync(
            (message, _) =>
            {
                message.TryGetReport(out Report report, out TelegramError _);
                seen.Add((message.HasTestFlag, report.Control.Status, tracker.Track(report).ShouldDeliver, report.Family));
                return default;
            },
            _stop.Token);

        Assert.All(seen, each => Assert.Equal((true, Status.Drill, true, each.Item4), each));
        Assert.Superset(
            new HashSet<TelegramFamily> { TelegramFamily.Eew, TelegramFamily.Tsunami },
            seen.Select(each => each.Item4).ToHashSet());
        Assert.Empty(tracker.GetUnits());
        await Assert.ThrowsAsync<FormatException>(() =>
            TelegramSources.WarmupAsync((_, _) => throw new FormatException(), _stop.Token));
    }

    private static async Task<TcpClient> SendAsync(SocketListener listener, byte[] bytes)
    {
        var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(listener.LocalEndPoint);
        await client.GetStream().WriteAsync(bytes);
        return client;
    }

    private async Task StopAsync(Task running)
    {
        await _stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    /// <summary>A source as a user would write one, whose handler the test calls.</summary>
    private sealed class ManualSource : ITelegramSource
    {
        private readonly TaskCompletionSource<Func<SourceMessage, CancellationToken, ValueTask>> _handler =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public SourceHealth Health => new() { Name = "manual" };

        public Task<Func<SourceMessage, CancellationToken, ValueTask>> Handler => _handler.Task;

        public Task RunAsync(
            Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
        {
            _handler.SetResult(handler);
            return Task.Delay(Timeout.Infinite, cancellationToken);
        }
    }

    private sealed class OwnMessage(string title) : SourceMessage
    {
        public override string Origin => title;

        public override DateTimeOffset ReceivedAt => default;

        public override ReadOnlyMemory<byte> Body => Wire.Telegram("1", title: title);

        public override bool TryGetReport(out Report report, out TelegramError error)
        {
            using var parser = new TelegramParser();
            report = parser.Parse(Body.Span).ToOwned().Report;
            error = default;
            return true;
        }
    }
}
