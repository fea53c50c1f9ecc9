namespace JmaFast.Broadcast;

/// <summary>
/// How much has been copied out of views. It is counted where the copies are made, so it misses no member of any record.
/// </summary>
/// <param name="Items">The items of lists.</param>
/// <param name="TextBytes">The bytes that the texts take which are too long to be shared through <see cref="Names"/>.</param>
internal record struct CopiedSize(long Items, long TextBytes)
{
    private const int BytesPerItem = 200;

    [ThreadStatic]
    private static CopiedSize _onThisThread;

    /// <summary>All that this thread has copied. The difference of two readings is what it copied between them.</summary>
    public static ref CopiedSize OnThisThread => ref _onThisThread;

    public readonly long Bytes => (Items * BytesPerItem) + TextBytes;

    public readonly CopiedSize Since(CopiedSize earlier) => new(Items - earlier.Items, TextBytes - earlier.TextBytes);
}
