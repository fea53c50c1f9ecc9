using System.Text.Json.Nodes;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace JmaFast.Hosting.Tests;

public sealed class NatsTests : RigTests
{
    [NatsFact]
    public async Task A_quiet_publisher_is_heard_and_a_dead_one_is_silence_although_the_server_answers()
    {
        await using NatsSite site = await NatsSite.StartAsync(Rig);
        await site.StartStationAsync();
        await site.PublishAsync("A");
        await Rig.Heard.ExpectAsync("Issued A");
        await Rig.GetHealthAsync();
        Rig.Clock.Advance(TimeSpan.FromMinutes(6));
        await Rig.WaitForHealthAsync("healthy");

        await site.Publisher.DisposeAsync();
        string? heardAt =
            $"{(await Rig.WaitForHealthAsync("unhealthy", TimeSpan.FromMinutes(5)))["sources"]![0]!["lastHeardAt"]}";

        // The source asks the server for its consumer every two seconds.
        await using var watcher = new NatsConnection(new() { Url = site.Server.Url });
        await watcher.SubscribeAsync<byte[]>("$JS.API.CONSUMER.INFO.>").Take(2).ToListAsync().AsTask().WaitAsync(Rig.Timeout);
        JsonNode source = (await Rig.GetHealthAsync())["sources"]![0]!;
        Assert.Equal(("silent", heardAt), ($"{source["state"]}", $"{source["lastHeardAt"]}"));
    }

    [NatsFact]
    public Task A_stream_that_is_rolled_back_under_a_running_station_is_a_gap_and_nothing_is_skipped() =>
        RollBackAsync(isStationOff: false);

    [NatsFact]
    public Task So_is_one_that_has_filled_up_again_before_the_station_is_back() => RollBackAsync(isStationOff: true);

    [NatsFact]
    public async Task A_stream_that_is_purged_or_lost_while_the_station_is_off_is_a_gap()
    {
        await using NatsSite site = await NatsSite.StartAsync(Rig);
        await site.StartStationAsync();
        await site.PublishAsync("A");
        await Rig.Heard.ExpectAsync("Issued A");
        await Rig.StopAsync();

        await site.PublishAsync("B");
        await using var owner = new NatsConnection(new() { Url = site.Server.Url });
        await new NatsJSContext(owner).PurgeStreamAsync("JMA", new());
        await site.StartStationAsync();
        await WaitForGapAsync("no longer has its messages 2 to 2");
        await Rig.StopAsync();

        await site.Server.RestartAsync(losesStore: true);
        await site.PublishAsync("C");
        await site.StartStationAsync();
        await WaitForGapAsync("The server lost the consumer");
        await Rig.Heard.ExpectAsync("Issued C");
    }

    [NatsFact]
    public async Task A_link_that_dies_silently_is_reported_and_replaced_and_nothing_is_skipped()
    {
        await using NatsSite site = await NatsSite.StartAsync(Rig);
        using var link = new FreezingLink(site.Server.Port);
        await site.StartStationAsync($"nats://{link.EndPoint}");
        await site.PublishAsync("A");
        await Rig.Heard.ExpectAsync("Issued A");

        link.Freeze();
        await site.PublishAsync("B");
        await Rig.Log.FindAsync("The connection failed");
        Assert.Equal("degraded", $"{(await Rig.GetHealthAsync())["status"]}");
        await Rig.Heard.ExpectAsync("Issued B");
    }

    private async Task RollBackAsync(bool isStationOff)
    {
        await using NatsSite site = await NatsSite.StartAsync(Rig);
        await site.StartStationAsync();
        await site.PublishAsync("A");
        Func<Task> cutPower = await site.Server.TakeSnapshotAsync(keepsConsumers: true);
        await site.PublishAsync("B");
        await site.PublishAsync("C");
        await Rig.Heard.ExpectAsync("Issued A", "Issued B", "Issued C");
        await Rig.StopAsync();

        // The server has written the consumer's position by the time that it has been asked for it twice more.
        await site.StartStationAsync();
        await using (var watcher = new NatsConnection(new() { Url = site.Server.Url }))
        {
            await watcher.SubscribeAsync<byte[]>("$JS.API.CONSUMER.INFO.>").Take(2).ToListAsync().AsTask().WaitAsync(Rig.Timeout);
        }

        await (isStationOff ? Rig.StopAsync() : Task.CompletedTask);
        await cutPower();
        foreach (string town in new[] { "D", "E", "F" })
        {
            await site.PublishAsync(town);
        }

        await (isStationOff ? site.StartStationAsync() : Task.CompletedTask);
        await Rig.Heard.ExpectAsync("Issued D", "Issued E", "Issued F");
        await WaitForGapAsync("gone back to an earlier state");
    }

    private Task<JsonNode> WaitForGapAsync(string cause) => Rig.WaitForHealthAsync(
        health =>
            health["sources"]![0]!["gaps"]!.AsArray().Any(gap => $"{gap!["cause"]}".Contains(cause, StringComparison.Ordinal)));
}
