using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>The desk's actions, given to a rundown itself and to the situation that feeds it.</summary>
public sealed class DeskTests
{
    private readonly FakeTimeProvider _clock = new(Invented.Start.ToUniversalTime());
    private readonly Rundown _rundown = new(Studio.At(Prefecture.Kochi));
    private readonly LiveSituation _situation;

    public DeskTests() => _situation = new(_clock);

    private DateTimeOffset Now => _clock.GetUtcNow();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_pull_lasts_through_updates_and_ends_when_the_height_is_raised(bool isOnRundown)
    {
        Send(Invented.Tsunami(Now, "5"));
        Assert.NotEmpty(Watch(6));
        Act(OperatorActionKind.Pull, "tsunami/610", isOnRundown);
        Send(Invented.Tsunami(Now, "5"));
        Assert.Equal(("", 0), (Watch(60), _rundown.GetFallback(Now).Count));
        Assert.Equal(!isOnRundown, _situation.GetSnapshot().Alerts.Single().IsPulled);

        Send(Invented.Tsunami(Now, "10"));
        Assert.Contains("10m", Watch(6), StringComparison.Ordinal);
        Assert.False(_situation.GetSnapshot().Alerts.Single().IsPulled);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_area_stands_for_a_whole_early_warning_and_a_restored_one_airs_at_once(bool isOnRundown)
    {
        Send(
            InventedEvents.At(Now)
                .EewWarning(("高知県東部/630", SeismicIntensity.Seven), ("高知県中部/631", SeismicIntensity.Seven)).Bytes);
        string id = _situation.GetSnapshot().Alerts[1].Id;
        Act(OperatorActionKind.Pull, id, isOnRundown);
        Assert.Equal("", Watch(5));

        Act(OperatorActionKind.Restore, id, isOnRundown);
        Assert.Contains("緊急地震速報", Watch(1), StringComparison.Ordinal);
    }

    [Fact]
    public void A_pulled_tsunami_warning_still_keeps_false_comfort_off_the_air()
    {
        Send(Invented.Tsunami(Now, "3"));
        Act(OperatorActionKind.Pull, "tsunami/610", isOnRundown: false);
        Send(Invented.Quake(Now));

        string aired = Watch(60);
        Assert.Contains("日向灘", aired, StringComparison.Ordinal);
        Assert.DoesNotContain("津波", aired, StringComparison.Ordinal);
    }

    [Fact]
    public void A_warning_that_is_issued_again_after_its_lifting_is_not_pulled()
    {
        Send(Invented.Tsunami(Now, "3"));
        Act(OperatorActionKind.Pull, "tsunami/610", isOnRundown: false);
        Watch(1);
        Send(Invented.Tsunami(Now, ""));
        Assert.Equal("", Watch(10));

        Send(Invented.Tsunami(Now, "1"));
        Assert.Contains("津波注意報", Watch(1), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hold_takes_a_routine_page_down_and_stops_no_flee_alert_or_its_ending()
    {
        List<AirPage> log = [];
        _rundown.Aired += (_, page) => log.Add(page);
        Send(Invented.Rain(Now, 4));
        Watch(1);

        (Rundown rundown, DateTimeOffset now) = (_rundown, Now);

        // <example>
        rundown.Apply(new OperatorAction(OperatorActionKind.Hold, "desk", now) { Until = now.AddMinutes(2) });
        // </example>

        Assert.Equal("", Watch(10));
        Send(Invented.Tsunami(Now, "3"));
        Assert.Contains("津波警報", Watch(30), StringComparison.Ordinal);
        Send(Invented.Tsunami(Now, ""));
        Assert.Contains("解除", Watch(80), StringComparison.Ordinal);
        Assert.Single(log, page => page.Hazard == Hazard.Weather);
        Assert.Single(log, page => page is { Kind: AirPageKind.Operator, Operator.By: "desk" });
        Assert.Contains("室戸市", Assert.Single(_rundown.GetWaiting(Now)).Text(), StringComparison.Ordinal);

        Assert.Contains("室戸市", Watch(1), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_clear_has_no_page_and_only_a_newer_telegram_overrules_it(bool isOnRundown)
    {
        byte[] warning = Invented.Rain(Now, 5);
        Send(warning);
        Watch(6);
        Act(OperatorActionKind.Clear, _situation.GetSnapshot().Alerts[0].Id, isOnRundown);
        Send(warning);
        Assert.Equal("", Watch(30));

        Send(Invented.Rain(Now, 5));
        Assert.Contains("大雨特別警報", Watch(1), StringComparison.Ordinal);
    }

    [SharedFact]
    public void A_newer_digest_that_changes_nothing_overrules_a_clear()
    {
        byte[] digest = File.ReadAllBytes(Directory.GetFiles(SharedFiles.PathOf("jma/2026"), "*VPWS50*").Single()).RealAt(Now);
        Send(digest);
        SituationAlert alert = _situation.GetSnapshot().Alerts[0];
        Act(OperatorActionKind.Clear, alert.Id, isOnRundown: false);
        _clock.Advance(TimeSpan.FromMinutes(10));

        byte[] again = new TelegramEditor(Telegram.Parse(digest).Report)
            .Set("Control/DateTime", Now)
            .Set("Head/ReportDateTime", Now)
            .ToArray();
        Assert.Contains(_situation.Apply(Telegram.Parse(again).Report).Changes, change =>
            change.Kind == ChangeKind.Issued && change.Alert!.Id == alert.Id);
        Assert.Equal(alert.Id, _situation.GetSnapshot().Alerts[0].Id);
    }

    [Fact]
    public void A_telegram_that_was_judged_before_a_pull_does_not_undo_it()
    {
        Send(Invented.Tsunami(Now, "3"));
        Watch(1);
        SituationUpdate update = _situation.Judge(Telegram.Parse(Invented.Tsunami(Now, "3")).Report);
        Assert.False(update.Changes.Single().Alert!.IsPulled);

        Act(OperatorActionKind.Pull, "tsunami/610", isOnRundown: false);
        _situation.Commit(update);
        Assert.True(update.Changes.Single().Alert!.IsPulled && _situation.GetSnapshot().Alerts.Single().IsPulled);
    }

    [Fact]
    public void An_alert_that_is_not_in_force_is_refused()
    {
        var action = new OperatorAction(OperatorActionKind.Pull, "desk", Now) { AlertId = "tsunami/610" };
        Assert.Equal((false, null), (_rundown.Apply(action), _situation.Apply(action)));
    }

    private void Send(byte[] telegram) => _rundown.Add(_situation.Apply(Telegram.Parse(telegram).Report).Changes);

    private void Act(OperatorActionKind kind, string id, bool isOnRundown)
    {
        var action = new OperatorAction(kind, "desk", Now) { AlertId = id };
        if (isOnRundown)
        {
            Assert.True(_rundown.Apply(action));
        }
        else
        {
            _rundown.Add(_situation.Apply(action)!.Changes);
        }
    }

    /// <summary>Lets some seconds pass, and gives the text of the pages that were on air in them.</summary>
    private string Watch(int seconds)
    {
        HashSet<string> pages = [];
        for (int second = 0; second < seconds; second++, _clock.Advance(TimeSpan.FromSeconds(1)))
        {
            pages.Add(_rundown.PageAt(Now)?.Text() ?? "");
        }

        return string.Concat(pages);
    }
}
