namespace JmaFast.Sources;

/// <summary>
/// Receives telegrams from DMDATA.JP, early warnings among them, and hands over each once: the gravest first, and
/// otherwise the oldest.
/// </summary>
/// <remarks>It follows DMDATA's documentation, and has not been tried against the service. It is for one run at a time.</remarks>
public sealed class DmdataClient : ITelegramSource, IConcurrentSource, IDisposable
{
    private readonly DmdataParts _parts;
    private readonly DmdataLine[] _lines;
    private int _runs;

    /// <summary>Creates a client. It connects when <see cref="RunAsync"/> is called.</summary>
    public DmdataClient(DmdataClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _parts = new(options);
        _lines = [.. Enumerable.Range(0, options.Connections).Select(number => new DmdataLine(number, options, _parts))];
        _parts.Contracts.Reopen = connection => _lines[connection].Reopen();
    }

    /// <inheritdoc/>
    public SourceHealth Health
    {
        get
        {
            SourceHealth connections = _parts.Coverage.Health;
            IEnumerable<string?> faults = [.. connections.Faults, .. _parts.Contracts.Faults, _parts.CatchUp.ListFault];
            return connections with
            {
                IsCatchingUp = _parts.CatchUp.IsBehind,
                Faults = [.. faults.OfType<string>()],
                Gaps = [.. connections.Gaps.Concat(_parts.Contracts.Gaps).OrderBy(gap => gap.To ?? DateTimeOffset.MaxValue)],
            };
        }
    }

    /// <summary>Connects, and connects again whenever a connection ends, until it is cancelled or the handler throws.</summary>
    /// <param name="handler">
    /// Takes one message at a time. The connections are read, and their pings answered, however long it takes.
    /// </param>
    /// <param name="cancellationToken">Closes the connections.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="DmdataException">
    /// No new attempt can succeed: the key is bad, say, or the contract has ended. What had arrived is handed over first.
    /// </exception>
    /// <exception cref="InvalidDataException">
    /// The saved state is damaged, or is from a later release. It is left as it is.
    /// </exception>
    public Task RunAsync(
        Func<DmdataMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default) =>
        ReceiveAsync(handler, hasUrgentLane: false, cancellationToken);

    Task ITelegramSource.RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken) =>
        RunAsync(handler, cancellationToken);

    Task IConcurrentSource.RunConcurrentlyAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        ReceiveAsync(handler, hasUrgentLane: true, cancellation);

    /// <summary>Closes its HTTP connections.</summary>
    public void Dispose() => _parts.Dispose();

    private async Task ReceiveAsync(
        Func<DmdataMessage, CancellationToken, ValueTask> handler, bool hasUrgentLane, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (Interlocked.Exchange(ref _runs, 1) == 1)
        {
            throw new InvalidOperationException("The client is running already.");
        }

        try
        {
            await SourceJobs.ReceiveAndDeliverAsync(
                stop => SourceJobs.RunTogetherAsync(
                    [
                        _parts.CatchUp.RunAsync,
                        _parts.Contracts.RunAsync,
                        .. _lines.Select(line => (Func<CancellationToken, Task>)line.RunAsync),
                    ],
                    stop),
                Lane.Of(hasUrgentLane),
                (lane, noMoreComes, stop) => _parts.Handover.DeliverAsync(lane, handler, noMoreComes, stop),
                cancellation).ConfigureAwait(false);
        }
        finally
        {
            Volatile.Write(ref _runs, 0);
        }
    }
}
