namespace JmaFast.Hosting;

/// <summary>How a telegram came.</summary>
internal readonly record struct Arrival(string Origin, DateTimeOffset ReceivedAt, bool HasTestFlag, bool IsLive)
{
    public static Arrival Of(SourceMessage message) =>
        new(message.Origin, message.ReceivedAt, message.HasTestFlag, message.IsLive);
}

/// <summary>A telegram that has been stored as owed, and has yet to be applied.</summary>
internal sealed record PostponedTelegram(Telegram Telegram, Arrival Arrival, PendingDeliveries Pending);

/// <summary>
/// The telegrams that come while the store is being read, other than early warnings and tsunamis. What they change is not known
/// until it has been. They wait here and not on their line, where they would hold up an early warning. Any thread may use it.
/// </summary>
internal sealed class PostponedTelegrams
{
    private const int MostTelegrams = 4096;

    private static readonly long MostBytes = MemoryLimit.Of(64L << 20);

    private readonly Lock _lock = new();
    private readonly Queue<PostponedTelegram> _waiting = [];
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _bytes;

    public bool IsOpen => !_closed.Task.IsCompleted;

    /// <summary>
    /// Has ended unless the limit has been passed. A line waits for it, so each adds at most one telegram more.
    /// </summary>
    public Task Room
    {
        get
        {
            lock (_lock)
            {
                return _waiting.Count > MostTelegrams || _bytes > MostBytes ? _closed.Task : Task.CompletedTask;
            }
        }
    }

    public bool WouldTake(Hazard hazard) => IsOpen && !Changes.IsUrgent(hazard);

    public bool TryAdd(Report report, Arrival arrival, PendingDeliveries pending)
    {
        if (!WouldTake(report.Hazard))
        {
            return false;
        }

        Telegram copy = report.ToOwned();
        lock (_lock)
        {
            if (IsOpen)
            {
                _waiting.Enqueue(new(copy, arrival, pending));
                _bytes += copy.Bytes.Length;
            }

            return IsOpen;
        }
    }

    /// <summary>Gives the oldest. When none is left it gives null, and takes no more.</summary>
    public PostponedTelegram? TakeOrClose()
    {
        lock (_lock)
        {
            if (!_waiting.TryDequeue(out PostponedTelegram? oldest))
            {
                _closed.TrySetResult();
            }

            _bytes -= oldest?.Telegram.Bytes.Length ?? 0;
            return oldest;
        }
    }
}
