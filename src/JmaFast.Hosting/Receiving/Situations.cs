namespace JmaFast.Hosting;

/// <summary>The live situation and the trackers, on a clock that can be set back to replay stored telegrams as of their arrival.</summary>
internal sealed class Situations
{
    private readonly ReplayClock _clock;
    private readonly TelegramTracker _tracker, _testFlagTracker;

    public Situations(TimeProvider clock, SituationOptions options)
    {
        _clock = new(clock);
        Live = new(_clock, options);
        (_tracker, _testFlagTracker) = (new(_clock), new(_clock));
    }

    public LiveSituation Live { get; }

    /// <summary>Each alert and earthquake that is in force under any status.</summary>
    public IEnumerable<KeyValuePair<ChangeKey, object>> ItemsInForce => LiveSituation.Statuses.Select(Live.GetSnapshot).SelectMany(Changes.ItemsOf);

    /// <summary>A test transmission has a tracker of its own, so that it cannot make the real telegram a duplicate.</summary>
    public TelegramTracker TrackerFor(bool hasTestFlag) => hasTestFlag ? _testFlagTracker : _tracker;

    public bool IsSuperseded(ReceivedTelegram telegram) => TrackerFor(telegram.HasTestFlag).Judge(telegram.Telegram.Report).Verdict == TelegramVerdict.Stale;

    /// <summary>Stops the clock at a time or, with null, lets it run again. Only one thread may be using the situations.</summary>
    public void SetClock(DateTimeOffset? time) => _clock.Time = time;

    private sealed class ReplayClock(TimeProvider running) : TimeProvider
    {
        public DateTimeOffset? Time { get; set; }

        public override DateTimeOffset GetUtcNow() => Time ?? running.GetUtcNow();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            running.CreateTimer(callback, state, dueTime, period);
    }
}
