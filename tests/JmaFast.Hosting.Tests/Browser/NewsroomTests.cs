using System.Text;
using JmaFast.Testing;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>The board on a bad day, on a wall and on a phone.</summary>
public sealed class NewsroomTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    // The page's timers run only when the test says that a second has passed.
    private const string FakeTimers = """
        const timers = [];
        window.setInterval = (action, period) => timers.push({ action, period });
        window.passSecond = () => timers.forEach(({ action, period }) => Array.from({ length: 1000 / period }, () => action()));
        """;

    private TelegramBuilder Build => InventedEvents.At(Rig.Now);

    [BrowserFact]
    public async Task An_untouched_wall_always_shows_the_gravest_and_every_grave_place_within_a_minute()
    {
        await Rig.StartAsync();
        (string Coast, string Metres)[] coasts =
            [.. JapanOutline.Coasts.Select((coast, at) => ($"架空第{coast.Key}沿岸/{coast.Key}", new[] { "10", "3", "1" }[at % 3]))];
        await Rig.SendAsync(InventedEvents.QuakeAt(Rig.Now, Start).Heights(coasts, "<Condition>津波到達中と推測</Condition>"));
        string[] towns = [.. Enumerable.Range(100, 120).Select(number => $"架空{number}町/{10 + (number % 12)}{number}00")];
        await Rig.SendAsync(Rain(Rig.Now, [.. towns.Select((town, at) => (town, at < 4 ? 5 : 4))]));
        for (int quake = 0; quake < 3; quake++)
        {
            await Rig.SendAsync(now => Eew(now));
        }

        await using Screen board = await Screen.OpenAsync(browser, Rig.AddressOf("/"), prelude: FakeTimers);
        string[][][] seconds = await board.Page.EvaluateExpressionAsync<string[][][]>(
            $"Array.from({{ length: 60 }}, () => (passSecond(), ['.headline :is(b, span)', '.place :is(b, "
            + $"span)'].map({Screen.InView})))");

        static string NameOf(string place) => place.Split('/')[0];
        Assert.All(seconds, second =>
            Assert.Empty(coasts.Where(each => each.Metres != "1").Select(each => NameOf(each.Coast)).Except(second[0])));
        Assert.All(seconds, second => Assert.Equal(3, second[0].Count(text => text == "四国沖で地震")));
        Assert.Empty(
            coasts.Select(each => each.Coast).Concat(towns).Select(NameOf).Except(seconds.SelectMany(second => second[1])));
    }

    [BrowserFact]
    public async Task In_a_swarm_the_newest_quake_and_the_strongest_are_both_on_the_wall()
    {
        await using Screen board = await OpenAsync("/");
        for (int quake = 0; quake <= 35; quake++)
        {
            Rig.Clock.Advance(TimeSpan.FromMinutes(1));
            SeismicIntensity intensity = quake == 3 ? SeismicIntensity.Seven : SeismicIntensity.Two;
            await Rig.SendAsync((Build with { Epicentre = $"架空第{quake}沖/495" }).Earthquake(("石川県能登/390", intensity)).ToString());
        }

        await board.WaitForTextAsync(".quakes", "架空第35沖");
        Assert.Equal(["架空第35沖", "架空第3沖"], (await board.TextsInViewAsync(".quakes b"))[..2]);
    }

    [BrowserFact]
    public async Task It_gives_a_coasts_waves_a_quakes_places_and_the_towns_of_a_flood_of_record_rain_and_of_ash()
    {
        await using Screen board = await OpenAsync("/");
        await Rig.SendAsync(Build.Tsunami(("石川県能登/360", TsunamiLevel.Warning)).ToString());
        await board.WaitForTextAsync(".place", "ただちに津波来襲と予測");
        await Rig.SendAsync(_ => Build.TsunamiObservation("石川県能登/360", TsunamiLevel.Warning, "輪島港/36020", 1.2).ToString());
        await Rig.SendAsync(
            Build.Earthquake(("石川県能登/390", SeismicIntensity.Seven), ("富山県西部/381", SeismicIntensity.Four)).ToString());
        await Rig.SendAsync(Build.Flood("架空川/890999000100", 4, Wajima, Nanao).ToString());
        await SendSampleAsync("tests/Cases/record-rain.xml");
        await SendSampleAsync("samples/ash-warning.xml");
        await board.WaitForTextAsync(".group .name", "火山灰");

        string[] places =
            [.. (await board.TextsAsync(".place, .shaking p")).Select(text => string.Join(' ', text.Split(['\n', '　'])))];
        Assert.Empty(
            new[] { "石川県能登 3m 第1波の到達を確認 観測 輪島港 1.2m 9時00分", "架空川 七尾市 輪島市", "震度7 石川県能登", "震度4 富山県西部", "熊本県 阿蘇市" }.Except(places));
        Assert.Contains(places, place => place.Contains("ミリ", StringComparison.Ordinal));
    }

    [BrowserFact]
    public async Task A_prefecture_shows_its_own_intensity_and_Back_returns_to_the_whole_country()
    {
        await using Screen board = await OpenAsync("/");
        await Rig.SendAsync(
            Build.Earthquake(($"石川県能登/390 {Wajima}", SeismicIntensity.Seven), ("富山県西部/381 氷見市/1620500", SeismicIntensity.Four))
                .ToString());
        await board.ClickAsync("[data-prefecture='16']");
        await board.WaitForTextAsync(".shaking", "氷見市");
        Assert.Equal(["震度4"], await board.TextsAsync(".quakes .badge"));

        await board.Page.EvaluateExpressionAsync("history.back()");
        await board.WaitForTextAsync("#area", "全国");
        Assert.Equal(["震度7"], await board.TextsAsync(".quakes .badge"));
    }

    [BrowserFact]
    public async Task A_drill_stays_marked_as_it_is_scrolled_and_a_real_alert_is_seen_at_once()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.SendAsync(now => Tsunami(now, "5").AsDrill());
        foreach ((int width, int height, int level,
            string name) in new[] { (1920, 1080, 4, "レベル４大雨危険警報"), (390, 700, 5, "レベル５大雨特別警報") })
        {
            await using Screen board = await Screen.OpenAsync(browser, Rig.AddressOf("/"), width, height);
            await board.Page.EvaluateExpressionAsync("document.querySelector('#drill .changes').scrollIntoView(false)");
            Assert.Equal(["訓練"], await board.TextsInViewAsync(".ribbon b"));
            Assert.Empty(await board.TextsInViewAsync("#normal .name"));

            await Rig.RainAsync(Wajima, level);
            await board.WaitForTextAsync("#normal .name", name);
            Assert.Equal([name], await board.TextsInViewAsync("#normal .name"));
        }
    }

    [BrowserFact]
    public async Task The_history_is_true_after_a_restart_an_outage_a_bad_telegram_and_a_busy_day_elsewhere()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Eew(now));
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.SendAsync(now => Tsunami(now, "1"));
        await Rig.SendAsync("<Report");
        Rig.Source.SilentSince = Rig.Now;
        Rig.Clock.Advance(TimeSpan.FromMinutes(6));
        await Rig.WaitForHealthAsync(
            _ => Rig.Log.Rest().Any(line => line.Contains("sent nothing", StringComparison.Ordinal)), TimeSpan.FromSeconds(1));
        Rig.Source.SilentSince = null;
        for (int repeat = 0; repeat < 2 * History.MostEvents; repeat++)
        {
            await Rig.RainAsync(Wajima, 3 + (repeat % 2));
        }

        await Rig.StopAsync();
        Rig.Clock.Advance(TimeSpan.FromHours(2));
        await using Screen board = await OpenAsync("/?prefecture=39");
        string[] rows =
        [
            .. (await board.TextsAsync(".changes li")).Select(row =>
                string.Join(' ', row.Split('\n', StringSplitOptions.RemoveEmptyEntries))),
        ];
        string[] expected =
            ["11:0. 中断 hand：再起動", "9:0. 障害 hand：応答なし", "9:03 期限切れ 緊急地震速報", "9:00 読取不能", "9:00 引下げ 大津波警報 → 津波注意報 高知県"];
        Assert.All(expected, pattern => Assert.Matches(pattern, string.Join('\n', rows)));
    }

    [BrowserFact]
    public async Task A_token_with_a_plus_works_and_a_wrong_one_is_said_to_be_refused()
    {
        Rig.Settings["Http:Token"] = "a+b/c=";
        await using Screen board = await OpenAsync("/?token=a+b/c=");
        await board.ClickAsync("[data-prefecture='17']");
        await board.WaitForTextAsync("#area", "石川県");

        Rig.Settings["Http:Token"] = "changed";
        await Rig.StartAsync();
        await board.WaitForTextAsync("#alarm", "token refused");
        await using Screen wrong = await Screen.OpenAsync(browser, Rig.AddressOf("/?token=wrong"), state: "lost");
        await wrong.WaitForTextAsync("#alarm", "token refused");
    }

    [BrowserFact]
    public async Task A_tile_shows_its_gravest_alert_and_can_be_read_and_pressed_on_a_phone()
    {
        await using Screen board = await OpenAsync("/", width: 390);
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.SendAsync(now => Eew(now));
        await board.WaitForTextAsync(".headline", "緊急地震速報");

        Assert.Equal(["高知\n大津波"], await board.TextsAsync(".tile.warned"));
        Assert.Equal("true,true,true", await board.Page.EvaluateExpressionAsync<string>("""
            [[...document.querySelectorAll(".tile")].every(tile => Math.min(tile.offsetWidth, tile.offsetHeight) >= 44 && tile.scrollWidth <= tile.clientWidth),
             [...document.querySelectorAll(".tile *")].every(text => parseFloat(getComputedStyle(text).fontSize) >= 12),
             document.documentElement.scrollWidth === 390].join()
            """));
    }

    private Task SendSampleAsync(string path)
    {
        Report report = Telegram.Parse(File.ReadAllBytes(Repository.PathOf(path))).Report;
        Assert.True(Drills.TryConvert(report, Rig.Now - report.Control.DateTime!.Value, out TelegramEditor moved));
        return Rig.SendAsync(Encoding.UTF8.GetString(moved.Set("Control/Status", "通常").ToArray()));
    }

    private async Task<Screen> OpenAsync(string path, int width = 1920)
    {
        await Rig.StartAsync();
        return await Screen.OpenAsync(browser, Rig.AddressOf(path), width);
    }
}
