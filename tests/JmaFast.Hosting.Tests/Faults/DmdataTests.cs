using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class DmdataTests : RigTests
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(0.25);

    [Fact]
    public async Task One_of_two_connections_that_is_refused_is_named()
    {
        using var site = new DmdataSite(Rig, connections: 2);
        site.Server.Slots = 1;
        await Rig.StartAsync();
        await site.Server.NextSocketAsync();

        JsonNode health = await WaitUntilAsync("partial");
        Assert.Matches("Connection [12] of 2 cannot be opened: .*no free connection", $"{health["summary"]}");
        Assert.DoesNotContain(site.Server.Log, request => request.StartsWith("DELETE", StringComparison.Ordinal));

        site.Server.Slots = 2;
        await WaitUntilAsync("working");
    }

    [Fact]
    public async Task A_list_that_is_refused_is_named()
    {
        using var site = new DmdataSite(Rig);
        await Rig.StartAsync();
        await WaitUntilAsync("working");
        site.Server.Intercept = request => request == "GET /v2/telegram" ? DmdataServer.Error(403) : null;
        Assert.Contains(
            "The telegram list cannot be read", $"{(await WaitUntilAsync("partial"))["summary"]}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_classification_that_is_not_granted_is_named()
    {
        using var site = new DmdataSite(Rig);
        site.Server.Ungranted = ["eew.warning"];
        await Rig.StartAsync();
        Assert.Contains(
            "eew.warning is not received", $"{(await WaitUntilAsync("partial"))["summary"]}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_contract_that_ends_is_named_and_one_that_is_renewed_gets_a_new_connection()
    {
        using var site = new DmdataSite(Rig);
        await Rig.StartAsync();
        await WaitUntilAsync("working");
        site.Server.Ended = ["eew.warning"];
        Assert.Contains(
            "eew.warning is not received", $"{(await WaitUntilAsync("partial"))["summary"]}", StringComparison.Ordinal);

        site.Server.Ended = [];
        await Rig.WaitForHealthAsync(
            health => site.Server.OpenSockets is [{ Id: 2 }] && $"{health["status"]}" == "healthy", Step);
        JsonArray gaps = (await Rig.GetHealthAsync())["sources"]![0]!["gaps"]!.AsArray();
        Assert.Contains(gaps, gap => $"{gap!["cause"]}" == "eew.warning was not received." && gap["to"] is not null);
    }

    [Fact]
    public async Task A_classification_that_is_granted_later_gets_a_new_connection()
    {
        using var site = new DmdataSite(Rig);
        site.Server.Ungranted = ["eew.warning"];
        await Rig.StartAsync();
        await WaitUntilAsync("partial");
        site.Server.Ungranted = [];
        Assert.Equal("healthy", $"{(await WaitUntilAsync("working"))["status"]}");
    }

    [Fact]
    public async Task A_gap_goes_on_through_a_start_that_never_connected()
    {
        using var site = new DmdataSite(Rig);
        site.Server.Intercept = _ => DmdataServer.Error(500);
        for (int start = 1; start <= 3; start++)
        {
            await Rig.StartAsync();
            await Rig.StopAsync();
            Rig.Clock.Advance(TimeSpan.FromMinutes(10));
        }

        site.Server.Intercept = null;
        await Rig.StartAsync();
        JsonNode gap = Assert.Single((await WaitUntilAsync("working"))["sources"]![0]!["gaps"]!.AsArray())!;
        Assert.InRange((DateTimeOffset)gap["from"]!, Start.AddMinutes(-1), Start);
    }

    [Fact]
    public async Task A_restart_is_a_gap_that_later_starts_still_list()
    {
        using var site = new DmdataSite(Rig);
        await Rig.StartAsync();
        Assert.Empty((await WaitUntilAsync("working"))["sources"]![0]!["gaps"]!.AsArray());
        await Rig.StopAsync();
        DateTimeOffset stoppedAt = Rig.Now;
        Rig.Clock.Advance(TimeSpan.FromMinutes(2));

        for (int start = 1; start <= 2; start++)
        {
            await Rig.StartAsync();
            JsonArray gaps = (await WaitUntilAsync("working"))["sources"]![0]!["gaps"]!.AsArray();
            Assert.Equal(start, gaps.Count);
            Assert.InRange((DateTimeOffset)gaps[0]!["from"]!, Start, stoppedAt);
            Assert.InRange((DateTimeOffset)gaps[0]!["to"]!, stoppedAt.AddMinutes(2), Rig.Now);
        }
    }

    [Fact]
    public async Task After_a_crash_it_frees_its_own_slot_within_seconds_and_not_that_of_a_standby()
    {
        using var site = new DmdataSite(Rig);
        await using var standby = new Rig();
        Rig.Settings.ToList().ForEach(setting => standby.Settings[setting.Key] = setting.Value);
        await standby.StartAsync();
        await site.Server.NextSocketAsync();
        await Rig.StartAsync();
        DmdataSocket crashed = await site.Server.NextSocketAsync();
        await Rig.StopAsync();
        await crashed.Ended;
        crashed.HoldsSlot = true;

        await Rig.StartAsync();
        await Rig.WaitForHealthAsync(
            health => $"{health["sources"]![0]!["state"]}" != "disconnected", TimeSpan.FromSeconds(0.01));
        Assert.Equal(
            ["DELETE /v2/socket/2"], site.Server.Log.Where(request => request.StartsWith("DELETE", StringComparison.Ordinal)));

        // The standby, the first start, the refusal and the attempt after it.
        Assert.Equal(4, site.Server.Log.Count(request => request == "POST /v2/socket"));
    }

    [Fact]
    public async Task A_restart_while_catching_up_fetches_the_rest_and_nothing_twice_and_keeps_to_50_in_five_minutes()
    {
        using var site = new DmdataSite(Rig);
        await Rig.StartAsync();
        await WaitUntilAsync("working");
        await Rig.StopAsync();
        site.List(
            Enumerable.Range(1, 70)
                .Select(number => new Sent(number, Rig.Now.AddMinutes(number), Quake(Rig.Now.AddMinutes(number)))));
        Rig.Clock.Advance(TimeSpan.FromHours(2));

        await Rig.StartAsync();
        await Rig.WaitForHealthAsync(_ => Rig.Receiver.GetSnapshot().Earthquakes.Count == 50, Step);
        await Rig.StartAsync();
        await WaitUntilAsync("working");

        Assert.Equal(70, Rig.Receiver.GetSnapshot().Earthquakes.Count);
        DateTimeOffset[] times =
        [
            .. site.Server.Requests.Where(request => request.Line.Contains("/data/", StringComparison.Ordinal))
                .Select(each => each.At),
        ];
        Assert.InRange(times.Length, 70, 71);
        Assert.InRange(times[50] - times[0], TimeSpan.FromMinutes(5), TimeSpan.MaxValue);
    }

    [Fact]
    public async Task A_connection_that_the_owner_has_closed_is_not_opened_again()
    {
        using var site = new DmdataSite(Rig);
        await Rig.StartAsync();
        await (await site.Server.NextSocketAsync()).FailAsync(4808);

        await Rig.WaitForHealthAsync("owner of the DMDATA account");
        await Rig.WaitForHealthAsync(_ => Rig.Now > Start.AddMinutes(10), TimeSpan.FromSeconds(2));
        Assert.Single(site.Server.Log, "POST /v2/socket");
        await Rig.WaitForHealthAsync("unhealthy");
    }

    private Task<JsonNode> WaitUntilAsync(string state) =>
        Rig.WaitForHealthAsync(health => $"{health["sources"]![0]!["state"]}" == state, Step);
}
