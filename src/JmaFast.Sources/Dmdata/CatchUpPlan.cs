namespace JmaFast.Sources;

/// <summary>A listed telegram that the handler has not yet taken.</summary>
/// <param name="listed">What the list says of it.</param>
/// <param name="urgency">How soon it is fetched.</param>
/// <param name="mayBeInForce">Whether what is in force may rest on it.</param>
internal sealed class MissedTelegram(ListedTelegram listed, int urgency, bool mayBeInForce)
{
    public ListedTelegram Listed => listed;

    public string Id => listed.Head.Id;

    public int Urgency => urgency;

    public bool MayBeInForce => mayBeInForce;

    public int Attempts { get; set; }

    public TimeSpan NotBefore { get; set; }
}

/// <summary>
/// Decides which missed telegram is fetched next, within DMDATA's limit of 50 files in five minutes. It does no
/// I/O and reads no clock.
/// </summary>
/// <param name="prefersNewest">Whether the newest goes first even when the limit allows all.</param>
internal sealed class CatchUpPlan(bool prefersNewest)
{
    public const int MostMissed = 2_000;

    private const int MostFetches = 50;

    // Routine telegrams leave the rest for the warnings of a gap that is still to come.
    private const int MostRoutineFetches = 40;

    private static readonly TimeSpan RatePeriod = TimeSpan.FromMinutes(5);
    private static readonly Backoff Retries = new(TimeSpan.FromSeconds(5), RatePeriod);

    private readonly Inbox<MissedTelegram> _missed = new(MostMissed);

    // The oldest comes first.
    private readonly Queue<(TimeSpan At, string Type)> _fetches = new();

    public List<MissedTelegram> Missed => _missed.ToList();

    /// <summary>The times of the fetches that count against the limit.</summary>
    public IEnumerable<TimeSpan> FetchTimes => _fetches.Select(fetch => fetch.At);

    /// <summary>Adds telegrams, and gives those that had to go.</summary>
    public List<MissedTelegram> Add(IEnumerable<MissedTelegram> oldestFirst)
    {
        HashSet<string> known = [.. Missed.Select(missed => missed.Id)];
        return
        [
            .. oldestFirst.Where(missed => known.Add(missed.Id))
                .SelectMany(missed => _missed.Add(missed, missed.Urgency, place: missed.Listed.ReceivedAt?.UtcTicks ?? 0)),
        ];
    }

    /// <summary>Says whether any has been removed.</summary>
    public bool Remove(Func<MissedTelegram, bool> isDone)
    {
        int before = _missed.Count;
        _missed.RemoveAll(isDone);
        return _missed.Count < before;
    }

    /// <summary>
    /// The gravest telegram that may be fetched now. If the limit does not allow all that are as grave, their types take turns,
    /// and each starts with its newest, because that says what is in force.
    /// </summary>
    public MissedTelegram? Next(TimeSpan now, Predicate<MissedTelegram> isOnItsWay)
    {
        while (_fetches.TryPeek(out (TimeSpan At, string) oldest) && now - oldest.At > RatePeriod)
        {
            _fetches.Dequeue();
        }

        List<MissedTelegram> due = Missed.FindAll(missed => missed.NotBefore <= now && !isOnItsWay(missed));
        if (due is not [{ Urgency: var urgency }, ..])
        {
            return null;
        }

        due.RemoveAll(missed => missed.Urgency < urgency);
        int allowed = (urgency == Urgency.Routine ? MostRoutineFetches : MostFetches) - _fetches.Count;
        if (due.Count <= allowed)
        {
            return prefersNewest ? due[^1] : due[0];
        }

        return allowed <= 0
            ? null
            : Enumerable.Reverse(due).MinBy(missed => _fetches.Count(fetch => fetch.Type == missed.Listed.Head.DataTypeCode));
    }

    /// <summary>Counts a fetch against the limit.</summary>
    public void NoteFetch(TimeSpan time, string type = "") => _fetches.Enqueue((time, type));

    /// <summary>Counts an attempt. The telegram stays missed until the handler has taken it.</summary>
    public static void NoteAttempt(MissedTelegram missed, TimeSpan now) =>
        missed.NotBefore = now + Retries.After(++missed.Attempts);
}
