namespace JmaFast.Hosting;

/// <summary>The places of one event that lie in the same prefectures: the first few by name, and how many there are.</summary>
internal sealed record HistoryPlaces(PrefectureSet Prefectures, string[] Names, int Count);

/// <summary>One thing that happened to one warning, or to a quake, in any number of places.</summary>
/// <param name="Number">Grows with each event of this process.</param>
/// <param name="At">When it happened, which for an expiry is when that was due.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Title">The warning's name, after its former one if that has changed.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Places">Where.</param>
internal sealed record HistoryEvent(
    long Number, DateTimeOffset At, ChangeKind Kind, string Title, Colour Colour, HistoryPlaces[] Places);

/// <summary>
/// What has happened lately, for the board. Each prefecture keeps its own latest events, and so do the desk's actions and the
/// faults. So nothing is pushed out by a busy day elsewhere. A restart rebuilds it from the store.
/// </summary>
internal sealed class History
{
    public const int MostEvents = 50, MostNamedPlaces = 3;

    private const int MostUnsorted = 64;

    private readonly System.Collections.Concurrent.ConcurrentQueue<IReadOnlyList<SituationChange>> _unsorted = [];
    private readonly Lock _lock = new();

    // What concerns no known prefecture is under Unknown.
    private readonly Dictionary<(Status, Prefecture), List<HistoryEvent>> _events = [];
    private readonly List<JournalEntry> _actions = [], _faults = [];
    private long _lastNumber;

    /// <summary>
    /// Takes changes at no cost, so that no alert waits for their sorting. Call <see cref="KeepSmall"/> afterwards.
    /// </summary>
    public void Add(IReadOnlyList<SituationChange> changes) => _unsorted.Enqueue(changes);

    public void KeepSmall()
    {
        if (_unsorted.Count > MostUnsorted)
        {
            Sort();
        }
    }

    public void Add(JournalEntry entry)
    {
        lock (_lock)
        {
            Insert(entry.Action is null ? _faults : _actions, entry, each => each.At);
        }
    }

    /// <summary>The latest events that concern some prefectures, the newest first.</summary>
    public List<HistoryEvent> EventsOf(Status status, PrefectureSet selected)
    {
        Sort();
        lock (_lock)
        {
            bool IsWanted(Prefecture prefecture) =>
                prefecture == Prefecture.Unknown || selected.IsEmpty || selected.Contains(prefecture);
            return
            [
                .. _events.Where(each => each.Key.Item1 == status && IsWanted(each.Key.Item2)).SelectMany(each => each.Value)
                    .DistinctBy(each => each.Number).OrderByDescending(each => (each.At, each.Number)).Take(MostEvents),
            ];
        }
    }

    /// <summary>
    /// The desk's latest actions under a status and, with the real one, the latest faults. The newest comes first.
    /// </summary>
    public List<JournalEntry> JournalOf(Status status)
    {
        lock (_lock)
        {
            return [.. _faults.Concat(_actions).Where(entry => (entry.Action?.Status ?? Status.Normal) == status).Reverse()];
        }
    }

    /// <summary>Turns the changes that have come into events.</summary>
    public void Sort()
    {
        lock (_lock)
        {
            while (_unsorted.TryDequeue(out IReadOnlyList<SituationChange>? changes))
            {
                foreach (var same in changes.Where(IsWorthTelling)
                    .GroupBy(change => (At: TimeOf(change), change.Kind, Title: TitleOf(change))))
                {
                    HistoryPlaces[] places = [.. same.GroupBy(PrefecturesOf, PlacesOf)];
                    Keep(
                        same.First().Status,
                        new(++_lastNumber, same.Key.At, same.Key.Kind, same.Key.Title, ColourOf(same.First()), places));
                }
            }
        }
    }

    // Every telegram that repeats a warning makes an update, and the journal tells what the desk does.
    private static bool IsWorthTelling(SituationChange change) =>
        change is { Operator: null } and not ({ Kind: ChangeKind.Updated } or { Kind: ChangeKind.Expired, Alert: null });

    // An expiry is noticed late after a stop, or when the store is read again.
    private static DateTimeOffset TimeOf(SituationChange change)
    {
        DateTimeOffset? due = change.IsEnd ? change.Alert?.ExpiresAt : change.PreviousAlert?.ExpiresAt;
        return due < change.At ? due.Value : change.At;
    }

    private static string TitleOf(SituationChange change)
    {
        string name = change.Alert is { } alert ? Wording.NameOf(alert) : "地震情報";
        return change.PreviousAlert is { } previous && Wording.NameOf(previous) is var former && former != name
            ? $"{former} → {name}"
            : name;
    }

    private static Colour ColourOf(SituationChange change) => change switch
    {
        { IsEnd: true } => Palette.Neutral,
        { Alert: { } alert } => Palette.Of(alert),
        _ => Palette.Of(change.Earthquake!.Intensity?.Max ?? SeismicIntensity.Unknown),
    };

    private static PrefectureSet PrefecturesOf(SituationChange change) =>
        change.Alert?.Prefectures ?? change.Earthquake!.Prefectures;

    private static HistoryPlaces PlacesOf(PrefectureSet prefectures, IEnumerable<SituationChange> changes) => new(
        prefectures,
        [.. changes.Take(MostNamedPlaces)
            .Select(each => each.Alert is { } alert ? BoardAlerts.NameOfPlace(alert) : BoardQuakes.NameOf(each.Earthquake!))],
        changes.Count());

    private static void Insert<T>(List<T> oldestFirst, T item, Func<T, DateTimeOffset> timeOf)
    {
        oldestFirst.Insert(oldestFirst.FindLastIndex(each => timeOf(each) <= timeOf(item)) + 1, item);
        oldestFirst.RemoveRange(0, Math.Max(0, oldestFirst.Count - MostEvents));
    }

    private void Keep(Status status, HistoryEvent happened)
    {
        foreach (Prefecture prefecture in happened.Places.SelectMany(
            places => places.Prefectures.DefaultIfEmpty(Prefecture.Unknown)).Distinct())
        {
            _events.TryAdd((status, prefecture), []);
            Insert(_events[(status, prefecture)], happened, each => each.At);
        }
    }
}
