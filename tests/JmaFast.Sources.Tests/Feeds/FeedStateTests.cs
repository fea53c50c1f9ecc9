using System.Net;

namespace JmaFast.Sources.Tests;

/// <summary>What a client keeps from one run to the next.</summary>
public sealed class FeedStateTests : FeedTestBase
{
    private readonly MemoryStateStore _store = new();

    [Fact]
    public async Task A_restart_repeats_nothing_and_loses_neither_a_failed_fetch_nor_a_late_entry()
    {
        Server.PublishItems("eqvol", [new(2), new(3), new(4)]);
        Server.FailOnce("2.xml", _ => FeedServer.Response(500, []));
        Assert.Equal(["FetchFailed", "3", "4"], await RestartAndPollAsync());
        Server.TakeLog();

        Server.PublishItems("eqvol", [new(3), new(4), new(1), new(5)]);
        Assert.Equal(["1", "2", "5"], (await RestartAndPollAsync()).Order());
        Assert.Empty(await RestartAndPollAsync());
        Assert.Equal(["1.xml 200", "2.xml 200", "5.xml 200", "eqvol.xml 200", "eqvol.xml 200"], Server.TakeLog());
    }

    [Fact]
    public async Task What_passed_while_the_client_was_down_comes_from_the_long_feed_over_several_restarts()
    {
        Server.Publish("eqvol", 2, 3);
        await RestartAndPollAsync();

        Server.Publish("eqvol", 200);
        Server.Publish("eqvol_l", 1, 2, 3, 4);
        Assert.Equal(["4", "200"], await RestartAndPollAsync());
        Server.Publish("eqvol_l", 1, 2, 3, 4, 5, 200);
        Assert.Equal(["5"], await RestartAndPollAsync());
    }

    [Fact]
    public async Task A_telegram_whose_handler_threw_comes_again_after_a_restart()
    {
        Server.Publish("eqvol", 1, 2);
        using (FeedClient client = NewClientWithStore())
        {
            await Assert.ThrowsAsync<IOException>(() =>
                client.PollAsync((message, _) => Describe(message) == "1" ? throw new IOException() : default));
        }

        Assert.Equal(["1"], await RestartAndPollAsync());
    }

    [Fact]
    public async Task A_run_on_one_feed_keeps_the_position_of_another()
    {
        Server.Publish("eqvol", 1);
        Server.Publish("extra", 2);

        Assert.Equal(
            ["1", "2"],
            [
                .. await RestartAndPollAsync(),
                .. await RestartAndPollAsync(Feeds.Extra),
                .. await RestartAndPollAsync(Feeds.Eqvol | Feeds.Extra),
            ]);
    }

    [Fact]
    public async Task A_pause_outlasts_a_restart()
    {
        Server.Publish("eqvol", 1);
        Server.FailOnce("eqvol.xml", _ => FeedServer.Response(429, [], "Retry-After: 120\r\n"));

        Assert.Equal(
            ["FetchFailed", "FetchFailed", "1"],
            [.. await RestartAndPollAsync(), .. await RestartAndPollAsync(), .. await RestartAndPollAsync()]);
        Assert.Equal(["1.xml 200", "eqvol.xml 200", "eqvol.xml 429"], Server.TakeLog());
    }

    [Fact]
    public async Task A_store_that_fails_is_reported_and_stops_no_telegram()
    {
        Server.Publish("eqvol", 1, 2);
        _store.OnSave = _ => throw new IOException("The disk is full.");
        using FeedClient client = NewClientWithStore();
        Follow(client);

        Assert.Equal(["1", "2", "StateNotSaved"], new[] { await NextAsync(), await NextAsync(), await NextAsync() }.Order());
        Assert.EndsWith("The disk is full.", Assert.Single(Errors), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{\"version\":2,\"feeds\":7}", "version 2, from a later release")]
    [InlineData("{\"version\":1,\"host\":\"h\",\"feeds\":[", "damaged")]
    [InlineData("{\"version\":1}", "damaged")]
    [InlineData(
        "{\"version\":1,\"host\":\"h\",\"polledAt\":null,\"pausedUntil\":null,\"feeds\":[null],\"pending\":[],\"seen\":[]}",
        "damaged")]
    [InlineData("null", "damaged")]
    [InlineData("notes", "some other file")]
    public async Task A_file_that_is_no_state_of_this_version_is_refused_and_left_untouched(string content, string cause)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("state.json", Wire.Bytes(content));
        using var client =
            new FeedClient(new FeedClientOptions { BaseAddress = Server.Address, StateStore = new FileFeedStateStore(path) });

        Assert.Contains(
            cause, (await Assert.ThrowsAsync<InvalidDataException>(() => PollAsync(client))).Message, StringComparison.Ordinal);
        Assert.Equal(content, File.ReadAllText(path));
        Assert.Empty(Server.TakeLog());
    }

    /// <summary>The fixture is format version 1, which every later release must open. Do not change it.</summary>
    [Fact]
    public async Task A_state_of_version_1_opens_whole()
    {
        await _store.SaveAsync(Repository.Read("tests/JmaFast.Sources.Tests/Feeds/feed-state-1.json"));
        Server.PublishItems("eqvol", [new(6), new(7), new(8)]);
        Server.PublishItems("eqvol_l", [new(1), new(2), new(3), new(4), new(6), new(7)]);

        // It has seen 2, 3, 6 and 7, still owes 3, and has a gap from 2 to 6.
        Assert.Equal(["3", "4", "8"], (await RestartAndPollAsync()).Order());
    }

    [Theory]
    [InlineData("www.data.jma.go.jp", 60)]
    [InlineData("WWW.DATA.JMA.GO.JP.", 60)]
    [InlineData("mirror.example", 1)]
    [InlineData("notjma.go.jp", 1)]
    public void Only_JMAs_own_host_has_a_least_interval(string host, int seconds) => Assert.Equal(
        TimeSpan.FromSeconds(seconds),
        new FeedClientOptions
        {
            BaseAddress = new Uri($"https://{host}/"),
            PollInterval = TimeSpan.FromSeconds(1),
        }.EffectivePollInterval);

    [Fact]
    public async Task JMAs_own_host_is_not_polled_twice_in_a_minute_even_across_a_restart()
    {
        using var standIn = new StandInForJma(Clock);
        FeedClientOptions options = new()
        {
            Feeds = Feeds.Eqvol,
            PollInterval = TimeSpan.FromSeconds(1),
            StateStore = _store,
            TimeProvider = Clock,
            Transport = standIn,
        };
        using FeedClient first = new(options), second = new(options);
        await first.PollAsync((_, _) => default);

        // With this store a call runs as far as its first wait before it returns.
        Clock.Advance(TimeSpan.FromSeconds(59));
        using var stop = new CancellationTokenSource();
        Task early = second.PollAsync((_, _) => default, stop.Token);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => early);
        Assert.Equal(FeedServer.TimeOf(0), SavedState.Parse(await _store.LoadAsync()).PolledAt);

        Task onTime = second.PollAsync((_, _) => default);
        Clock.Advance(TimeSpan.FromSeconds(1));
        await onTime.WaitAsync(Receiver.Timeout);
        Assert.Equal([FeedServer.TimeOf(0), FeedServer.TimeOf(1)], standIn.Requests);
    }

    private FeedClient NewClientWithStore(Feeds feeds = Feeds.Eqvol) =>
        new(new FeedClientOptions { BaseAddress = Server.Address, Feeds = feeds, TimeProvider = Clock, StateStore = _store });

    private async Task<List<string>> RestartAndPollAsync(Feeds feeds = Feeds.Eqvol)
    {
        using FeedClient client = NewClientWithStore(feeds);
        return await PollAsync(client);
    }

    /// <summary>Answers in place of the network, so that no request leaves the process.</summary>
    private sealed class StandInForJma(TimeProvider clock) : HttpMessageHandler
    {
        public List<DateTimeOffset> Requests { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            Requests.Add(clock.GetUtcNow());
            return Task.FromResult(
                new HttpResponseMessage(HttpStatusCode.OK)
                {
                    Content = new ByteArrayContent(FeedServer.Feed([], clock.GetUtcNow())),
                });
        }
    }
}
