using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// The simulation's one rule: the situation equals that of an undisturbed receiver, or health says why not. Each exception here
/// is a delay or a limit that docs/contributing/tests.md states.
/// </summary>
internal sealed class Referee(Jma jma, Supply supply, TimeProvider trueClock)
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly HashSet<Sent> _forgotten = [], _beforeFirstConnection = [], _cameOnSlowTime = [];
    private (DateTimeOffset From, DateTimeOffset Until) _unnoticed;
    private TimeSpan _largestSkew;
    private int _liveSinceClockChange, _sentBeforeSlowTime;
    private DateTimeOffset? _firstHealthyAt;
    private bool _hasBeenConnected;

    private DateTimeOffset Now => trueClock.GetUtcNow();

    public void NoteSent(Sent sent, bool cameLive, bool isTimeSlow)
    {
        _cameOnSlowTime.UnionWith(isTimeSlow ? [sent] : []);
        _liveSinceClockChange += cameLive ? 1 : 0;
        if (!_hasBeenConnected && supply.Lost.Contains(sent))
        {
            _beforeFirstConnection.Add(sent);
        }
    }

    /// <summary>An old telegram that the receiver has never had can pass for a live one that agrees with a slow clock.</summary>
    public void NoteRepeated(Sent old) =>
        _liveSinceClockChange = supply.Lost.Contains(old) || _forgotten.Contains(old) ? 0 : _liveSinceClockChange;

    /// <summary>Notes that the clock has been set, or that a receiver starts with it.</summary>
    public void NoteClock(TimeSpan skew) =>
        (_liveSinceClockChange, _largestSkew) = (0, skew.Duration() > _largestSkew ? skew.Duration() : _largestSkew);

    public void NoteStoreEmptied() => _forgotten.UnionWith(jma.Telegrams);

    /// <summary>Allows the receiver a stated time to notice a fault that gives no sign.</summary>
    public void AllowToNotice(TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            DateTimeOffset until = Now + time + World.Step;
            _unnoticed = Now > _unnoticed.Until
                ? (Now, until)
                : (_unnoticed.From, until > _unnoticed.Until ? until : _unnoticed.Until);
        }
    }

    /// <summary>Describes the first breach of the rule; null if there is none.</summary>
    public string? FindBreach(SituationSnapshot snapshot, ReceiverHealth health)
    {
        NoteHealth(health);
        if (health.Status != HealthStatus.Healthy)
        {
            return null;
        }

        Dictionary<string, string> shown = Jma.ItemsOf(snapshot);
        Dictionary<string, string>[] allowed = jma.StatesSince(OldestAllowedTime());
        IReadOnlyList<SourceGap> gaps = health.Sources[0].Gaps;
        return shown.Keys.Union(allowed[^1].Keys)
            .Where(id => !allowed.Any(state => state.GetValueOrDefault(id) == shown.GetValueOrDefault(id)))
            .Where(id => !IsDueToClock(id, shown.GetValueOrDefault(id), health.At - Now))
            .Where(id => !jma.CausesOf(id).Any(sent => IsBeforeItsTime(sent) || IsInReportedGap(sent, gaps)))
            .Select(id => $"{id} is '{shown.GetValueOrDefault(id)}' and not '{allowed[^1].GetValueOrDefault(id)}'. "
                + $"It rests on {string.Join(' ', jma.CausesOf(id).Select(sent => sent.Number))}. "
                + $"The time is {health.At:yy-dd HH:mm:ss}. "
                + $"Gaps: {string.Join(", ", gaps.Select(gap => $"{gap.From:yy-dd HH:mm:ss}..{gap.To:yy-dd HH:mm:ss}"))}")
            .FirstOrDefault();
    }

    private void NoteHealth(ReceiverHealth health)
    {
        bool isHealthy = health.Status == HealthStatus.Healthy;
        _hasBeenConnected |= health.Sources[0].IsReceiving;
        _firstHealthyAt ??= isHealthy ? Now : null;
        if (health.At - Now < -ReceiverClock.Tolerance)
        {
            _cameOnSlowTime.UnionWith(jma.Telegrams.Skip(_sentBeforeSlowTime));
        }
        else if (isHealthy)
        {
            _sentBeforeSlowTime = jma.Telegrams.Count;
        }
    }

    private DateTimeOffset OldestAllowedTime()
    {
        DateTimeOffset since = Now <= _unnoticed.Until ? _unnoticed.From : Now;
        since -= supply.Delay > TimeSpan.Zero ? supply.Delay + World.Step : TimeSpan.Zero;
        return since == Now ? since : since.AddTicks(-1);
    }

    // A new receiver knows only what it could fetch, and reports no gap for the time before it.
    private bool IsBeforeItsTime(Sent sent) => _beforeFirstConnection.Contains(sent) || _firstHealthyAt - sent.At > Week;

    // A gap excuses only a telegram that the receiver could not have fetched. Its times may be from a wrong clock.
    private bool IsInReportedGap(Sent sent, IReadOnlyList<SourceGap> gaps)
    {
        bool isOutOfReach = supply.KnowsThePast ? sent.Kind.Hazard == Hazard.Eew : _forgotten.Contains(sent);
        bool cannotBeFetched = isOutOfReach || supply.Lost.Contains(sent) || Now - sent.At > Week;
        return cannotBeFetched
            && gaps.Any(gap => gap.From - sent.At <= _largestSkew + World.Step && !(sent.At - gap.To > _largestSkew));
    }

    private bool IsDueToClock(string id, string? shown, TimeSpan error)
    {
        // It takes two live telegrams to show that a clock is wrong, and one that is within a minute of them counts as right.
        bool isExcused = _liveSinceClockChange < 2 || error.Duration() <= ReceiverClock.Tolerance;
        if (isExcused && error > Week)
        {
            return true;
        }

        // What is dated ahead of the receiver's time lasts from its arrival, so it ends sooner once the time is right.
        bool isCutShort = shown is null && jma.CausesOf(id).Any(_cameOnSlowTime.Contains) && error >= -ReceiverClock.Tolerance;
        Dictionary<string, string>[] states = [jma.StateAt(Now + error), .. jma.StatesSince(Now + error)];
        return jma.Expires(id) && (isCutShort || (isExcused && states.Any(state => state.GetValueOrDefault(id) == shown)));
    }
}
