namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>The rules that JMA's samples do not reach, on edited cases.</summary>
public sealed class RuleTests
{
    private static readonly byte[] Eew = Cases.Read("eew-regions");
    private static readonly byte[] EewForecast =
        Eew.Later(TimeSpan.FromSeconds(-2)).With("緊急地震速報（警報）", "緊急地震速報（予報）", "<Code>10<", "<Code>00<", "<Code>31<", "<Code>30<");
    private static readonly byte[] TsunamiLifting = Cases.Read("tsunami-lifted");
    private static readonly byte[] TsunamiWarning = TsunamiLifting.Later(-60).With("警報解除", "津波警報", "<Code>50<", "<Code>51<");
    private static readonly byte[] Rain5 = Cases.Read("digest-late-warning");
    private static readonly byte[] Rain3 = Rain5.With("レベル５大雨特別警報", "レベル３大雨警報", "<Code>33<", "<Code>03<");

    private readonly Desk _desk = new();

    [Fact]
    public void Several_early_warnings_can_be_live()
    {
        _desk.Play(Eew, Eew.Later(1).With("20310401080005", "20310401080105"));
        Assert.Equal(2, _desk.Alerts.Count);
        Assert.Equal("20310401080005", Assert.Single(_desk.Wait(TimeSpan.FromMinutes(2))).Alert!.EventId);
    }

    [Fact]
    public void A_forecast_is_raised_to_a_warning_and_is_left_when_that_is_cancelled()
    {
        Assert.Equal(
            [
                (ChangeKind.Issued, AlertRank.Forecast),
                (ChangeKind.Raised, AlertRank.Warning),
                (ChangeKind.Cancelled, AlertRank.Warning),
                (ChangeKind.Issued, AlertRank.Forecast),
            ],
            _desk.Play(EewForecast, Eew, Eew.Cancelled()).Select(change => (change.Kind, change.Alert!.Rank)));
    }

    [Fact]
    public void An_early_warnings_cancellation_is_announced_once_even_after_its_expiry()
    {
        byte[] cancellation = Eew.Cancelled().Later(10);
        Assert.Equal(
            [ChangeKind.Issued, ChangeKind.Expired, ChangeKind.Cancelled], KindsOf(Eew, cancellation, cancellation, Eew));
    }

    [Fact]
    public void A_late_cancellation_is_announced_before_the_forecast_that_it_leaves_in_force()
    {
        _desk.Clock.Now = Xml.SentAt(Eew).AddMinutes(4);
        _desk.Apply(Eew.Later(120).With("<Title>緊急地震速報（警報）", "<Title>緊急地震速報（予報）"));
        _desk.Apply(Eew);

        Assert.Equal(
            [ChangeKind.Cancelled, ChangeKind.Issued],
            _desk.Apply(Eew.Cancelled().Later(4)).Changes.Select(change => change.Kind));
        Assert.Equal(AlertRank.Forecast, Assert.Single(_desk.Alerts).Rank);
    }

    [Fact]
    public void A_coast_has_the_highest_level_of_all_events()
    {
        byte[] advisory =
            TsunamiWarning.Later(5).With("20310302090000", "20310302100000", "津波警報<", "津波注意報<", "<Code>51<", "<Code>62<");
        Assert.Equal([ChangeKind.Issued, ChangeKind.Lowered], KindsOf(TsunamiWarning, advisory, TsunamiLifting));
        Assert.Equal([(AlertRank.Advisory, "20310302100000")], _desk.Alerts.Select(alert => (alert.Rank, alert.EventId)));
    }

    [Fact]
    public void A_tsunami_warning_does_not_time_out_and_its_information_adds_the_observations()
    {
        _desk.Play(
            TsunamiWarning.With("<EventID>", "<ValidDateTime>2031-03-02T11:30:00+09:00</ValidDateTime><EventID>"),
            Cases.Read("tsunami-late-information"));
        Assert.Equal([(null, "甲野港")], _desk.Alerts.Select(alert => (alert.ExpiresAt, alert.Observations!.Single().Name)));
    }

    [Fact]
    public void A_weather_warning_is_raised_and_lowered_under_one_id()
    {
        SituationChange[] changes = _desk.Play(Rain3, Rain5.Later(10), Rain3.Later(20));
        Assert.Equal(
            [(ChangeKind.Issued, 3), (ChangeKind.Raised, 5), (ChangeKind.Lowered, 3)],
            changes.Select(change => (change.Kind, change.Alert!.Level)));
        Assert.Single(changes.DistinctBy(change => change.Alert!.Id));
    }

    [Fact]
    public void A_weather_telegram_replaces_only_the_cells_of_its_own_type()
    {
        _desk.Play(Cases.Read("surge-warning"), Rain5.Later(10), Rain5.Later(20).With("<Status>発表", "<Status>解除"));
        Assert.Equal("38", Assert.Single(_desk.Alerts).Code);
    }

    [Fact]
    public void A_digest_does_not_end_a_newer_warning() =>
        Assert.Equal([ChangeKind.Issued], KindsOf(Rain5.Later(71), Cases.Read("digest-all-clear")));

    [Fact]
    public void A_river_forgets_its_towns_at_a_lifting()
    {
        byte[] flood = Cases.Read("flood-level-5");
        _desk.Play(flood.Later(500).With("9920100", "9920300"), flood, flood.Later(400).With("9920100", "9920200"));
        Assert.Equal(["9920100", "9920200", "9920300"], _desk.Alerts.Single().Cities!);
        _desk.PlayCases("flood-lifted");
        Assert.Equal(["9920200", "9920300"], _desk.Alerts.Single().Cities!);
    }

    [Theory]
    [InlineData("eew-regions")]
    [InlineData("quake-intensities")]
    [InlineData("tsunami-late-information")]
    [InlineData("surge-warning")]
    [InlineData("level-4-in-notice")]
    [InlineData("landslide-60-towns")]
    [InlineData("flood-level-5")]
    [InlineData("record-rain")]
    [InlineData("heat")]
    [InlineData("ash-precautions")]
    [InlineData("nankai-advisory")]
    [InlineData("subsequent-quake")]
    public void A_cancellation_withdraws_all_that_its_telegram_issued_in_either_order(string name)
    {
        byte[] telegram = Cases.Read(name);
        int issued = _desk.Play(telegram).Length;
        Assert.NotEqual(0, issued);
        Assert.Equal(Enumerable.Repeat(ChangeKind.Cancelled, issued), KindsOf(telegram.Cancelled()));
        Assert.Empty(new Desk().Play(telegram.Cancelled(), telegram));
    }

    [Theory]
    [InlineData("surge-warning", "<Code>38<", "<Code>88<")]
    [InlineData("flood-level-5", "<Code>51<", "<Code>88<")]
    [InlineData("tsunami-late-information", "<Code>51<", "<Code>88<")]
    public void A_code_that_is_not_known_is_listed(string name, string code, string unknown)
    {
        _desk.Play(Cases.Read(name, code, unknown));
        Assert.Equal("88", Assert.Single(_desk.Alerts).Code);
    }

    [Fact]
    public void A_kind_that_is_not_known_is_listed_if_it_sounds_like_a_warning()
    {
        _desk.Play(Cases.Read("heat", "熱中症警戒アラート", "隕石警報"));
        Assert.Equal(
            [(Hazard.Unknown, AlertRank.Unknown, "架空県隕石警報")],
            _desk.Alerts.Select(alert => (alert.Hazard, alert.Rank, alert.Name)));
    }

    [Fact]
    public void The_periods_are_options()
    {
        var desk = new Desk(new() { EewPeriod = TimeSpan.FromSeconds(30) });
        desk.Play(Eew);
        Assert.Equal(Xml.SentAt(Eew).AddSeconds(30), desk.Situation.NextExpiry);
    }

    private IEnumerable<ChangeKind> KindsOf(params byte[][] telegrams) => _desk.Play(telegrams).Select(change => change.Kind);
}
