using JmaFast.Hosting;

namespace JmaFast.Cli;

/// <summary>Reads a receiver's store as if it were a file of telegrams.</summary>
internal static class StoreInput
{
    public static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public static bool IsStore(FileStream file)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        return file.CanSeek && start[..RandomAccess.Read(file.SafeFileHandle, start, 0)].SequenceEqual(Signature);
    }

    /// <summary>
    /// Each telegram and each action of the desk. If the store cannot be read to its end, the last one says why.
    /// </summary>
    public static IEnumerable<(StoredItem? Item, string? Failure)> Read(string path)
    {
        using IEnumerator<StoredItem> items = ReceiverStore.Read(path).GetEnumerator();
        string? failure;
        while (TryMove(items, out failure))
        {
            yield return (items.Current, null);
        }

        if (failure is not null)
        {
            yield return (null, failure);
        }
    }

    private static bool TryMove(IEnumerator<StoredItem> items, out string? failure)
    {
        try
        {
            failure = null;
            return items.MoveNext();
        }
        catch (ReceiverStoreException fault)
        {
            failure = fault.Message;
            return false;
        }
    }
}
