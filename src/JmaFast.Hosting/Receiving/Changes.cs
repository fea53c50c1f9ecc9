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

    public static DateTimeOffset? ExpiryOf(SituationChange change) => change.Alert is { } alert ? alert.ExpiresAt : change.Earthquake!.ExpiresAt;

    public static bool IsUrgent(SituationChange change) => change.Alert is { } alert && IsUrgent(alert.Hazard);

    public static bool IsUrgent(Hazard hazard) => hazard is Hazard.Eew or Hazard.Tsunami;

    /// <summary>Each alert and earthquake of a snapshot, under its key.</summary>
    public static IEnumerable<KeyValuePair<ChangeKey, object>> ItemsOf(SituationSnapshot snapshot) =>
        snapshot.Alerts.Select(alert => new KeyValuePair<ChangeKey, object>(new(snapshot.Status, alert.Id, false), alert))
            .Concat(snapshot.Earthquakes.Select(quake => new KeyValuePair<ChangeKey, object>(new(snapshot.Status, quake.EventId, true), quake)));
}
