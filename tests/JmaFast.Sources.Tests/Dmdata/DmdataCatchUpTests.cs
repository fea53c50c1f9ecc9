namespace JmaFast.Sources.Tests;

public sealed class DmdataCatchUpTests : DmdataTestBase
{
    private string[] Fetched => Server.Fetched;

    [Fact]
    public async Task A_start_fetches_the_last_ten_minutes_of_what_was_ordered_the_gravest_first()
    {
        Server.List(
            new("old", Type: "VTSE41") { Time = DmdataServer.Start.AddMinutes(-11) },
            new("forecast", "telegram.weather", "VPFD51"),
            new("quake1"),
            new("unordered", "telegram.volcano", "VFVO50"),
            new("drill") { IsTest = true },
            new("tsunami", Type: "VTSE41"),
            new("quake2"));
        Consume = message => message.IsCatchUp ? Task.CompletedTask : throw new InvalidOperationException();
        Run();

        await ExpectAsync("tsunami", "quake1", "quake2", "forecast");
        Assert.Equal(["tsunami", "quake1", "quake2", "forecast"], Fetched);
    }

    [Fact]
    public async Task A_long_gap_is_read_page_by_page_and_fetched_at_50_in_five_minutes_the_newest_first()
    {
        Server.List(new DmdataItem("first"));
        Run();
        DmdataSocket socket = await OpenedAsync();
        await ExpectAsync("first");
        await socket.FailAsync(4640);
        await EventAsync(ConnectionEventKind.Failed);
        Server.List([new("tsunami", Type: "VTSE41"), .. Enumerable.Range(1, 250).Select(i => new DmdataItem($"{i}"))]);
        Clock.Advance(TimeSpan.FromSeconds(1));
        socket = await OpenedAsync();

        Assert.Equal(
            ["tsunami", .. Enumerable.Range(203, 48).Reverse().Select(i => $"{i}")],
            (await NextAsync(50)).Where(message => message != "SourceGap"));
        await PassAsync(socket, seconds: 295);
        Assert.Equal(50, Fetched.Length);
        await PassAsync(socket, seconds: 10);

        Assert.Equal(Enumerable.Range(153, 50).Reverse().Select(i => $"{i}"), await NextAsync(50));
    }

    [Fact]
    public async Task A_loss_that_nothing_announced_is_found_within_a_minute()
    {
        Server.List(new DmdataItem("first"));
        Run();
        DmdataSocket socket = await OpenedAsync();
        await ExpectAsync("first");
        await socket.SendAsync(new DmdataItem("sent"));
        await ExpectAsync("sent");

        Server.List(new("lost"), new("sent"));
        await PassAsync(socket, seconds: 61);

        await ExpectAsync("lost");
        Assert.Equal(["first", "lost"], Fetched);
    }

    [Theory]
    [InlineData(500, 5)]
    [InlineData(429, 5)]
    public async Task A_failed_fetch_is_reported_and_tried_again(int status, int seconds)
    {
        Server.List(new DmdataItem("1"));
        Server.Intercept = request => request == "GET /data/1" ? DmdataServer.Error(status) : null;
        Run();
        DmdataSocket socket = await OpenedAsync();
        await ExpectAsync("FetchFailed");
        Server.Intercept = null;

        await PassAsync(socket, seconds - 1);
        Assert.Single(Fetched);
        await PassAsync(socket, 2);

        await ExpectAsync("1");
    }

    [Fact]
    public async Task A_key_that_may_not_list_still_gets_live_telegrams()
    {
        Server.Intercept = request => request == "GET /v2/telegram" ? DmdataServer.Error(403) : null;
        Run();
        DmdataSocket socket = await OpenedAsync();

        Assert.Contains(
            "list cannot be read", (await EventAsync(ConnectionEventKind.Warning)).ToString(), StringComparison.Ordinal);
        await socket.SendAsync(DmdataItem.Eew("1"));
        await ExpectAsync("1");
    }

    [Fact]
    public async Task The_key_follows_no_link_or_redirect_to_another_server()
    {
        using var other = new DmdataServer();
        Server.List(new("link") { Url = $"{other.Address}data" }, new("redirect"), new("own"));
        Server.Intercept = request => request == "GET /data/redirect"
            ? FeedServer.Response(307, [], $"Location: {other.Address}data\r\n")
            : null;
        Run();

        await ExpectAsync("SourceGap", "FetchFailed", "own");
        Assert.Empty(other.Log);
    }

    [Fact]
    public async Task A_routine_reading_asks_only_for_what_is_newer()
    {
        Server.List(new DmdataItem("first"));
        Run();
        DmdataSocket socket = await OpenedAsync();
        await ExpectAsync("first");
        Server.List(new DmdataItem("second"));
        await PassAsync(socket, seconds: 61);
        await ExpectAsync("second");

        Assert.Equal(
            [("telegram.earthquake,telegram.weather", null), ("telegram.earthquake,telegram.weather", "after 1")],
            Server.Requests.Where(request => request.Line == "GET /v2/telegram")
                .Select(list => (list.Query["classification"], list.Query["cursorToken"])));
    }

    [Theory]
    [InlineData("!VXSE52", "VXSE51 VXSE53")]
    [InlineData("VXSE52 VXSE53 !VXSE52", "VXSE53")]
    public async Task A_type_that_is_left_out_is_not_fetched_and_the_others_are(string types, string expected)
    {
        Server.List([.. new[] { "VXSE52", "VXSE51", "VXSE53" }.Select(type => new DmdataItem(type, Type: type))]);
        Run(types: types.Split(' '));
        await ExpectAsync(expected.Split(' '));
    }

    [Fact]
    public async Task The_pause_doubles_with_each_refusal_for_the_rate()
    {
        Server.List(new DmdataItem("1"));
        Server.Intercept = request => request == "GET /data/1" ? DmdataServer.Error(429) : null;
        Run();
        DmdataSocket socket = await OpenedAsync();
        int[] pauses = [5, 10, 20, 40, 80];
        foreach (int seconds in pauses)
        {
            await ExpectAsync("FetchFailed");
            await PassAsync(socket, seconds);
        }

        await ExpectAsync("FetchFailed");
        DateTimeOffset[] times =
            [.. Server.Requests.Where(request => request.Line == "GET /data/1").Select(request => request.At)];
        Assert.Equal(pauses, times.Zip(times[1..], (earlier, later) => (int)(later - earlier).TotalSeconds));
    }

    [Fact]
    public void Requests_get_their_turns_less_than_twice_a_second()
    {
        var pace = new RequestPace(new DmdataClientOptions { ApiKey = "k" }.RequestSpacing, Clock);
        Task[] turns = [.. Enumerable.Range(0, 100).Select(_ => pace.WaitForTurnAsync(default))];
        Assert.Equal(1, turns.Count(turn => turn.IsCompleted));
        Clock.Advance(TimeSpan.FromSeconds(30));
        Assert.InRange(turns.Count(turn => turn.IsCompleted), 45, 59);
    }

    /// <summary>The fixture is of format version 1, and must never be written again.</summary>
    [Fact]
    public async Task A_state_of_version_1_is_gone_on_from()
    {
        var state = new MemoryStateStore();
        await state.SaveAsync(
            await File.ReadAllBytesAsync(Repository.PathOf("tests/JmaFast.Sources.Tests/Dmdata/dmdata-state-1.json")));
        DateTimeOffset listedAt = DmdataServer.Start.AddHours(-1);
        Server.List(
            new("owed") { Time = listedAt.AddHours(-1) },
            new("listed") { Time = listedAt },
            new("new") { Time = listedAt.AddMinutes(1) });
        Run(state: state);

        await ExpectAsync("owed", "new");
        Assert.Equal(["owed", "new"], Fetched);
    }

    private async Task PassAsync(DmdataSocket socket, int seconds)
    {
        for (int i = 0; i < seconds; i++)
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            await PingAsync(socket);
        }
    }
}
