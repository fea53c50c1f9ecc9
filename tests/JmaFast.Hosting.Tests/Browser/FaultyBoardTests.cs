using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class FaultyBoardTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    private const string Calm = "発表中の警報・注意報はありません", Doubt = "警報・注意報の有無を確認できません";

    [BrowserFact]
    public async Task A_feed_shows_as_incomplete_until_its_past_is_fetched_and_as_blind_once_it_fails()
    {
        using var site = new FeedSite(Rig, "Eqvol");
        site.Publish(
            new Sent(1, Start.AddHours(-5), Tsunami(Start.AddHours(-5), "5")),
            new Sent(2, Start.AddHours(-1), Quake(Start.AddHours(-1))));
        site.Refuses = file => Task.FromResult(file == "eqvol_l.xml");
        await Rig.StartAsync();
        await using Screen board = await Screen.OpenAsync(browser, Rig.AddressOf("/"), state: "incomplete");
        await board.WaitForTextAsync("#alarm", "情報がそろっていません");
        Assert.Equal(["✕ feed 過去分を取得中"], await board.TextsAsync(".source b"));
        Assert.Equal([Doubt], await board.TextsAsync(".alerts .nothing"));

        site.Refuses = _ => Task.FromResult(false);
        await Rig.WaitForHealthAsync("healthy", TimeSpan.FromSeconds(1));
        await board.WaitForStateAsync("live");
        Assert.Equal(["大津波警報"], await board.TextsAsync(".group .name"));

        site.Refuses = _ => Task.FromResult(true);
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        await board.WaitForTextAsync("#alarm", "電文を受信できていません");
        Assert.Equal(["✕ feed 未接続"], await board.TextsAsync(".source b"));
    }

    [BrowserFact]
    public async Task Dmdata_shows_as_partial_while_a_classification_is_missing_and_its_hint_says_which()
    {
        using var site = new DmdataSite(Rig);
        site.Server.Ungranted = ["eew.warning"];
        await Rig.StartAsync();
        await Rig.WaitForHealthAsync(health => $"{health["situation"]?["state"]}" == "complete", TimeSpan.FromSeconds(0.25));

        await using Screen board = await Screen.OpenAsync(browser, Rig.AddressOf("/"), state: "partial");
        await board.WaitForTextAsync("#alarm", "dmdata：一部受信不可");
        Assert.Contains(
            "eew.warning",
            await board.Page.EvaluateExpressionAsync<string>("document.querySelector('.source').title"),
            StringComparison.Ordinal);
    }

    [BrowserFact(Needs = "nats-server")]
    public async Task Nats_shows_as_blind_once_its_only_publisher_is_dead()
    {
        await using NatsSite site = await NatsSite.StartAsync(Rig);
        await site.StartStationAsync();
        await site.Publisher.FlushAsync();
        await using Screen board = await Screen.OpenAsync(browser, Rig.AddressOf("/"));
        await board.WaitForTextAsync(".alerts", Calm);

        await site.Publisher.DisposeAsync();
        await Rig.WaitForHealthAsync("unhealthy", TimeSpan.FromMinutes(5));
        await board.WaitForTextAsync("#alarm", "電文を受信できていません");
        Assert.Equal(["✕ nats 応答なし"], await board.TextsAsync(".source b"));
        Assert.Equal([Doubt], await board.TextsAsync(".alerts .nothing"));
    }
}
