using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Rebuilds the situations from the store. It announces only what the handlers had not had when the last process ended.</summary>
internal sealed class Rebuild(Intake intake, TelegramStore store, StoreWriter writer, ReceiverClock clock, ILogger log)
{
    private readonly DateTimeOffset _expiriesHandledUntil = Positions.ReadTime(store, Positions.Expiries) ?? DateTimeOffset.MinValue;
    private Queue<Debt> _debts = [];
    private long _owedBytes;

    private Situations Situations => intake.Situations;

    /// <summary>Reads the store, and says how many telegrams it holds. Nothing is written or announced yet.</summary>
    /// <exception cref="ReceiverStoreException">The store is damaged.</exception>
    public int Read(CancellationToken cancellation)
    {
        HashSet<long> owed = store.ReadOwedIds();
        List<long> ids = store.ReadIds();
        using var replay = new Replay(store, log);
        DateTimeOffset now = clock.GetUtcNow();
        replay.Run(ids, Situations, now, cancellation: cancellation, step: (row, report, expiries, update) =>
        {
            NoteExpiries(expiries);
            intake.NoteAnyLoss(expiries, now - row.ReceivedAt);
            intake.NoteAnyLoss(update, now - row.ReceivedAt);
            if (Sighting.Of(report, row.HasTestFlag) is { } sighting)
            {
                clock.NoteStored(sighting);
            }

            TelegramTracker tracker = Situations.TrackerFor(row.HasTestFlag);
            bool isNew = intake.Dispatcher.WantsTelegrams && tracker.Track(report) != TelegramVerdict.Duplicate;

            // If it came while the clock was far ahead, it seemed too old, and no handler has had it.
            if (owed.Contains(row.Id) || row.ReceivedAt - now > Situations.Live.Options.MaxAge)
            {
                ReceivedTelegram? telegram = isNew ? new(report.ToOwned(), row.Origin, row.ReceivedAt, row.HasTestFlag) : null;
                Owe(new(row.Id, [.. update.Changes], update.Size, telegram, update.IsTooOld));
            }
            else
            {
                NoteHandled(update.Changes, update.Size);
            }
        });

        foreach (Status status in LiveSituation.Statuses)
        {
            NoteExpiries(Situations.Live.Expire(status));
        }

        return ids.Count;
    }

    /// <summary>Hands over what is still owed, except the start of anything that has ended since. It says how many telegrams that concerns.</summary>
    public int AnnounceDebts()
    {
        HashSet<ChangeKey> inForce = _debts.Count == 0 ? [] : [.. Situations.ItemsInForce.Select(item => item.Key)];
        foreach ((long? id, List<SituationChange> changes, long size, ReceivedTelegram? telegram, bool isTooOld) in _debts)
        {
            var ticket = new Ticket(id is { } row ? () => writer.NoteHandled(row) : null);
            changes.RemoveAll(change => !change.IsEnd && !inForce.Contains(Changes.KeyOf(change)));
            intake.Dispatcher.HandOver(intake.Dispatcher.Split(changes), size, ticket);
            intake.ChangeLog.Append(changes, size);
            if (telegram is not null)
            {
                intake.Dispatcher.HandOver(telegram, isTooOld || Situations.IsSuperseded(telegram), Situations.IsSuperseded, ticket);
            }

            ticket.SettleOne();
        }

        return _debts.Count(debt => debt.Id is not null);
    }

    private void NoteExpiries(SituationUpdate update)
    {
        IReadOnlyList<SituationChange> expiries = update.Changes;
        if (expiries.Count == 0)
        {
            return;
        }

        // What takes over from an alert that has expired, such as a lower level, has no time of its own, so it goes with the expiries.
        DateTimeOffset due = expiries.Max(change => change.IsEnd ? Changes.ExpiryOf(change) : change.PreviousAlert?.ExpiresAt) ?? expiries[0].At;
        ILookup<bool, SituationChange> isOwed = expiries.ToLookup(change => ((change.IsEnd ? Changes.ExpiryOf(change) : null) ?? due) > _expiriesHandledUntil);
        NoteHandled([.. isOwed[false]], update.Size);
        if (isOwed.Contains(true))
        {
            Owe(new(null, [.. isOwed[true]], update.Size, null, IsTooOld: false));
        }
    }

    // What the handlers have heard since makes an earlier change to the same alert out of date.
    private void NoteHandled(IReadOnlyList<SituationChange> changes, long size)
    {
        intake.ChangeLog.Append(changes, size, isNews: false);
        if (_debts.Count > 0 && changes.Count > 0)
        {
            Dictionary<ChangeKey, SituationChange> heard = Changes.ByKey(changes);
            _debts = new(_debts.Select(debt => debt with { Changes = Changes.StillOwed(debt.Changes, heard) }));
        }
    }

    // No more is held than a handler's queue would take. What is left out stays marked in the store, for the start after this one.
    private void Owe(Debt debt)
    {
        _debts.Enqueue(debt);
        _owedBytes += debt.Size;
        while (_debts.Count > DeliveryQueue.MostDeliveries || (_owedBytes > DeliveryQueue.MostBytes && _debts.Count > 1))
        {
            _owedBytes -= _debts.Dequeue().Size;
        }
    }

    /// <summary>What the handlers are owed for one stored telegram or, without an id, for some expiries.</summary>
    private sealed record Debt(long? Id, List<SituationChange> Changes, long SizeOfChanges, ReceivedTelegram? Telegram, bool IsTooOld)
    {
        public long Size { get; } = SizeOfChanges + (2L * Telegram?.Body.Length ?? 0);
    }
}
