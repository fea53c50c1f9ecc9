namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>The telegrams in <c>tests/Cases</c>, each in the shape of a fault that a public viewer has had.</summary>
public sealed class CaseTests
{
    private readonly Desk _desk = new();

    [Fact]
    public void A_warning_that_the_notice_puts_at_level_4_is_listed_at_level_4()
    {
        _desk.PlayCases("level-4-in-notice");
        Assert.Equal(2, _desk.Alerts.Select(alert => alert.AreaCode).Distinct().Count());
        Assert.All(_desk.Alerts, alert => Assert.Equal((4, AlertRank.Danger), (alert.Level, alert.Rank)));
    }

    [Theory]
    [InlineData("surge-notice", "surge-warning")]
    [InlineData("surge-warning", "surge-notice")]
    public void One_warning_in_two_kinds_of_telegram_is_listed_once_at_level_5(string first, string second)
    {
        Assert.Equal(5, Assert.Single(_desk.PlayCases(first)).Alert!.Level);
        Assert.All(_desk.PlayCases(second), change => Assert.Equal(ChangeKind.Updated, change.Kind));
        Assert.Equal([("9920100", "レベル５高潮特別警報", 5)], _desk.Alerts.Select(alert => (alert.AreaCode, alert.Name, alert.Level)));
    }

    [Fact]
    public void A_notice_that_ends_reaches_the_town_though_it_names_only_the_prefecture()
    {
        SituationChange[] changes = _desk.PlayCases("surge-notice", "surge-notice-ends");
        Assert.Equal(
            [ChangeKind.Issued, ChangeKind.Lifted],
            changes.Where(change => change.ConcernsArea("9920100")).Select(change => change.Kind));
        Assert.Empty(_desk.Alerts);
    }

    [Fact]
    public void A_flood_at_level_5_names_its_town_until_it_is_lifted()
    {
        SituationAlert flood = Assert.Single(_desk.PlayCases("flood-level-5")).Alert!;
        Assert.Equal((Hazard.Flood, "丙川", 5, AlertRank.Emergency), (flood.Hazard, flood.AreaName, flood.Level, flood.Rank));
        Assert.Equal(["9920100"], flood.Cities!);
        Assert.Equal([flood], _desk.Snapshot.ForAreas("9920100").Alerts);
        Assert.Equal(ChangeKind.Lifted, Assert.Single(_desk.PlayCases("flood-lifted")).Kind);
        Assert.Empty(_desk.PlayCases("flood-level-5"));
    }

    [Fact]
    public void A_landslide_alert_puts_60_towns_at_level_4_and_then_lifts_one()
    {
        _desk.Play(Cases.Read("landslide-60-towns", "第1町", "甲野市", "9930100", "9920100"));
        Assert.Equal(60, _desk.Alerts.Count(alert => alert is { Level: 4, Code: "49", Rank: AlertRank.Danger }));
        Assert.Equal(
            ["甲野市"],
            _desk.PlayCases("landslide-lifted")
                .Where(change => change.Kind == ChangeKind.Lifted)
                .Select(change => change.Alert!.AreaName));
        Assert.Equal(59, _desk.Alerts.Count);
    }

    [Theory]
    [InlineData("record-rain", Hazard.Flash, "2031-07-01T15:00+09:00")]
    [InlineData("heat", Hazard.Heat, "2031-08-03T00:00+09:00")]
    [InlineData("eew-regions", Hazard.Eew, "2031-04-01T08:03:09+09:00")]
    [InlineData("nankai-investigating", Hazard.Megaquake, "2031-05-02T09:30+09:00")]
    [InlineData("nankai-advisory", Hazard.Megaquake, "2031-05-08T11:30+09:00")]
    [InlineData("subsequent-quake", Hazard.Megaquake, "2031-05-08T12:00+09:00")]
    public void An_alert_that_no_telegram_ends_expires(string name, Hazard hazard, string expiry)
    {
        Assert.Equal(hazard, Assert.Single(_desk.PlayCases(name)).Alert!.Hazard);
        Assert.Equal(Xml.Time(expiry), _desk.Situation.NextExpiry);
        Assert.Empty(_desk.WaitUntil(Xml.Time(expiry).AddSeconds(-1)));
        Assert.Equal(ChangeKind.Expired, Assert.Single(_desk.Wait(TimeSpan.FromSeconds(1))).Kind);
        Assert.Null(_desk.Situation.NextExpiry);
        Assert.Empty(_desk.PlayCases(name));
    }

    [Theory]
    [InlineData("timeline")]
    [InlineData("ash-forecast")]
    public void A_forecast_is_not_state(string name) => Assert.Empty(_desk.PlayCases(name));

    [Fact]
    public void An_ash_warning_holds_in_its_town()
    {
        _desk.PlayCases("ash-precautions");
        Assert.Equal(
            [(Hazard.Ash, "9920100", null)], _desk.Alerts.Select(alert => (alert.Hazard, alert.AreaCode, alert.ExpiresAt)));
    }

    [Fact]
    public void A_distant_eruption_keeps_the_word_of_the_eruption() =>
        Assert.Equal(
            Xml.Load(Cases.Read("far-eruption")).Text("FreeFormComment").Trim(),
            Assert.Single(_desk.PlayCases("far-eruption")).Earthquake!.FreeFormComment);

    [Fact]
    public void An_early_warning_has_the_places_of_its_headline()
    {
        SituationAlert alert = Assert.Single(_desk.PlayCases("eew-regions")).Alert!;
        Assert.Equal(
            ("990", "甲野平野", AlertRank.Warning, "架空"),
            (alert.AreaCode, alert.AreaName, alert.Rank, Assert.Single(alert.Eew!.WarnedPrefectures).Name));
    }

    [Fact]
    public void A_quake_has_the_minute_that_JMA_announces() =>
        Assert.Equal(
            Xml.Time("2031-04-01T08:01+09:00"), Assert.Single(_desk.PlayCases("quake-minute")).Earthquake!.AnnouncedTime);

    [Fact]
    public void A_late_flash_lowers_nothing_and_leaves_the_hypocentre()
    {
        Assert.Single(_desk.PlayCases("quake-intensities", "quake-late-flash"));
        SituationQuake quake = Assert.Single(_desk.Snapshot.Earthquakes);
        Assert.Equal((SeismicIntensity.SixLower, "架空沖"), (quake.Intensity!.Max, quake.Name));
    }

    [Theory]
    [InlineData("digest-all-clear", "digest-late-warning")]
    [InlineData("tsunami-lifted", "tsunami-late-information")]
    public void A_late_warning_does_not_come_back(string end, string warning)
    {
        Assert.Empty(_desk.PlayCases(end, warning));
        Assert.Equal([ChangeKind.Issued, ChangeKind.Lifted], new Desk().PlayCases(warning, end).Select(change => change.Kind));
    }

    [Fact]
    public void A_late_investigation_does_not_follow_the_advisory()
    {
        Assert.Single(_desk.PlayCases("nankai-advisory", "nankai-investigating"));
        Assert.Equal([("巨大地震注意", AlertRank.Advisory)], _desk.Alerts.Select(alert => (alert.Name, alert.Rank)));
    }
}
