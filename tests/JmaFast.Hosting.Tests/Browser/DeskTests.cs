using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>The desk's controls on the board, and the tsunami map that they bear on.</summary>
public sealed class DeskTests(Chromium browser) : RigTests, IClassFixture<Chromium>
{
    private const string IsEmpty = "document.querySelector('#screen').childElementCount === 0";

    [BrowserFact]
    public async Task Pull_takes_a_coast_off_the_captions_and_the_map_and_restore_puts_it_back()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await using Screen captions = await OpenAsync("/captions");
        await using Screen map = await OpenAsync("/map");
        await using Screen board = await SignInAsync(Rig.OperatorToken);
        await board.WaitForTextAsync(".on-air", "大津波警報");

        await ActAsync(board, ".place [data-alert]", "#pull");
        await board.WaitForTextAsync(".place", "送出停止中");
        await board.WaitForTextAsync(".changes li", "操作：desk");
        await captions.UntilAsync(IsEmpty);
        await map.UntilAsync(IsEmpty);

        await ActAsync(board, ".place [data-alert]", "#restore");
        await captions.WaitForTextAsync(".page", "高知県");
        await map.UntilAsync("document.querySelector('.coast')");
    }

    [BrowserFact]
    public async Task Hold_keeps_news_waiting_in_sight_and_resume_airs_it()
    {
        await Rig.StartAsync();
        await using Screen captions = await OpenAsync("/captions"), board = await SignInAsync(Rig.OperatorToken);
        await board.ClickAsync("#hold");
        await board.WaitForTextAsync("#held", "9:05:00 まで");
        await Rig.RainAsync(Wajima, 4);
        await board.WaitForTextAsync(".waiting", "輪島市");
        Assert.Empty(await captions.TextsAsync(".page"));

        await board.ClickAsync("#resume");
        await captions.WaitForTextAsync(".page", "輪島市");
        await board.WaitForTextAsync(".on-air", "輪島市");
        Assert.Empty(await board.TextsAsync(".waiting"));
    }

    [BrowserFact]
    public async Task Clear_ends_an_alert_and_can_be_undone_from_the_history()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await using Screen board = await SignInAsync(Rig.OperatorToken);
        await ActAsync(board, ".place [data-alert]", "#clear");
        await board.WaitForTextAsync(".changes", "手動終了");
        Assert.Empty(await board.TextsAsync(".group"));

        await ActAsync(board, ".changes [data-alert]", "#restore");
        await board.WaitForTextAsync(".group", "輪島市");
    }

    [BrowserFact]
    public async Task A_wrong_token_is_said_to_be_refused_and_watching_the_board_uses_up_no_news()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await using Screen board = await SignInAsync("wrong");
        await ActAsync(board, ".place [data-alert]", "#pull");

        await board.WaitForTextAsync("#outcome", "Token refused");
        await board.WaitForTextAsync(".waiting", "輪島市");
        Assert.Empty((await Rig.GetJsonAsync("/api/as-run")).AsArray());
    }

    [BrowserFact]
    public async Task The_map_is_empty_and_transparent_until_a_coast_is_warned_and_a_drill_shows_only_if_asked_for_and_yields()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "5").AsDrill());
        await using Screen map = await OpenAsync("/map"), rehearsal = await OpenAsync("/map?status=drill");
        await map.UntilAsync($"{IsEmpty} && getComputedStyle(document.body).backgroundColor === 'rgba(0, 0, 0, 0)'");
        Assert.Equal(["大津波警報", "訓練"], await WordsAsync(rehearsal));

        await Rig.SendAsync(
            now => InventedEvents.QuakeAt(now, Start)
                .Heights([("宮城県/220", "10"), ("岩手県/210", "3"), ("福島県/250", "1"), ("青森県/281", "1")]));
        await rehearsal.UntilAsync("document.querySelector('.coast') && !document.querySelector('.mark')");
        Assert.Equal(["大津波警報", "津波警報", "津波注意報", "青森県"], await WordsAsync(rehearsal));
        Assert.Equal(
            ["#FAF500 13", "#FF2800 18", "#C800FF 26"],
            await rehearsal.Page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('.coast')].slice(0, 3).map(line => `${line.getAttribute('stroke')} "
                + "${line.getAttribute('stroke-width')}`)"));
    }

    [BrowserFact]
    public async Task A_map_that_loses_its_server_stays_up_only_while_people_must_flee()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Tsunami(now, "3"));
        await Rig.SendAsync(now => Tsunami(now, "1", coast: "石川県能登/360").AsDrill());
        await using Screen warned = await OpenAsync("/map"), advised = await OpenAsync("/map?prefecture=17&status=drill");
        Assert.Equal(["津波注意報", "訓練"], await WordsAsync(advised));

        await Rig.StopAsync();
        await warned.WaitForStateAsync("lost");
        await advised.UntilAsync(IsEmpty);
        Assert.Equal(["津波警報"], await WordsAsync(warned));
    }

    private static Task<string[]> WordsAsync(Screen map) =>
        map.Page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('text')].map(node => node.textContent)");

    private static async Task ActAsync(Screen board, string alert, string button)
    {
        await board.ClickAsync(alert);
        await board.Page.ClickAsync(button);
    }

    private Task<Screen> OpenAsync(string path) => Screen.OpenAsync(browser, Rig.AddressOf(path));

    private async Task<Screen> SignInAsync(string token)
    {
        Screen board = await OpenAsync("/");
        await board.Page.ClickAsync("#unlock");
        await board.Page.TypeAsync("#token", token);
        await board.Page.ClickAsync("#enter");
        return board;
    }
}
