namespace JmaFast.Hosting;

/// <summary>One call that is owed to one handler.</summary>
internal abstract class Delivery(PendingDeliveries pending, bool isUrgent, long size)
{
    public PendingDeliveries Pending => pending;

    /// <summary>When it was queued, by its worker's <see cref="Uptime"/>.</summary>
    public TimeSpan At { get; set; }

    public bool IsUrgent => isUrgent;

    /// <summary>About how many bytes it keeps in memory.</summary>
    public long Size => size;

    public int Failures { get; set; }

    public TimeSpan RetryAt { get; set; }

    /// <summary>Whether the receiver's clock has made it pointless to call the handler. It may drop a part of itself.</summary>
    public abstract bool IsOutdated(DateTimeOffset now);

    /// <summary>Calls the handler and waits for it. It gives any work that the handler has left running.</summary>
    public abstract Task Call(CancellationToken cancellation);

    /// <summary>Whether it is about one of the same alerts, so that the two must keep their order.</summary>
    public virtual bool Overlaps(Delivery later) => false;

    /// <summary>Drops what a later delivery has already told the handler more recently.</summary>
    public virtual void YieldTo(Delivery later)
    {
    }

    protected static void Wait(ValueTask call) => call.AsTask().GetAwaiter().GetResult();
}

/// <summary>Some changes for an <see cref="IChangeHandler"/>.</summary>
internal sealed class ChangeDelivery(
    PendingDeliveries pending,
    IReadOnlyList<SituationChange> changes,
    long size,
    Func<IReadOnlyList<SituationChange>, CancellationToken, ValueTask> handler)
    : Delivery(pending, Changes.IsUrgent(changes[0]), size)
{
    private IReadOnlyList<SituationChange> _changes = changes;
    private Dictionary<ChangeKey, SituationChange>? _byKey;

    private Dictionary<ChangeKey, SituationChange> ByKey => _byKey ??= Changes.ByKey(_changes);

    // To announce an alert after its time would put a wrong one on air. Its expiry is delivered all the same.
    public override bool IsOutdated(DateTimeOffset now)
    {
        if (_changes.Any(IsPastItsTime))
        {
            (_changes, _byKey) = ([.. _changes.Where(change => !IsPastItsTime(change))], null);
        }

        return _changes.Count == 0;

        bool IsPastItsTime(SituationChange change) => !change.IsEnd && Changes.ExpiryOf(change) <= now;
    }

    public override Task Call(CancellationToken cancellation)
    {
        Wait(handler(_changes, cancellation));
        return Task.CompletedTask;
    }

    public override bool Overlaps(Delivery later) => ByKey.Keys.Any(((ChangeDelivery)later).ByKey.ContainsKey);

    public override void YieldTo(Delivery later) =>
        (_changes, _byKey) = (Changes.StillOwed(_changes, ((ChangeDelivery)later).ByKey), null);
}

/// <summary>Some changes for a <see cref="Speaker"/>. They count as delivered when it has nothing left to say.</summary>
internal sealed class SpeechDelivery(
    PendingDeliveries pending, IReadOnlyList<SituationChange> changes, long size, Speaker speaker)
    : Delivery(pending, isUrgent: false, size)
{
    private IReadOnlyList<SituationChange> _untaken = changes;

    // The speaker drops by itself what is no longer true.
    public override bool IsOutdated(DateTimeOffset now) => false;

    // After a failure the speaker still has the changes, and only needs to be set going again.
    public override Task Call(CancellationToken cancellation) =>
        speaker.TakeAsync(Interlocked.Exchange(ref _untaken, []), cancellation);
}

/// <summary>A telegram for an <see cref="ITelegramHandler"/>.</summary>
internal sealed class TelegramDelivery(
    PendingDeliveries pending,
    ReceivedTelegram telegram,
    Func<ReceivedTelegram, CancellationToken, ValueTask> handler,
    Func<ReceivedTelegram, bool> isSuperseded)
    : Delivery(pending, Changes.IsUrgent(telegram.Telegram.Report.Hazard), 2L * telegram.Body.Length)
{
    // Each telegram is offered once, whatever has come since. Only a repeat could undo a newer one.
    public override bool IsOutdated(DateTimeOffset now) => Failures > 0 && isSuperseded(telegram);

    public override Task Call(CancellationToken cancellation)
    {
        ReceivedTelegram message = telegram.ForOneCall();
        Wait(handler(message, cancellation));
        return message.WorkOrNothing();
    }
}
