using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Deletes old telegrams, except those that something in force still rests on. It knows no rule of any hazard, and
/// finds them by trial.
/// </summary>
/// <remarks>
/// Say that telegram 1 warned towns A and B a month ago, and telegram 2 lifted B. Replaying all the old telegrams leaves A in
/// force, and shows that 1 issued it. Replaying 1 alone gives B as well, which is wrong, so the last telegram to change B is kept
/// too. Replaying 1 and 2 gives the right answer, and all the others can go.
/// </remarks>
internal sealed class Retention(TelegramStore store, SituationOptions options, ILogger log)
{
    // The telegrams that have changed an alert since it was last issued, and so the one that ended it, if it has ended.
    private readonly Dictionary<ChangeKey, List<long>> _history = [];
    private readonly Dictionary<long, (Status Status, Hazard Hazard)> _kinds = [];

    /// <summary>Deletes what can go, and says how many telegrams that was.</summary>
    public int Prune(DateTimeOffset now, TimeSpan retention, CancellationToken cancellation)
    {
        DateTimeOffset horizon = retention < now - DateTimeOffset.UnixEpoch ? now - retention : DateTimeOffset.UnixEpoch;
        List<StoredTelegram> old = store.ReadDatedBefore(horizon);
        HashSet<long> kept = [.. old.Where(row => row.ReceivedAt >= horizon).Select(row => row.Id)];
        if (kept.Count == old.Count)
        {
            return 0;
        }

        using var replay = new Replay(store, log);
        long[] readable = [.. old.Where(row => row.Fault is null).Select(row => row.Id)];
        Dictionary<ChangeKey, object> wanted = InForceAfter(readable, NoteChanges);
        kept.UnionWith(wanted.Keys.SelectMany(HistoryOf));

        // A coast shows only its highest level, so a tsunami can be in force without having changed anything.
        kept.UnionWith(AllOfTheKinds(wanted.Where(item => item.Value is SituationAlert { Hazard: Hazard.Tsunami })));
        while (DifferencesBetween(wanted, InForceAfter(readable.Where(kept.Contains), null)) is { Count: > 0 } wrong)
        {
            if (!TryKeep(wrong.SelectMany(item => HistoryOf(item.Key))) && !TryKeep(AllOfTheKinds(wrong)))
            {
                return 0;
            }
        }

        long[] spent = [.. old.Select(row => row.Id).Where(id => !kept.Contains(id))];
        store.Delete(spent);
        return spent.Length;

        bool TryKeep(IEnumerable<long> ids)
        {
            int before = kept.Count;
            kept.UnionWith(ids);
            return kept.Count > before;
        }

        Dictionary<ChangeKey, object> InForceAfter(IEnumerable<long> ids, ReplayStep? step)
        {
            var situations = new Situations(TimeProvider.System, options);
            replay.Run(ids, situations, now, isWanted: _ => true, step, cancellation);
            situations.SetClock(now);
            return situations.ItemsInForce.ToDictionary();
        }
    }

    private static List<KeyValuePair<ChangeKey, object>> DifferencesBetween(
        Dictionary<ChangeKey, object> one, Dictionary<ChangeKey, object> other) =>
        [
            .. one.Where(item => !item.Value.Equals(other.GetValueOrDefault(item.Key))),
            .. other.Where(item => !one.ContainsKey(item.Key)),
        ];

    private List<long> HistoryOf(ChangeKey key) => _history.GetValueOrDefault(key) ?? [];

    private IEnumerable<long> AllOfTheKinds(IEnumerable<KeyValuePair<ChangeKey, object>> items)
    {
        HashSet<(Status, Hazard)> kinds =
            [.. items.Select(item => (item.Key.Status, (item.Value as SituationAlert)?.Hazard ?? Hazard.Earthquake))];
        return _kinds.Where(row => kinds.Contains(row.Value)).Select(row => row.Key);
    }

    private void NoteChanges(StoredTelegram row, Report report, SituationUpdate expiries, SituationUpdate update)
    {
        _kinds[row.Id] = (update.Status, report.Kind == TelegramKind.VolcanoCommentary ? Hazard.Volcano : report.Hazard);
        foreach (SituationChange change in update.Changes)
        {
            foreach (ChangeKey key in Changes.KeysOf(change))
            {
                if (change.Kind == ChangeKind.Issued || change.IsEnd || !_history.TryGetValue(key, out List<long>? ids))
                {
                    _history[key] = ids = [];
                }

                ids.Add(row.Id);
            }
        }
    }
}
