using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class FilterTests
{
    [Theory]
    [InlineData("--kind eew", "VXSE45 VXSE43")]
    [InlineData("--kind vxse53,TSUNAMI", "VXSE53 VTSE41")]
    [InlineData("--kind eewWarning --kind 震源・震度に関する情報", "VXSE53 VXSE43")]
    [InlineData("--kind ash --status drill", "VFVO70")]
    [InlineData("--kind ash --status 訓練,test", "VFVO70")]
    [InlineData("--status normal", "")]
    [InlineData("--area 1620500", "VXSE53 VPWW53")]
    [InlineData("--area 381 --kind eew", "VXSE45 VXSE43")]
    [InlineData("--area 0211,162", "")]
    [InlineData("--prefecture 石川県 --kind eew,tsunami", "VXSE45 VXSE43 VTSE41")]
    [InlineData("--prefecture toyama --kind weather", "VPWW53")]
    [InlineData("--prefecture 47,Oita", "VFVO70")]
    [InlineData("--prefecture Okinawa", "")]
    public async Task Filters_choose_whole_telegrams(string options, string codes)
    {
        Tool run = await Tool.RunAsync(["decode", .. options.Split(' '), Sample.Folder]);
        Assert.Equal(
            (0, codes),
            (run.Status, string.Join(' ', run.Lines.Select(line => (string?)JsonNode.Parse(line)!["dataTypeCodes"]![0]))));
    }

    [Theory]
    [InlineData("--kind", "VXSE99")]
    [InlineData("--kind", "")]
    [InlineData("--status", "real")]
    [InlineData("--status", "1")]
    [InlineData("--area", "輪島市")]
    [InlineData("--prefecture", "48")]
    [InlineData("--prefecture", "輪島市")]
    public async Task A_value_that_can_match_nothing_is_a_wrong_call(string option, string value)
    {
        Tool run = await Tool.RunAsync("show", Sample.Folder, option, value);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.StartsWith($"jmafast: {option} takes ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cancellation_passes_any_area() =>
        Assert.Single(
            (await Tool.PipeAsync(
                [.. Sample.Of("eew"), .. Sample.Of("eew", "<InfoType>発表<", "<InfoType>取消<")],
                "decode",
                "--area",
                "999",
                "-")).Lines);

    [Fact]
    public async Task A_filter_changes_no_verdict()
    {
        byte[] older = Sample.Of("eew", "<Code>381<", "<Code>999<", "T01:00:21Z", "T01:00:20Z");
        Tool run = await Tool.PipeAsync([.. Sample.Of("eew"), .. older], "track", "--area", "999", "-");
        Assert.Equal("stale", (string?)JsonNode.Parse(Assert.Single(run.Lines))!["verdict"]);
    }

    [Fact]
    public async Task A_receiver_acknowledges_everything_and_prints_what_passes()
    {
        await using var listener =
            new RunningTool("listen", "--port", "0", "--output", "decode", "--kind", "volcano", "--count", "1");
        string port = (await listener.ReadErrorLineAsync()).Split(':')[^1].TrimEnd('.');

        Tool replay = await Tool.RunAsync("replay", Sample.Folder, "--port", port, "--kind", "eew,volcano");

        Assert.Equal((0, "Telegrams sent and acknowledged: 3.\n"), (replay.Status, replay.Error));
        Assert.NotNull(JsonNode.Parse(await listener.ReadLineAsync())!["volcano"]);
        Assert.Equal(0, await listener.Status);
    }
}
