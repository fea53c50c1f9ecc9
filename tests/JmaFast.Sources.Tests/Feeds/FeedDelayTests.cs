namespace JmaFast.Sources.Tests;

/// <summary>Which telegram is fetched and handed over when, while others stall or fail.</summary>
public sealed class FeedDelayTests : FeedTestBase
{
    private static readonly FeedItem[] RoutineItems = [.. Enumerable.Range(1, 20).Select(id => new FeedItem(id, Routine))];

    [Theory]
    [InlineData("regular")]
    [InlineData("eqvol")]
    public async Task Stalled_routine_files_delay_no_tsunami_of_a_later_poll_and_only_a_few_are_fetched_at_once(
        string routineFeed)
    {
        using FeedClient client = NewClient(Feeds.Eqvol | Feeds.Regular);
        var asked = new System.Collections.Concurrent.ConcurrentBag<string>();
        FeedItem earlier = new(0, "震度速報");
        Server.PublishItems("regular", [earlier]);
        Server.PublishItems("eqvol", [earlier]);
        Server.PublishItems(routineFeed, [earlier, .. RoutineItems]);
        Stall(file =>
        {
            bool isRoutine = RoutineItems.Any(item => file == $"{item.Id}.xml");
            asked.Add(isRoutine ? file : "");
            return isRoutine;
        });
        Follow(client);
        Assert.Equal("0", await NextAsync());
        await Task.WhenAll(Server.RequestedAsync("1.xml"), Server.RequestedAsync("2.xml"), Server.RequestedAsync("3.xml"));

        Server.PublishItems("eqvol", [earlier, .. routineFeed == "eqvol" ? RoutineItems : [], new(21, Tsunami)]);
        Clock.Advance(TimeSpan.FromMinutes(1));

        Assert.Equal("21", await NextAsync());
        Assert.Equal(3, asked.Count(file => file != ""));
    }

    [Fact]
    public async Task A_poll_that_falls_due_while_its_feed_is_still_being_read_is_made_as_soon_as_that_ends()
    {
        using FeedClient client = NewClient(Feeds.Eqvol | Feeds.Extra);
        var slowAnswer = new TaskCompletionSource<byte[]?>();
        int requests = 0;
        Server.Intercept = file => file == "eqvol.xml" && Interlocked.Increment(ref requests) == 1
            ? slowAnswer.Task
            : Task.FromResult<byte[]?>(null);
        Server.Publish("extra", 1);
        Follow(client);
        Assert.Equal("1", await NextAsync());
        await Server.RequestedAsync("eqvol.xml");

        Server.Publish("extra", 1, 2);
        Server.PublishItems("eqvol", [new(3, Tsunami)]);
        Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal("2", await NextAsync());
        slowAnswer.SetResult(FeedServer.Response(200, FeedServer.Feed([], FeedServer.TimeOf(0))));
        Assert.Equal("3", await NextAsync());
    }

    [Fact]
    public async Task A_stalled_feed_delays_no_other_feed()
    {
        using FeedClient client = NewClient(Feeds.Eqvol | Feeds.Extra);
        Server.Publish("extra", 1);
        Stall(file => file == "eqvol.xml");
        Follow(client);

        Assert.Equal("1", await NextAsync());
    }

    [Theory]
    [InlineData(Tsunami, "../data/21.xml")]
    [InlineData("新しい標題", "../data/20270901_0_VTSE41_010000.xml")]
    public async Task The_gravest_kind_is_fetched_first_by_its_title_or_else_its_file_name(string title, string link)
    {
        using FeedClient client = NewClient();
        Server.PublishItems(
            "eqvol", [.. RoutineItems.Select(item => item with { Title = "震度速報" }), new(21, title) { Link = link }]);
        Stall(file => file != "eqvol.xml" && file != Path.GetFileName(link));
        Follow(client);

        Assert.Equal("21", await NextAsync());
    }

    [Fact]
    public async Task A_newer_telegram_waits_for_an_older_one_of_its_urgency_but_not_for_long()
    {
        using FeedClient client = NewClient();
        Server.PublishItems("eqvol", [new(1, Tsunami), new(2, Tsunami), new(3, Routine)]);
        TaskCompletionSource release = Stall(file => file == "1.xml");
        Follow(client);

        Assert.Equal("3", await NextAsync());
        Clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal("2", await NextAsync());
        release.SetResult();
        Assert.Equal("1", await NextAsync());
    }

    [Theory]
    [InlineData(429, "Retry-After: 300\r\n")]
    [InlineData(403, "Retry-After: 300\r\n")]
    [InlineData(503, "Date: Mon, 01 Jan 2001 00:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2001 00:05:00 GMT\r\n")]
    public async Task The_whole_host_is_left_alone_for_as_long_as_it_asks_and_that_is_no_attempt(int status, string headers)
    {
        using FeedClient client = NewClient(Feeds.Eqvol | Feeds.Extra, maxAttempts: 1);
        Server.Publish("eqvol", 1);
        Server.Publish("extra", 1);
        Server.FailOnce("1.xml", _ => FeedServer.Response(status, [], headers));
        Assert.Equal(["FetchFailed"], await PollAsync(client));
        Assert.EndsWith("Nothing is asked of it for 300 s.", Assert.Single(Errors), StringComparison.Ordinal);
        Server.TakeLog();

        for (int minute = 1; minute < 5; minute++)
        {
            Assert.Equal(["FetchFailed"], await PollAsync(client));
        }

        Assert.Empty(Server.TakeLog());
        Assert.Equal(["1"], await PollAsync(client));
    }

    [Theory]
    [InlineData(429)]
    [InlineData(403)]
    public async Task A_refusal_that_names_no_time_doubles_the_pause(int status)
    {
        using FeedClient client = NewClient();
        Server.Intercept = _ => Task.FromResult<byte[]?>(FeedServer.Response(status, []));
        var requestsByMinute = new List<int>();
        while (requestsByMinute.Count < 8)
        {
            await PollAsync(client);
            requestsByMinute.Add(Server.TakeLog().Length);
        }

        Assert.Equal([1, 1, 0, 1, 0, 0, 0, 1], requestsByMinute);
    }

    [Fact]
    public async Task A_short_pause_ends_without_waiting_for_the_next_poll()
    {
        using FeedClient client = NewClient();
        Server.PublishItems("eqvol", [new(1, Tsunami)]);
        Server.FailOnce("1.xml", _ => FeedServer.Response(429, [], "Retry-After: 5\r\n"));
        Follow(client);

        Assert.Equal("FetchFailed", await NextAsync());
        Clock.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal("1", await NextAsync());
    }

    [Fact]
    public async Task A_file_that_is_always_forbidden_starves_no_other_and_is_never_given_up()
    {
        using FeedClient client = NewClient(maxAttempts: 1);
        Server.PublishItems("eqvol", [new(0, Tsunami), .. RoutineItems]);
        Server.Intercept = file => Task.FromResult(file == "0.xml" ? FeedServer.Response(403, []) : null);
        var seen = new List<string>();
        for (int poll = 0; poll < 16; poll++)
        {
            seen.AddRange(await PollAsync(client));
        }

        Assert.Equal(RoutineItems.Select(item => $"{item.Id}"), seen.Where(each => each != "FetchFailed"));
        Server.Intercept = null;
        for (int poll = 0; poll < 4; poll++)
        {
            seen.AddRange(await PollAsync(client));
        }

        Assert.Single(seen, "0");
    }

    [Fact]
    public async Task A_handler_that_always_throws_on_one_telegram_starves_no_other()
    {
        using FeedClient client = NewClient();
        var seen = new List<string>();
        ValueTask Handle(FeedMessage message, CancellationToken cancellation)
        {
            seen.Add(Describe(message));
            return seen[^1] == "1" ? throw new IOException("cannot") : default;
        }

        Server.Publish("eqvol", 1, 2, 3);
        await Assert.ThrowsAsync<IOException>(() => client.RunAsync(Handle).WaitAsync(Receiver.Timeout));
        Server.Publish("eqvol", 1, 2, 3, 4);
        Clock.Advance(TimeSpan.FromMinutes(1));
        await Assert.ThrowsAsync<IOException>(() => client.PollAsync(Handle).WaitAsync(Receiver.Timeout));

        Assert.Equal(["1", "2", "3", "1", "4"], seen);
        Assert.Single(Server.TakeLog(), "1.xml 200");
    }
}
