using JmaFast.Broadcast.Tests.Situations;
using static JmaFast.Broadcast.Tests.Air.Invented;
using static JmaFast.Broadcast.Tests.Air.Studio;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>When pages go up and come down. In the expected text, a slash ends a line.</summary>
public sealed class RundownTests
{
    private static readonly RundownOptions Kochi = At(Prefecture.Kochi);

    [SharedTheory]
    [InlineData("大津波警報")]
    [InlineData("レベル5大雨特別警報")]
    public void A_flee_alert_is_back_within_15_seconds_of_each_early_warning(string name)
    {
        byte[] alert = name == "大津波警報" ? Xml.Shared("32-39_12_02")[0].RealAt(Start) : Rain(Start, 5);
        byte[][] warnings =
            [.. Xml.Shared("37_01_01_", "37_01_02_").Select((eew, index) => eew.RealAt(Start.AddSeconds(61 + (10 * index))))];
        List<AirPage> log = Studio.Air(At(Prefecture.Oita, Prefecture.Kochi), [alert, .. warnings]);

        AirPage[] held = [.. log.Where(page => page is { Hazard: Hazard.Eew, Kind: AirPageKind.News })];
        Assert.Equal(Start.AddSeconds(61), held[0].Start);
        AirPage back = log.First(page => page.Start > held[0].Start && page.Text().StartsWith(name, StringComparison.Ordinal));
        Assert.InRange(back.Start, Start.AddSeconds(61 + 15), Start.AddSeconds(71 + 15));
        Assert.Equal(held[^1].End, back.Start);
    }

    [Fact]
    public void An_early_warning_holds_the_screen_for_a_minute_and_then_takes_turns_until_it_expires()
    {
        List<AirPage> log = Studio.Air(Kochi, Eew(Start), Rain(Start.AddSeconds(5), 3));

        Assert.Equal((Start, Start.AddSeconds(60)), (log[0].Start, log[0].End));
        Assert.Equal([Hazard.Eew, Hazard.Weather, Hazard.Eew, Hazard.Weather], log.Take(4).Select(page => page.Hazard));
        Assert.InRange(log.Last(page => page.Hazard == Hazard.Eew).End, Start.AddSeconds(170), Start.AddSeconds(180));
    }

    [Fact]
    public void A_second_early_warning_goes_on_at_once_and_so_does_one_during_a_cancellation()
    {
        byte[] second = Eew(Start.AddSeconds(2), "紀伊水道");
        List<AirPage> log = Studio.Air(Kochi, Eew(Start), second, second.Cancelled(), Eew(Start.AddSeconds(63), "豊後水道"));

        Assert.Equal((Start.AddSeconds(2), "緊急地震速報 紀伊水道で地震 強い揺れに警戒/高知"), (log[1].Start, log[1].Text()));
        int cancelled = log.FindIndex(page => page.Says("取消"));
        Assert.Equal(
            (Start.AddSeconds(62), "緊急地震速報 取消/先ほどの 紀伊水道の地震の/緊急地震速報は 取り消されました"), (log[cancelled].Start, log[cancelled].Text()));
        Assert.Equal((Start.AddSeconds(63), true), (log[cancelled + 1].Start, log[cancelled + 1].Says("豊後水道")));
        Assert.Equal(2, log.Count(page => page.Says("取消")));
    }

    [SharedFact]
    public void A_lifting_does_not_wait_behind_a_quakes_places()
    {
        byte[][] telegrams =
            [Tsunami(Start, "3"), Xml.Shared("32-39_11_05")[0].RealAt(Start.AddSeconds(20)), Tsunami(Start.AddSeconds(45), "")];
        List<AirPage> log = Studio.Air(At(), telegrams);

        Assert.InRange(log.First(page => page.Says("津波警報 解除")).Start, Start.AddSeconds(45), Start.AddSeconds(45 + 12));
        Assert.InRange(log.Count(page => page.Hazard == Hazard.Earthquake), 10, 20);
    }

    [Fact]
    public void No_page_says_that_there_is_no_danger_during_a_tsunami_warning()
    {
        Assert.Contains(Studio.Air(Kochi, Quake(Start)), page => page.Says("この地震による津波の心配はありません"));

        List<AirPage> log = Studio.Air(Kochi, Tsunami(Start, "3"), Quake(Start.AddSeconds(30)));
        Assert.Contains(log, page => page.Says("震源は日向灘"));
        Assert.DoesNotContain(log, page => page.Says("心配"));
    }

    [SharedFact]
    public void A_later_report_of_a_quake_airs_only_what_is_new()
    {
        string[] news = Studio
            .Air(At(Prefecture.Kagoshima), Xml.Shared("32-35_04_02", "32-35_04_03", "32-35_04_04", "32-35_04_05", "32-35_04_06"))
            .News();

        Assert.Equal(news.Distinct(), news);
        Assert.Single(news, page => page.Contains("鹿児島県大隅", StringComparison.Ordinal));
        Assert.Contains(news, page => page.Contains("震源は", StringComparison.Ordinal));
    }

    [SharedFact]
    public void A_drill_that_uses_a_quakes_id_again_days_later_gets_all_its_pages_again()
    {
        byte[] report = Xml.Shared("32-39_11_05")[0];
        List<AirPage> log = Studio.Air(At(), report.RealAt(Start), report.RealAt(Start.AddDays(2)));
        Assert.Equal([18, 18], log.CountBy(page => page.Start.Day).Select(day => day.Value));
    }

    [Fact]
    public void A_drill_changes_no_real_page_and_airs_when_there_is_none()
    {
        byte[] drill = Eew(Start.AddSeconds(10)).WithStatus("訓練");
        Assert.Equal(Studio.Air(Kochi, Rain(Start, 4), Rain(Start.AddSeconds(10), 4)), Studio.Air(Kochi, Rain(Start, 4), drill));

        List<AirPage> log = Studio.Air(Kochi, drill, Rain(Start.AddSeconds(12), 4));
        Assert.Equal((Status.Drill, Palette.DrillOrTest, Start.AddSeconds(12)), (log[0].Status, log[0].Colour, log[0].End));
        Assert.StartsWith("【訓練】", log[0].Text(), StringComparison.Ordinal);
        Assert.Empty(Studio.Air(new RundownOptions(), drill));
    }

    [Fact]
    public void A_restart_airs_the_news_that_was_waiting_and_an_old_quake_is_no_news()
    {
        Arrival[] arrivals = [.. OnTime(Quake(Start)), new(Quake(Start.AddHours(-1), "伊予灘"), Start.AddSeconds(8))];

        Assert.Equal(
            ["地震情報 9時00分ごろ 最大震度6強/震源は日向灘 M7.5 深さ30km/この地震による津波の心配はありません", "9時00分ごろの地震 震度6強/高知県東部", "9時00分ごろの地震 震度6強 市町村/室戸市"],
            AirWithRestarts(Kochi, new(arrivals), Start.AddSeconds(6)).Select(Studio.Text));
    }

    [Fact]
    public void A_late_warning_joins_the_loop_and_its_late_ending_is_news()
    {
        Arrival[] arrivals =
            [new(Tsunami(Start, "3"), Start.AddMinutes(20)), new(Tsunami(Start.AddMinutes(1), ""), Start.AddMinutes(21))];
        List<AirPage> log = Studio.Air(Kochi, arrivals);

        Assert.Equal((AirPageKind.Standing, Start.AddMinutes(20)), (log[0].Kind, log[0].Start));
        Assert.Equal(["津波警報 解除/高知県"], log.News());
    }

    [Theory]
    [InlineData(AlertRank.Advisory, 2, true)]
    [InlineData(AlertRank.Warning, 2, false)]
    [InlineData(AlertRank.Danger, 3, false)]
    [InlineData(AlertRank.Danger, 4, true)]
    [InlineData(AlertRank.Emergency, 4, false)]
    public void The_lowest_rank_chooses_the_weather_but_never_hides_a_tsunami_advisory(AlertRank lowest, int level, bool airs)
    {
        List<AirPage> log = Studio.Air(Kochi with { LowestRank = lowest }, Rain(Start, level), Tsunami(Start, "1"));
        Assert.Equal(
            (airs, true), (log.Any(page => page.Hazard == Hazard.Weather), log.Any(page => page.Hazard == Hazard.Tsunami)));
    }

    [Fact]
    public void An_early_warning_comes_down_at_its_expiry_though_no_change_says_so()
    {
        var rundown = new Rundown(Kochi);
        rundown.Add(new Desk().Play(Eew(Start), Tsunami(Start, "5")));
        Assert.Equal(Hazard.Eew, rundown.PageAt(Start)!.Hazard);
        Assert.Equal(
            [(Hazard.Eew, Start.AddMinutes(3)), (Hazard.Tsunami, (DateTimeOffset?)null)],
            rundown.GetFallback(Start).Select(page => (page.Hazard, page.ExpiresAt)));

        Assert.All(Enumerable.Range(0, 20), turn =>
            Assert.Equal(Hazard.Tsunami, rundown.PageAt(Start.AddSeconds(180 + (6 * turn)))!.Hazard));
    }

    [Fact]
    public void What_is_in_force_at_the_start_is_in_the_loop_and_a_clock_that_is_set_back_does_not_freeze_it()
    {
        var desk = new Desk();
        desk.Play(Rain(Start, 3), Tsunami(Start, "3"), Quake(Start));
        var rundown = new Rundown(Kochi);
        rundown.AddInForce(desk.Snapshot);

        Assert.Equal(AirPageKind.Standing, rundown.PageAt(Start)!.Kind);
        Assert.Equal(
            [Hazard.Tsunami, Hazard.Weather, Hazard.Tsunami, Hazard.Weather],
            Enumerable.Range(0, 4).Select(turn => rundown.PageAt(Start.AddHours(-1).AddSeconds(6 * turn))!.Hazard));
    }

    [Fact]
    public void Changes_that_are_handed_over_twice_air_once()
    {
        SituationChange[] changes = new Desk().Play(Rain(Start, 3));
        var rundown = new Rundown(Kochi);
        rundown.Add(changes);
        Assert.Equal(
            [AirPageKind.News, AirPageKind.Standing], [rundown.PageAt(Start)!.Kind, rundown.PageAt(Start.AddSeconds(6))!.Kind]);

        rundown.Add(changes);
        Assert.Equal(AirPageKind.Standing, rundown.PageAt(Start.AddSeconds(12))!.Kind);
    }

    [Fact]
    public void Options_that_make_no_sense_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Turn", () => new RundownOptions { Turn = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>("LowestRank", () => new RundownOptions { LowestRank = AlertRank.Unknown });
        Assert.Equal([Status.Normal, Status.Drill], new RundownOptions { Statuses = [Status.Drill, Status.Drill] }.Statuses);
    }
}
