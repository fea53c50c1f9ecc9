using JmaFast.Sources;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace JmaFast.Nats;

/// <summary>
/// Keeps a durable pull consumer delivering into the handover. After any failure it starts over, and creates the
/// consumer if it has gone.
/// </summary>
internal sealed class DurableConsumer(NatsSourceOptions options, StreamLink link, NatsHandover handover, Action noteHeard)
{
    /// <summary>How far the server runs ahead of the handler, and so how many messages an early warning can overtake.</summary>
    public const int MostUnacknowledged = 256;

    private const int ConsumerNotFound = 10014;

    private static readonly TimeSpan DefaultHistory = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan AckWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(2);

    private readonly Backoff _backoff = StreamLink.NewBackoff();
    private readonly string _subject = options.Subject ?? $"{options.SubjectPrefix}.>";
    private readonly StreamChecks _checks = new(options, link);
    private readonly DateTimeOffset _since = options.Since ?? options.TimeProvider.GetUtcNow() - DefaultHistory;

    // The newest message that the station has been given, and as it was last saved.
    private volatile NatsState? _newest;
    private NatsState? _saved;
    private bool _hasConsumed;
    private long _backlog;

    /// <summary>Whether messages are still to come that were stored while the station was away.</summary>
    public bool IsBehind => Volatile.Read(ref _backlog) > 0;

    private StoredKey? Newest => _newest is { } known ? new(known.Sequence, known.StoredAt) : null;

    /// <summary>Ends only by cancellation, or with a fault that no new attempt can cure.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        if (options.StateStore is { } store
            && await store.LoadAsync(cancellation).ConfigureAwait(false) is { IsEmpty: false } bytes
            && NatsState.Parse(bytes) is var state && (state.Stream, state.Consumer) == (options.Stream, options.Consumer))
        {
            _newest = _saved = state;
        }

        try
        {
            await KeepConsumingAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            await SaveAsync().ConfigureAwait(false);
        }
    }

    private async Task KeepConsumingAsync(CancellationToken cancellation)
    {
        while (true)
        {
            string? fault = null;
            try
            {
                INatsJSConsumer consumer = await FindOrCreateAsync(cancellation).ConfigureAwait(false);
                fault = FaultOf(consumer.Info.Config);
                if (fault is null)
                {
                    await ConsumeAsync(consumer, cancellation).ConfigureAwait(false);
                }
            }
            catch (Exception exception) when (!cancellation.IsCancellationRequested)
            {
                if (exception.GetBaseException() is NatsServerException { IsAuthError: true })
                {
                    throw new NatsException($"The NATS server refused the credentials: {link.CauseOf(exception)}", exception);
                }

                link.NoteFailure(exception);
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (fault is not null)
            {
                throw new NatsException(
                    $"The consumer {options.Consumer} exists already, {fault}. Use another name, or delete that consumer.");
            }

            await link.ReconnectIfDeadAsync(cancellation).ConfigureAwait(false);
            await Task.Delay(_backoff.Next(), cancellation).ConfigureAwait(false);
        }
    }

    private string? FaultOf(ConsumerConfig config)
    {
        if (config.DeliverSubject is { Length: > 0 } || config.AckPolicy != ConsumerConfigAckPolicy.Explicit)
        {
            return "and is not a pull consumer with explicit acknowledgement";
        }

        if (options.Subject is not null && config.FilterSubject != options.Subject)
        {
            return $"for the subjects '{SourceErrors.Printable(config.FilterSubject ?? ">")}'";
        }

        return options.Subject is null && config.FilterSubject is { Length: > 0 } narrow && narrow != _subject
            ? $"for the subjects '{SourceErrors.Printable(narrow)}'"
        : null;
    }

    private async Task<INatsJSConsumer> FindOrCreateAsync(CancellationToken cancellation)
    {
        INatsJSConsumer found;
        try
        {
            found = await GetAsync(cancellation).ConfigureAwait(false);
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == ConsumerNotFound || StreamLink.IsMissingStream(missing))
        {
            await (StreamLink.IsMissingStream(missing)
                ? link.EnsureStreamAsync(cancellation)
                : Task.CompletedTask).ConfigureAwait(false);
            string cause =
                $"The server lost the consumer {options.Consumer}. If it lost the stream too, telegrams may have been missed.";
            return await CreateAsync(_hasConsumed || _newest is not null ? cause : null, cancellation).ConfigureAwait(false);
        }

        if (FaultOf(found.Info.Config) is not null
            || !await _checks.HasRolledBackAsync(found.Info, Newest, cancellation).ConfigureAwait(false))
        {
            return found;
        }

        await StreamLink.AskAsync(
            limit => link.JetStream.DeleteConsumerAsync(options.Stream, options.Consumer, limit),
            cancellation).ConfigureAwait(false);
        return await CreateAsync("The stream has gone back to an earlier state, so telegrams may have been missed.", cancellation)
            .ConfigureAwait(false);
    }

    private Task<INatsJSConsumer> GetAsync(CancellationToken cancellation) =>
        StreamLink.AskAsync(limit => link.JetStream.GetConsumerAsync(options.Stream, options.Consumer, limit), cancellation);

    private async Task<INatsJSConsumer> CreateAsync(string? causeOfGap, CancellationToken cancellation)
    {
        // An earlier run may not have handled all that it was given.
        DateTimeOffset start = _newest is { } newest && (_hasConsumed || newest.StoredAt < _since) ? newest.StoredAt : _since;
        var config = new ConsumerConfig(options.Consumer)
        {
            FilterSubject = _subject,
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartTime,
            OptStartTime = start,
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            AckWait = AckWait,
            MaxAckPending = MostUnacknowledged,
        };
        INatsJSConsumer created = await StreamLink.AskAsync(
            limit => link.JetStream.CreateOrUpdateConsumerAsync(options.Stream, config, limit), cancellation)
            .ConfigureAwait(false);
        if (causeOfGap is not null)
        {
            handover.ReportGap(_newest?.StoredAt ?? start, options.TimeProvider.GetUtcNow(), causeOfGap);
        }

        _newest = _newest is null ? null : _newest with { Sequence = 0 };
        return created;
    }

    private async Task ConsumeAsync(INatsJSConsumer consumer, CancellationToken cancellation)
    {
        ConsumerInfo atStart = consumer.Info;
        if (!_hasConsumed && atStart.NumWaiting > 0)
        {
            link.Warn(
                $"Another program is reading the consumer {options.Consumer}, so each of the two gets only some of "
                + "the telegrams. "
                    + $"Give each station its own name.");
        }

        _hasConsumed = true;
        StoredKey? newest = Newest;
        Volatile.Write(ref _backlog, (long)atStart.NumPending);
        link.NoteWorking();

        // A pull that NATS.Net repeats after reconnecting can come before JetStream is ready, and is then lost.
        var lost = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        link.Connection.ConnectionDisconnected += OnDisconnected;
        try
        {
            await SourceJobs.RunTogetherAsync(
                [
                    stop => PullAsync(consumer, stop),
                    stop => Heartbeats.HearAsync(link, options, noteHeard, stop),
                    stop => CheckRetentionAsync(atStart, newest, stop),
                    WatchAsync,
                    lost.Task.WaitAsync,
                ],
                cancellation).ConfigureAwait(false);
        }
        finally
        {
            link.Connection.ConnectionDisconnected -= OnDisconnected;
        }

        ValueTask OnDisconnected(object? sender, NatsEventArgs args)
        {
            lost.TrySetException(new NatsException("The connection to the NATS server was lost."));
            return default;
        }
    }

    private async Task PullAsync(INatsJSConsumer consumer, CancellationToken cancellation)
    {
        var pulls = new NatsJSConsumeOpts
        {
            MaxMsgs = MostUnacknowledged,
            Expires = TimeSpan.FromSeconds(10),
            IdleHeartbeat = CheckInterval,
        };
        await foreach (INatsJSMsg<byte[]> message in consumer.ConsumeAsync(NatsRawSerializer<byte[]>.Default, pulls, cancellation)
            .ConfigureAwait(false))
        {
            var delivery = new StreamMessage(message) { IsBacklog = IsBehind };
            handover.Add(delivery);
            if (delivery.Number == 1)
            {
                Interlocked.Decrement(ref _backlog);
            }

            if (!(_newest?.Sequence > delivery.Key.Sequence))
            {
                _newest =
                    new(NatsState.CurrentVersion, options.Stream, options.Consumer, delivery.Key.Sequence, delivery.Key.StoredAt);
            }

            noteHeard();
        }

        cancellation.ThrowIfCancellationRequested();
        throw new NatsException("The server ended the subscription.");
    }

    /// <summary>
    /// Throws when the server or the consumer has gone, and meanwhile keeps the waiting messages from being delivered again.
    /// </summary>
    private async Task WatchAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await handover.KeepAsync().ConfigureAwait(false);
            await Task.Delay(CheckInterval, cancellation).ConfigureAwait(false);
            await SaveAsync().ConfigureAwait(false);
            if ((await GetAsync(cancellation).ConfigureAwait(false)).Info.NumPending == 0)
            {
                Volatile.Write(ref _backlog, 0);
            }

            _backoff.Reset();
        }
    }

    private async Task CheckRetentionAsync(ConsumerInfo atStart, StoredKey? newest, CancellationToken cancellation)
    {
        // When a stream is purged, the server moves its consumers on. Only a station that takes every subject knows that it
        // did not pass them over.
        long had = options.Subject is null && newest is { Sequence: > 0 } known
            ? known.Sequence
            : (long)atStart.Delivered.StreamSeq;
        if (atStart.Delivered.ConsumerSeq > 0
            && await _checks.FirstSequenceAsync(cancellation).ConfigureAwait(false) is { } first
            && first > had + 1)
        {
            handover.ReportGap(
                newest?.StoredAt ?? (atStart.Delivered.LastActive is { Year: > 1 } active ? active : atStart.Created),
                options.TimeProvider.GetUtcNow(),
                $"The stream no longer has its messages {had + 1} to {first - 1}, so telegrams may have been missed.");
        }
    }

    private async Task SaveAsync()
    {
        if (options.StateStore is { } store && _newest is { } newest && newest != _saved)
        {
            _saved = newest;
            if (await SavedJson.TrySaveAsync(store, newest, NatsStateJson.Default.NatsState).ConfigureAwait(false) is { } cause)
            {
                link.Warn(cause);
            }
        }
    }
}
