namespace JmaFast.Hosting;

/// <summary>What one handler is still owed, and in which order it gets that. It does no locking and no I/O.</summary>
/// <remarks>
/// A delivery that has failed must not block the later ones, and must not undo them either. So it is tried again just before any
/// later delivery about the same alert, and gives that alert up if only the later one succeeds.
/// </remarks>
internal sealed class DeliveryQueue
{
    public const int MostDeliveries = 10_000;

    public static readonly long MostBytes = MemoryLimit.Of(256L << 20);
    public static readonly TimeSpan GiveUpAfter = TimeSpan.FromHours(1);

    private static readonly Backoff Retries = new(TimeSpan.FromMilliseconds(250), TimeSpan.FromMinutes(1));

    private readonly Inbox<Delivery> _untried = new(MostDeliveries, MostBytes);

    // In the order of their first attempts. One stays here while it is tried again.
    private readonly List<Delivery> _failed = [];
    private long _failedBytes;

    public int Count => _untried.Count + _failed.Count;

    public int FailedCount => _failed.Count;

    public TimeSpan? OldestAt =>
        _failed.Append(_untried.Peek(Lane.Urgent)).Append(_untried.Peek(Lane.Ordinary)).Min(delivery => delivery?.At);

    public TimeSpan? NextRetryAt => _failed.Min(delivery => (TimeSpan?)delivery.RetryAt);

    /// <summary>
    /// Adds a delivery, and says how many had to go to make room: the oldest of the failed, and then as an inbox drops them.
    /// </summary>
    public int Add(Delivery delivery)
    {
        int dropped = 0;
        for (; _failed.Count > 0
            && (Count >= MostDeliveries || _untried.Bytes + _failedBytes + delivery.Size > MostBytes); dropped++)
        {
            RemoveFailed(_failed[0]);
        }

        return dropped + _untried.Add(delivery, delivery.IsUrgent ? Urgency.Eew : Urgency.Warning, delivery.Size).Count;
    }

    /// <summary>The delivery to try now; null if there is none.</summary>
    public Delivery? Next(TimeSpan now) =>
        _untried.Take(Lane.Urgent) ?? _failed.Find(delivery => delivery.IsUrgent && delivery.RetryAt <= now)
        ?? _untried.Take(Lane.Ordinary) ?? _failed.Find(delivery => delivery.RetryAt <= now);

    /// <summary>The oldest failed delivery that should go before this one, because they are about the same alert.</summary>
    public Delivery? FailedBefore(Delivery delivery) => _failed.Count == 0 ? null : Earlier(delivery).FirstOrDefault();

    /// <summary>Notes that a delivery has succeeded, and so has superseded what earlier ones say about its alerts.</summary>
    public void NoteSuccess(Delivery delivery)
    {
        if (_failed.Count > 0)
        {
            foreach (Delivery earlier in Earlier(delivery))
            {
                earlier.YieldTo(delivery);
            }

            RemoveFailed(delivery);
        }
    }

    /// <summary>Notes a failure, and says whether the delivery will be tried again.</summary>
    public bool NoteFailure(Delivery delivery, TimeSpan now)
    {
        if (now - delivery.At >= GiveUpAfter && delivery.Failures > 0)
        {
            RemoveFailed(delivery);
            return false;
        }

        delivery.RetryAt = now + Retries.After(++delivery.Failures);
        if (!_failed.Contains(delivery))
        {
            _failed.Add(delivery);
            _failedBytes += delivery.Size;
        }

        return true;
    }

    public void RemoveFailed(Delivery delivery) => _failedBytes -= _failed.Remove(delivery) ? delivery.Size : 0;

    private IEnumerable<Delivery> Earlier(Delivery delivery) =>
        _failed.TakeWhile(failed => failed != delivery).Where(failed => failed.Overlaps(delivery));
}
