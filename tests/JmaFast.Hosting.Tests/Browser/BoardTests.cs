using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class BoardTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    private const string Calm = "発表中の警報・注意報はありません";

    [BrowserFact]
    public async Task It_updates_without_reloading_and_lists_the_gravest_first_in_colour_and_in_words()
    {
        await using Screen board = await OpenAsync("/");
        await board.WaitForTextAsync(".alerts", Calm);
        await Rig.SendAsync(now => Rain(now, (Wajima, 3), (Nanao, 5)));
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.SendAsync(now => Quake(now));
        await board.WaitForTextAsync(".quakes", "震度6強");

        Assert.Equal(["大津波警報", "レベル５大雨特別警報", "レベル３大雨警報"], await board.TextsAsync(".group .name"));
        Assert.Equal(47, (await board.TextsAsync(".tile")).Distinct().Count());
        Assert.Equal(["石川\n特別警報", "高知\n大津波"], await board.TextsAsync(".tile.warned"));
        Assert.Equal(
            ["rgb(200, 0, 255)", "rgb(12, 0, 12)", "rgb(255, 40, 0)"],
            await board.Page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('.group h3')].map(node => getComputedStyle(node).backgroundColor)"));

        await Rig.SendAsync(now => Tsunami(now, ""));
        await board.WaitForTextAsync(".changes", "解除");
        Assert.Equal(["レベル５大雨特別警報", "レベル３大雨警報"], await board.TextsAsync(".group .name"));
    }

    [BrowserFact]
    public async Task A_click_on_the_map_narrows_it_under_a_prefix_with_a_token_and_on_a_phone()
    {
        (Rig.Map, Rig.Settings["Http:Token"]) = (app => app.MapGroup("/jma").MapJmaFast(), "s3cret");
        await using Screen board = await OpenAsync("/jma?token=s3cret", width: 390);
        await Rig.SendAsync(now => Rain(now, (Wajima, 3), (Muroto, 4)));
        await board.WaitForTextAsync(".place", "室戸市");

        await board.Page.ClickAsync("[data-prefecture='17']");
        await board.WaitForTextAsync("#area", "石川県");
        Assert.Equal(["輪島市"], await board.TextsAsync(".place span"));
        Assert.Equal(2, (await board.TextsAsync(".tile.warned")).Length);
        Assert.Equal(390, await board.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));

        await board.Page.ClickAsync("#everywhere");
        await board.WaitForTextAsync(".place", "室戸市");
    }

    [BrowserFact]
    public async Task A_lost_connection_never_looks_like_a_quiet_day_and_mends_itself()
    {
        await using Screen board = await OpenAsync("/");
        await Rig.StopAsync();
        await board.WaitForTextAsync("#alarm", "サーバーと接続できません");
        Assert.Equal(["警報・注意報の有無を確認できません"], await board.TextsAsync(".alerts .nothing"));

        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await board.WaitForTextAsync(".alerts", "輪島市");
        await board.WaitForStateAsync("live");
        Assert.Empty(await board.TextsAsync("#alarm"));
    }

    [BrowserFact]
    public async Task A_connection_that_stays_open_but_says_nothing_counts_as_lost()
    {
        Rig.Map = app =>
        {
            app.Use((context, next) =>
            {
                context.Features.Set<IHttpUpgradeFeature>(
                    new FreezingUpgrade(context.Features.GetRequiredFeature<IHttpUpgradeFeature>()));
                return next(context);
            });
            app.MapJmaFast();
        };
        await using Screen board = await OpenAsync("/");

        await board.WaitForTextAsync("#alarm", "サーバーと接続できません");
    }

    [BrowserFact]
    public async Task A_silent_source_never_looks_like_a_quiet_day()
    {
        await using Screen board = await OpenAsync("/");
        Rig.Source.SilentSince = Rig.Now;
        Rig.Clock.Advance(TimeSpan.FromMinutes(5));

        await board.WaitForTextAsync("#alarm", "電文を受信できていません");
        Assert.Equal(["✕ hand 応答なし"], await board.TextsAsync(".source b"));
        Assert.DoesNotContain(Calm, await board.TextsAsync(".nothing"));
    }

    [BrowserFact]
    public async Task A_drill_is_marked_and_shown_apart()
    {
        await using Screen board = await OpenAsync("/");
        await Rig.RainAsync(Wajima, 3);
        await Rig.SendAsync(now => Tsunami(now, "5").AsDrill());
        await board.WaitForTextAsync("#drill .ribbon", "訓練");

        Assert.Equal(["レベル３大雨警報"], await board.TextsAsync("#normal .group .name"));
        Assert.Equal(["石川\n警報"], await board.TextsAsync("#normal .tile.warned"));
        Assert.Equal(["訓練", "大津波警報"], await board.TextsAsync("#drill .group :is(.badge, .name)"));
    }

    [BrowserFact]
    public async Task Markup_in_a_place_name_stays_text()
    {
        await using Screen board = await OpenAsync("/");
        await Rig.RainAsync("<img src=x onerror=alert(1)>/1720400", 3);
        await Rig.SendAsync(now => Quake(now, "<iframe>&lt;"));
        await board.WaitForTextAsync(".quakes", "<iframe>&lt;");

        Assert.Equal(["<img src=x onerror=alert(1)>"], await board.TextsAsync(".place span"));
        Assert.Empty(await board.Page.QuerySelectorAllAsync("img, iframe"));
    }

    private async Task<Screen> OpenAsync(string path, int width = 1920)
    {
        await Rig.StartAsync();
        return await Screen.OpenAsync(browser, Rig.AddressOf(path), width);
    }

    private sealed class FreezingUpgrade(IHttpUpgradeFeature inner) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => inner.IsUpgradableRequest;

        public async Task<Stream> UpgradeAsync() => new FreezingStream(await inner.UpgradeAsync());
    }

    /// <summary>Passes on the board and the first report of health, and swallows the rest, as a dead link does.</summary>
    private sealed class FreezingStream(Stream inner) : MemoryStream
    {
        private bool _isFrozen;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            inner.ReadAsync(buffer, cancellationToken);

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            if (!_isFrozen)
            {
                await inner.WriteAsync(buffer, cancellationToken);
                _isFrozen = buffer.Span.EndsWith("}]}\n\n"u8) && buffer.Span.IndexOf("\"details\""u8) >= 0;
            }
        }
    }
}
