using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests.Meaning;

/// <summary>What <c>decode</c>, <c>show</c> and the filters make of the telegrams in <c>tests/Cases</c>.</summary>
public class CaseTests
{
    [Theory]
    [InlineData("level-4-in-notice", "warnings.1", "areaName code rank level inForce", "'乙川町' '03' 'danger' 4 true")]
    [InlineData("surge-notice", "warnings.0", "code level", "'38' 5")]
    [InlineData("flood-level-5", "flood", "areaName level rank inForce", "'丙川' 5 'emergency' true")]
    [InlineData("flood-level-5", "flood.cities.0", "code name", "'9920100' '甲野市'")]
    [InlineData("flood-level-5", "flood.plains.0.districts.1", "", "下町")]
    [InlineData("flood-level-5", "headlineItems.0", "areaName code", "'丙川' '51'")]
    [InlineData("flood-lifted", "flood", "level inForce cities", "null false []")]
    [InlineData(
        "landslide-60-towns", "warnings.59", "areaName code rank level inForce state", "'第60町' '49' 'danger' 4 true 'issued'")]
    [InlineData("landslide-lifted", "warnings.0", "areaName code inForce state", "'甲野市' '49' false 'lifted'")]
    [InlineData("record-rain", "flash.readings.0", "name amount unit condition", "'甲野市' 110 'mm' '約'")]
    [InlineData("heat", "heat", "day text", "'2031-08-02T00:00:00+09:00' '作り話：甲野の暑さ指数は３４の見込みです。'")]
    [InlineData("timeline", "timeline.areas.0.risks.0", "level start", "4 '2031-07-01T15:00:00+09:00'")]
    [InlineData("ash-precautions", "ash", "precautions", "'作り話：今すぐ町を離れてください。'")]
    [InlineData("far-eruption", "freeFormComment", "", "作り話：これは地震ではなく、戊島の噴火です。")]
    [InlineData(
        "ash-forecast", "volcano.areas.0", "kind kindCode ashKind minAshDepthMm", "'heavyAshfall' '37' 'atLeast30Cm' 300")]
    [InlineData("ash-forecast", "volcano.areas.1", "kind", "'lapilliFall'")]
    [InlineData("eew-regions", "eew.warnedPrefectures.0", "code name", "'9990' '架空'")]
    [InlineData(
        "quake-minute", "earthquakes.0", "originTime announcedTime", "'2031-04-01T08:00:00+09:00' '2031-04-01T08:01:00+09:00'")]
    [InlineData("subsequent-quake", "subsequentQuake", "expiresAt", "'2031-05-08T12:00:00+09:00'")]
    public async Task Decode_has_the_right_reading(string name, string path, string keys, string expected)
    {
        Tool run = await Tool.PipeAsync(Cases.Read(name), "decode", "-");
        JsonNode node = path.Split('.')
            .Aggregate(JsonNode.Parse(run.Output)!, (parent, step) =>
                (int.TryParse(step, out int index) ? parent[index] : parent[step])!);
        Assert.Equal(expected, keys == "" ? node.ToString() : node.Pick(keys));
    }

    [Theory]
    [InlineData("level-4-in-notice", "〈レベル５氾濫特別警報〉丙川")]
    [InlineData("flood-level-5", "甲野市  川端  下町")]
    [InlineData("record-rain", "甲野市  約１１０ミリ")]
    [InlineData("heat", "暑さ指数は３４")]
    [InlineData("timeline", "[警戒レベル４相当]  大雨浸水危険度 1日15:00～1日18:00")]
    [InlineData("ash-precautions", "今すぐ町を離れてください")]
    [InlineData("far-eruption", "戊島の噴火です")]
    [InlineData("eew-regions", "警報府県    架空")]
    [InlineData("quake-minute", "08:01頃")]
    [InlineData("surge-notice-ends", "[解除]  架空県")]
    public async Task Show_has_what_a_viewer_must_hear(string name, string words) =>
        Assert.Contains(words, (await Tool.PipeAsync(Cases.Read(name), "show", "-")).Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("flood-level-5", "12;0;12mレベル５氾濫特別警報")]
    [InlineData("landslide-60-towns", "170;0;170m レベル４土砂災害危険警報")]
    [InlineData("level-4-in-notice", "170;0;170m レベル４大雨危険警報")]
    public async Task Levels_4_and_5_have_their_colours(string name, string label)
    {
        Tool run = await Tool.OnAsync(
            terminal => terminal with { Display = new Display(ColourDepth.TrueColour, 100) }, Cases.Read(name), "show", "-");
        Assert.Contains(label, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("51", "レベル５氾濫特別警報", true)]
    [InlineData("41", "レベル４氾濫危険警報", true)]
    [InlineData("31", "レベル３氾濫警報", false)]
    public async Task Places_at_level_4_or_5_are_never_left_out(string code, string name, bool isWhole)
    {
        string districts = string.Join(' ', Enumerable.Range(1, 60).Select(i => $"第{i}町"));
        byte[] flood = Cases.Read("flood-level-5", "川端 下町", districts, ">51<", $">{code}<", "レベル５氾濫特別警報", name);
        Tool run = await Tool.PipeAsync([.. Cases.Read("landslide-60-towns"), .. flood], "show", "-");
        Assert.Equal(
            (isWhole ? 3 : 2, !isWhole),
            (run.Output.Split("第60町").Length, run.Output.Contains("--all", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("surge-notice", "surge-notice-ends")]
    [InlineData("flood-level-5", "flood-lifted")]
    public async Task A_warning_and_its_ending_both_pass_an_area(string warning, string ending) =>
        Assert.Equal(
            2,
            (await Tool.PipeAsync(
                [.. Cases.Read(warning), .. Cases.Read(ending)], "decode", "--area", "9920100", "-")).Lines.Length);

    [Theory]
    [InlineData("flood", 2)]
    [InlineData("weather", 8)]
    [InlineData("megaquake", 3)]
    [InlineData("other", 8)]
    public async Task A_hazard_chooses_kinds_and_the_families_keep_theirs(string kind, int count) =>
        Assert.Equal(count, (await Tool.RunAsync(["decode", "--kind", kind, .. Cases.Files])).Lines.Length);

    [Theory]
    [InlineData("show")]
    [InlineData("json")]
    [InlineData("decode")]
    [InlineData("track")]
    [InlineData("check")]
    [InlineData("listen")]
    [InlineData("feed")]
    [InlineData("replay")]
    public async Task Every_command_takes_a_prefecture(string command) =>
        Assert.Contains("--prefecture <", (await Tool.RunAsync(command, "--help")).Output, StringComparison.Ordinal);
}
