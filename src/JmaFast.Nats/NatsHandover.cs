using System.Collections.Concurrent;
using JmaFast.Sources;

namespace JmaFast.Nats;

/// <summary>
/// The messages that the server has delivered and the handler has not finished with. It acknowledges each after the handler.
/// </summary>
internal sealed class NatsHandover(NatsSourceOptions options, string origin, Action<SourceGap> noteGap)
{
    // These matter only for a consumer that its owner has let run further ahead than ours. What is dropped is delivered again.
    private const int MostMessages = 4 * DurableConsumer.MostUnacknowledged;
    private const int MostBytes = 256 << 20;

    private const int MostRemembered = 20_000;

    // With the waits between them, that is about an hour.
    private const int MostDeliveries = 64;

    private static readonly Backoff HandlerBackoff = new(TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(1));

    private readonly Inbox<NatsSourceMessage> _inbox = new(MostMessages, MostBytes);
    private readonly ConcurrentDictionary<StoredKey, StreamMessage> _held = new();
    private readonly ConcurrentDictionary<Task, bool> _answers = new();

    // A server that has crashed forgets the last acknowledgements.
    private readonly RecentSet<StoredKey> _handled = new(MostRemembered);

    public void Add(StreamMessage delivery)
    {
        if (_handled.Contains(delivery.Key))
        {
            Track(delivery.AcknowledgeAsync());
        }
        else if (_held.TryAdd(delivery.Key, delivery))
        {
            Enqueue(
                new NatsSourceMessage(origin, options.TimeProvider.GetUtcNow(), delivery),
                delivery.Urgency,
                delivery.Payload.Length);
        }
    }

    public void ReportGap(DateTimeOffset from, DateTimeOffset to, string cause)
    {
        noteGap(new SourceGap { From = from, To = to, Cause = cause });
        Enqueue(
            new NatsSourceMessage(origin, options.TimeProvider.GetUtcNow(), SourceErrors.Of(TelegramErrorKind.SourceGap, cause)),
            Urgency.Warning,
            0);
    }

    /// <summary>
    /// Tells the server that the messages here are still being worked on, so that it does not deliver them again.
    /// </summary>
    public Task KeepAsync() => Task.WhenAll(_held.Values.Select(delivery => delivery.KeepAsync()));

    /// <summary>
    /// Hands one lane's messages over. Once <paramref name="noMoreComes"/> is cancelled, it ends as soon as the lane is empty.
    /// </summary>
    public async Task DeliverAsync(
        Lane lane,
        Func<NatsSourceMessage, CancellationToken, ValueTask> handler,
        CancellationToken noMoreComes,
        CancellationToken cancellation)
    {
        using var reader = new PayloadReader(options.ParserOptions);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            NatsSourceMessage message = await _inbox.TakeAsync(lane, noMoreComes).ConfigureAwait(false);
            message.Open(reader);
            try
            {
                await handler(message, cancellation).ConfigureAwait(false);
                Track(AnswerAsync(message.StreamMessage, message.TakeAwaitedWork() ?? Task.CompletedTask));
            }
            catch (Exception exception) when (options.OnHandlerError is { } tell && !cancellation.IsCancellationRequested)
            {
                Track(AnswerAsync(message.StreamMessage, Task.FromException(exception)));
                tell(exception);
            }
            finally
            {
                message.Close();
            }
        }
    }

    /// <summary>
    /// Gives the last answers a short time to go out, and hands back what was not handled, so that the next run gets it at once.
    /// </summary>
    public async Task FinishAsync()
    {
        await Task.WhenAll(_answers.Keys)
            .WaitAsync(SourceMessage.LastWaitForWork)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(
            _held.Values.OrderBy(delivery => delivery.Key.Sequence).Select(delivery => delivery.RefuseAsync(TimeSpan.Zero)))
            .ConfigureAwait(false);
    }

    private async Task AnswerAsync(StreamMessage? delivery, Task work)
    {
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (delivery is null)
        {
            return;
        }

        // The server lets only so many messages go unacknowledged, so those that always fail would in the end stop all others.
        bool isGivenUp = !work.IsCompletedSuccessfully && delivery.Number >= MostDeliveries;
        if (isGivenUp)
        {
            ReportGap(
                delivery.Key.StoredAt,
                delivery.Key.StoredAt,
                $"Message {delivery.Key.Sequence} of the stream was given up, because the handler kept failing.");
        }

        bool isDone = work.IsCompletedSuccessfully || isGivenUp;
        if (isDone)
        {
            _handled.Add(delivery.Key);
        }

        _held.TryRemove(delivery.Key, out _);
        await (isDone
            ? delivery.AcknowledgeAsync()
            : delivery.RefuseAsync(HandlerBackoff.After(delivery.Number))).ConfigureAwait(false);
    }

    private void Enqueue(NatsSourceMessage message, int urgency, int size)
    {
        foreach (NatsSourceMessage dropped in _inbox.Add(message, urgency, size))
        {
            _held.TryRemove(dropped.StreamMessage?.Key ?? default, out _);
        }
    }

    private void Track(Task answer)
    {
        if (!answer.IsCompleted)
        {
            _answers[answer] = true;
            _ = answer.ContinueWith(ended => _answers.TryRemove(ended, out _), TaskScheduler.Default);
        }
    }
}
