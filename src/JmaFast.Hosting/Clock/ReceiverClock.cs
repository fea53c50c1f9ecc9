namespace JmaFast.Hosting;

/// <summary>
/// The receiver's time. It is the machine's, unless JMA's telegrams or the receiver's own past show that to be wrong.
/// </summary>
/// <remarks>
/// Three things make it leave the machine's clock, and it returns as soon as the clock or a new telegram agrees with the other.
/// <list type="bullet">
/// <item>The clock is set, although a telegram had confirmed it. The time then runs on by the monotonic clock.</item>
/// <item>The clock is before a time that has already passed, so that what has ended would be back.</item>
/// <item>Live telegrams show that the clock is so far out that early warnings would be lost.</item>
/// </list>
/// </remarks>
/// <param name="machine">The machine's clock.</param>
/// <param name="eewPeriod">How long an early warning lasts.</param>
internal sealed class ReceiverClock(TimeProvider machine, TimeSpan eewPeriod) : TimeProvider
{
    /// <summary>Two times that are this close agree. A live telegram takes some seconds to arrive.</summary>
    public static readonly TimeSpan Tolerance = TimeSpan.FromMinutes(1);

    private const int RememberedTelegrams = 20_000;

    // A feed's telegram takes up to three minutes. A lone early warning that is later than this is more likely late
    // than the clock is wrong.
    private static readonly TimeSpan LongestDelay = TimeSpan.FromMinutes(5);

    // A time that is further past the newest telegram may be the clock's mistake, and does not count as having passed.
    private static readonly TimeSpan LongestTrust = TimeSpan.FromDays(1);

    private static readonly TimeSpan ShortestPace = TimeSpan.FromSeconds(3), ShortestPaceIfConfirmed = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly MachineTime _machineTime = new(machine);
    private readonly RecentSet<int> _seen = new(RememberedTelegrams);
    private readonly Disagreement _disagreement = new(), _forMachine = new();

    // What is added to the machine's time, and whether telegrams have called for that.
    private TimeSpan _offset;
    private bool _followsTelegrams;

    private DateTimeOffset _passed, _newestSentAt;
    private TimeSpan? _confirmedAt, _refusedAt;

    // The newest telegram, until a copy of it comes.
    private Sighting? _newest;

    /// <summary>
    /// Called with the step, when the time has been found to be wrong and has gone forward or back. It must return at once.
    /// </summary>
    public Action<TimeSpan>? OnMoved { get; set; }

    /// <summary>The latest time that is taken to have passed. It is kept across restarts.</summary>
    public DateTimeOffset Passed
    {
        get
        {
            lock (_lock)
            {
                Read();
                return _passed;
            }
        }
    }

    /// <summary>Whether a recent telegram has agreed with the time.</summary>
    public bool IsConfirmed
    {
        get
        {
            lock (_lock)
            {
                return _machineTime.Uptime - _confirmedAt < LongestTrust;
            }
        }
    }

    public ClockHealth Health
    {
        get
        {
            lock (_lock)
            {
                Read();
                bool hasRefused = _refusedAt is { } at && (!IsConfirmed || _machineTime.Uptime - at < LongestDelay);
                return ClockHealth.Of(-_offset, IsDisputed ? _disagreement.Lag : null, hasRefused);
            }
        }
    }

    private bool IsDisputed
    {
        get
        {
            // No delay can explain a telegram from the future, so against an unconfirmed time one such is enough.
            bool isFarAhead = _disagreement.Count > 0 && _disagreement.Lag < -2 * LongestDelay;
            bool areSeveral = _disagreement.Count >= 2;
            return IsConfirmed ? areSeveral && _disagreement.Lag.Duration() >= eewPeriod : areSeveral || isFarAhead;
        }
    }

    public override long TimestampFrequency => machine.TimestampFrequency;

    public override TimeZoneInfo LocalTimeZone => machine.LocalTimeZone;

    public override long GetTimestamp() => machine.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        machine.CreateTimer(callback, state, dueTime, period);

    public override DateTimeOffset GetUtcNow()
    {
        lock (_lock)
        {
            return Read().Now;
        }
    }

    /// <summary>Goes on from an earlier process.</summary>
    /// <param name="passed">Its <see cref="Passed"/>.</param>
    /// <param name="newestSentAt">When the newest real telegram in its store was sent.</param>
    public void Resume(DateTimeOffset? passed, DateTimeOffset? newestSentAt)
    {
        lock (_lock)
        {
            _newestSentAt = newestSentAt.GetValueOrDefault();
            _passed = passed > _newestSentAt ? passed.Value : _newestSentAt;

            // Nothing says how long the stop was, so an early warning from before it is taken to be over.
            TimeSpan slowness = _passed - machine.GetUtcNow();
            _offset = slowness > Tolerance ? slowness + (eewPeriod < LongestDelay ? eewPeriod : LongestDelay) : default;
        }
    }

    /// <summary>Notes a stored telegram, so that a copy of it is not taken for news.</summary>
    public void NoteStored(Sighting telegram)
    {
        lock (_lock)
        {
            _seen.Add(telegram.Identity);
        }
    }

    /// <summary>Checks the time against a telegram that has just come, before that is applied.</summary>
    /// <param name="telegram">The telegram.</param>
    /// <param name="isLive">Whether its source passes it on at once.</param>
    /// <param name="mayBeBacklog">Says whether it was sent in a gap of its source that has only just ended.</param>
    public void Check(Sighting telegram, bool isLive, Func<bool> mayBeBacklog)
    {
        lock (_lock)
        {
            if (_seen.Contains(telegram.Identity))
            {
                _newest = _newest == telegram ? null : _newest;
                return;
            }

            _seen.Add(telegram.Identity);
            (DateTimeOffset now, DateTimeOffset machineNow, TimeSpan uptime) = Read();
            if (SpeaksForMachine(telegram, isLive, machineNow, uptime))
            {
                now = MoveTo(machineNow, machineNow, now);
            }
            else if (ProvesTimeSlow(telegram.SentAt - now, isLive))
            {
                now = MoveTo(telegram.SentAt, machineNow, now);
                _followsTelegrams = true;
            }
            else if (IsOlderThanAnother(telegram, isLive))
            {
                // On a slow clock, some old telegram is bound to look new.
                return;
            }

            TimeSpan lag = now - telegram.SentAt;
            if (Confirms(lag, isLive))
            {
                Confirm(uptime);
            }
            else if (Contradicts(lag, isLive))
            {
                _disagreement.Add(uptime, telegram.SentAt, lag);
                if (IsClockToBlame(telegram, mayBeBacklog))
                {
                    now = MoveTo(now - _disagreement.Lag, machineNow, now);
                    _followsTelegrams = true;
                    Confirm(uptime);
                }
            }

            if (telegram.SentAt - now <= Tolerance && telegram.SentAt >= _newestSentAt)
            {
                (_newest, _newestSentAt, _refusedAt) = (telegram, telegram.SentAt, null);
            }
        }
    }

    /// <summary>
    /// Notes that a telegram was too old to go on air. If it is the newest, and no copy, a fast clock may be the cause.
    /// </summary>
    public void NoteRefused(Sighting telegram)
    {
        lock (_lock)
        {
            _refusedAt = telegram == _newest ? _machineTime.Uptime : _refusedAt;
        }
    }

    // A telegram that was fetched may be late, so it can show that the time is slow, but not that it is fast.
    private static bool Contradicts(TimeSpan lag, bool isLive) => lag < -Tolerance || (isLive && lag > Tolerance);

    // For the same reason it cannot confirm a time that the receiver has worked out for itself.
    private bool Confirms(TimeSpan lag, bool isLive) => lag.Duration() <= Tolerance && (isLive || _offset == default);

    private bool IsOlderThanAnother(Sighting telegram, bool isLive) =>
        telegram.SentAt < _newestSentAt || (!isLive && _disagreement.IsLaterThan(telegram.SentAt));

    private bool SpeaksForMachine(Sighting telegram, bool isLive, DateTimeOffset machineNow, TimeSpan uptime)
    {
        if (_offset == default || !Agrees(machineNow - telegram.SentAt, isLive))
        {
            _forMachine.Clear();
            return false;
        }

        if (telegram.SentAt >= _newestSentAt)
        {
            return true;
        }

        // Either it is old and meets a slow clock, or the telegrams that moved the time were wrongly dated. An early
        // warning cannot wait to see.
        _forMachine.Add(uptime, telegram.SentAt, lag: default);
        return _followsTelegrams && (telegram.IsEew || _forMachine.HasKeptPaceFor(ShortestPace));
    }

    // Past telegrams come newest first, and the situation cannot order those that seem to be from the future
    // with those that do not.
    private bool ProvesTimeSlow(TimeSpan advance, bool isLive)
    {
        bool isTimeGuessed = _offset > TimeSpan.Zero;
        bool isFetchedFromFuture = !isLive && advance > 2 * LongestDelay && advance < LongestTrust;
        return !IsConfirmed && advance > Tolerance && (isTimeGuessed || isFetchedFromFuture);
    }

    // A telegram that may be minutes old can only tell the machine's time from one that is far away.
    private bool Agrees(TimeSpan lag, bool isLive) =>
        lag >= -Tolerance && lag <= (!isLive && _offset.Duration() > 2 * LongestDelay ? LongestDelay : Tolerance);

    private bool IsClockToBlame(Sighting telegram, Func<bool> mayBeBacklog)
    {
        TimeSpan lag = _disagreement.Lag;
        if (lag.Duration() < eewPeriod)
        {
            return false;
        }

        bool losesEew = telegram.IsEew && lag > TimeSpan.Zero;
        if (IsConfirmed)
        {
            return _disagreement.Count >= 3 && _disagreement.HasKeptPaceFor(ShortestPaceIfConfirmed);
        }

        // Nothing speaks for the clock, and an early warning cannot wait for more evidence.
        bool hasBenefitOfDoubt = losesEew && lag < LongestDelay && !mayBeBacklog();
        return hasBenefitOfDoubt || (_disagreement.Count >= (losesEew ? 2 : 3) && _disagreement.HasKeptPaceFor(ShortestPace));
    }

    private void Confirm(TimeSpan uptime)
    {
        _confirmedAt = uptime;
        _disagreement.Clear();
    }

    private (DateTimeOffset Now, DateTimeOffset Machine, TimeSpan Uptime) Read()
    {
        (DateTimeOffset machineNow, TimeSpan uptime, DateTimeOffset? ifNotSet) = _machineTime.Read();
        if (ifNotSet is { } expected)
        {
            NoteClockSet(machineNow, unbroken: expected + _offset);
        }

        // After a small step back, the time stands still until the clock has caught up.
        DateTimeOffset now = machineNow + _offset > _passed ? machineNow + _offset : _passed;
        _passed = IsPlausible(now) ? now : _passed;
        return (now.ToUniversalTime(), machineNow, uptime);
    }

    private bool IsPlausible(DateTimeOffset time) => time - _newestSentAt <= LongestTrust;

    private void NoteClockSet(DateTimeOffset machineNow, DateTimeOffset unbroken)
    {
        if ((machineNow - unbroken).Duration() <= Tolerance)
        {
            MoveTo(machineNow, machineNow, unbroken);
        }
        else if (IsConfirmed || (machineNow < _passed && IsPlausible(unbroken)))
        {
            _offset = unbroken - machineNow;
        }
        else
        {
            MoveTo(machineNow > _passed ? machineNow : _passed, machineNow, unbroken);
        }
    }

    private DateTimeOffset MoveTo(DateTimeOffset time, DateTimeOffset machineNow, DateTimeOffset before)
    {
        _disagreement.NoteMoved(time - before);
        (_offset, _followsTelegrams) = (time - machineNow, false);
        _refusedAt = _disagreement.Count > 0 ? _refusedAt : null;
        if (before - time > Tolerance)
        {
            (_passed, _newestSentAt) = (_passed < time ? _passed : time, _newestSentAt < time ? _newestSentAt : time);
        }

        if ((time - before).Duration() > Tolerance)
        {
            OnMoved?.Invoke(time - before);
        }

        return time;
    }
}
