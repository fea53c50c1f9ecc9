using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class CaptionTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    [BrowserFact]
    public async Task It_is_transparent_and_shows_the_same_pages_as_the_log()
    {
        Rig.Settings["Prefectures:0"] = "39";
        await using Screen air = await OpenAsync("seconds=2");
        Assert.Equal([""], await air.TextsAsync("body"));
        Assert.Equal(
            ["rgba(0, 0, 0, 0)", "rgba(0, 0, 0, 0)"],
            await air.Page.EvaluateExpressionAsync<string[]>(
                "[document.documentElement, document.body].map(node => getComputedStyle(node).backgroundColor)"));

        await air.Page.EvaluateExpressionAsync("""
            window.drawn = [];
            new MutationObserver(records => records.flatMap(record => [...record.addedNodes]).forEach(page => {
              drawn.push([...page.children].map(line => line.textContent).join("|"));
              document.body.dataset.drawn = drawn.length;
            })).observe(document.getElementById("screen"), { childList: true });
            """);
        await Rig.SendAsync(now => Eew(now, Start));
        await air.WaitForTextAsync(".interrupting", "強い揺れに警戒");
        await Rig.SendAsync(now => Rain(now, (Wajima, 3), (Muroto, 4)));
        await Rig.SendAsync(now => Quake(now));
        await Rig.SendAsync(now => Tsunami(now, "5"));
        Rig.Clock.Advance(TimeSpan.FromSeconds(10));
        for (int count = 2; count <= 12; count++)
        {
            Rig.Clock.Advance(TimeSpan.FromSeconds(2));
            await air.UntilAsync($"drawn.length === {count}");
        }

        string[] drawn = await air.Page.EvaluateExpressionAsync<string[]>("drawn");
        await Rig.StartAsync();
        Assert.Equal(drawn, (await Rig.GetJsonAsync("/api/as-run?seconds=2")).AsArray().Take(12).Select(EventReader.LinesOf));
        string[] kinds = ["緊急地震速報", "大津波警報", "地震情報", "レベル４大雨危険警報", "高知県東部"];
        Assert.All(kinds, kind => Assert.Contains(drawn, page => page.Contains(kind, StringComparison.Ordinal)));
    }

    [BrowserFact]
    public async Task A_cancelled_warning_leaves_the_air_at_once()
    {
        await using Screen air = await OpenAsync("");
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await air.WaitForTextAsync(".page", "今すぐ逃げて");
        await Rig.SendAsync(now => Tsunami(now, "5").AsCancellation());

        await air.WaitForTextAsync(".page", "大津波警報　取消");
    }

    [BrowserFact]
    public async Task Without_its_server_it_takes_an_early_warning_down_at_its_expiry_and_keeps_the_flee_alerts()
    {
        await using Screen air = await OpenAsync("seconds=60&prefecture=39");
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await air.WaitForTextAsync(".page", "大津波警報");

        // The server's clock stands still, two seconds before the expiry. Only the page can take the warning down.
        await Rig.SendAsync(now => Eew(now.AddSeconds(-178)));
        await air.WaitForTextAsync(".page", "緊急地震速報");
        await Rig.StopAsync();
        await air.WaitForStateAsync("lost");
        await air.WaitForTextAsync(".page", "大津波警報");

        Rig.Clock.Advance(TimeSpan.FromSeconds(5));
        await Rig.StartAsync();
        await air.WaitForStateAsync("live");
        await Rig.SendAsync(now => Tsunami(now, ""));
        await air.WaitForTextAsync(".page", "解除");
    }

    [BrowserFact]
    public async Task Without_its_server_it_goes_clear_when_nothing_vital_is_left()
    {
        await using Screen air = await OpenAsync("");
        await Rig.SendAsync(now => Eew(now.AddSeconds(-178)));
        await air.WaitForTextAsync(".page", "緊急地震速報");
        await Rig.StopAsync();

        await air.UntilAsync("document.body.dataset.state === 'lost' && document.body.innerText === ''");
        Assert.Empty(await air.TextsAsync(".page"));
    }

    [BrowserFact]
    public async Task A_drill_airs_only_when_asked_for_and_gives_way_to_what_is_real()
    {
        await using Screen real = await OpenAsync("");
        await using Screen drills = await Screen.OpenAsync(browser, Rig.AddressOf("/captions?status=drill"));
        await Rig.SendAsync(now => Eew(now).AsDrill());
        await drills.WaitForTextAsync(".exercise", "【訓練】緊急地震速報");
        Assert.Empty(await real.TextsAsync(".page"));
        await Rig.RainAsync(Wajima, 3);

        await drills.WaitForTextAsync(".page", "輪島市");
        await real.WaitForTextAsync(".page", "輪島市");
    }

    [BrowserFact]
    public async Task Eight_pages_of_one_host_all_load_in_one_browser()
    {
        await using Screen first = await OpenAsync("");
        List<Screen> others = [];
        foreach (string path in Enumerable.Repeat("/captions", 6).Append("/"))
        {
            others.Add(await Screen.OpenAsync(browser, Rig.AddressOf(path)));
        }

        await Rig.RainAsync(Wajima, 3);
        foreach (Screen other in others)
        {
            await other.UntilAsync("document.body.textContent.includes('輪島市')");
            await other.DisposeAsync();
        }
    }

    [BrowserFact]
    public async Task It_works_behind_a_proxy_that_passes_no_WebSocket()
    {
        Rig.Map = app =>
        {
            app.Use((context, next) =>
                context.Request.Headers.Upgrade.Count > 0 ? Results.BadRequest().ExecuteAsync(context) : next(context));
            app.MapJmaFast();
        };
        await using Screen air = await OpenAsync("");
        await Rig.RainAsync(Wajima, 3);
        await air.WaitForTextAsync(".page", "輪島市");
    }

    [BrowserFact]
    public async Task Markup_in_a_place_name_stays_text_and_every_line_stays_in_its_bar()
    {
        await using Screen air = await OpenAsync("");
        await Rig.SendAsync(now => Rain(now, ("<img src=x onerror=aa()>/1720400", 3), (new string('⸻', 24) + "/1720500", 3)));
        await air.WaitForTextAsync(".page", "＜ｉｍｇ　ｓｒｃ＝ｘ　ｏｎｅｒｒｏｒ＝ａａ（）＞");
        Assert.Empty(await air.Page.QuerySelectorAllAsync("img"));
        Assert.True(await air.Page.EvaluateExpressionAsync<bool>("""
            [...document.querySelectorAll(".page span")].every(text => {
              const range = document.createRange();
              range.selectNodeContents(text);
              return range.getBoundingClientRect().right <= text.parentNode.getBoundingClientRect().right;
            })
            """));

        await Rig.RainAsync(Muroto, 5);
        await Rig.RainAsync(Muroto, 4);
        Rig.Clock.Advance(TimeSpan.FromSeconds(6));
        await air.WaitForTextAsync(".page", "切り替え");
        Assert.Equal(["レベル５大雨特別警報から", "レベル４大雨危険警報に切り替え　高知県"], await air.TextsAsync(".heading"));
    }

    [BrowserFact]
    public async Task English_lines_fit_their_bars_without_being_squeezed_and_the_map_has_no_Japanese()
    {
        const string Unsqueezed = "[...document.querySelectorAll('.page span')].every(text => text.style.transform === '')";
        await using Screen air = await OpenAsync("language=en");
        await using Screen map = await Screen.OpenAsync(browser, Rig.AddressOf("/map?language=en&status=drill"));
        await Rig.SendAsync(now => Tsunami(now, "5").AsDrill());
        await map.UntilAsync("document.body.textContent.trim() === 'Major Tsunami WarningDrill'");

        await Rig.SendAsync(now => Tsunami(now, "10", coast: "北海道日本海沿岸北部/110"));
        await air.WaitForTextAsync(".page", "Northern Hokkaido Japan Sea");
        Assert.True(await air.Page.EvaluateExpressionAsync<bool>(Unsqueezed));
        await Rig.SendAsync(now => Eew(now));
        await air.WaitForTextAsync(".page:lang(en)", "Earthquake Early Warning: Expect strong shaking");
        Assert.True(await air.Page.EvaluateExpressionAsync<bool>(Unsqueezed));
    }

    private async Task<Screen> OpenAsync(string query)
    {
        await Rig.StartAsync();
        return await Screen.OpenAsync(browser, Rig.AddressOf($"/captions?{query}"));
    }
}
