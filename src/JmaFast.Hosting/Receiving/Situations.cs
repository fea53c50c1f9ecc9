namespace JmaFast.Hosting;

/// <summary>
/// The live situation and the trackers, on a clock that can be set back to replay stored telegrams as of their arrival.
/// </summary>
internal sealed class Situations
{
    private readonly ReplayClock _clock;
    private readonly Trackers _urgentTrackers;
    private volatile Trackers _ordinaryTrackers;

    public Situations(TimeProvider clock, SituationOptions options)
    {
        _clock = new(clock);
        Live = new(_clock, options);
        (_urgentTrackers, _ordinaryTrackers) = (new(_clock), new(_clock));
    }

    public LiveSituation Live { get; }

    /// <summary>Each alert and earthquake that is in force under any status.</summary>
    public IEnumerable<KeyValuePair<ChangeKey, object>> ItemsInForce =>
        LiveSituation.Statuses.Select(Live.GetSnapshot).SelectMany(Changes.ItemsOf);

    public TelegramTracker TrackerFor(Report report, bool hasTestFlag)
    {
        Trackers trackers = Changes.IsUrgent(report.Hazard) ? _urgentTrackers : _ordinaryTrackers;
        return hasTestFlag ? trackers.WithTestFlag : trackers.WithoutTestFlag;
    }

    public bool IsSuperseded(ReceivedTelegram telegram)
    {
        Report report = telegram.Telegram.Report;
        return TrackerFor(report, telegram.HasTestFlag).Judge(report).Verdict == TelegramVerdict.Stale;
    }

    /// <summary>
    /// Takes over what others know of the hazards that are not urgent. These must have had no such telegram yet.
    /// </summary>
    public void AdoptOrdinaryHazards(Situations past)
    {
        Live.Adopt(past.Live);
        _ordinaryTrackers = past._ordinaryTrackers;
    }

    /// <summary>
    /// Stops the clock at a time or, with null, lets it run again. Only one thread may be using the situations.
    /// </summary>
    public void SetClock(DateTimeOffset? time) => _clock.Time = time;

    /// <summary>A test transmission has a tracker of its own, so that it cannot make the real telegram a duplicate.</summary>
    private sealed class Trackers(TimeProvider clock)
    {
        public TelegramTracker WithoutTestFlag { get; } = new(clock);

        public TelegramTracker WithTestFlag { get; } = new(clock);
    }

    private sealed class ReplayClock(TimeProvider running) : TimeProvider
    {
        public DateTimeOffset? Time { get; set; }

        public override DateTimeOffset GetUtcNow() => Time ?? running.GetUtcNow();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            running.CreateTimer(callback, state, dueTime, period);
    }
}
