namespace JmaFast.Broadcast;

/// <summary>
/// Plays telegrams through a situation and a rundown on a simulated clock, to show what a station would have aired.
/// It is not thread-safe.
/// </summary>
public sealed class AirSimulation
{
    private readonly SimulatedClock _clock = new();
    private readonly LiveSituation _situation;
    private readonly Rundown _rundown;
    private DateTimeOffset _holdEndsAt;

    /// <summary>Creates a simulation whose clock has not started.</summary>
    /// <param name="rundown">The rundown to drive. Its <see cref="Rundown.Aired"/> gives the as-run log.</param>
    /// <param name="options">How long alerts last; null for the default periods.</param>
    public AirSimulation(Rundown rundown, SituationOptions? options = null)
    {
        _rundown = rundown ?? throw new ArgumentNullException(nameof(rundown));
        _situation = new(_clock, options);
    }

    /// <summary>Airs the pages up to a telegram's arrival, and then applies the telegram.</summary>
    /// <param name="report">A whole telegram.</param>
    /// <param name="arrival">
    /// When it arrives. The clock never goes back, so an earlier time than the last stands for the last.
    /// </param>
    /// <param name="hasTestFlag">Whether its line flagged it as a test.</param>
    public SituationUpdate Play(Report report, DateTimeOffset arrival, bool hasTestFlag = false)
    {
        RunUntil(arrival);
        SituationUpdate update = _situation.Apply(report, hasTestFlag);
        _rundown.Add(update.Changes);
        return update;
    }

    /// <summary>Airs the pages up to the time of something that the desk did, and then does it.</summary>
    public void Play(OperatorAction action)
    {
        ArgumentNullException.ThrowIfNull(action);
        RunUntil(action.At);
        _holdEndsAt = Times.Later(_holdEndsAt, action.Until ?? _holdEndsAt);
        _rundown.Apply(action);
    }

    /// <summary>Airs the pages up to a time, and takes down the last.</summary>
    public void Finish(DateTimeOffset end)
    {
        RunUntil(end);
        _rundown.TakeDown(_clock.Now);
    }

    // No page is asked for at the time itself, because more telegrams may arrive in that instant.
    private void RunUntil(DateTimeOffset time)
    {
        time = Times.InJapan(time);
        while (_clock.Now < time)
        {
            DateTimeOffset? expiry = _situation.NextExpiry;
            DateTimeOffset? next = Times.Earlier(_rundown.PageAt(_clock.Now)?.End, expiry > _clock.Now ? expiry : null);
            next = Times.Earlier(next, _holdEndsAt > _clock.Now ? _holdEndsAt : null);
            _clock.Now = next < time ? next.Value : time;
            if (expiry <= _clock.Now)
            {
                _rundown.Add(LiveSituation.Statuses.SelectMany(status => _situation.Expire(status).Changes));
            }
        }
    }

    private sealed class SimulatedClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.MinValue;

        public override DateTimeOffset GetUtcNow() => Now.ToUniversalTime();
    }
}
