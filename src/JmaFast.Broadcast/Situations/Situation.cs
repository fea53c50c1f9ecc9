namespace JmaFast.Broadcast;

/// <summary>
/// Merges the telegrams of all hazards into what is in force, and says what each one changes. It does no I/O, and is thread-safe.
/// </summary>
/// <remarks>
/// The same telegrams in any order, with any repeats, give the same situation at a given time. A late telegram never brings back
/// what has ended. The manual's page on the situation has the rule for each hazard, and says which rules are JMA's.
/// </remarks>
public sealed class Situation
{
    private readonly TimeProvider _clock;
    private readonly Ledger _ledger;
    private readonly Func<string, Subject?> _findHeld;
    private readonly Lock _applying = new();
    private readonly Lock _overruling = new();
    private volatile Overrules _overrules = Overrules.None;
    private long _arrivals;

    /// <summary>Creates an empty situation.</summary>
    /// <param name="clock">The clock for expiry and for the age of a telegram; null for the system's.</param>
    /// <param name="options">Which telegrams count and for how long; null for real telegrams and the default periods.</param>
    public Situation(TimeProvider? clock = null, SituationOptions? options = null)
    {
        _clock = clock ?? TimeProvider.System;
        Options = options ?? new();
        _ledger = new(Options);
        _findHeld = _ledger.Find;
    }

    /// <summary>The options that it was created with.</summary>
    public SituationOptions Options { get; }

    /// <summary>
    /// When <see cref="Expire"/> next has a change to give; null when nothing is due to expire. The time may have
    /// passed. Ask again after each commit.
    /// </summary>
    public DateTimeOffset? NextExpiry => _ledger.FindNextDue();

    internal Overrules Overrules => _overrules;

    /// <summary>
    /// Works out what a telegram changes, and remembers nothing. Handle the changes, then <see cref="Commit"/>: if
    /// handling fails, a resent copy gives them again.
    /// </summary>
    /// <param name="report">
    /// A whole telegram. One of another status than <see cref="SituationOptions.Status"/> changes nothing.
    /// </param>
    /// <param name="hasTestFlag">Whether its line flagged it as a test, which makes it one whatever its own status is.</param>
    /// <exception cref="ArgumentException">
    /// The report is absent, or <see cref="Report.IsHeaderOnly"/> and so would read as an all-clear.
    /// </exception>
    public SituationUpdate Judge(Report report, bool hasTestFlag = false)
    {
        AlertRecord.RequireWhole(report);
        var bulletin = new Bulletin(report);
        Status status = bulletin.Status;
        bool counts = status.WithTestFlag(hasTestFlag) == Options.Status;
        if (status == Status.Drill && report.IsWarmup)
        {
            return JudgeWarmup(report, counts);
        }

        SituationUpdate update = JudgeExpiries();
        if (counts)
        {
            CopiedSize copiedBefore = CopiedSize.OnThisThread;
            var stamp = new Stamp(bulletin, update.Differences.At, Options.ClockTolerance, Interlocked.Increment(ref _arrivals));
            update.IsFutureDated = stamp.IsFutureDated;
            Subject[] subjects = Rules.Read(report, stamp, Options, _findHeld);
            stamp.Copied = CopiedSize.OnThisThread.Since(copiedBefore);
            if (_ledger.IsTooOld(subjects, stamp, update.Differences.At))
            {
                // However late it is, an ending must not be lost, or its warning would stay for ever.
                subjects = Array.FindAll(subjects, subject => _ledger.WouldEndOlderAlerts(subject, stamp, update.Differences.At));
                update.IsTooOld = subjects.Length == 0;
            }

            update.IsExpiredOnArrival = subjects is [EewRule]
                && !stamp.IsCancellation
                && Times.Add(stamp.SeenAt, Options.EewPeriod) <= update.Differences.At;
            _ledger.Offer(subjects, stamp, update);
            if (_overrules is { IsEmpty: false, HasCleared: true })
            {
                update.Restated = RestatedBy(subjects, stamp, update);
            }
        }

        return update;
    }

    /// <summary>Works out what has expired by now, and remembers nothing until <see cref="Commit"/>.</summary>
    public SituationUpdate JudgeExpiries()
    {
        var update = new SituationUpdate(this, Times.InJapan(_clock.GetUtcNow()), Options.Status);
        _ledger.Expire(update);
        return update;
    }

    /// <summary>Remembers an update whose changes have been handled. Committing it again does nothing.</summary>
    /// <remarks>
    /// Several updates may be open at once; commit them in the order in which they were handled. If two concern the same
    /// alert, the snapshot is right at once, and any change that is still owed comes with the next update.
    /// <see cref="NextExpiry"/> is then already due.
    /// </remarks>
    /// <exception cref="ArgumentException">The update is from another situation.</exception>
    public void Commit(SituationUpdate update)
    {
        ArgumentNullException.ThrowIfNull(update);
        if (update.Owner != this)
        {
            throw new ArgumentException("The update was judged by another situation.", nameof(update));
        }

        Committed(update);
    }

    /// <summary>
    /// Judges a telegram and commits it, in one step. If handling the changes then fails, a resent copy does not give them again.
    /// </summary>
    /// <inheritdoc cref="Judge"/>
    public SituationUpdate Apply(Report report, bool hasTestFlag = false)
    {
        lock (_applying)
        {
            return Committed(Judge(report, hasTestFlag));
        }
    }

    /// <summary>Pulls, restores or clears an alert, and commits that. The changes tell every rundown and handler of it.</summary>
    /// <returns>Null if no such alert is in force, and for a hold or a resumption, which only a rundown can carry out.</returns>
    public SituationUpdate? Apply(OperatorAction action)
    {
        ArgumentNullException.ThrowIfNull(action);
        if (action.Status != Options.Status || action.Kind is OperatorActionKind.Hold or OperatorActionKind.Resume)
        {
            return null;
        }

        lock (_overruling)
        {
            DateTimeOffset now = Times.InJapan(_clock.GetUtcNow());
            if (_overrules.Apply(action, _ledger.TakeSnapshot(now).Alerts) is not var (after, changes))
            {
                return null;
            }

            var update = new SituationUpdate(this, now, Options.Status);
            update.SettleAs(changes.AsReadOnly());
            _overrules = after;
            return update;
        }
    }

    /// <summary>Judges what has expired by now and commits that, in one step.</summary>
    public SituationUpdate Expire()
    {
        lock (_applying)
        {
            return Committed(JudgeExpiries());
        }
    }

    /// <summary>What is in force now. It leaves out what has expired, even before that change has been collected.</summary>
    public SituationSnapshot GetSnapshot() => _overrules.Mark(_ledger.TakeSnapshot(Times.InJapan(_clock.GetUtcNow())));

    /// <inheritdoc cref="LiveSituation.Adopt"/>
    internal void Adopt(Situation past)
    {
        // Whatever comes from now on has arrived after all that either has had.
        Interlocked.Add(ref _arrivals, Interlocked.Read(ref past._arrivals));
        lock (_overruling)
        {
            _overrules = _overrules.With(past._overrules);
            _ledger.Adopt(past._ledger, Times.InJapan(_clock.GetUtcNow()));
        }
    }

    // A digest can confirm a warning without changing it, and that too overrules a clear.
    private static SituationChange[] RestatedBy(Subject[] subjects, Stamp stamp, SituationUpdate update) =>
    [
        .. subjects.SelectMany(subject => subject.Alerts()).Select(alert => new SituationChange
        {
            Kind = ChangeKind.Updated,
            Status = update.Status,
            At = update.Differences.At,
            SentAt = stamp.SeenAt,
            Alert = alert,
        }),
    ];

    private SituationUpdate Committed(SituationUpdate update)
    {
        lock (_overruling)
        {
            _overrules = update.Settle(_overrules);
            _ledger.Commit(update);
        }

        return update;
    }

    // A warm-up's drill runs all the code in a ledger that is thrown away, as of its own date.
    private SituationUpdate JudgeWarmup(Report report, bool givesChanges)
    {
        var bulletin = new Bulletin(report);
        var stamp = new Stamp(bulletin, bulletin.SentAt.GetValueOrDefault(), Options.ClockTolerance, arrival: 0);
        var update = new SituationUpdate(this, stamp.SentAt, Options.Status);
        var scratch = new Ledger(Options);
        scratch.Expire(update);
        scratch.Offer(Rules.Read(report, stamp, Options, scratch.Find), stamp, update);
        scratch.Commit(update);
        return givesChanges ? update : new(this, stamp.SentAt, Options.Status);
    }
}
