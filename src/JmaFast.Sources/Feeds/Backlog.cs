namespace JmaFast.Sources;

/// <summary>
/// Decides which wanted telegram is fetched next, and which is handed over next. It does no I/O and reads no clock.
/// </summary>
/// <remarks>
/// A telegram is <i>due</i>, then <i>active</i> while it is fetched and handled. After a failure it is <i>deferred</i> to the
/// next poll. An active telegram holds a slot. Only the telegrams of its own feed that are at least as urgent can take up the
/// slots that one needs, and retries have slots of their own, so stalled files delay neither another feed, nor a graver kind, nor
/// for long a new telegram.
/// </remarks>
internal sealed class Backlog
{
    /// <summary>
    /// How long a newer telegram waits for an older one of its feed and urgency, so that a lifting does not overtake its warning.
    /// </summary>
    public static readonly TimeSpan OrderingWait = TimeSpan.FromSeconds(2);

    private const int FirstAttemptSlots = 3;
    private const int RetrySlots = 2;
    private const long MostBytesKept = 64 << 20;

    // A file that is refused again and again while others are served is the cause of the pauses, and goes last so as not
    // to hold up the rest.
    private const int SuspectRefusals = 2;

    private readonly SortedDictionary<(Feeds Feed, bool IsRetry), Inbox<WantedTelegram>> _due = [];
    private readonly Inbox<WantedTelegram> _suspects = new();
    private readonly List<WantedTelegram> _active = [];
    private readonly List<WantedTelegram> _deferred = [];
    private readonly HashSet<WantedTelegram> _unacknowledged = [];
    private long _bytesKept;
    private long _fetched;

    public int Count =>
        _due.Values.Sum(inbox => inbox.Count) + _suspects.Count + _active.Count + _deferred.Count + _unacknowledged.Count;

    public bool IsBusy => Count > _deferred.Count;

    public IEnumerable<WantedTelegram> All =>
        [.. _active, .. _deferred, .. _unacknowledged, .. _suspects.ToList(), .. _due.Values.SelectMany(inbox => inbox.ToList())];

    public void MakeDue(WantedTelegram wanted)
    {
        _active.Remove(wanted);
        if (wanted.OwnRefusals >= SuspectRefusals)
        {
            _suspects.Add(wanted, Urgency.Routine, place: wanted.OwnRefusals);
            return;
        }

        _due.TryAdd((wanted.Feed, wanted.IsRetry), new());
        _due[(wanted.Feed, wanted.IsRetry)].Add(wanted, wanted.Urgency, place: wanted.Order.Place);
    }

    public void NoteFetched() => _fetched++;

    /// <summary>Puts back a telegram that the host refused. That is no attempt.</summary>
    public void NoteRefusal(WantedTelegram wanted)
    {
        wanted.OwnRefusals += _fetched > wanted.FetchedAtLastRefusal ? 1 : 0;
        wanted.FetchedAtLastRefusal = _fetched;
        if (wanted.OwnRefusals < SuspectRefusals)
        {
            MakeDue(wanted);
        }
        else
        {
            Defer(wanted);
        }
    }

    public void Defer(WantedTelegram wanted)
    {
        bool keepsMessage = wanted.Message is { Telegram: not null } message && _bytesKept + message.Body.Length <= MostBytesKept;
        wanted.Message = keepsMessage ? wanted.Message : null;
        wanted.IsRetry = true;
        _bytesKept += BytesOf(wanted);
        _active.Remove(wanted);
        _deferred.Add(wanted);
    }

    public void RetryDeferred(Feeds feed)
    {
        List<WantedTelegram> own = _deferred.FindAll(wanted => wanted.Feed == feed);
        _deferred.RemoveAll(wanted => wanted.Feed == feed);
        _bytesKept -= own.Sum(BytesOf);
        own.ForEach(MakeDue);
    }

    public void Remove(WantedTelegram wanted) => _active.Remove(wanted);

    /// <summary>
    /// Frees the slot of a telegram that was handled, but that stays wanted until the handler's further work has succeeded.
    /// </summary>
    public void BeginAwaitingWork(WantedTelegram wanted)
    {
        _active.Remove(wanted);
        _unacknowledged.Add(wanted);
    }

    public void EndAwaitingWork(WantedTelegram wanted)
    {
        _unacknowledged.Remove(wanted);
        _active.Add(wanted);
    }

    /// <summary>Makes the gravest telegram that has a free slot active, and gives it.</summary>
    /// <param name="waitingFeeds">Feeds whose telegrams must not start yet.</param>
    /// <param name="isListing">Whether a feed is being read, and may bring more.</param>
    public WantedTelegram? StartNext(Feeds waitingFeeds, bool isListing)
    {
        bool isAllElseDone = !isListing && _active.Count == 0 && _due.Values.All(inbox => inbox.Count == 0);
        IEnumerable<Inbox<WantedTelegram>> inboxes = isAllElseDone ? [_suspects] : _due.Values;
        WantedTelegram? next = inboxes.Where(inbox =>
            inbox.Peek(Lane.All) is { } first && !waitingFeeds.HasFlag(first.Feed) && HasSlotFor(first))
            .MaxBy(inbox => inbox.Peek(Lane.All)!.Urgency)
            ?.Take(Lane.All);
        if (next is not null)
        {
            _active.Add(next);
        }

        return next;
    }

    /// <summary>The gravest fetched telegram of a lane that need not wait for an earlier one.</summary>
    public WantedTelegram? NextFetched(TimeSpan now, Lane lane) => _active
        .Where(
            wanted => wanted is { Message: not null, IsWithHandler: false } && lane.Has(wanted.Urgency)
                && !_active.Exists(other => HoldsBack(other, wanted, now)))
        .MinBy(wanted => (-wanted.Urgency, wanted.Order));

    /// <summary>When a fetch that is under way next stops holding back the newer telegrams.</summary>
    public TimeSpan? NextRelease(TimeSpan now) =>
        _active.Select(wanted => wanted.FetchingSince + OrderingWait).Where(end => end > now).Min();

    /// <summary>Puts back what a run that has stopped left active.</summary>
    public void ResetActive() => _active.ToList().ForEach(MakeDue);

    private static long BytesOf(WantedTelegram wanted) => wanted.Message?.Body.Length ?? 0;

    private static bool HoldsBack(WantedTelegram older, WantedTelegram newer, TimeSpan now) =>
        older.FetchingSince + OrderingWait > now
        && older.Feed == newer.Feed
        && older.Urgency == newer.Urgency
        && older.Order.CompareTo(newer.Order) < 0;

    private bool HasSlotFor(WantedTelegram next) =>
        _active.Count(other => other.Feed == next.Feed && other.IsRetry == next.IsRetry && other.Urgency >= next.Urgency)
        < (next.IsRetry ? RetrySlots : FirstAttemptSlots);
}
