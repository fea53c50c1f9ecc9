namespace JmaFast.Broadcast;

/// <summary>Collects the changes that lead from one state of an entry to the next.</summary>
internal sealed class Differences(DateTimeOffset at, Status status)
{
    private static readonly Dictionary<string, SituationAlert> NoAlerts = [];

    private readonly List<SituationChange> _changes = [];

    public DateTimeOffset At => at;

    /// <summary>When the telegram behind the next changes was sent; null while only time has passed.</summary>
    public DateTimeOffset? SentAt { get; set; }

    public IReadOnlyList<SituationChange> Changes => field ??= _changes.AsReadOnly();

    /// <summary>Adds the changes between two entries.</summary>
    /// <param name="before">What the user was told; null for nothing.</param>
    /// <param name="after">What holds now; null for nothing.</param>
    /// <param name="end">What to call the end of something whose time has not run out.</param>
    public void Add(Entry? before, Entry? after, ChangeKind end)
    {
        Dictionary<string, SituationAlert> old = before?.Alerts ?? NoAlerts, current = after?.Alerts ?? NoAlerts;
        if (ReferenceEquals(old, current))
        {
            AddStep(before?.Quake, after?.Quake, end);
            return;
        }

        int first = _changes.Count, kept = 0;
        foreach (SituationAlert alert in current.Values)
        {
            kept += old.TryGetValue(alert.Id, out SituationAlert? previous) ? 1 : 0;
            AddStep(previous, alert, end);
        }

        if (kept < old.Count)
        {
            AddEnds(old.Values.Where(alert => !current.ContainsKey(alert.Id)), first, after?.Subject, end);
        }

        AddStep(before?.Quake, after?.Quake, end);
    }

    /// <summary>Adds only the cancellations between two entries.</summary>
    public void AddCancellations(Entry before, Entry after)
    {
        var all = new Differences(DateTimeOffset.MinValue, status);
        all.Add(before, after, ChangeKind.Cancelled);
        _changes.AddRange(all._changes.Where(change => change.IsEnd).Select(change => change with { At = at, SentAt = SentAt }));
    }

    private SituationChange Change(ChangeKind kind, SituationAlert alert, SituationAlert? previous = null) =>
        new() { Kind = kind, Status = status, At = at, SentAt = SentAt, Alert = alert, PreviousAlert = previous };

    private void AddStep(SituationAlert? previous, SituationAlert alert, ChangeKind end)
    {
        if (previous is null)
        {
            _changes.Add(Change(ChangeKind.Issued, alert));
        }
        else if (end == ChangeKind.Cancelled && Severity.Of(alert.Rank) < Severity.Of(previous.Rank))
        {
            // The warning was a mistake, and that must be said, though a lesser alert stays in its place.
            _changes.Add(Change(ChangeKind.Cancelled, previous));
            _changes.Add(Change(ChangeKind.Issued, alert));
        }
        else if (alert.IssuedAt != previous.IssuedAt || alert != previous)
        {
            _changes.Add(Change(Severity.StepBetween(previous, alert), alert, previous));
        }
    }

    private void AddEnds(IEnumerable<SituationAlert> gone, int first, Subject? subject, ChangeKind end)
    {
        int[] added = end == ChangeKind.Cancelled
            ? []
            : [.. Enumerable.Range(first, _changes.Count - first).Where(index => _changes[index].Kind == ChangeKind.Issued)];
        ILookup<string?, int> addedByArea = added.ToLookup(index => _changes[index].Alert!.AreaCode);
        foreach (SituationAlert alert in gone)
        {
            int heir = (alert.AreaCode is null || subject is { CarriesOnAcrossAreas: true } ? added : addedByArea[alert.AreaCode])
                .FirstOrDefault(
                    index => _changes[index] is { Kind: ChangeKind.Issued, Alert: { } next } && subject!.CarriesOn(alert, next),
                    -1);
            if (heir < 0)
            {
                _changes.Add(Change(alert.ExpiresAt <= at ? ChangeKind.Expired : end, alert));
            }
            else
            {
                SituationAlert next = _changes[heir].Alert!;
                _changes[heir] = Change(Severity.StepBetween(alert, next), next, alert) with { ReplacedId = alert.Id };
            }
        }
    }

    private void AddStep(SituationQuake? previous, SituationQuake? quake, ChangeKind end)
    {
        if (previous == quake)
        {
            return;
        }

        SeismicIntensity from = previous?.Intensity?.Max ?? SeismicIntensity.Unknown;
        SeismicIntensity to = quake?.Intensity?.Max ?? SeismicIntensity.Unknown;
        ChangeKind kind = (previous, quake) switch
        {
            (null, _) => ChangeKind.Issued,
            (_, null) => previous.ExpiresAt <= at ? ChangeKind.Expired : end,
            _ when from == to || from == SeismicIntensity.Unknown || to == SeismicIntensity.Unknown => ChangeKind.Updated,
            _ => to > from ? ChangeKind.Raised : ChangeKind.Lowered,
        };
        _changes.Add(new()
        {
            Kind = kind,
            Status = status,
            At = at,
            SentAt = SentAt,
            Earthquake = quake ?? previous,
            PreviousEarthquake = quake is null ? null : previous,
        });
    }
}
