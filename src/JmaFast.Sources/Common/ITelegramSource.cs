namespace JmaFast.Sources;

/// <summary>
/// Somewhere that telegrams come from: a socket line, the Atom feeds, DMDATA.JP, or a <see cref="MergedSource"/> of several.
/// </summary>
public interface ITelegramSource
{
    /// <summary>How the source stands now. Any thread may ask.</summary>
    SourceHealth Health { get; }

    /// <summary>Hands over messages until it is cancelled or fails.</summary>
    /// <param name="handler">
    /// Takes one message at a time, the most urgent of those that wait. A telegram is acknowledged to its sender only after the
    /// handler's task has succeeded, so a handler that throws can get a telegram twice but does not lose it.
    /// </param>
    /// <param name="cancellationToken">Stops the source.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default);
}

/// <summary>
/// A source of several lines that can leave it to a <see cref="MergedSource"/> to take turns, so that all the
/// waiting is in one queue.
/// </summary>
internal interface IConcurrentSource
{
    /// <summary>As <see cref="ITelegramSource.RunAsync"/>, but the handler may be called for several messages at once.</summary>
    Task RunConcurrentlyAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation);
}
