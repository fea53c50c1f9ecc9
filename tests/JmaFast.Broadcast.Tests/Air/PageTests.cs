using JmaFast.Broadcast.Tests.Situations;
using static JmaFast.Broadcast.Tests.Air.Studio;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>What the pages say, and what the situation behind them holds. The folders are those of tests/Cases/air.</summary>
public sealed class PageTests
{
    [SharedFact]
    public void A_coast_gets_what_to_do_its_height_its_first_wave_and_each_step_up()
    {
        byte[][] telegrams = Xml.Shared("32-39_11_02", "32-39_11_03", "32-39_11_10");
        string[] news = Studio.Air(At(Prefecture.Aomori), telegrams).News();

        Assert.Equal("津波警報 今すぐ逃げて 高台へ避難/青森県太平洋沿岸 予想される高さ 高い/第1波 15時30分 到達予想", news[0]);
        Assert.Contains(news, page => page.StartsWith("大津波警報に引き上げ 今すぐ逃げて 高台へ避難/青森県太平洋沿岸 予想される高さ 5m", StringComparison.Ordinal));
        Assert.Contains(news, page => page.Contains("むつ市関根浜 観測中 第1波14時48分", StringComparison.Ordinal));
        Assert.Contains(Studio.Air(At(Prefecture.Iwate), telegrams), page => page.Says("釜石 3.2m 上昇中 14時56分"));
    }

    [Fact]
    public void A_raised_height_a_lowering_and_a_lifting_each_say_so()
    {
        string[] heights = ["5", "10", "3", "1", ""];
        Assert.Equal(
            [
                "大津波警報 今すぐ逃げて 高台へ避難/高知県 予想される高さ 5m",
                "大津波警報 予想される高さ引き上げ すぐ避難/高知県 予想される高さ 10m",
                "大津波警報から津波警報に切り替え/高知県/引き続き避難を続けてください",
                "津波警報から津波注意報に切り替え/高知県/海から上がり 海岸から離れて",
                "津波注意報 解除/高知県",
            ],
            Studio.Air(
                At(Prefecture.Kochi),
                heights.Select((metres, index) => Invented.Tsunami(Invented.Start.AddMinutes(index), metres))).News());
    }

    [Fact]
    public void Level_4_is_only_equivalent_to_a_towns_order_and_an_ending_says_what_remains()
    {
        byte[] landslide = Invented.Rain(Invented.Start, 3).With("大雨", "土砂災害", "<Code>03<", "<Code>09<");
        byte[] lifted = Invented.Rain(Invented.Start.AddMinutes(1), 4).With("<Status>発表", "<Status>解除");
        string[] news = Studio.Air(At(Prefecture.Kochi), Invented.Rain(Invented.Start, 4), landslide, lifted).News();

        Assert.Equal("レベル4大雨危険警報 高知県/室戸市/警戒レベル4相当 避難情報を確認し安全確保を", news[0]);
        Assert.Equal("レベル4大雨危険警報 解除 高知県/室戸市/レベル3土砂災害警報は継続", news[^1]);
    }

    [SharedFact]
    public void Long_period_classes_3_and_4_air_though_another_report_gives_the_areas()
    {
        byte[] report = SituationProperties.AllOfJma().First(telegram =>
            AlertRecord.Parse(telegram) is
            {
                Kind: TelegramKind.LongPeriodObservation,
                Intensity.MaxLongPeriod: >= LongPeriodClass.Three,
            });
        byte[] detail = Invented.Quake(Invented.Start)
            .With("20310601090001", Xml.Load(report).Text("EventID"))
            .RealAt(Xml.SentAt(report).AddMinutes(-3));
        string[] areas =
        [
            .. Xml.Load(report)
                .At("Pref/Area")
                .Where(area => area.Text("MaxLgInt") is "3" or "4")
                .Select(area => Plain(area.Text("Name"))),
        ];

        string[] pages =
            [.. Studio.Air(At(), detail, report.AsReal()).News().Where(page => page.Contains("長周期", StringComparison.Ordinal))];
        Assert.Equal(
            areas.Order(), pages.SelectMany(page => page.Split('/').Skip(1)).SelectMany(line => line.Split(' ')).Order());
    }

    [Fact]
    public void The_words_on_warnings_go_with_the_lifting_and_a_refined_hypocentre_is_no_new_quake()
    {
        List<AirPage> log = LogOf("warning-word-after-lifting");
        Assert.Single(log, page => page.Says("津波警報等を発表中"));
        Assert.StartsWith("津波注意報 解除", log[^1].Text(), StringComparison.Ordinal);
        Assert.Equal(
            TsunamiOutlook.NotStated, Assert.Single(SnapshotOf("warning-word-after-lifting").Earthquakes).TsunamiOutlook);
    }

    [Fact]
    public void Tsunami_information_that_lists_nothing_does_not_overrule_a_quakes_words()
    {
        byte[] quake = Cases.Read("air/warning-word-after-lifting/2-quake");
        var desk = new Desk();
        desk.Play(quake, quake.With("<Title>震源・震度に関する情報", "<Title>津波情報a"));
        Assert.Equal(TsunamiOutlook.WarningInForce, Assert.Single(desk.Snapshot.Earthquakes).TsunamiOutlook);
    }

    [Fact]
    public void A_cancelled_report_is_retracted_though_another_remains() =>
        Assert.Equal("地震情報 取消/10時00分ごろの地震/震度7の情報は 取り消されました", LogOf("false-7-partly-cancelled").News()[^1]);

    [Fact]
    public void An_overflow_is_news_though_the_code_stays() => Assert.Equal(
        ["レベル5氾濫特別警報 丙川/甲野市/警戒レベル5相当 直ちに命を守る行動を", "丙川で氾濫発生/甲野市川端/警戒レベル5相当 直ちに命を守る行動を"],
        LogOf("river-overflows").News());

    [Fact]
    public void Each_bulletin_on_record_rain_airs_with_its_town_and_the_filter_finds_it()
    {
        Assert.Collection(
            LogOf("record-rain-second-town"),
            first => Assert.True(first.Says("甲野市 約100ミリ")),
            second => Assert.True(second.Says("乙浜町 約120ミリ")));
        Assert.Single(SnapshotOf("record-rain-second-town").ForAreas("9930100").Alerts);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-2)]
    [InlineData(-30)]
    [InlineData(30)]
    public void Record_rain_in_both_formats_is_one_alert_and_one_page(int secondsBetween)
    {
        byte[][] both = Folder("record-rain-twice");
        AirPage page = Assert.Single(Studio.Air(At(), both[0], both[1].RealAt(Xml.SentAt(both[0]).AddSeconds(secondsBetween))));
        Assert.True(page.Says("甲野市") && page.Says("100ミリ"), page.Text());
        Assert.Single(SnapshotOf("record-rain-twice").Alerts);
    }

    [Fact]
    public void A_commentary_restates_a_volcanos_level()
    {
        SituationAlert alert = Assert.Single(SnapshotOf("volcano-restated").Alerts);
        Assert.Equal(("架空岳", 5), (alert.AreaName, alert.Level));
        Assert.True(LogOf("volcano-restated")[0].Says("噴火警報 レベル5(避難)/架空岳"));
    }

    [Fact]
    public void A_cancellation_of_one_id_leaves_the_tsunami_warning()
    {
        Assert.Equal(AlertRank.Warning, Assert.Single(SnapshotOf("one-id-cancelled").Alerts).Rank);
        Assert.DoesNotContain(LogOf("one-id-cancelled"), page => page.Says("取消"));
    }

    [Fact]
    public void A_flash_after_the_detailed_report_airs_bare() =>
        Assert.Equal(["地震情報 10時00分ごろ 最大震度3/地震がありました", "10時00分ごろの地震 震度3/架空県南部"], LogOf("stray-flash").News());

    [Theory]
    [InlineData("first-flash-no-caution/1-flash", "今後の情報に注意してください", "今後の情報に注意")]
    [InlineData("outlook-words/0216-if-under-sea", "震源が海底の場合 津波のおそれがあります", "震源が海底なら津波のおそれ")]
    [InlineData("outlook-words/0213-take-care", "海水浴や磯釣りは注意", "海面変動 海水浴や磯釣りは注意")]
    [InlineData("outlook-words/0230-no-effect-on-japan", "日本への津波の影響はありません", "日本への影響なし")]
    public void A_quakes_words_on_a_tsunami_keep_JMAs_meaning_on_air_and_in_lists(string name, string onAir, string inLists)
    {
        byte[] telegram = Cases.Read($"air/{name}");
        Assert.True(Studio.Air(At(), telegram)[0].Says(onAir));
        Assert.Equal(
            (inLists, inLists),
            (Wording.TsunamiOf(AlertRecord.Parse(telegram)), Wording.TsunamiOf(new Desk().Play(telegram)[0].Earthquake!)));
    }

    [Fact]
    public void An_older_flood_warning_that_restates_a_river_is_left_out()
    {
        Assert.Equal(
            ["レベル４氾濫危険警報"],
            SnapshotOf("river-twice").Alerts.Where(alert => alert.Rank >= AlertRank.Warning).Select(alert => alert.Name));
        Assert.DoesNotContain(LogOf("river-twice"), page => page.Says("洪水警報"));
    }

    [Fact]
    public void A_white_plume_has_its_height_and_direction()
    {
        string json = AlertRecord.Parse(Folder("white-plume")[0]).ToJson();
        Assert.Contains(":700", json, StringComparison.Ordinal);
        Assert.Contains("\"東\"", json, StringComparison.Ordinal);
    }

    [Fact]
    public void A_heading_that_needs_two_lines_says_so()
    {
        List<AirPage> log = Studio.Air(At(), Invented.Rain(Invented.Start, 5), Invented.Rain(Invented.Start.AddMinutes(1), 4));
        Assert.Equal((1, 2), (log[0].HeadingLineCount, log.First(page => page.Says("切り替え")).HeadingLineCount));
    }

    private static byte[][] Folder(string name) =>
        [.. Directory.GetFiles(Repository.PathOf($"tests/Cases/air/{name}"))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes)];

    private static List<AirPage> LogOf(string folder) => Studio.Air(At(), Folder(folder));

    private static SituationSnapshot SnapshotOf(string folder)
    {
        var desk = new Desk();
        desk.Play(Folder(folder));
        return desk.Snapshot;
    }
}
