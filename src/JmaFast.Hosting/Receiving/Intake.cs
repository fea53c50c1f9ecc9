using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// The receiver's order of work for one telegram: work out its changes, hand them to the handlers, remember it in memory, store
/// it, and only then acknowledge it. So no alert waits for the disk, and a crash can repeat an alert but cannot lose it.
/// </summary>
/// <remarks>
/// The acknowledgement does not wait for the handlers, because a sender that waits for it would then be held up by the
/// slowest. The store instead marks a telegram as owed until every handler has had it, and <see cref="Rebuild"/> hands the
/// marked ones over again.
/// </remarks>
internal sealed class Intake(
    Situations situations, Dispatcher dispatcher, StoreWriter writer, ReceiverClock clock, ILogger log, ReceiverMetrics? metrics)
{
    // Handlers, the situations and the log get the changes in one order. Judging is done outside it, so a large telegram holds
    // up no early warning.
    private readonly Lock _orderLock = new();
    private readonly Incident _loss = new(clock);

    public ChangeLog ChangeLog { get; } = new();

    public History History { get; } = new();

    /// <summary>Called for a real telegram that is dated ahead of the receiver's time. It must return at once.</summary>
    public Action? OnFutureDated { get; init; }

    public PostponedTelegrams Postponed { get; } = new();

    public Situations Situations => situations;

    public Dispatcher Dispatcher => dispatcher;

    /// <summary>Why the real situation has lately had to go without something; null if it has not.</summary>
    public string? RecentLoss => _loss.Recent;

    public SituationSnapshot GetSnapshot(Status status)
    {
        LiveSituation live;
        lock (_orderLock)
        {
            // A handler can be running before the commit that follows its call, and this waits for that commit.
            live = situations.Live;
        }

        return live.GetSnapshot(status);
    }

    /// <summary>
    /// Takes one message. An early warning or a tsunami may come while another kind is being taken, but not two of one kind.
    /// </summary>
    public ValueTask TakeAsync(SourceMessage message, CancellationToken cancellation)
    {
        bool isTelegram = message.TryGetReport(out Report report, out TelegramError error);
        if (!isTelegram && !message.IsRaw)
        {
            log.NoTelegram(Log.Line(message.Origin), Log.Line(error.Message));
        }

        if (message.IsRaw || (!isTelegram && message.Body.IsEmpty))
        {
            return default;
        }

        var entry = new StoreEntry(writer, message.Origin, clock.GetUtcNow(), message.HasTestFlag);
        if (isTelegram)
        {
            AnnounceOrPostpone(report, Arrival.Of(message), entry);
            entry.Describe(report, report.GetStatus(message.HasTestFlag));
        }
        else
        {
            entry.Fault = error.Message;
            entry.Pending.FinishOne();
        }

        metrics?.NoteTelegram(isTelegram);

        // A sender that does not wait for its replies is slowed to the speed of the disk.
        Task stored = writer.Add(entry, message.Body.Span);
        bool mayWait = !isTelegram || !Changes.IsUrgent(report.Hazard);
        Task room = mayWait ? Task.WhenAll(writer.IsBehind ? stored : Task.CompletedTask, Postponed.Room) : Task.CompletedTask;
        return room.IsCompletedSuccessfully
            ? message.AcknowledgeAfterAsync(stored)
            : WaitForRoomAsync(message, room, stored, cancellation);
    }

    /// <summary>Announces the telegrams that came while the store was being read. From then on none is postponed.</summary>
    public void AnnouncePostponed(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested && Postponed.TakeOrClose() is var (telegram, arrival, pending))
        {
            // It has waited, so it says no more about the time than one that was fetched.
            if (Sighting.Of(telegram.Report, arrival.HasTestFlag) is { } sighting)
            {
                clock.Check(sighting, isLive: false, mayBeBacklog: () => true);
            }

            Announce(telegram.Report, arrival, pending);
        }
    }

    /// <summary>Does something between two announcements.</summary>
    public void InOrder(Action action)
    {
        lock (_orderLock)
        {
            action();
        }
    }

    /// <summary>Announces what the desk does to an alert, and gives those changes; null if there is no such alert.</summary>
    public IReadOnlyList<SituationChange>? TryOverrule(OperatorAction action)
    {
        lock (_orderLock)
        {
            SituationUpdate? update = situations.Live.Apply(action);
            if (update is not null)
            {
                Publish(update, new PendingDeliveries());
            }

            return update?.Changes;
        }
    }

    /// <summary>Announces each expiry when it is due, until it is cancelled.</summary>
    public async Task AnnounceExpiriesAsync(CancellationToken cancellation)
    {
        await foreach (SituationUpdate update in situations.Live.ReadExpiriesAsync(cancellation).ConfigureAwait(false))
        {
            Publish(update, new PendingDeliveries());
            if (update.Overflow is { } overflow)
            {
                log.SituationOverflowed("The situation", overflow);
            }

            // Whatever the clock says at the next start, this has expired.
            Positions.SaveClock(writer, clock);
        }
    }

    /// <summary>
    /// Announces whatever a stored telegram changes now. It gives false, and does nothing, if the telegram is
    /// dated in the future.
    /// </summary>
    public bool TryApplyAgain(Report report, bool hasTestFlag)
    {
        // The order of future-dated telegrams is that of their arrival, which this must not disturb.
        SituationUpdate update = situations.Live.Judge(report, hasTestFlag);
        if (update is { IsFutureDated: false, Overflow: null, Fault: null })
        {
            Publish(update, new PendingDeliveries());
        }

        return !update.IsFutureDated;
    }

    /// <summary>
    /// Notes it if an update has left the real situation incomplete, or may have put a telegram out of its order.
    /// </summary>
    public void NoteDoubts(SituationUpdate update, TimeSpan ago = default)
    {
        if (update is { Status: Status.Normal, IsFutureDated: true })
        {
            OnFutureDated?.Invoke();
        }

        if (update.Status == Status.Normal
            && (update.Overflow ?? (update.Fault is null ? null : "A telegram could not be applied.")) is { } cause)
        {
            _loss.Note(cause, ago);
        }
    }

    /// <summary>A time before which every expiry has reached every handler.</summary>
    public DateTimeOffset FindExpiriesHandledUntil()
    {
        lock (_orderLock)
        {
            // An expiry is queued a little after it is due.
            DateTimeOffset? owed =
                clock.GetUtcNow() - dispatcher.Workers.Max(worker => worker.LongestWait) - TimeSpan.FromMinutes(1);
            return new[] { clock.GetUtcNow(), situations.Live.NextExpiry?.AddTicks(-1), owed }.Min().GetValueOrDefault();
        }
    }

    private static async ValueTask WaitForRoomAsync(SourceMessage message, Task room, Task stored, CancellationToken cancellation)
    {
        await room.WaitAsync(cancellation).ConfigureAwait(false);
        await message.AcknowledgeAfterAsync(stored).ConfigureAwait(false);
    }

    private void AnnounceOrPostpone(Report report, Arrival arrival, StoreEntry entry)
    {
        if (!Postponed.TryAdd(report, arrival, entry.Pending))
        {
            Announce(report, arrival, entry.Pending);
        }
        else if (new Bulletin(report).SentAt - entry.ReceivedAt > situations.Live.Options.ClockTolerance)
        {
            // The time may be put right before it is applied, but it is stored with this one.
            OnFutureDated?.Invoke();
        }
    }

    private void Announce(Report report, Arrival arrival, PendingDeliveries pending)
    {
        SituationUpdate update = situations.Live.Judge(report, arrival.HasTestFlag);
        try
        {
            Publish(update, pending);
            LogRemarks(update, arrival);
            if ((update.IsTooOld || (update.IsExpiredOnArrival && arrival.IsLive))
                && Sighting.Of(report, arrival.HasTestFlag) is { } refused)
            {
                clock.NoteRefused(refused);
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Failing here would have the sender repeat this one telegram for ever, and send no other.
            log.TelegramNotApplied(Log.Line(arrival.Origin), fault);
        }

        if (dispatcher.WantsTelegrams)
        {
            TelegramTracker tracker = situations.TrackerFor(report, arrival.HasTestFlag);
            if (tracker.Judge(report).Verdict is not TelegramVerdict.Duplicate and var verdict)
            {
                var telegram = new ReceivedTelegram(report.ToOwned(), arrival.Origin, arrival.ReceivedAt, arrival.HasTestFlag);
                dispatcher.HandOver(
                    telegram, update.IsTooOld || verdict == TelegramVerdict.Stale, situations.IsSuperseded, pending);
                tracker.Commit(report);
            }
        }

        pending.FinishOne();
    }

    private void LogRemarks(SituationUpdate update, Arrival arrival)
    {
        if (update.Fault is { } fault)
        {
            log.TelegramNotApplied(Log.Line(arrival.Origin), fault);
        }
        else if (update.Overflow is { } overflow)
        {
            log.SituationOverflowed(Log.Line(arrival.Origin), overflow);
        }
        else if (update.IsTooOld)
        {
            log.TelegramTooOld(Log.Line(arrival.Origin));
        }
        else if (update.IsExpiredOnArrival)
        {
            log.EarlyWarningExpiredOnArrival(Log.Line(arrival.Origin));
        }
        else if (update.IsFutureDated)
        {
            log.TelegramFutureDated(Log.Line(arrival.Origin));
        }
    }

    private void Publish(SituationUpdate update, PendingDeliveries pending)
    {
        NoteDoubts(update);
        IReadOnlyList<SituationChange> changes = update.Changes;
        IReadOnlyList<SituationChange>[] lists = dispatcher.Split(changes);
        lock (_orderLock)
        {
            // The desk may have acted meanwhile.
            dispatcher.HandOver(
                update.Changes,
                ReferenceEquals(changes, update.Changes) ? lists : dispatcher.Split(update.Changes),
                update.EstimatedBytes,
                pending);
            situations.Live.Commit(update);
            History.Add(update.Changes);
            ChangeLog.Append(update.Changes, update.EstimatedBytes);
        }

        History.KeepSmall();
        metrics?.NoteChanges(update.Status, update.Changes.Count);
    }
}
