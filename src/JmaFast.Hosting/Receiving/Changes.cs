namespace JmaFast.Hosting;

/// <summary>Tells an alert or an earthquake from every other, in all the situations of a receiver.</summary>
internal readonly record struct ChangeKey(Status Status, string Id, bool IsEarthquake);

/// <summary>Small questions about a change.</summary>
internal static class Changes
{
    public static ChangeKey KeyOf(SituationChange change) =>
        change.Alert is { } alert ? new(change.Status, alert.Id, false) : new(change.Status, change.Earthquake!.EventId, true);

    /// <summary>Its own key, and that of any alert whose place it takes.</summary>
    public static IEnumerable<ChangeKey> KeysOf(SituationChange change) =>
        change.ReplacedId is { } replaced ? [KeyOf(change), new(change.Status, replaced, false)] : [KeyOf(change)];

    /// <summary>The last of some changes for each key.</summary>
    public static Dictionary<ChangeKey, SituationChange> ByKey(IEnumerable<SituationChange> changes)
    {
        Dictionary<ChangeKey, SituationChange> last = [];
        foreach (SituationChange change in changes)
        {
            foreach (ChangeKey key in KeysOf(change))
            {
                last[key] = change;
            }
        }

        return last;
    }

    /// <summary>
    /// What is left of some owed changes once a handler has had later ones. A mere update does not tell it that an alert was
    /// issued or raised, so that is still owed, with the alert as it is now.
    /// </summary>
    public static List<SituationChange> StillOwed(
        IEnumerable<SituationChange> owed, Dictionary<ChangeKey, SituationChange> heard) =>
    [
        .. owed.Select(change => heard.GetValueOrDefault(KeyOf(change)) switch
        {
            null => change,
            { Kind: ChangeKind.Updated } update when change is { IsEnd: false, Kind: not ChangeKind.Updated } =>
                change with { Alert = update.Alert, Earthquake = update.Earthquake },
            _ => null,
        }).OfType<SituationChange>(),
    ];

    public static DateTimeOffset? ExpiryOf(SituationChange change) =>
        change.Alert is { } alert ? alert.ExpiresAt : change.Earthquake!.ExpiresAt;

    public static bool IsUrgent(SituationChange change) => change.Alert is { } alert && IsUrgent(alert.Hazard);

    public static bool IsUrgent(Hazard hazard) => hazard is Hazard.Eew or Hazard.Tsunami;

    /// <summary>Each alert and earthquake of a snapshot, under its key.</summary>
    public static IEnumerable<KeyValuePair<ChangeKey, object>> ItemsOf(SituationSnapshot snapshot) =>
        snapshot.Alerts.Select(alert => new KeyValuePair<ChangeKey, object>(new(snapshot.Status, alert.Id, false), alert))
            .Concat(
                snapshot.Earthquakes.Select(quake =>
                    new KeyValuePair<ChangeKey, object>(new(snapshot.Status, quake.EventId, true), quake)));
}
