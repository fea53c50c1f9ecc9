namespace JmaFast.Broadcast;

/// <summary>One early warning to the public, with all its warned areas at the station.</summary>
internal sealed class EewStory(string key, Station station) : Story(key, station)
{
    private const string WarningTopic = "warning", CancellationTopic = "cancellation";

    private static readonly TimeSpan LongHold = TimeSpan.FromMinutes(1), ShortHold = TimeSpan.FromSeconds(15);

    private readonly Dictionary<string, SituationAlert> _areas = [];
    private readonly Dictionary<string, SituationAlert> _cancelled = [];

    // Every prefecture that it has warned. One that drops out and comes back is not added.
    private readonly SortedSet<string> _prefectures = new(StringComparer.Ordinal);
    private DateTimeOffset? _changedAt, _emptiedAt;

    // When it was new, or last added a prefecture. It is null if that was before the rundown knew of it, and once the
    // hold is over for good.
    private DateTimeOffset? _heldSince;

    /// <summary>Until when it has the screen to itself, as things stand.</summary>
    public DateTimeOffset HeldUntil =>
        _heldSince is { } since ? Times.Add(since, Station.HasFleeAlert ? ShortHold : LongHold) : DateTimeOffset.MinValue;

    public Cue? Warning => CueOf(WarningTopic);

    public override bool IsOverAt(DateTimeOffset now) => _areas.Values.All(area => area.ExpiresAt <= now);

    public override void Hold(SituationAlert? alert, SituationQuake? quake)
    {
        if (alert is not null && Station.Airs(alert))
        {
            _areas[alert.Id] = alert;
        }
    }

    /// <summary>Keeps a hold that a flee alert has cut short from starting again when that alert ends.</summary>
    public void CloseHoldIfOver(DateTimeOffset now) => _heldSince = HeldUntil < now ? null : _heldSince;

    protected override void Apply(SituationChange change)
    {
        SituationAlert area = change.Alert!;
        _changedAt = change.At;
        _areas.Remove(change.ReplacedId ?? area.Id);
        if (!change.IsEnd)
        {
            Hold(area, null);
        }
        else if (change.Kind == ChangeKind.Cancelled && Station.Airs(area))
        {
            _cancelled[area.Id] = area;
        }
    }

    protected override IEnumerable<Mention> Mentions()
    {
        if (_areas.Count == 0)
        {
            _emptiedAt ??= _changedAt;
            return _cancelled.Count == 0 ? [] : [CancellationOf(_cancelled.Values.First())];
        }

        // A warning that comes back is new again, unless two reports of one moment merely disagreed.
        if ((_emptiedAt is not null && _cancelled.Count > 0) || _changedAt - _emptiedAt >= TimeSpan.FromSeconds(1))
        {
            _prefectures.Clear();
            Forget(WarningTopic);
            Forget(CancellationTopic);
        }

        _emptiedAt = null;
        _cancelled.Clear();
        return [WarningOf([.. _areas.Values])];
    }

    private Mention WarningOf(SituationAlert[] areas)
    {
        PlaceRecord[] warned = EewCaptions.PrefecturesOf(areas, Station.Layout);
        int before = _prefectures.Count;
        _prefectures.UnionWith(warned.Select(place => place.Name ?? ""));
        if (_prefectures.Count > before)
        {
            _heldSince = _changedAt;
        }

        Passage? passage = null;
        Passage Words() => passage ??= EewCaptions.WarningOf(areas[0], warned, Station);
        IEnumerable<string> places = Station.LeavesNothingOut ? _areas.Keys.Order(StringComparer.Ordinal) : _prefectures;
        string gist = $"{areas[0].Eew?.Quake?.Name}/{string.Join(' ', places)}";
        return Mention.Of(areas[0], WarningTopic, gist, Urgency.Grave, Words).InLoop(areas[0], Words) with
        {
            Spoken = () => EewSpeech.WarningOf(areas[0], warned, Station.Voice),
            AlertIds = [.. _areas.Keys],
            EventId = areas[0].EventId,
            Group = Key,
        };
    }

    private Mention CancellationOf(SituationAlert area) =>
        Mention.Of(area, CancellationTopic, "", Urgency.Retraction, () => EewCaptions.CancellationOf(area, Station.Words)) with
        {
            Spoken = () => EewSpeech.CancellationOf(area, Station.Voice),
            AlertIds = [.. _cancelled.Keys],
            EventId = area.EventId,
            ExpiresAt = null,
            Group = Key,
            IsEnding = true,
        };
}
