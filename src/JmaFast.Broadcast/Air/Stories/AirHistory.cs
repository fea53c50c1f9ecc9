namespace JmaFast.Broadcast;

/// <summary>What has aired under one status. It learns only from pages of the as-run log, so that log can rebuild it.</summary>
internal sealed class AirHistory
{
    private readonly Recent<bool> _told = new();
    private readonly Recent<DateTimeOffset> _lastAired = new();
    private readonly Recent<(TimeSpan Total, DateTimeOffset LastEnd)> _airTimeOfQuakes = new();

    public bool HasTold(string id) => _told[id];

    /// <summary>
    /// How long a quake has been on air. The count starts afresh after a day, because a drill uses one EventID again and again.
    /// </summary>
    public TimeSpan AirTimeOfQuake(string? eventId, DateTimeOffset now)
    {
        (TimeSpan total, DateTimeOffset lastEnd) = _airTimeOfQuakes[eventId ?? ""];
        return now - lastEnd < TimeSpan.FromDays(1) ? total : TimeSpan.Zero;
    }

    /// <summary>Whether the mention's alert or quake has been on air at this time or later.</summary>
    public bool HasAiredSince(Mention mention, DateTimeOffset time)
    {
        bool HasAired(string id) => _lastAired[id] is var last && last != default && last >= time;
        return mention.Hazard == Hazard.Earthquake ? HasAired(mention.EventId!) : mention.AlertIds.Any(HasAired);
    }

    /// <summary>Notes a page that has gone up.</summary>
    public void NoteStart(AirPage page)
    {
        foreach (string id in page.Hazard == Hazard.Earthquake ? [page.EventId ?? ""] : page.Alerts)
        {
            _lastAired[id] = page.Start;
        }
    }

    /// <summary>Notes a page that has come down.</summary>
    public void NoteEnd(AirPage page)
    {
        foreach (string id in page.Told)
        {
            _told[id] = true;
        }

        if (page.Hazard == Hazard.Earthquake)
        {
            _airTimeOfQuakes[page.EventId ?? ""] = (AirTimeOfQuake(page.EventId, page.Start) + (page.End - page.Start), page.End);
        }
    }

    /// <summary>A map that keeps at least the 50,000 keys that were set last, and at most twice as many.</summary>
    private sealed class Recent<TValue>
        where TValue : struct
    {
        private const int Generation = 50_000;

        private Dictionary<string, TValue> _newer = [], _older = [];

        public TValue this[string key]
        {
            get => _newer.TryGetValue(key, out TValue value) ? value : _older.GetValueOrDefault(key);
            set
            {
                if (_newer.Count == Generation)
                {
                    (_older, _newer) = (_newer, []);
                }

                _newer[key] = value;
            }
        }
    }
}
