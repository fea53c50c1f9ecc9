namespace JmaFast.Sources;

/// <summary>The urgencies that one worker takes from an <see cref="Inbox{T}"/>.</summary>
internal readonly record struct Lane(int Lowest, int Highest)
{
    public static Lane All => new(Urgency.Routine, Urgency.Eew);

    public static Lane Ordinary => new(Urgency.Routine, Urgency.Warning);

    public static Lane Urgent => new(Urgency.Tsunami, Urgency.Eew);

    /// <summary>One lane for everything, or a second for early warnings and tsunamis.</summary>
    public static Lane[] Of(bool hasUrgentLane) => hasUrgentLane ? [Ordinary, Urgent] : [All];

    public bool Has(int urgency) => urgency >= Lowest && urgency <= Highest;
}

/// <summary>
/// Where everything waits that is scheduled by urgency. It gives the most urgent item first, then the one with the lowest place,
/// and otherwise the oldest. Adding never waits: when it is full, the first of the least urgent items go. Any thread may use it.
/// </summary>
/// <param name="mostItems">The most items.</param>
/// <param name="mostBytes">The most bytes. A small heap lowers this, as <see cref="MemoryLimit"/> says.</param>
internal sealed class Inbox<T>(int mostItems = int.MaxValue, long mostBytes = long.MaxValue)
    where T : class
{
    private static readonly Comparer<Slot> ByPlace =
        Comparer<Slot>.Create((one, other) => (one.Place, one.Arrival).CompareTo((other.Place, other.Arrival)));

    private readonly Lock _lock = new();
    private readonly SortedSet<Slot>[] _byUrgency = [new(ByPlace), new(ByPlace), new(ByPlace), new(ByPlace)];
    private readonly List<(Lane Lane, TaskCompletionSource Added)> _waiting = [];
    private readonly long _mostBytes = MemoryLimit.Of(mostBytes);
    private long _arrivals;

    public int Count { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>Adds an item, and gives those that had to go. The new one may be among them, unless it is alone.</summary>
    public IReadOnlyList<T> Add(T item, int urgency, long size = 0, long place = 0)
    {
        List<T>? dropped = null;
        lock (_lock)
        {
            _byUrgency[urgency].Add(new(item, size, place, _arrivals++));
            (Count, Bytes) = (Count + 1, Bytes + size);
            while (Count > mostItems || (Bytes > _mostBytes && Count > 1))
            {
                SortedSet<Slot> leastUrgent = _byUrgency.First(slots => slots.Count > 0);
                (dropped ??= []).Add(Remove(leastUrgent, leastUrgent.Min!));
            }

            for (int i = _waiting.Count - 1; i >= 0; i--)
            {
                if (_waiting[i].Lane.Has(urgency))
                {
                    _waiting[i].Added.SetResult();
                    _waiting.RemoveAt(i);
                }
            }
        }

        return dropped ?? (IReadOnlyList<T>)Array.Empty<T>();
    }

    /// <summary>The item that is next in a lane; null if there is none.</summary>
    public T? Peek(Lane lane)
    {
        lock (_lock)
        {
            return MostUrgentIn(lane)?.Min!.Item;
        }
    }

    /// <summary>Takes the next item of a lane; null if there is none.</summary>
    public T? Take(Lane lane)
    {
        lock (_lock)
        {
            return MostUrgentIn(lane) is { } slots ? Remove(slots, slots.Min!) : null;
        }
    }

    /// <summary>
    /// Waits for the next item of a lane. The token only ends a wait, so a worker can empty its lane after it is cancelled.
    /// </summary>
    public async ValueTask<T> TakeAsync(Lane lane, CancellationToken stopWaiting)
    {
        while (true)
        {
            TaskCompletionSource added;
            lock (_lock)
            {
                if (Take(lane) is { } item)
                {
                    return item;
                }

                stopWaiting.ThrowIfCancellationRequested();
                added = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                _waiting.Add((lane, added));
            }

            await added.Task.WaitAsync(stopWaiting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Every item, in the order in which they would be taken.</summary>
    public List<T> ToList()
    {
        lock (_lock)
        {
            return [.. Enumerable.Reverse(_byUrgency).SelectMany(slots => slots, (_, slot) => slot.Item)];
        }
    }

    public void RemoveAll(Func<T, bool> isUnwanted)
    {
        lock (_lock)
        {
            foreach (SortedSet<Slot> slots in _byUrgency)
            {
                slots.Where(slot => isUnwanted(slot.Item)).ToList().ForEach(slot => Remove(slots, slot));
            }
        }
    }

    private SortedSet<Slot>? MostUrgentIn(Lane lane)
    {
        for (int urgency = lane.Highest; urgency >= lane.Lowest; urgency--)
        {
            if (_byUrgency[urgency].Count > 0)
            {
                return _byUrgency[urgency];
            }
        }

        return null;
    }

    private T Remove(SortedSet<Slot> slots, Slot slot)
    {
        slots.Remove(slot);
        (Count, Bytes) = (Count - 1, Bytes - slot.Size);
        return slot.Item;
    }

    private sealed record Slot(T Item, long Size, long Place, long Arrival);
}
