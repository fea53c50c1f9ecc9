using System.Runtime.CompilerServices;

namespace JmaFast;

// The reader is no IAsyncEnumerable itself: beside IAsyncDisposable, that would make every
// reader.ConfigureAwait(false) ambiguous.
public sealed partial class TelegramReader
{
    /// <summary>
    /// Reads the rest of the stream. A damaged telegram is an item with an error, and the next ones still follow.
    /// </summary>
    /// <remarks>
    /// Each telegram is copied. <see cref="ReadAsync"/> reads without allocating. Leaving the loop does not dispose the reader.
    /// </remarks>
    public async IAsyncEnumerable<TelegramResult> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        while (await ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            yield return new TelegramResult(
                TryGetReport(out Report report, out TelegramError error) ? report.ToOwned() : null, error);
        }
    }

    /// <summary>Lets <c>await foreach</c> take the reader itself, as it takes <see cref="ReadAllAsync"/>.</summary>
    public IAsyncEnumerator<TelegramResult> GetAsyncEnumerator(CancellationToken cancellationToken = default) =>
        ReadAllAsync(cancellationToken).GetAsyncEnumerator(cancellationToken);
}
