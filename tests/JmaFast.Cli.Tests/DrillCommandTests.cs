using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Cli.Tests;

public sealed class DrillCommandTests
{
    private const string Start = "2031-06-01T09:00:00+09:00";

    private static readonly string Scenario = Repository.PathOf("samples/noto.scenario");

    [Fact]
    public async Task The_manuals_scenario_passes_check_and_airs_from_the_early_warning_to_the_lifting()
    {
        Assert.InRange((await File.ReadAllLinesAsync(Scenario)).Length, 1, 20);
        Assert.Contains(
            await File.ReadAllTextAsync(Scenario),
            await File.ReadAllTextAsync(Repository.PathOf("docs/drills.md")),
            StringComparison.Ordinal);
        byte[] drill = Wire.Bytes((await Tool.RunAsync("drill", Scenario, "--start", Start)).Output);

        Tool check = await Tool.PipeAsync(drill, "check", "-");
        Assert.Equal((0, ""), (check.Status, check.Output));
        Assert.Empty((await Tool.PipeAsync(drill, "air", "-")).Output);

        Tool air = await Tool.PipeAsync(drill, "air", "-", "--status", "drill", "--prefecture", "Ishikawa");
        string[] pages =
            [.. air.Lines.Select(line => string.Concat(JsonNode.Parse(line)!["lines"]!.AsArray().Select(each => (string?)each)))];
        string[] story = ["緊急地震速報", "９時００分ごろ　最大震度７", "大津波警報", "輪島港　２．４ｍ", "土砂災害危険警報", "津波注意報に切り替え", "津波注意報　解除", "危険警報　解除"];
        int[] firstPages =
            [.. story.Select(words => Array.FindIndex(pages, page => page.Contains(words, StringComparison.Ordinal)))];
        Assert.Equal(firstPages.Where(page => page >= 0).Order(), firstPages);
        Assert.Equal((0, pages.Length - 1), (firstPages[0], firstPages[^1]));
        Assert.All(pages, page => Assert.StartsWith("【訓練】", page, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Real_telegrams_become_a_drill_that_is_news_each_time_it_is_run()
    {
        string samples = Terminal.Utf8.GetString([.. Sample.Of("tsunami-warning"), .. Sample.Of("eew")]);
        byte[] real = Wire.Bytes(samples.Replace(">訓練<", ">通常<", StringComparison.Ordinal));
        Tool first = await Tool.PipeAsync(real, "drill", "-", "--start", Start);
        Tool second = await Tool.PipeAsync(real, "drill", "-", "--start", "2031-06-01T10:00:00+09:00");

        JsonNode[] records =
        [
            .. (await Tool.PipeAsync(
                Wire.Bytes(first.Output + second.Output), "json", "-")).Lines.Select(line => JsonNode.Parse(line)!),
        ];
        Assert.All(records, record => Assert.Equal("訓練", (string?)record["Control"]!["Status"]));
        Assert.Equal(
            ["2031-06-01T00:00:00Z", "2031-06-01T01:00:00Z"],
            records.Where((_, at) => at % 2 == 0).Select(each => (string?)each["Control"]!["DateTime"]));
        Assert.Equal([2, 2], records.CountBy(record => (string)record["Head"]!["EventID"]!).Select(each => each.Value));
    }

    [Fact]
    public async Task A_bad_scenario_is_named_with_its_line_and_costs_no_other_file()
    {
        using var folder = new TemporaryFolder();
        Tool drill =
            await Tool.RunAsync("drill", folder.Write("bad.txt", "scenario 1\n0 quake"u8), Repository.PathOf("samples/eew.xml"));

        Assert.Contains(
            "bad.txt:2: The line ends where 'quake' needs", Assert.Single(drill.ErrorLines), StringComparison.Ordinal);
        Assert.Equal((1, TelegramKind.EewWarning), (drill.Status, Telegram.Parse(Wire.Bytes(drill.Output)).Report.Kind));
    }

    [Fact]
    public async Task Replay_on_time_waits_for_each_telegram_and_keeps_the_line_alive_meanwhile()
    {
        var clock = new FakeTimeProvider();
        var pace = new Pace(clock, TimeSpan.Zero, isOnTime: true);
        Telegram telegram = Drills.FromScenario("scenario 1\n0:50 weather rain 3 輪島市/1720400", clock.GetUtcNow())[0];
        TimeSpan wait = pace.WaitFor(telegram.Report, followsAnother: false);
        Assert.Equal(TimeSpan.FromSeconds(50), wait);

        await using IAsyncEnumerator<Outcome> waiting = pace.WaitAsync(wait, default).GetAsyncEnumerator();
        ValueTask<bool> check = waiting.MoveNextAsync();
        clock.Advance(TimeSpan.FromSeconds(30));
        Assert.True(await check);
        Assert.Equal("00000003ENchk", Terminal.Utf8.GetString(waiting.Current.Output.Span));

        ValueTask<bool> end = waiting.MoveNextAsync();
        Assert.False(end.IsCompleted);
        clock.Advance(TimeSpan.FromSeconds(20));
        Assert.False(await end);
    }
}
