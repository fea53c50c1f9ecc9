namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>What holds for every hazard: committing, snapshots, implausible dates and the limits on memory.</summary>
public sealed class EngineTests
{
    private static readonly DateTimeOffset Noon = Xml.Time("2031-07-01T12:00+09:00");
    private static readonly byte[] Flood = Cases.Read("flood-level-5"), Lifting = Cases.Read("flood-lifted");

    private readonly Desk _desk = new() { Clock = { Now = Noon } };

    [Fact]
    public void A_telegram_gives_its_changes_again_until_they_are_committed()
    {
        Assert.Single(_desk.Judge(Flood).Changes);
        Assert.Empty(_desk.Alerts);
        SituationUpdate again = _desk.Judge(Flood);
        _desk.Situation.Commit(again);
        Assert.Single(_desk.Hear(again).Changes);
        _desk.Play(Lifting);
        _desk.Situation.Commit(again);
        Assert.Empty(_desk.Alerts);
    }

    [Fact]
    public void An_expiry_is_given_again_until_it_is_committed_but_the_snapshot_does_not_wait()
    {
        _desk.PlayCases("record-rain");
        _desk.Clock.Now = Noon.AddHours(3);
        Assert.Empty(_desk.Alerts);
        Assert.Single(_desk.Situation.JudgeExpiries().Changes);
        Assert.Equal([ChangeKind.Expired, ChangeKind.Issued], _desk.Apply(Flood).Changes.Select(change => change.Kind));
        Assert.Empty(_desk.Situation.JudgeExpiries().Changes);
    }

    [Fact]
    public void Two_open_updates_of_one_alert_end_in_the_newer_and_the_change_that_is_owed_follows()
    {
        _desk.Clock.Now = Noon.AddHours(6);
        (SituationUpdate lifting, SituationUpdate flood) = (_desk.Judge(Lifting), _desk.Judge(Flood));
        _desk.Situation.Commit(lifting);
        _desk.Situation.Commit(flood);
        Assert.Equal(ChangeKind.Issued, Assert.Single(flood.Changes).Kind);
        Assert.Empty(_desk.Alerts);
        Assert.True(_desk.Situation.NextExpiry <= _desk.Clock.Now);
        Assert.Equal(ChangeKind.Lifted, Assert.Single(_desk.Situation.Expire().Changes).Kind);
    }

    [Fact]
    public void Threads_that_apply_and_read_at_once_lose_nothing()
    {
        Parallel.For(0, 200, river =>
        {
            using var parser = new TelegramParser();
            Assert.Single(_desk.Situation.Apply(parser.Parse(River(Flood, river))).Changes);
            Assert.Single(_desk.Snapshot.ForAreas($"{river:D12}").Alerts);
        });
        Assert.Equal(200, _desk.Alerts.Count);
    }

    [Fact]
    public void Misuse_is_refused_by_name()
    {
        using var parser = new TelegramParser();
        Assert.Throws<ArgumentException>("update", () => new Situation().Commit(_desk.Judge(Flood)));
        Assert.Throws<ArgumentException>("report", () => _desk.Situation.Apply(parser.ParseHeader(Flood)));
        Assert.Throws<ArgumentOutOfRangeException>("EewPeriod", () => new SituationOptions { EewPeriod = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>("MaxEntries", () => new SituationOptions { MaxEntries = 0 });
    }

    [Fact]
    public void A_snapshot_stays_as_it_was_and_lists_the_gravest_first()
    {
        _desk.Play(Cases.Read("record-rain"), Cases.Read("level-4-in-notice"), Flood);
        SituationSnapshot before = _desk.Snapshot;
        _desk.Play(Lifting);
        Assert.Equal(
            [AlertRank.Emergency, AlertRank.Danger, AlertRank.Danger, AlertRank.Information],
            before.Alerts.Select(alert => alert.Rank));
        Assert.Equal(Hazard.Flood, Assert.Single(before.ForHazard(Hazard.Flood).Alerts).Hazard);
    }

    [Fact]
    public void A_prefecture_gets_its_own_alerts_and_those_whose_place_is_not_known()
    {
        byte[] warning = Cases.Read("surge-warning");
        _desk.Play(warning, warning.With("9920100", "0420201"), warning.With("9920100", "1310100"));
        Assert.Equal(
            ["0420201", "9920100"], _desk.Snapshot.ForPrefectures(Prefecture.Miyagi).Alerts.Select(alert => alert.AreaCode));
        Assert.Equal(["0420201"], _desk.Snapshot.ForAreas("0420200", "0420202").Alerts.Select(alert => alert.AreaCode));
    }

    [Fact]
    public void A_telegram_over_7_days_old_is_not_applied()
    {
        _desk.Clock.Now = Noon.AddDays(7).AddSeconds(1);
        Assert.True(_desk.Apply(Flood) is { IsTooOld: true, Changes: [] });
        Assert.True(_desk.Apply(Flood.Later(1)) is { IsTooOld: false, Changes: [_] });
    }

    [Fact]
    public void A_telegram_over_7_days_old_is_applied_if_it_ends_something_in_force()
    {
        _desk.Play(Flood);
        _desk.Wait(TimeSpan.FromDays(9));
        Assert.True(_desk.Apply(Flood.Later(1)) is { IsTooOld: true, Changes: [] });
        Assert.True(_desk.Apply(Lifting) is { IsTooOld: false, Changes: [{ Kind: ChangeKind.Lifted }] });
        Assert.True(_desk.Apply(Flood) is { IsTooOld: true, Changes: [] });
    }

    [Fact]
    public void A_telegram_over_7_days_old_never_ends_a_newer_warning_of_another_format()
    {
        _desk.Play(Cases.Read("level-4-in-notice"));
        byte[] digest = Cases.Read("digest-all-clear");
        Assert.True(
            _desk.Apply(digest.Later(_desk.Clock.Now.AddDays(-8) - Xml.SentAt(digest))) is { IsTooOld: true, Changes: [] });
    }

    [Fact]
    public void A_telegram_from_the_future_is_flagged_and_makes_no_plausible_one_stale()
    {
        Assert.False(new Desk { Clock = { Now = Noon } }.Apply(Flood.Later(10)).IsFutureDated);
        byte[] future = Flood.Later(TimeSpan.FromDays(365));
        Assert.True(_desk.Apply(future) is { IsFutureDated: true, Changes: [{ Alert.IsFutureDated: true }] });
        Assert.Equal(ChangeKind.Lifted, Assert.Single(_desk.Play(Lifting)).Kind);
        Assert.Empty(_desk.Apply(future).Changes);
    }

    [Fact]
    public void An_early_warning_from_the_future_expires_3_minutes_after_it_arrived()
    {
        _desk.Apply(Cases.Read("eew-regions").Later(TimeSpan.FromDays(365)));
        Assert.Equal(Noon.AddMinutes(3), _desk.Situation.NextExpiry);
    }

    [Fact]
    public void What_was_forgotten_does_not_come_back_even_when_the_clock_is_set_back()
    {
        _desk.Play(Flood, Lifting);
        _desk.Play(River(Lifting, 1).Later(TimeSpan.FromDays(8)));
        _desk.Clock.Now = Noon.AddHours(7);
        Assert.True(_desk.Apply(Flood) is { IsTooOld: true, Changes: [] });
        Assert.Single(_desk.Play(Flood.Later(TimeSpan.FromHours(7))));
    }

    [Fact]
    public void A_warning_is_kept_for_as_long_as_it_is_in_force()
    {
        _desk.WaitUntil(Xml.Time("2031-01-01T00:00Z"));
        _desk.PlayCases("ash-precautions", "tsunami-late-information", "flood-level-5", "surge-warning");
        Assert.Empty(_desk.Wait(TimeSpan.FromDays(400)));
        Assert.Empty(_desk.Wait(TimeSpan.FromDays(400)));
        Assert.Equal(
            new[] { Hazard.Weather, Hazard.Flood, Hazard.Tsunami, Hazard.Ash }.Order(),
            _desk.Alerts.Select(alert => alert.Hazard).Order());
    }

    [Fact]
    public void Beyond_its_limit_it_forgets_what_has_ended_and_revives_none_of_that()
    {
        var desk = new Desk(new() { MaxEntries = 20 });
        desk.Play(Flood);
        for (int river = 1; river <= 100; river++)
        {
            Assert.Empty(desk.Play(River(Lifting, river).Later(river)));
        }

        Assert.Empty(desk.Play(Enumerable.Range(1, 100).Select(river => River(Flood, river))));
        Assert.Single(desk.Alerts);
    }

    [Fact]
    public void When_all_that_it_holds_is_in_force_the_oldest_expire_with_a_change()
    {
        var desk = new Desk(new() { MaxEntries = 20 });
        SituationChange[] changes = desk.Play(Enumerable.Range(1, 100).Select(river => River(Flood, river).Later(river)));
        Assert.InRange(desk.Alerts.Count, 9, 11);
        Assert.Equal(100 - desk.Alerts.Count, changes.Count(change => change.Kind == ChangeKind.Expired));
        Assert.Single(desk.Snapshot.ForAreas($"{100:D12}").Alerts);
    }

    private static byte[] River(byte[] telegram, int number) => telegram.With("990000000100", $"{number:D12}");
}
