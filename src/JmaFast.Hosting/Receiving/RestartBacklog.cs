namespace JmaFast.Hosting;

/// <summary>
/// What the handlers are owed for one stored telegram or, without an id, for some other changes, such as expiries.
/// </summary>
internal sealed record BacklogItem(
    long? Id, List<SituationChange> Changes, long SizeOfChanges, ReceivedTelegram? Telegram, bool IsTooOld)
{
    public long Size { get; } = SizeOfChanges + (2L * Telegram?.Body.Length ?? 0);
}

/// <summary>
/// Sorts the changes that stored telegrams give into those that the handlers had before the restart, and those that
/// they are still owed.
/// </summary>
/// <param name="expiriesHandledUntil">The time before which every expiry had reached every handler.</param>
internal sealed class RestartBacklog(DateTimeOffset expiriesHandledUntil)
{
    private readonly ChangeLog _handled = new();
    private Queue<BacklogItem> _items = [];
    private long _owedBytes;

    /// <summary>The latest of the changes that the handlers have had.</summary>
    public List<ChangeBatch> Handled => _handled.After(0);

    /// <summary>
    /// Hands over what is still owed, except the start of anything that has ended since. It says how many
    /// telegrams that concerns.
    /// </summary>
    public int Announce(Intake intake, StoreWriter writer)
    {
        Situations situations = intake.Situations;
        HashSet<ChangeKey> inForce = _items.Count == 0 ? [] : [.. situations.ItemsInForce.Select(item => item.Key)];
        foreach ((long? id, List<SituationChange> changes, long size, ReceivedTelegram? telegram, bool isTooOld) in _items)
        {
            var pending = new PendingDeliveries(id is { } row ? () => writer.NoteHandled(row) : null);
            changes.RemoveAll(change => !change.IsEnd && !inForce.Contains(Changes.KeyOf(change)));
            intake.Dispatcher.HandOver(changes, intake.Dispatcher.Split(changes), size, pending);
            intake.ChangeLog.Append(changes, size);
            if (telegram is not null)
            {
                intake.Dispatcher.HandOver(
                    telegram, isTooOld || situations.IsSuperseded(telegram), situations.IsSuperseded, pending);
            }

            pending.FinishOne();
        }

        return _items.Count(item => item.Id is not null);
    }

    public void NoteExpiries(IReadOnlyList<SituationChange> expiries, long size)
    {
        if (expiries.Count == 0)
        {
            return;
        }

        // What takes over from an alert that has expired, such as a lower level, has no time of its own, so it
        // goes with the expiries.
        DateTimeOffset due =
            expiries.Max(change => change.IsEnd ? Changes.ExpiryOf(change) : change.PreviousAlert?.ExpiresAt) ?? expiries[0].At;
        ILookup<bool, SituationChange> isOwed =
            expiries.ToLookup(change => ((change.IsEnd ? Changes.ExpiryOf(change) : null) ?? due) > expiriesHandledUntil);
        NoteHandled([.. isOwed[false]], size);
        if (isOwed.Contains(true))
        {
            Owe(new(null, [.. isOwed[true]], size, null, IsTooOld: false));
        }
    }

    // What the handlers have heard since makes an earlier change to the same alert out of date.
    public void NoteHandled(IReadOnlyList<SituationChange> changes, long size)
    {
        _handled.Append(changes, size);
        if (_items.Count > 0 && changes.Count > 0)
        {
            Dictionary<ChangeKey, SituationChange> heard = Changes.ByKey(changes);
            _items = new(_items.Select(item => item with { Changes = Changes.StillOwed(item.Changes, heard) }));
        }
    }

    // No more is held than a handler's queue would take. What is left out stays marked in the store, for the
    // start after this one.
    public void Owe(BacklogItem item)
    {
        _items.Enqueue(item);
        _owedBytes += item.Size;
        while (_items.Count > DeliveryQueue.MostDeliveries || (_owedBytes > DeliveryQueue.MostBytes && _items.Count > 1))
        {
            _owedBytes -= _items.Dequeue().Size;
        }
    }
}
