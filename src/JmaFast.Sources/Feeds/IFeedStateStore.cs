namespace JmaFast.Sources;

/// <summary>
/// Keeps the position of a <see cref="FeedClient"/> or another source between runs. The bytes are the source's own, and
/// carry their version.
/// </summary>
public interface IFeedStateStore
{
    /// <summary>Gives the bytes that were last saved, or no bytes if none were.</summary>
    ValueTask<ReadOnlyMemory<byte>> LoadAsync(CancellationToken cancellationToken = default);

    /// <summary>
    /// Replaces the saved bytes, so that after a crash there are either the old ones or the new. The client
    /// makes one call at a time.
    /// </summary>
    ValueTask SaveAsync(ReadOnlyMemory<byte> state, CancellationToken cancellationToken = default);
}
