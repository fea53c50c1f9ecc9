namespace JmaFast.Hosting;

/// <summary>One telegram of a store, or one thing that the desk did.</summary>
public sealed record StoredItem
{
    /// <summary>The telegram's id in the store. For an action, it is the id of the last telegram before it.</summary>
    public long Id { get; init; }

    /// <summary>When the telegram arrived, or the desk acted.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>The telegram as it came, which may be one that cannot be parsed; empty for an action.</summary>
    public ReadOnlyMemory<byte> Bytes { get; init; }

    /// <summary>Whether the telegram's line flagged it as a test, which makes it one whatever it says itself.</summary>
    public bool HasTestFlag { get; init; }

    /// <summary>What the desk did; null for a telegram.</summary>
    public OperatorAction? Action { get; init; }
}

/// <summary>
/// Reads a receiver's store, of any version, and never changes it. A running receiver locks its own, so read a backup of that.
/// </summary>
public static class ReceiverStore
{
    /// <summary>The telegrams and the desk's actions, in the order in which the receiver had them.</summary>
    /// <exception cref="ReceiverStoreException">
    /// The file is no store, is in use, or is damaged. The items before the damage have been given.
    /// </exception>
    public static IEnumerable<StoredItem> Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ReadItems(path);
    }

    private static IEnumerable<StoredItem> ReadItems(string path)
    {
        using var store = TelegramStore.Open(path, long.MaxValue, TimeProvider.System, isReadOnly: true);
        foreach ((long id, JournalEntry? entry) in JournalTable.Interleave(
            store.ReadIds(), store.HasJournal ? store.Journal.ReadActions() : []))
        {
            if (entry is not null)
            {
                yield return new() { Id = id, At = entry.At, Action = entry.Action };
            }
            else if (store.Read(id) is var (row, packed))
            {
                byte[] bytes = new byte[row.Size];
                packed.Unpack(bytes);
                yield return new() { Id = id, At = row.ReceivedAt, Bytes = bytes, HasTestFlag = row.HasTestFlag };
            }
        }
    }
}
