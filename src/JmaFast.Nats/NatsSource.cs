using JmaFast.Sources;
using NATS.Client.Core;

namespace JmaFast.Nats;

/// <summary>
/// Receives the telegrams that a <see cref="NatsPublisher"/> has stored, as a durable consumer: a station that restarts
/// goes on where it stopped.
/// </summary>
/// <remarks>
/// Of the telegrams that wait, it hands over the gravest first, and otherwise the oldest. It is for one run at a time.
/// </remarks>
public sealed class NatsSource : ITelegramSource, IConcurrentSource
{
    private readonly NatsSourceOptions _options;
    private readonly StreamLink _link;
    private readonly string _origin;
    private readonly Lock _lock = new();
    private readonly GapLog _gaps = new();
    private DateTimeOffset? _heardAt;
    private volatile DurableConsumer? _consumer;
    private bool _isRunning;

    /// <summary>Creates a source. It connects when <see cref="RunAsync"/> is called.</summary>
    /// <param name="connection">Your connection, with its credentials and TLS. The source does not dispose of it.</param>
    /// <param name="options">The settings.</param>
    /// <exception cref="ArgumentException">No telegram has such a subject, so nothing would ever arrive.</exception>
    public NatsSource(INatsConnection connection, NatsSourceOptions options)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(options);
        if (options.Subject is { } subject && StreamFormat.FaultOfFilter(subject, options.SubjectPrefix) is { } fault)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        (_options, _link) = (options, new StreamLink(connection, options));
        _origin = ConnectionEvent.NameOf(_link.Server);
    }

    /// <inheritdoc/>
    public SourceHealth Health
    {
        get
        {
            lock (_lock)
            {
                return new SourceHealth
                {
                    Name = _origin,
                    IsConnected = Volatile.Read(ref _isRunning) && _link.IsWorking,
                    IsCatchingUp = _consumer is { IsBehind: true },
                    LastHeardAt = _heardAt,
                    Gaps = [.. _gaps.Gaps],
                };
            }
        }
    }

    /// <summary>Receives until it is cancelled or the handler throws. While the server is away, it keeps trying.</summary>
    /// <param name="handler">
    /// Takes one message at a time. Each is acknowledged to the server after the handler's task has succeeded.
    /// </param>
    /// <param name="cancellationToken">Stops the source.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="NatsException">
    /// The server refuses the credentials, or a consumer of that name exists with other settings.
    /// </exception>
    /// <exception cref="InvalidDataException">
    /// The saved state is damaged, or is from a later release. It is left as it is.
    /// </exception>
    public Task RunAsync(
        Func<NatsSourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default) =>
        ReceiveAsync(handler, hasUrgentLane: false, cancellationToken);

    Task ITelegramSource.RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken) =>
        RunAsync(handler, cancellationToken);

    Task IConcurrentSource.RunConcurrentlyAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        ReceiveAsync(handler, hasUrgentLane: true, cancellation);

    private async Task ReceiveAsync(
        Func<NatsSourceMessage, CancellationToken, ValueTask> handler, bool hasUrgentLane, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (Interlocked.Exchange(ref _isRunning, true))
        {
            throw new InvalidOperationException("The source is running already.");
        }

        var handover = new NatsHandover(_options, _origin, NoteGap);
        _consumer = new DurableConsumer(_options, _link, handover, NoteHeard);
        try
        {
            await SourceJobs.ReceiveAndDeliverAsync(
                _consumer.RunAsync,
                Lane.Of(hasUrgentLane),
                (lane, noMoreComes, stop) => handover.DeliverAsync(lane, handler, noMoreComes, stop),
                cancellation).ConfigureAwait(false);
        }
        finally
        {
            await handover.FinishAsync().ConfigureAwait(false);
            await _link.FlushAsync().ConfigureAwait(false);
            Volatile.Write(ref _isRunning, false);
        }
    }

    private void NoteHeard()
    {
        lock (_lock)
        {
            _heardAt = _options.TimeProvider.GetUtcNow();
        }
    }

    private void NoteGap(SourceGap gap)
    {
        lock (_lock)
        {
            _gaps.Add(gap);
        }
    }
}
