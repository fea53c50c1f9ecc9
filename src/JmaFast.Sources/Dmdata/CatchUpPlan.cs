namespace JmaFast.Sources;

/// <summary>A listed telegram that the handler has not yet taken.</summary>
internal sealed class MissedTelegram(ListedTelegram listed)
{
    public ListedTelegram Listed => listed;

    public int Urgency { get; } = listed.Head.Urgency;

    public int Attempts { get; set; }

    public TimeSpan NotBefore { get; set; }
}

/// <summary>Decides which missed telegram is fetched next, within DMDATA's limit of 50 files in five minutes. It does no I/O and reads no clock.</summary>
internal sealed class CatchUpPlan
{
    public const int MostMissed = 2_000;

    private const int MostFetches = 50;

    // Routine telegrams leave the rest for the warnings of a gap that is still to come.
    private const int MostRoutineFetches = 40;

    private static readonly TimeSpan RatePeriod = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(5);

    // Both have the oldest first.
    private readonly List<MissedTelegram> _missed = [];
    private readonly Queue<TimeSpan> _fetchTimes = new();
    private TimeSpan _pausedUntil;

    /// <summary>Adds telegrams that are newer than all before, and gives how many of the least urgent had to go.</summary>
    public int Add(IEnumerable<ListedTelegram> oldestFirst)
    {
        HashSet<string> known = [.. _missed.Select(missed => missed.Listed.Head.Id)];
        _missed.AddRange(oldestFirst.Where(listed => known.Add(listed.Head.Id)).Select(listed => new MissedTelegram(listed)));
        HashSet<MissedTelegram> surplus = [.. _missed.OrderBy(missed => missed.Urgency).Take(_missed.Count - MostMissed)];
        return _missed.RemoveAll(surplus.Contains);
    }

    public void Remove(Predicate<MissedTelegram> isDone) => _missed.RemoveAll(isDone);

    /// <summary>
    /// The gravest telegram that may be fetched now. Among equals it is the oldest, so that a lifting follows its warning. If the rate
    /// limit does not allow all of them, it is the newest, because that says what is in force.
    /// </summary>
    public MissedTelegram? Next(TimeSpan now, Predicate<MissedTelegram> isOnItsWay)
    {
        while (_fetchTimes.TryPeek(out TimeSpan oldest) && now - oldest > RatePeriod)
        {
            _fetchTimes.Dequeue();
        }

        List<MissedTelegram> due = _missed.FindAll(missed => missed.NotBefore <= now && !isOnItsWay(missed));
        int urgency = due.Select(missed => missed.Urgency).DefaultIfEmpty().Max();
        int allowed = (urgency == Urgency.Routine ? MostRoutineFetches : MostFetches) - _fetchTimes.Count;
        due.RemoveAll(missed => missed.Urgency < urgency);
        return due.Count == 0 || allowed <= 0 || now < _pausedUntil ? null : due.Count <= allowed ? due[0] : due[^1];
    }

    /// <summary>Counts a fetch that has ended. The telegram stays missed until the handler has taken it.</summary>
    public void NoteFetch(MissedTelegram missed, TimeSpan now)
    {
        _fetchTimes.Enqueue(now);
        missed.NotBefore = now + (FirstRetry * (1 << missed.Attempts++));
    }

    public void PauseUntil(TimeSpan time) => _pausedUntil = time;
}
