using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// The alerts of one status that the desk has pulled or cleared. It rewrites changes to match, and never changes itself.
/// </summary>
/// <remarks>An alert is forgotten here when it ends, so this holds no more than the situation does.</remarks>
internal sealed class Overrules(ImmutableDictionary<string, Overrules.Overrule> byId)
{
    public static Overrules None { get; } = new(ImmutableDictionary<string, Overrule>.Empty);

    public bool IsEmpty => byId.IsEmpty;

    public bool HasCleared => byId.Values.Any(each => each.IsCleared);

    private ImmutableDictionary<string, Overrule> ById => byId;

    /// <summary>Carries an action out. It gives null if there is no such alert.</summary>
    /// <param name="action">The action.</param>
    /// <param name="inForce">The alerts as JMA has them, with or without those that are overruled.</param>
    public (Overrules After, List<SituationChange> Changes)? Apply(OperatorAction action, IEnumerable<SituationAlert> inForce)
    {
        SituationAlert[] alerts = [.. byId.Values.Select(each => each.Alert).Concat(inForce).DistinctBy(alert => alert.Id)];
        if (Array.Find(alerts, alert => alert.Id == action.AlertId && !(alert.ExpiresAt <= action.At)) is not { } named)
        {
            return null;
        }

        (ImmutableDictionary<string, Overrule> after, List<SituationChange> changes) = (byId, []);
        foreach (SituationAlert alert in alerts.Where(alert => IsPartOf(named, alert)))
        {
            Overrule? before = byId.GetValueOrDefault(alert.Id);
            Overrule? next = action.Kind switch
            {
                OperatorActionKind.Pull => before ?? new(alert, ClearedAt: null),
                OperatorActionKind.Clear => new(alert, action.At),
                _ => null,
            };
            after = next is null ? after.Remove(alert.Id) : after.SetItem(alert.Id, next);
            if (ChangeBetween(Shown(alert, before), Shown(alert, next)) is { } change)
            {
                changes.Add(change with { Status = action.Status, At = Times.InJapan(action.At), Operator = action });
            }
        }

        return (new(after), changes);
    }

    /// <summary>What some changes come to for those who follow the desk, and what is overruled after them.</summary>
    /// <param name="changes">The changes as JMA has made them.</param>
    /// <param name="restated">An update for each alert that the telegram states without changing it.</param>
    public (Overrules After, List<SituationChange> Changes) Rewrite(
        IEnumerable<SituationChange> changes, IEnumerable<SituationChange> restated)
    {
        (ImmutableDictionary<string, Overrule> after, List<SituationChange> rewritten) = (byId, []);
        foreach (SituationChange change in changes)
        {
            Take(change);
        }

        foreach (SituationChange update in restated.Where(each =>
            each.SentAt > after.GetValueOrDefault(each.Alert!.Id)?.ClearedAt))
        {
            Take(update with { Alert = after[update.Alert!.Id].Alert });
        }

        return (after == byId ? this : new(after), rewritten);

        void Take(SituationChange change)
        {
            if (change.Alert is not { } alert || after.GetValueOrDefault(change.ReplacedId ?? alert.Id) is not { } held)
            {
                rewritten.Add(change);
                return;
            }

            bool lasts = !change.IsEnd && !held.IsOverruledBy(change);
            after = after.Remove(held.Alert.Id);
            after = lasts ? after.SetItem(alert.Id, held with { Alert = alert }) : after;
            if (!held.IsCleared)
            {
                rewritten.Add(change with
                {
                    Alert = alert with { IsPulled = lasts || change.IsEnd },
                    PreviousAlert = change.PreviousAlert is { } previous ? previous with { IsPulled = true } : null,
                });
            }
            else if (!lasts && !change.IsEnd)
            {
                rewritten.Add(change with { Kind = ChangeKind.Issued, PreviousAlert = null, ReplacedId = null });
            }
        }
    }

    public SituationSnapshot Mark(SituationSnapshot snapshot) => IsEmpty
        ? snapshot
        : snapshot with
        {
            Alerts =
                [.. snapshot.Alerts.Select(alert => Shown(alert, byId.GetValueOrDefault(alert.Id))).OfType<SituationAlert>()],
        };

    /// <summary>These, and the other's for the alerts of which these say nothing.</summary>
    public Overrules With(Overrules other) => new(other.ById.SetItems(byId));

    // An early warning and a flash bulletin have an alert for each area, but one page.
    private static bool IsPartOf(SituationAlert named, SituationAlert alert) =>
        alert.Id == named.Id
        || (named is { Hazard: Hazard.Eew or Hazard.Flash, EventId: not null }
            && (alert.Hazard, alert.EventId) == (named.Hazard, named.EventId));

    private static SituationAlert? Shown(SituationAlert alert, Overrule? overrule) => overrule switch
    {
        null => alert,
        { IsCleared: true } => null,
        _ => alert with { IsPulled = true },
    };

    // JMA has not lifted what the desk clears, so it counts as expired.
    private static SituationChange? ChangeBetween(SituationAlert? before, SituationAlert? after) => (before, after) switch
    {
        _ when before == after => null,
        (null, _) => new() { Kind = ChangeKind.Issued, Alert = after },
        (_, null) => new() { Kind = ChangeKind.Expired, Alert = before },
        _ => new() { Kind = ChangeKind.Updated, Alert = after, PreviousAlert = before },
    };

    /// <param name="Alert">The alert as JMA has it.</param>
    /// <param name="ClearedAt">When it was cleared; null if it is only pulled.</param>
    internal sealed record Overrule(SituationAlert Alert, DateTimeOffset? ClearedAt)
    {
        public bool IsCleared => ClearedAt is not null;

        /// <summary>Any telegram's word overrules a clear. Only a greater danger overrules a pull.</summary>
        public bool IsOverruledBy(SituationChange change) => IsCleared ? change.SentAt is not null : IsGraver(change.Alert!);

        private bool IsGraver(SituationAlert now) =>
            Severity.StepBetween(Alert, now) == ChangeKind.Raised
            || TsunamiCaptions.IsHigher(now.Waves, Alert.Waves)
            || (now.OverflowPlaces is not null && Alert.OverflowPlaces is null);
    }
}
