using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JmaFast.Cli.Tests;

public partial class SummaryTests
{
    [Theory]
    [InlineData("eew", "震源 能登半島沖 M7.1 深さ20km 1日10:00:06頃発生 北緯37.7度 東経136.8度")]
    [InlineData("eew", "[警報] [震度4～5弱] 石川県加賀 10:00:41到達予想 [長周期階級1]")]
    [InlineData("eew", "[警報] [震度5弱] 富山県西部 到達予想なし [長周期階級1]")]
    [InlineData("eew-forecast", "種別 [予報]")]
    [InlineData("earthquake", "[震度5強] 七尾市")]
    [InlineData("earthquake", "津波 [津波警報等を発表中]")]
    [InlineData("tsunami-warning", "[津波警報] 佐渡 3m 1日10:30到達予想")]
    [InlineData("tsunami-warning", "[津波予報] 福井県 0.2m未満")]
    [InlineData("weather-warning", "[大雨警報] 発表 土砂災害 氷見市")]
    [InlineData("weather-warning", "雷注意報 解除 富山市")]
    [InlineData("volcano-warning", "[レベル３（入山規制）] 阿蘇山 引上げ")]
    [InlineData("ash-warning", "[火山灰警報] 発表 累積火山灰量３ｃｍ以上")]
    public async Task Each_family_shows_its_values(string sample, string line) =>
        Assert.Contains(line, await ShowAsync(Sample.Of(sample)));

    [Fact]
    public async Task A_typhoon_shows_its_track_in_Japan_s_time_and_no_NaN() =>
        Assert.Equal(
            ["名称 台風第9号 KUNREN", "時刻 中心 気圧 最大風速 予報円", "実況 5日09:00 北緯20.0度 東経178.0度 955hPa", "予報 6日09:00 北緯24.0度 西経178.0度 95km"],
            (await ShowAsync(Sample.Typhoon))[3..]);

    [Fact]
    public async Task A_forecast_shows_each_value_with_its_period() =>
        Assert.Equal(["＜北浜＞", "天気 明日:雪"], (await ShowAsync(Sample.With("府県天気予報", """
            <MeteorologicalInfos><TimeSeriesInfo><TimeDefines><TimeDefine timeId="1"><Name>明日</Name></TimeDefine></TimeDefines>
            <Item><Kind><Property><WeatherPart><eb:Weather refID="1">雪</eb:Weather></WeatherPart></Property></Kind><Area><Name>北浜</Name></Area></Item>
            </TimeSeriesInfo></MeteorologicalInfos>
            """)))[3..]);

    [Fact]
    public async Task Nankai_information_shows_its_stage() => Assert.Equal(["種別 [巨大地震注意]", "訓練の本文"], (await ShowAsync(Sample.With(
        "南海トラフ地震臨時情報",
        "<EarthquakeInfo><InfoSerial><Name>巨大地震注意</Name><Code>130</Code></InfoSerial><Text>訓練の本文</Text></EarthquakeInfo>",
        "seismology")))[3..]);

    [Fact]
    public async Task Any_other_kind_shows_its_headline_and_what_that_lists()
    {
        string[] lines = await ShowAsync(Sample.Of("weather-warning", "<Title>気象特別警報・警報・注意報<", "<Title>府県気象情報<"));
        Assert.Contains("これは訓練です。氷見市で大雨により崖が崩れやすくなった想定です。", lines);
        Assert.Contains(lines, line => line.StartsWith("[大雨警報]", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_assumed_hypocentre_shows_none_of_its_dummy_numbers()
    {
        string[] lines = await ShowAsync(Sample.Of("eew", "<Hypocenter>", "<Condition>仮定震源要素</Condition><Hypocenter>"));
        Assert.Matches(
            @"^震源 能登半島沖 仮定震源要素 \D+ 1日10:00:\d\d検知$",
            Assert.Single(lines, line => line.StartsWith("震源", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_magnitude_that_is_no_number_is_unknown() =>
        Assert.Contains(await ShowAsync(Sample.Of("eew", ">7.1<", ">NaN<")), line =>
            line.StartsWith("震源 能登半島沖 M不明 ", StringComparison.Ordinal));

    [Theory]
    [InlineData("訓練", "訓練 DRILL")]
    [InlineData("試験", "試験 TEST")]
    [InlineData("演習", "UNKNOWN STATUS 演習")]
    [InlineData("", "UNKNOWN STATUS")]
    public async Task What_is_not_real_is_marked_on_the_first_line(string status, string mark) =>
        Assert.Matches(
            $"^\\[###.* {mark} .*###\\]$", (await ShowAsync(Sample.Of("eew", "<Status>訓練<", $"<Status>{status}<")))[0]);

    [Fact]
    public async Task A_real_telegram_has_no_mark_unless_it_tests_delivery()
    {
        Assert.Equal("緊急地震速報（警報） 第1報", (await ShowAsync(Sample.Of("eew", "<Status>訓練<", "<Status>通常<")))[0]);
        Assert.Contains(
            "試験 TEST",
            (await ShowAsync(Sample.Of("eew", "<Status>訓練<", "<Status>通常<", "<Title>緊急地震速報（警報）<", "<Title>緊急地震速報配信テスト<")))[0],
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cancellation_is_marked_and_shows_nothing_that_it_withdraws()
    {
        string[] lines = await ShowAsync(Sample.Of("eew", "<InfoType>発表<", "<InfoType>取消<"));
        Assert.Contains("取消 CANCELLED", lines[1], StringComparison.Ordinal);
        Assert.DoesNotContain(lines, line => line.Contains("震度", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2", false, 30)]
    [InlineData("2", true, 400)]
    [InlineData("5-", false, 400)]
    public async Task A_long_list_says_how_many_it_leaves_out_and_a_grave_one_is_whole(string intensity, bool all, int shown)
    {
        string areas =
            string.Concat(Enumerable.Range(0, 400).Select(n => $"<Area><Name>区域{n}</Name><MaxInt>{intensity}</MaxInt></Area>"));
        string[] lines = await ShowAsync(
            Sample.With("震度速報", $"<Intensity><Observation><Pref>{areas}</Pref></Observation></Intensity>", "seismology"),
            all ? ["--all"] : []);

        Assert.Equal(
            shown, lines.SelectMany(line => line.Split(' ')).Count(word => word.StartsWith("区域", StringComparison.Ordinal)));
        Assert.EndsWith(shown == 400 ? "#]" : "(ほか370件: --all で表示)", lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Columns_align_by_display_width()
    {
        Tool run = await Tool.PipeAsync(Sample.Of("tsunami-warning", "佐渡", "𠮷ｻﾄﾞa"), "show", "-");
        Assert.Contains("  [津波警報]          𠮷ｻﾄﾞa      3m        1日10:30到達予想", run.Lines);
        Assert.Contains("  [津波注意報]        富山県      1m        1日10:40到達予想", run.Lines);
    }

    [Theory]
    [InlineData("COLORTERM=truecolor", "\e[1;38;5;231;48;2;165;0;33m 震度6強 \e[0m")]
    [InlineData("NO_COLOR=", "\e[1;38;5;231;48;5;124m 震度6強 \e[0m")]
    [InlineData("NO_COLOR=1", "[震度6強]")]
    [InlineData("TERM=dumb", "[震度6強]")]
    public async Task A_terminal_gets_JMA_s_colours_unless_it_declines(string setting, string label)
    {
        var display = Display.OfTerminal(80, name => name == setting.Split('=')[0] ? setting.Split('=')[1] : null);
        Tool run = await Tool.OnAsync(terminal => terminal with { Display = display }, Sample.Of("earthquake"), "show", "-");
        Assert.Contains($"  {label}  輪島市", run.Lines);
        Assert.Equal(label[0] == '\e', run.Output.Contains('\e', StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_narrow_terminal_breaks_no_value_in_the_middle()
    {
        Tool run = await Tool.OnAsync(
            terminal => terminal with { Display = new Display(ColourDepth.None, 60) }, Sample.Of("tsunami-warning"), "show", "-");
        Assert.All(run.Lines, line => Assert.InRange(line.Sum(letter => char.IsAscii(letter) ? 1 : 2), 1, 60));
        Assert.Contains("1日10:10到達予想 ただちに津波来襲と予測", run.Output, StringComparison.Ordinal);
    }

    [SharedFact]
    public async Task Every_shared_telegram_shows_every_area_that_decode_has_and_no_NaN()
    {
        string folder = SharedFiles.PathOf("jma/telegrams");
        Tool run = await Tool.RunAsync("show", "--all", folder);
        string[] pages = run.Output.Split("\n\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal((0, "", 762), (run.Status, run.Error, pages.Length));
        Assert.DoesNotMatch("NaN|--all|\\[\\]|\uFFFD|\e", run.Output);
        string[] lists =
        [
            "eew/areas", "intensity/areas", "intensity/cities", "tsunami/forecasts", "tsunami/observations", "warnings",
            "volcano/areas",
            "ash/cities",
        ];
        var areas = pages.Zip((await Tool.RunAsync("decode", folder)).Lines.Select(line => JsonNode.Parse(line)))
            .SelectMany(
                pair => lists.SelectMany(list =>
                    list.Split('/').Aggregate(pair.Second, (node, key) => node?[key])?.AsArray() ?? [])
                    .Select(
                        area => (Page: pair.First,
                            Name: (string?)(area!["areaName"] is { } name && area["rank"] is not null ? name : area["name"])
                                ?? "")))
            .ToArray();
        Assert.True(areas.Length > 10_000);
        Assert.All(areas, area => Assert.Contains(area.Name, area.Page, StringComparison.Ordinal));
    }

    private static async Task<string[]> ShowAsync(byte[] telegram, params string[] options)
    {
        Tool run = await Tool.PipeAsync(telegram, ["show", "-", .. options]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        return [.. run.Lines.Select(line => Spaces().Replace(line, " ").Trim())];
    }

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();
}
