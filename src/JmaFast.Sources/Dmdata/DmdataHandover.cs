namespace JmaFast.Sources;

/// <summary>The messages that wait for the handler, so that a connection never does. It hands each id over once.</summary>
/// <remarks>
/// A copy is dropped only when its turn comes and the first has been handled, so a copy still stands in for a damaged first one.
/// Copies have the same urgency, so they are in the same lane and never run at once.
/// </remarks>
internal sealed class DmdataHandover(DmdataClientOptions options, string origin)
{
    public const int MostMessages = 10_000;

    private const int MostBytes = 128 << 20;

    // Several days of every classification.
    private const int MostRememberedIds = 20_000;

    // With the waits between them, that is about two minutes.
    private const int MostHandlerCalls = 8;

    private static readonly Backoff HandlerBackoff = new(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(64));

    private readonly Inbox<DmdataMessage> _inbox = new(MostMessages, MostBytes);
    private readonly RecentSet<string> _handled = new(MostRememberedIds);
    private readonly Lock _lock = new();
    private readonly Dictionary<string, int> _waitingCopies = [];
    private int _dropped;
    private long _retryBytes;
    private int _retries;

    /// <summary>Called when a telegram was damaged or dropped, and might be had from the list.</summary>
    public Action? OnLoss { get; set; }

    public bool WasHandled(string id) => _handled.Contains(id);

    public bool IsWaiting(string id)
    {
        lock (_lock)
        {
            return _waitingCopies.ContainsKey(id);
        }
    }

    public void Add(DmdataMessage message)
    {
        lock (_lock)
        {
            _waitingCopies[message.Id] = _waitingCopies.GetValueOrDefault(message.Id) + 1;
        }

        Enqueue(message);
    }

    public void Notify(TelegramErrorKind kind, string cause) =>
        Add(DmdataMessage.Notice(origin, options.TimeProvider.GetUtcNow(), kind, cause));

    /// <summary>
    /// Hands one lane's messages over. Once <paramref name="noMoreComes"/> is cancelled, it ends as soon as the lane is empty.
    /// </summary>
    public async Task DeliverAsync(
        Lane lane,
        Func<DmdataMessage, CancellationToken, ValueTask> handler,
        CancellationToken noMoreComes,
        CancellationToken cancellation)
    {
        using var reader = new PayloadReader(options.ParserOptions);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            DmdataMessage message = await _inbox.TakeAsync(lane, noMoreComes).ConfigureAwait(false);
            if (_handled.Contains(message.Id))
            {
                Discard(message);
            }
            else
            {
                await HandOverAsync(message, reader, handler, cancellation).ConfigureAwait(false);
            }

            if (Interlocked.Exchange(ref _dropped, 0) is > 0 and int dropped)
            {
                Notify(
                    TelegramErrorKind.SourceGap,
                    $"The handler is too slow, so {dropped} of the least urgent messages that waited for it were dropped.");
                OnLoss?.Invoke();
            }
        }
    }

    private async ValueTask HandOverAsync(
        DmdataMessage message,
        PayloadReader reader,
        Func<DmdataMessage, CancellationToken, ValueTask> handler,
        CancellationToken cancellation)
    {
        message.Open(reader);
        bool isDamaged = !message.IsNotice && !reader.IsRaw && reader.ErrorKind != TelegramErrorKind.None;
        try
        {
            await handler(message, cancellation).ConfigureAwait(false);
        }
        catch (Exception exception)
        {
            message.Close();
            if (options.OnHandlerError is not { } tell || cancellation.IsCancellationRequested)
            {
                Enqueue(message);
                throw;
            }

            _ = OfferAgainAsync(message);
            tell(exception);
            return;
        }

        bool mayBeSoundElsewhere = isDamaged && (!message.IsCatchUp || SourceErrors.MayLieInTransfer(reader.ErrorKind));
        if (message.Id.Length > 0 && !mayBeSoundElsewhere)
        {
            _handled.Add(message.Id);
        }

        message.Close();
        Discard(message);
        if (mayBeSoundElsewhere && !message.IsCatchUp)
        {
            OnLoss?.Invoke();
        }
    }

    // The messages that wait for another call have limits of their own, as large as the queue's.
    private async Task OfferAgainAsync(DmdataMessage message)
    {
        int size = message.Size;
        bool hasRoom = Interlocked.Add(ref _retryBytes, size) <= MostBytes & Interlocked.Increment(ref _retries) <= MostMessages;
        if (hasRoom && ++message.HandlerFailures < MostHandlerCalls)
        {
            await Task.Delay(HandlerBackoff.After(message.HandlerFailures), options.TimeProvider).ConfigureAwait(false);
            Enqueue(message);
        }
        else
        {
            Discard(message);
            if (!message.IsNotice)
            {
                Notify(
                    TelegramErrorKind.SourceGap,
                    $"A message that came at {message.ReceivedAt.UtcDateTime:s}Z was given up, "
                    + "because the handler kept failing.");
            }
        }

        Interlocked.Add(ref _retryBytes, -size);
        Interlocked.Decrement(ref _retries);
    }

    private void Enqueue(DmdataMessage message)
    {
        foreach (DmdataMessage dropped in _inbox.Add(
            message, message.IsNotice ? Urgency.Warning : message.Head.Urgency, message.Size))
        {
            Discard(dropped);
            Interlocked.Add(ref _dropped, dropped.IsNotice ? 0 : 1);
        }
    }

    private void Discard(DmdataMessage message)
    {
        message.Discard();
        lock (_lock)
        {
            if (--_waitingCopies[message.Id] == 0)
            {
                _waitingCopies.Remove(message.Id);
            }
        }
    }
}
