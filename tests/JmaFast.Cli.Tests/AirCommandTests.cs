using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class AirCommandTests
{
    private static readonly string River = Repository.PathOf("tests/Cases/air/river-overflows");

    [Fact]
    public async Task It_prints_each_page_until_ten_minutes_after_the_last_telegram_whatever_the_order_of_the_files()
    {
        Tool run = await Tool.RunAsync(["air", River]);
        JsonNode first = JsonNode.Parse(run.Lines[0])!, last = JsonNode.Parse(run.Lines[^1])!;
        JsonNode expected = JsonNode.Parse("""
            {"start":"2031-07-01T12:00:00+09:00","end":"2031-07-01T12:00:06+09:00","kind":"news","hazard":"flood","status":"normal",
             "lines":["レベル５氾濫特別警報　丙川","甲野市","警戒レベル５相当　直ちに命を守る行動を"],"alerts":["flood/990000000100"]}
            """)!;
        Assert.All(expected.AsObject(), key =>
            Assert.True(JsonNode.DeepEquals(key.Value, first[key.Key]), $"{key.Key}: {first[key.Key]}"));
        Assert.Equal(("2031-07-01T12:45:00+09:00", "standing"), ((string?)last["end"], (string?)last["kind"]));

        Assert.Equal(
            run.Output,
            (await Tool.RunAsync(["air", .. Directory.GetFiles(River).OrderDescending(StringComparer.Ordinal)])).Output);
    }

    [Theory]
    [InlineData("--until 2031-07-01T12:01+09:00", 10)]
    [InlineData("--until 2031-07-01T12:01+09:00 --seconds 2", 30)]
    [InlineData("--until 2031-07-01T11:00+09:00", 0)]
    public async Task The_options_set_the_end_and_the_pace(string options, int pages) =>
        Assert.Equal(pages, (await Tool.RunAsync(["air", River, .. options.Split(' ')])).Lines.Length);

    [Theory]
    [InlineData("", false)]
    [InlineData("--status drill", true)]
    [InlineData("--status drill --prefecture Okinawa", false)]
    public async Task A_drill_airs_only_when_it_is_asked_for_and_concerns_the_station(string options, bool airs)
    {
        string sample = Repository.PathOf("samples/tsunami-warning.xml");
        string[] args = ["air", sample, "--output", "show", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Assert.Equal(airs, (await Tool.RunAsync(args)).Output.Contains("6s news  [【訓練】大津波警報", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--seconds", "0")]
    [InlineData("--from", "forecast")]
    public async Task A_wrong_option_is_a_wrong_call(string option, string value) =>
        Assert.Equal(2, (await Tool.RunAsync(["air", River, option, value])).Status);
}
