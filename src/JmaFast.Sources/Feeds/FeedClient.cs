namespace JmaFast.Sources;

/// <summary>
/// Follows JMA's Atom feeds, and hands over each telegram once: the gravest kinds first, and otherwise the oldest. It
/// is for one caller at a time.
/// </summary>
public sealed class FeedClient : ITelegramSource, IConcurrentSource, IDisposable
{
    private readonly FeedClientOptions _options;
    private readonly HostFetcher _fetcher;
    private readonly FeedLedger _ledger;
    private bool _hasLoadedState;
    private int _runs;

    /// <summary>Creates a client. It fetches nothing until it is asked to poll.</summary>
    /// <param name="options">The settings, or null for the default ones.</param>
    public FeedClient(FeedClientOptions? options = null)
    {
        _options = options ?? new FeedClientOptions();
        _fetcher = new HostFetcher(_options);
        _ledger = new FeedLedger(_options);
    }

    /// <inheritdoc/>
    public SourceHealth Health => _ledger.Health;

    /// <summary>
    /// Polls until it is cancelled or the handler throws. Each poll starts on time, even while earlier files are
    /// still being fetched.
    /// </summary>
    /// <inheritdoc cref="PollAsync"/>
    public Task RunAsync(
        Func<FeedMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default) =>
        FollowAsync(handler, pollsOnce: false, hasUrgentLane: false, cancellationToken);

    /// <summary>
    /// Waits until <see cref="FeedClientOptions.PollInterval"/> has passed since the last poll, and polls once. It ends when each
    /// listed telegram has had one attempt, or when the server asks for a pause.
    /// </summary>
    /// <param name="handler">
    /// Takes one telegram or error at a time. A telegram for which it throws is offered again by the next poll. The other
    /// telegrams are handed over before the exception comes out of this call.
    /// </param>
    /// <param name="cancellationToken">Stops the wait or the poll.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InvalidDataException">
    /// The saved state is damaged, or is from a later release. It is left as it is.
    /// </exception>
    /// <exception cref="IOException">The state cannot be loaded, or cannot be saved at the end of the call.</exception>
    public Task PollAsync(
        Func<FeedMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default) =>
        FollowAsync(handler, pollsOnce: true, hasUrgentLane: false, cancellationToken);

    Task ITelegramSource.RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken) =>
        RunAsync(handler, cancellationToken);

    Task IConcurrentSource.RunConcurrentlyAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        FollowAsync(handler, pollsOnce: false, hasUrgentLane: true, cancellation);

    /// <summary>Closes its connections.</summary>
    public void Dispose() => _fetcher.Dispose();

    private async Task FollowAsync(
        Func<FeedMessage, CancellationToken, ValueTask> handler,
        bool pollsOnce,
        bool hasUrgentLane,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (Interlocked.Exchange(ref _runs, 1) == 1)
        {
            throw new InvalidOperationException("The client is polling already.");
        }

        try
        {
            if (!_hasLoadedState
                && _options.StateStore is { } store
                && await store.LoadAsync(cancellation).ConfigureAwait(false) is { IsEmpty: false } saved)
            {
                _ledger.Restore(SavedState.Parse(saved));
            }

            _hasLoadedState = true;
            using var run =
                new FeedRun(_options, _ledger, _fetcher, handler) { PollsOnce = pollsOnce, HasUrgentLane = hasUrgentLane };
            await run.RunAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            // Between single polls the feeds are still being followed, but not after a run has ended.
            if (!pollsOnce)
            {
                Array.ForEach(_ledger.Followers, follower => follower.IsAnswering = false);
            }

            _ledger.UpdateHealth();
            Volatile.Write(ref _runs, 0);
        }
    }
}
