using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class SituationCommandTests
{
    [Fact]
    public async Task It_prints_one_object_as_of_the_newest_telegram()
    {
        JsonNode situation = await SituationAsync([.. Paths("flood-level-5", "quake-intensities", "record-rain")]);
        Assert.Equal(
            ("2031-07-01T12:00:00+09:00", "normal", "[]"),
            ((string?)situation["at"], (string?)situation["status"], situation["earthquakes"]!.ToJsonString()));
        Assert.Equal(["flood", "flash"], Each(situation, "hazard"));
        JsonNode expected = JsonNode.Parse("""
            {"areaCode":"990000000100","areaName":"丙川","prefectures":[],"cities":["9920100"],"code":"51","name":"レベル５氾濫特別警報","rank":"emergency","level":5,
             "issuedAt":"2031-07-01T12:00:00+09:00","expiresAt":null,"eventId":"990000000100"}
            """)!;
        Assert.All(
            expected.AsObject(),
            key => Assert.True(
                situation["alerts"]![0]!.AsObject().TryGetPropertyValue(key.Key, out JsonNode? value)
                && JsonNode.DeepEquals(key.Value, value),
                key.Key));
    }

    [Fact]
    public async Task A_quake_has_the_keys_of_decode()
    {
        JsonNode quake =
            (await SituationAsync([.. Paths("quake-intensities", "quake-late-flash")]))["earthquakes"]!.AsArray().Single()!;
        JsonNode decoded = JsonNode.Parse((await Tool.RunAsync(["decode", .. Paths("quake-intensities")])).Output)!;
        Assert.Equal(
            ("20310401080005", "6-", "架空沖"),
            ((string?)quake["eventId"], (string?)quake["intensity"]!["max"], (string?)quake["name"]));
        Assert.All(decoded["earthquakes"]![0]!.AsObject(), key =>
            Assert.True(JsonNode.DeepEquals(key.Value, quake[key.Key]), key.Key));
        Assert.True(JsonNode.DeepEquals(decoded["intensity"], quake["intensity"]));
        Assert.True(quake.AsObject().ContainsKey("tsunamiOutlook"));
    }

    [Theory]
    [InlineData("2031-07-01T11:59:59+09:00", "")]
    [InlineData("2031-07-01T03:00:00Z", "flood flash")]
    [InlineData("2031-07-01T15:00:00+09:00", "flood")]
    [InlineData("2031-07-01T18:00:00+09:00", "")]
    public async Task At_sets_the_clock_and_leaves_out_what_was_sent_later(string time, string hazards) =>
        Assert.Equal(
            hazards,
            string.Join(
                ' ',
                Each(await SituationAsync(["--at", time, .. Paths("flood-lifted", "flood-level-5", "record-rain")]), "hazard")));

    [Theory]
    [InlineData("", "0420200 1310100")]
    [InlineData("--prefecture Miyagi", "0420200")]
    [InlineData("--area 1310100", "1310100")]
    [InlineData("--status drill", "2710000")]
    [InlineData("--status test", "")]
    public async Task The_options_select(string options, string towns)
    {
        byte[] input =
        [
            .. Cases.Read("surge-warning", "9920100", "0420200"),
            .. Cases.Read("surge-warning", "9920100", "1310100"),
            .. Cases.Read("surge-warning", "9920100", "2710000", "通常", "訓練"),
        ];
        Tool run = await Tool.PipeAsync(input, ["situation", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(towns, string.Join(' ', Each(JsonNode.Parse(run.Output)!, "areaCode")));
    }

    [Fact]
    public async Task Changes_are_one_line_each_in_the_order_of_the_input_and_a_repeat_prints_nothing()
    {
        Tool run = await Tool.RunAsync(
            ["situation", "--changes", .. Paths("flood-level-5", "record-rain", "flood-level-5", "flood-lifted")]);
        Assert.Equal(
            ["issued flood", "issued flash", "expired flash", "lifted flood"],
            run.Lines.Select(line => JsonNode.Parse(line)!).Select(change => $"{change["change"]} {change["alert"]!["hazard"]}"));
    }

    [Fact]
    public async Task Show_gives_a_summary_and_marks_a_drill()
    {
        byte[] drill = Cases.Read("flood-level-5", "通常", "訓練");
        Assert.Matches(
            "(?s)【訓練】.*レベル５氾濫特別警報.*丙川",
            (await Tool.PipeAsync(drill, "situation", "-", "--output", "show", "--status", "drill")).Output);
        Assert.Matches(
            "【訓練】発表.*丙川\n$",
            (await Tool.PipeAsync(drill, "situation", "-", "--output", "show", "--status", "drill", "--changes")).Output);
        Assert.Contains(
            "ありません", (await Tool.PipeAsync(drill, "situation", "-", "--output", "show")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_file_fails_the_run_and_costs_no_other()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.xml", Cases.Read("surge-warning").AsSpan(..500));
        folder.Write("b.xml", Cases.Read("flood-level-5"));
        Tool run = await Tool.RunAsync("situation", folder.Path);
        Assert.Equal(1, run.Status);
        Assert.Contains("a.xml", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
        Assert.Equal(["flood"], Each(JsonNode.Parse(run.Output)!, "hazard"));
    }

    [Fact]
    public async Task A_time_that_cannot_be_read_is_a_wrong_call() =>
        Assert.Equal(2, (await Tool.RunAsync(["situation", "--at", "noon", .. Paths("heat")])).Status);

    private static IEnumerable<string> Paths(params string[] names) =>
        names.Select(name => Repository.PathOf($"tests/Cases/{name}.xml"));

    private static IEnumerable<string?> Each(JsonNode situation, string key) =>
        situation["alerts"]!.AsArray().Select(alert => (string?)alert![key]);

    private static async Task<JsonNode> SituationAsync(string[] args)
    {
        Tool run = await Tool.RunAsync(["situation", .. args]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        return JsonNode.Parse(Assert.Single(run.Lines))!;
    }
}
