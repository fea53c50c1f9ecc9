namespace JmaFast.Sources.Tests;

/// <summary>Each error code, and connections that break or fall silent.</summary>
public sealed class DmdataFaultTests : DmdataTestBase
{
    private const string Order = "POST /v2/socket", Connect = "GET /v2/websocket";

    private static readonly string[] EewOnly = ["eew.forecast"];

    [Fact]
    public async Task A_bad_key_stops_the_client()
    {
        Run(key: "wrong");

        DmdataException fault = await StoppedAsync();

        Assert.Equal((401, "DMDATA refused the API key (401: An invented fault)."), (fault.Code, fault.Message));
        Assert.Equal([Order], Server.Log);
    }

    [Theory]
    [InlineData(400, "Check the classifications")]
    [InlineData(402, "no DMDATA contract")]
    [InlineData(403, "lacks a scope")]
    public async Task A_status_that_no_new_attempt_can_cure_stops_the_client_and_names_the_cause(int status, string cause)
    {
        Server.Intercept = _ => DmdataServer.Error(status, $"The key {DmdataServer.Key} may not.");
        Run();

        DmdataException fault = await StoppedAsync();

        Assert.Equal(status, fault.Code);
        Assert.Matches($@"{cause}.*The key \[hidden\] may not", fault.Message);
    }

    [Theory]
    [InlineData(409, true, "no free connection")]
    [InlineData(429, true, "rate limit")]
    [InlineData(500, true, "500")]
    [InlineData(403, false, "403")]
    [InlineData(302, false, "302")]
    [InlineData(200, false, "not the JSON of DMDATA's API")]
    public async Task Any_other_answer_is_tried_again(int status, bool isDmdatas, string cause)
    {
        Server.Intercept =
            _ => isDmdatas
                ? DmdataServer.Error(status)
                : FeedServer.Response(status, Wire.Bytes("<html>A proxy</html>"), "Location: /elsewhere\r\n");
        Run(classifications: EewOnly);

        Assert.Contains(cause, (await EventAsync(ConnectionEventKind.Failed)).ToString(), StringComparison.Ordinal);
        Assert.False(Client.Health.IsConnected);
        Server.Intercept = null;
        Clock.Advance(TimeSpan.FromSeconds(1));

        await OpenedAsync();
        Assert.Equal([Order, Order, Connect], Server.Log);
        Assert.True(Client.Health.IsConnected);
    }

    [Fact]
    public async Task The_waits_double_from_a_second_to_a_minute_and_obey_RetryAfter()
    {
        var times = new List<DateTimeOffset>();
        Server.Intercept = _ =>
        {
            times.Add(Clock.GetUtcNow());
            return DmdataServer.Error(429, headers: times.Count == 9 ? "Retry-After: 200\r\n" : "");
        };
        Run(classifications: EewOnly);

        // A request that came too early would be dated before the last step of its wait.
        int[] longest = [1, 2, 4, 8, 16, 32, 60, 60, 200];
        foreach (int seconds in longest)
        {
            await EventAsync(ConnectionEventKind.Failed);
            Clock.Advance(TimeSpan.FromSeconds(seconds == 200 ? 199 : seconds * 0.49));
            await RoundTripAsync();
            Clock.Advance(TimeSpan.FromSeconds(seconds == 200 ? 1 : seconds * 0.52));
        }

        await EventAsync(ConnectionEventKind.Failed);
        Assert.All(longest.Index(), wait =>
            Assert.InRange((times[wait.Index + 1] - times[wait.Index]).TotalSeconds, wait.Item, wait.Item * 1.02));
    }

    [Fact]
    public void Waits_are_spread_at_random_over_their_upper_half()
    {
        double[] waits =
            [.. Enumerable.Range(0, 200)
                .Select(_ =>
                    new Backoff(TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(1)) { IsJittered = true }.Next().TotalSeconds)];

        Assert.InRange(waits.Min(), 0.5, 0.6);
        Assert.InRange(waits.Max(), 0.9, 1);
    }

    [Theory]
    [InlineData(4400, "did not accept the ticket")]
    [InlineData(4404, "did not accept the ticket")]
    [InlineData(4640, "fault in a ping")]
    [InlineData(4641, "fault in a ping")]
    [InlineData(4891, "fault in a ping")]
    [InlineData(4999, "reported an error")]
    public async Task These_codes_lead_to_a_new_ticket_and_a_new_connection(int code, string cause)
    {
        Run(classifications: EewOnly);

        await (await OpenedAsync()).FailAsync(code, $"The ticket {DmdataServer.TicketStart}1 is\u001b bad");

        Assert.Matches(
            $@"{cause}.*\({code}: The ticket \[hidden\] is\? bad\)", (await EventAsync(ConnectionEventKind.Failed)).ToString());
        Clock.Advance(TimeSpan.FromSeconds(1));
        await (await OpenedAsync()).SendAsync(DmdataItem.Eew("1"));
        Assert.Equal(["1", "SourceGap"], (await NextAsync(2)).Order(StringComparer.Ordinal));
        Assert.Equal([Order, Connect, Order, Connect], Server.Log);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Code_4409_has_our_last_socket_deleted(bool writesIdsAsStrings)
    {
        (Server.Slots, Server.WritesIdsAsStrings) = (1, writesIdsAsStrings);
        Run(classifications: EewOnly);

        await (await OpenedAsync()).FailAsync(4409, keepsSlot: true);
        await EventAsync(ConnectionEventKind.Failed);
        Clock.Advance(TimeSpan.FromSeconds(1));

        await OpenedAsync();
        Assert.Equal([Order, Connect, "DELETE /v2/socket/1", Order, Connect], Server.Log);
    }

    [Fact]
    public async Task Code_4503_has_the_client_connect_again_at_once_but_not_without_end()
    {
        Run(classifications: EewOnly);
        for (int i = 0; i < 6; i++)
        {
            await (await OpenedAsync()).FailAsync(4503);
        }

        await EventAsync(ConnectionEventKind.Failed);
        await RoundTripAsync();
        Assert.Equal(6, Server.Log.Count(Order.Equals));
        Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(7, (await OpenedAsync()).Id);
    }

    [Theory]
    [InlineData(4807, "contract has ended")]
    [InlineData(4808, "owner of the DMDATA account closed")]
    public async Task These_codes_stop_the_client_after_what_had_arrived_is_handed_over(int code, string cause)
    {
        var release = new TaskCompletionSource();
        Consume = _ => release.Task;
        Run(classifications: EewOnly);
        DmdataSocket socket = await OpenedAsync();

        await socket.SendAsync(DmdataItem.Eew("1"));
        await socket.SendAsync(DmdataItem.Eew("2"));
        await socket.FailAsync(code);
        await socket.Ended;
        release.SetResult();

        Assert.Contains(cause, (await StoppedAsync()).Message, StringComparison.Ordinal);
        await ExpectAsync("1", "2");
        Assert.Equal([Order, Connect], Server.Log);
    }

    [Fact]
    public async Task An_error_that_does_not_close_is_a_warning()
    {
        Run();
        DmdataSocket socket = await OpenedAsync();

        await socket.FailAsync(4000, closes: false);
        await socket.SendAsync(DmdataItem.Eew("1"));

        Assert.Equal(4000, Assert.IsType<DmdataException>((await EventAsync(ConnectionEventKind.Warning)).Exception).Code);
        await ExpectAsync("1");
    }

    [Fact]
    public async Task A_silent_peer_is_pinged_then_given_up_and_its_slot_is_freed()
    {
        Server.Slots = 1;
        Run(classifications: EewOnly);
        DmdataSocket silent = await OpenedAsync();

        Clock.Advance(TimeSpan.FromSeconds(89));
        Assert.Contains("\"ping\"", await silent.ReceiveAsync(), StringComparison.Ordinal);
        Assert.True(Client.Health.IsConnected);
        Clock.Advance(TimeSpan.FromSeconds(1));
        await EventAsync(ConnectionEventKind.TimedOut);
        Assert.Null(Assert.Single(Client.Health.Gaps).To);
        Clock.Advance(TimeSpan.FromSeconds(1));

        await OpenedAsync();
        await ExpectAsync("SourceGap");
        Assert.Equal([Order, Connect, "DELETE /v2/socket/1", Order, Connect], Server.Log);
        Assert.Contains(
            Shown,
            line => line.Contains(
                "from 2027-09-01T01:00:00Z to 2027-09-01T01:01:31Z. Earthquake early warnings (EEW) of that time may have "
                + "been missed",
                StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_peer_that_pings_is_kept()
    {
        Run(classifications: EewOnly);
        DmdataSocket socket = await OpenedAsync();

        for (int i = 0; i < 5; i++)
        {
            Clock.Advance(TimeSpan.FromSeconds(80));
            await PingAsync(socket);
        }

        Assert.Equal(
            (true, Clock.GetUtcNow(), 0), (Client.Health.IsConnected, Client.Health.LastHeardAt, Client.Health.Gaps.Count));
    }

    [Fact]
    public async Task A_cut_in_mid_message_gives_no_half_telegram_and_the_whole_one_comes_from_the_list()
    {
        Server.Slots = 1;
        Run();
        DmdataSocket socket = await OpenedAsync();
        var cut = new DmdataItem("cut");
        await socket.SendAsync(new DmdataItem("before"));
        await ExpectAsync("before");

        await socket.CutInAsync(cut);
        await EventAsync(ConnectionEventKind.Failed);
        Server.List(new DmdataItem("before"), cut);
        Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(["SourceGap", "cut"], (await NextAsync(2)).Order(StringComparer.Ordinal));
        Assert.Equal(
            ["DELETE /v2/socket/1", "GET /data/cut"],
            Server.Log.Where(request => request.StartsWith('D') || request.Contains("data", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public async Task A_refused_WebSocket_gets_a_new_ticket()
    {
        Server.RegionDown = 0;
        Run(classifications: EewOnly);
        await EventAsync(ConnectionEventKind.Failed);

        Server.RegionDown = null;
        Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(2, (await OpenedAsync()).Id);
    }

    [Fact]
    public async Task Stopping_closes_the_connection_in_good_order()
    {
        Run();
        DmdataSocket socket = await OpenedAsync();

        await StopAsync();
        await socket.Ended;

        Assert.True(Running.IsCanceled);
        Assert.False(socket.HoldsSlot);
    }

    /// <summary>Gives a request that is due the time to arrive, by making one that the stand-in does not see.</summary>
    private static async Task RoundTripAsync()
    {
        using var other = new DmdataServer();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        for (int i = 0; i < 3; i++)
        {
            (await http.GetAsync(other.Address)).Dispose();
        }
    }
}
