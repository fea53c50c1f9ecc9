namespace JmaFast.Cli.Tests;

public class DmdataCommandTests
{
    [Fact]
    public async Task It_prints_what_passes_its_filters_and_ends_with_the_cause_when_the_contract_does()
    {
        using var server = new DmdataServer();
        await using var tool = new RunningTool(
            WithKey(DmdataServer.Key), "dmdata", "eew.warning", "--base-address", $"{server.Address}", "--output", "decode",
            "--kind", "eew");
        DmdataSocket socket = await server.NextSocketAsync();

        await socket.SendAsync(new DmdataItem("quake"));
        await socket.SendAsync(new DmdataItem("text", Type: "WEPA60") { Format = "a/n", Content = Wire.Bytes("TEXT") });
        await socket.SendAsync(DmdataItem.Eew("1") with { Content = Sample.Of("eew"), IsTest = true });
        await socket.FailAsync(4807);

        Assert.Matches("\"testFlag\":true,\"kind\":\"eewWarning\".*能登半島沖", await tool.ReadLineAsync());
        Assert.EndsWith("Connected.", await tool.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.EndsWith(
            "A message of 4 bytes holds no JMA XML. WEPA60", await tool.ReadErrorLineAsync(), StringComparison.Ordinal);
        Assert.Equal("jmafast: The DMDATA contract has ended (4807: An invented fault).", await tool.ReadErrorLineAsync());
        Assert.Equal(1, await tool.Status);
        Assert.Equal(
            "[\"eew.warning\"] including", $"{server.LastOrder!["classifications"]!.ToJsonString()} {server.LastOrder["test"]}");
    }

    [Fact]
    public async Task With_real_telegrams_only_it_orders_no_tests()
    {
        using var server = new DmdataServer();
        await using var tool =
            new RunningTool(
                WithKey(DmdataServer.Key), "dmdata", "--base-address", $"{server.Address}", "--status", "normal", "--connections",
                "2");

        await server.NextSocketAsync();
        await server.NextSocketAsync();

        Assert.Equal(("no", 0), ($"{server.LastOrder!["test"]}", await tool.StopAsync()));
    }

    [Theory]
    [InlineData(null, "eew.warning", 2, "Set the environment variable DMDATA_API_KEY")]
    [InlineData("AKe.Mistyped1", "eew.warning", 1, "refused the API key")]
    [InlineData(null, "AKe.Mistyped1", 2, "The key goes in DMDATA_API_KEY")]
    public async Task A_missing_wrong_or_misplaced_key_is_named_as_the_cause_and_is_not_shown(
        string? key, string argument, int status, string cause)
    {
        using var server = new DmdataServer();

        Tool tool = await Tool.OnAsync(WithKey(key), [], "dmdata", argument, "--base-address", $"{server.Address}");

        Assert.Equal(status, tool.Status);
        Assert.Contains(cause, tool.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("Mistyped", tool.Error, StringComparison.Ordinal);
    }

    internal static Func<Terminal, Terminal> WithKey(string? key) =>
        terminal => terminal with { Variables = name => name == "DMDATA_API_KEY" ? key : null };
}
