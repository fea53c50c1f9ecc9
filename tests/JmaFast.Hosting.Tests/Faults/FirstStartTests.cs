using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class FirstStartTests : RigTests
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(0.25);

    /// <summary>
    /// A week that ends five hours into a major tsunami warning. The first two telegrams are a warning and its lifting.
    /// </summary>
    private static IEnumerable<Sent> Week()
    {
        (double HoursAgo, Func<DateTimeOffset, string> Write)[] telegrams =
        [
            (150, at => Tsunami(at, "3", origin: at, coast: "徳島県/580")),
            (149, at => Tsunami(at, "", origin: at.AddHours(-1), coast: "徳島県/580")),
            (100, at => VolcanoCommentary(at)),
            (72, at => Quake(at, "日向灘")),
            (30, at => Rain(at, (Wajima, 3))),
            (5.1, at => Quake(at)),
            (5, at => Tsunami(at, "5")),
            .. Enumerable.Range(0, 2500)
                .Select(index => (4.9 - (index / 520.0), (Func<DateTimeOffset, string>)Invented.Forecast))
                .SkipLast(100),
            (0.5, at => Quake(at, "安芸灘")),
        ];
        return telegrams.Select((each, number) =>
            new Sent(number, Start.AddHours(-each.HoursAgo), each.Write(Start.AddHours(-each.HoursAgo))))
            .OrderBy(sent => sent.At);
    }

    [Fact]
    public async Task The_long_feeds_give_what_is_still_in_force_and_until_then_the_picture_is_incomplete()
    {
        using var site = new FeedSite(Rig, "Eqvol, Extra");
        var longFeeds = new TaskCompletionSource<bool>();
        site.Publish(Week());
        site.Refuses = file => file.Contains("_l", StringComparison.Ordinal) ? longFeeds.Task : Task.FromResult(false);
        await Rig.StartAsync();
        JsonNode health = await Rig.WaitForHealthAsync(health => $"{health["sources"]![0]!["state"]}" != "disconnected");
        Assert.Equal(("degraded", "catchingUp"), ($"{health["status"]}", $"{health["sources"]![0]!["state"]}"));
        Assert.Contains("The picture is incomplete", $"{health["summary"]}", StringComparison.Ordinal);

        longFeeds.SetResult(false);
        await AssertInForceAsync();
        Assert.Equal([0, 1, 2, 4, 5, 6], site.TakeFetched().Where(number => number < 2000));
    }

    [Fact]
    public async Task The_list_gives_it_too_within_the_limits_on_requests()
    {
        using var site = new DmdataSite(Rig);
        site.List(Week());
        await Rig.StartAsync();
        await Rig.WaitForHealthAsync("The picture is incomplete");
        await AssertInForceAsync();

        DmdataRequest[] lists = [.. site.Server.Requests.Where(request => request.Line == "GET /v2/telegram")];
        Assert.Equal(["0", "1", "2", "2407", "4", "5", "6"], site.Server.Fetched.Order(StringComparer.Ordinal));
        Assert.Equal("6", site.Server.Fetched[0]);
        Assert.InRange(lists.Length, 2, 25);
        Assert.All(lists, list =>
            Assert.Equal("telegram.earthquake,telegram.volcano,telegram.weather", list.Query["classification"]));
    }

    [Fact]
    public async Task A_feed_that_was_down_at_the_first_start_is_still_asked_for_its_past_after_a_restart()
    {
        using var site = new FeedSite(Rig, "Eqvol, Extra");
        site.Publish(Week());
        site.Refuses = file => Task.FromResult(file.StartsWith("eqvol", StringComparison.Ordinal) || file == "extra_l.xml");
        await Rig.StartAsync();
        await Rig.Log.FindAsync("extra_l.xml");
        await Rig.StopAsync();

        site.Refuses = _ => Task.FromResult(false);
        await Rig.StartAsync();
        await AssertInForceAsync();
    }

    private async Task AssertInForceAsync()
    {
        await Rig.WaitForHealthAsync("healthy", Rig.Settings.ContainsKey("Dmdata:ApiKey") ? Step : default);
        Assert.Equal(["高知県", "輪島市", "桜島"], Rig.PlacesInForce);
        Assert.Equal(["安芸灘", "四国沖"], Rig.Receiver.GetSnapshot().Earthquakes.Select(quake => quake.Name));
        await Rig.StopAsync();
        Assert.DoesNotContain(Rig.Heard.Rest(), change => change.Contains("徳島県", StringComparison.Ordinal));
    }
}
