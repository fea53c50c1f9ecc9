using JmaFast.Sources;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace JmaFast.Nats;

/// <summary>
/// Stores telegrams in a JetStream stream. It works in the background, so a handler that uses it never waits for the server.
/// </summary>
/// <remarks>
/// Telegrams of one urgency are stored in the order given, and none waits for a less urgent one. Any thread may use it.
/// </remarks>
public sealed class NatsPublisher : IAsyncDisposable
{
    private const int MostWaitingBytes = 256 << 20;

    // The server counts the headers as part of a message.
    private const int HeaderRoom = 256;
    private const int MessageExceedsStreamLimit = 10054;

    private readonly NatsPublisherOptions _options;
    private readonly StreamLink _link;
    private readonly Inbox<Outgoing> _inbox;
    private readonly CancellationTokenSource _stop = new();
    private readonly Lock _lock = new();
    private readonly HashSet<TaskCompletionSource> _unstored = [];
    private readonly Task _working;
    private bool _hasToldOverflow;
    private bool _isDisposed;

    /// <summary>Creates a publisher, which connects in the background and keeps trying.</summary>
    /// <param name="connection">Your connection, with its credentials and TLS. The publisher does not dispose of it.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    public NatsPublisher(INatsConnection connection, NatsPublisherOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(connection);
        _options = options ?? new();
        _link = new StreamLink(connection, _options);
        _inbox = new Inbox<Outgoing>(_options.MaxWaitingTelegrams, MostWaitingBytes);
        IEnumerable<Func<Task>> workers =
            Enumerable.Range(Urgency.Routine, Urgency.Eew + 1)
                .Select<int, Func<Task>>(urgency => () => WorkAsync(new Lane(urgency, urgency)));
        Func<Task>[] jobs =
            [.. workers, () => KeepTryingAsync(PrepareAsync), () => Heartbeats.SendAsync(_link, _options, _stop.Token)];
        _working = Task.WhenAll(jobs.Select(Task.Run));
    }

    /// <summary>How many telegrams JetStream does not have yet.</summary>
    public int WaitingCount
    {
        get
        {
            lock (_lock)
            {
                return _unstored.Count;
            }
        }
    }

    /// <summary>
    /// Copies a telegram, and returns at once. Give the task to <see cref="SourceMessage.AcknowledgeAfterAsync"/> rather than
    /// awaiting it. Errors, raw data and the drills of a warm-up are passed over.
    /// </summary>
    /// <returns>
    /// A task that succeeds once JetStream has the telegram, however many attempts that takes. It fails if too many telegrams
    /// wait, or if the publisher is disposed of first. A telegram that is too large for the server even as gzip is reported, and
    /// its task succeeds, because repeating it would only hold the line up.
    /// </returns>
    public Task PublishAsync(SourceMessage message)
    {
        ArgumentNullException.ThrowIfNull(message);
        if (StreamFormat.SubjectOf(message) is not { } subject)
        {
            return Task.CompletedTask;
        }

        var telegram = new Outgoing(
            $"{_options.SubjectPrefix}.{subject}",
            message.Body.ToArray(),
            message.HasTestFlag,
            new(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            _unstored.Add(telegram.Stored);
        }

        foreach (Outgoing dropped in _inbox.Add(telegram, Urgency.Of(message), telegram.Bytes.Length))
        {
            const string Cause =
                "Too many telegrams are waiting for JetStream, so the oldest of the least urgent are not published.";
            Finish(dropped, new NatsException(Cause));
            if (!Interlocked.Exchange(ref _hasToldOverflow, true))
            {
                _link.Warn(Cause);
            }
        }

        return telegram.Stored.Task;
    }

    /// <summary>Waits until every telegram that was given so far is stored, or has failed.</summary>
    public async Task FlushAsync(CancellationToken cancellationToken = default)
    {
        Task all;
        lock (_lock)
        {
            all = Task.WhenAll(_unstored.Select(stored => stored.Task));
        }

        await Task.WhenAny(all).WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Stops at once, and fails the telegrams that still wait. Call <see cref="FlushAsync"/> first to give them time.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
        }

        await _stop.CancelAsync().ConfigureAwait(false);
        await _working.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
        lock (_lock)
        {
            foreach (TaskCompletionSource stored in _unstored)
            {
                stored.TrySetException(new NatsException("The publisher was stopped before JetStream had the telegram."));
            }
        }
    }

    private async Task WorkAsync(Lane lane)
    {
        while (true)
        {
            Outgoing telegram = await _inbox.TakeAsync(lane, _stop.Token).ConfigureAwait(false);
            await KeepTryingAsync(() => StoreAsync(telegram)).ConfigureAwait(false);
            Finish(telegram, null);
        }
    }

    private async Task KeepTryingAsync(Func<Task> attempt)
    {
        for (Backoff? backoff = null; ;)
        {
            _stop.Token.ThrowIfCancellationRequested();
            try
            {
                await attempt().ConfigureAwait(false);
                _link.NoteWorking();
                return;
            }
            catch (Exception exception) when (!_stop.IsCancellationRequested)
            {
                _link.NoteFailure(exception);
                await Task.Delay((backoff ??= StreamLink.NewBackoff()).Next(), _stop.Token).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Connects before the first telegram, and reports a server that is missing or has no JetStream.</summary>
    private async Task PrepareAsync()
    {
        await StreamLink.AskAsync(_link.Connection.PingAsync, _stop.Token).ConfigureAwait(false);
        try
        {
            await _link.EnsureStreamAsync(_stop.Token).ConfigureAwait(false);
        }
        catch (NatsException exception) when (exception is not (NatsNoRespondersException or NatsJSApiException))
        {
            // A receiver's user may be allowed to publish and nothing else. The server then leaves the question unanswered.
        }
    }

    private async Task StoreAsync(Outgoing telegram)
    {
        try
        {
            await SendAsync(telegram).ConfigureAwait(false);
        }
        catch (NatsException exception) when (exception is NatsJSPublishNoResponseException or NatsNoRespondersException)
        {
            // The server may be new, or have come back without its store.
            await _link.EnsureStreamAsync(_stop.Token).ConfigureAwait(false);
            await SendAsync(telegram).ConfigureAwait(false);
        }
    }

    private async Task SendAsync(Outgoing telegram)
    {
        if (_link.Connection.ServerInfo is null)
        {
            await StreamLink.AskAsync(_link.Connection.PingAsync, _stop.Token).ConfigureAwait(false);
        }

        long room = (_link.Connection.ServerInfo?.MaxPayload ?? int.MaxValue) - HeaderRoom;
        (NatsHeaders headers, ReadOnlyMemory<byte> payload) = StreamFormat.Encode(telegram.Bytes, telegram.HasTestFlag, room);
        PubAckResponse? answer = payload.Length > room ? null : await StreamLink.AskAsync(
            limit => _link.JetStream.PublishAsync(
                telegram.Subject,
                payload,
                NatsRawSerializer<ReadOnlyMemory<byte>>.Default,
                headers: headers,
                cancellationToken: limit),
            _stop.Token).ConfigureAwait(false);
        if (answer is null or { Error.ErrCode: MessageExceedsStreamLimit })
        {
            _link.Warn(
                $"A telegram for {telegram.Subject} is not published, because its {payload.Length} bytes exceed "
                    + $"{(answer is null ? "the server's max_payload" : "the stream's max_msg_size")}.");
        }
        else if (answer.Error is { } error)
        {
            throw new NatsJSApiException(error);
        }
    }

    private void Finish(Outgoing telegram, Exception? failure)
    {
        lock (_lock)
        {
            _unstored.Remove(telegram.Stored);
            _hasToldOverflow &= _unstored.Count > 0;
            _ = failure is null ? telegram.Stored.TrySetResult() : telegram.Stored.TrySetException(failure);
        }
    }

    private sealed record Outgoing(string Subject, byte[] Bytes, bool HasTestFlag, TaskCompletionSource Stored);
}
