using System.Text.Json;
using JmaFast.Broadcast;

namespace JmaFast.Fuzz.Targets;

/// <summary>A copy of a situation that is kept from its changes alone, as the manual tells users to keep one.</summary>
internal sealed class SituationListener
{
    private readonly Dictionary<string, SituationAlert> _alerts = [];
    private readonly Dictionary<string, SituationQuake> _quakes = [];

    /// <summary>Follows the changes, which must lead to the snapshot.</summary>
    public void Hear(IReadOnlyList<SituationChange> changes, SituationSnapshot snapshot)
    {
        foreach (SituationChange change in changes)
        {
            if (change.Alert is { } alert)
            {
                Follow(_alerts, change, change.ReplacedId ?? alert.Id, alert.Id, alert, change.PreviousAlert);
            }
            else
            {
                Follow(
                    _quakes,
                    change,
                    change.Earthquake!.EventId,
                    change.Earthquake.EventId,
                    change.Earthquake,
                    change.PreviousEarthquake);
            }
        }

        Claim.Same((_alerts.Count, _quakes.Count), (snapshot.Alerts.Count, snapshot.Earthquakes.Count));
        Claim.That(
            snapshot.Alerts.All(alert => alert == _alerts.GetValueOrDefault(alert.Id) && !(alert.ExpiresAt <= snapshot.At)));
        Claim.That(
            snapshot.Earthquakes.All(quake =>
                quake == _quakes.GetValueOrDefault(quake.EventId) && quake.ExpiresAt > snapshot.At));
    }

    /// <summary>The snapshot's JSON must list what was heard.</summary>
    public void RequireListedIn(string json)
    {
        using var document = JsonDocument.Parse(json);
        Claim.That(Listed("alerts", "id").SequenceEqual(_alerts.Keys.Order(StringComparer.Ordinal)));
        Claim.That(Listed("earthquakes", "eventId").SequenceEqual(_quakes.Keys.Order(StringComparer.Ordinal)));

        IEnumerable<string?> Listed(string list, string key) =>
            document.RootElement.GetProperty(list)
                .EnumerateArray()
                .Select(each => each.GetProperty(key).GetString())
                .Order(StringComparer.Ordinal);
    }

    private static void Follow<T>(
        Dictionary<string, T> heard, SituationChange change, string oldId, string id, T now, T? previous)
        where T : class
    {
        heard.Remove(oldId, out T? known);
        if (change.IsEnd)
        {
            // Only an early warning is cancelled after it has expired.
            Claim.That(now.Equals(known) || change is { Kind: ChangeKind.Cancelled, Alert.Hazard: Hazard.Eew }, id);
        }
        else
        {
            Claim.That(
                (change.Kind == ChangeKind.Issued) == (known is null) && Equals(known, previous) && !now.Equals(known), id);
            heard.Add(id, now);
        }
    }
}
