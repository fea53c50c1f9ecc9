namespace JmaFast.Sources;

/// <summary>The entries that have been listed and wanted, by the path of their link, so that no file is fetched twice.</summary>
internal sealed class SeenEntries
{
    // JMA's four feeds list some tens of thousands of entries in a week.
    private const int MostEntries = 500_000;

    // Longer than the week that a long feed holds.
    private static readonly TimeSpan Memory = TimeSpan.FromDays(10);

    private readonly Dictionary<string, (Feeds Feed, DateTimeOffset Updated, DateTimeOffset ListedAt)> _entries = [];

    /// <summary>Notes that an entry is listed, and says whether it is new.</summary>
    public bool Add(string path, Feeds feed, DateTimeOffset updated, DateTimeOffset now)
    {
        bool isNew = !_entries.ContainsKey(path);
        _entries[path] = (feed, updated, now);
        return isNew;
    }

    /// <summary>
    /// The paths and times of the entries that a feed may list again, given the time from which each feed's are wanted.
    /// </summary>
    public IEnumerable<SavedEntry> From(Func<Feeds, DateTimeOffset?> start) =>
        _entries.Where(pair => !(pair.Value.Updated < start(pair.Value.Feed)))
            .Select(pair => new SavedEntry(pair.Key, pair.Value.Feed, pair.Value.Updated));

    /// <summary>
    /// Call it after a feed's entries were added, so that those of a feed that has long been unchanged are not forgotten.
    /// </summary>
    public void ForgetOld(Feeds feed, DateTimeOffset now)
    {
        var old = _entries.Where(pair => pair.Value.Feed == feed && now - pair.Value.ListedAt > Memory);
        var surplus = _entries.Count <= MostEntries
            ? []
            : _entries.OrderBy(pair => pair.Value.ListedAt).Take(_entries.Count - MostEntries);
        foreach ((string path, _) in old.Concat(surplus).ToList())
        {
            _entries.Remove(path);
        }
    }
}
