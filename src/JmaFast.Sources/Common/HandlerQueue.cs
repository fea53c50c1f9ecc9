namespace JmaFast.Sources;

/// <summary>
/// Lets lines call one handler in turn, the most urgent message first. Each line waits with one message, so the
/// lines limit its length.
/// </summary>
internal sealed class HandlerQueue<TMessage>(Func<TMessage, CancellationToken, ValueTask> handler)
    where TMessage : SourceMessage
{
    private readonly Lock _lock = new();
    private readonly Inbox<TaskCompletionSource> _waiting = new();
    private bool _isBusy;

    public ValueTask HandleAsync(TMessage message, CancellationToken cancellation) =>
        HandleAsync(message, Urgency.Of(message), cancellation);

    public async ValueTask HandleAsync(TMessage message, int urgency, CancellationToken cancellation)
    {
        await WaitForTurn(urgency).ConfigureAwait(false);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            await handler(message, cancellation).ConfigureAwait(false);
        }
        finally
        {
            PassTurn();
        }
    }

    private Task WaitForTurn(int urgency)
    {
        lock (_lock)
        {
            if (!_isBusy)
            {
                _isBusy = true;
                return Task.CompletedTask;
            }

            var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _waiting.Add(turn, urgency);
            return turn.Task;
        }
    }

    private void PassTurn()
    {
        lock (_lock)
        {
            TaskCompletionSource? next = _waiting.Take(Lane.All);
            _isBusy = next is not null;
            next?.SetResult();
        }
    }
}
