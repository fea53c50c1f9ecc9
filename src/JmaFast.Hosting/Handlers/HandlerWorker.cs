using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Calls one handler on a thread of its own, so that even a handler that blocks takes nothing from the sources or
/// from another handler.
/// </summary>
internal sealed class HandlerWorker : IDisposable
{
    public static readonly TimeSpan SlowCall = TimeSpan.FromSeconds(5);

    private readonly object _gate = new();
    private readonly DeliveryQueue _queue = new();
    private readonly HashSet<Delivery> _unfinishedWork = [];
    private readonly CancellationTokenSource _abandon = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TimeProvider _clock;
    private readonly Uptime _uptime;
    private readonly ILogger _log;
    private readonly ReceiverMetrics? _metrics;
    private readonly ITimer _retryTimer;
    private Delivery? _current;
    private TimeSpan? _callStartedAt;
    private TimeSpan? _lastDropAt;
    private string? _lastFault;
    private bool _isDraining;

    public HandlerWorker(
        string name, HandlerOptions options, HandlerMethod method, TimeProvider clock, ILogger log, ReceiverMetrics? metrics)
    {
        (Name, Options, Method, _clock, _uptime, _log, _metrics) = (name, options, method, clock, new(clock), log, metrics);
        _retryTimer = clock.CreateTimer(_ => Wake(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        new Thread(Work) { IsBackground = true, Name = "JmaFast handler" }.Start();
    }

    public string Name { get; }

    public HandlerOptions Options { get; }

    public HandlerMethod Method { get; }

    /// <summary>How long ago the oldest delivery that it still owes was queued.</summary>
    public TimeSpan? LongestWait
    {
        get
        {
            lock (_gate)
            {
                return _uptime.Now - new[] { _queue.OldestAt, _current?.At }.Min();
            }
        }
    }

    public HandlerHealth Health
    {
        get
        {
            lock (_gate)
            {
                (HandlerState state, string? problem) = StateAt(_uptime.Now);
                return new(Name, state, _queue.Count + _unfinishedWork.Count, problem);
            }
        }
    }

    public void Add(Delivery delivery)
    {
        delivery.Pending.Add();
        delivery.At = _uptime.Now;
        int dropped;
        lock (_gate)
        {
            dropped = _queue.Add(delivery);
            Monitor.Pulse(_gate);
        }

        if (dropped > 0)
        {
            NoteDropped(dropped, "its queue is full");
        }
    }

    /// <summary>Ends once the deliveries that wait have had one attempt, and the work that they left running has ended.</summary>
    public Task DrainAsync()
    {
        lock (_gate)
        {
            _isDraining = true;
            Monitor.Pulse(_gate);
        }

        return _ended.Task;
    }

    // The token's source is not disposed of, because a handler that is stuck may still use the token.
    public void Dispose()
    {
        _ = _abandon.CancelAsync();
        Wake();
        _retryTimer.Dispose();
    }

    private void Wake()
    {
        lock (_gate)
        {
            Monitor.Pulse(_gate);
        }
    }

    private void Work()
    {
        while (WaitForNext() is { } delivery)
        {
            while (FailedBefore(delivery) is { } earlier && TryDeliver(earlier))
            {
                // Each success takes one out of the way.
            }

            TryDeliver(delivery);
        }

        _ended.SetResult();
    }

    private Delivery? WaitForNext()
    {
        lock (_gate)
        {
            _current = null;
            while (!_abandon.IsCancellationRequested
                && (_current = _queue.Next(_uptime.Now)) is null
                && !(_isDraining && _unfinishedWork.Count == 0))
            {
                if (_queue.NextRetryAt is not { } next || _uptime.TryRingAt(_retryTimer, next))
                {
                    Monitor.Wait(_gate);
                }
            }

            return _current;
        }
    }

    private Delivery? FailedBefore(Delivery delivery)
    {
        lock (_gate)
        {
            return _queue.FailedBefore(delivery);
        }
    }

    private bool TryDeliver(Delivery delivery)
    {
        TimeSpan start = _uptime.Now;
        bool isOutdated = delivery.IsOutdated(_clock.GetUtcNow());
        lock (_gate)
        {
            _callStartedAt = start;
        }

        Task work = Task.CompletedTask;
        Exception? fault = null;
        try
        {
            work = isOutdated ? work : delivery.Call(_abandon.Token);
        }
        catch (Exception exception)
        {
            fault = exception;
        }

        lock (_gate)
        {
            _callStartedAt = null;
            if (isOutdated)
            {
                _queue.RemoveFailed(delivery);
            }
            else if (fault is null)
            {
                _queue.NoteSuccess(delivery);
            }

            if (!work.IsCompleted)
            {
                _unfinishedWork.Add(delivery);
            }
        }

        TimeSpan taken = _uptime.Now - start;
        _metrics?.NoteHandled(Name, taken);
        if (taken >= SlowCall)
        {
            _log.HandlerWasSlow(Name, taken.TotalSeconds);
        }

        if (fault is null)
        {
            _ = SettleAfterAsync(delivery, work);
        }
        else
        {
            NoteFailure(delivery, fault);
        }

        return fault is null;
    }

    private async Task SettleAfterAsync(Delivery delivery, Task work)
    {
        try
        {
            await work.ConfigureAwait(false);
            delivery.Pending.FinishOne();
        }
        catch (Exception fault)
        {
            NoteFailure(delivery, fault);
        }

        lock (_gate)
        {
            _unfinishedWork.Remove(delivery);
            Monitor.Pulse(_gate);
        }
    }

    private void NoteFailure(Delivery delivery, Exception fault)
    {
        if (_abandon.IsCancellationRequested)
        {
            return;
        }

        bool isRetried;
        lock (_gate)
        {
            (_lastFault, isRetried) = (fault.Message, _queue.NoteFailure(delivery, _uptime.Now));
        }

        _metrics?.NoteHandlerFailure(Name);
        _log.HandlerFailed(Name, fault);
        if (!isRetried)
        {
            NoteDropped(1, "it has refused one for an hour");
        }
    }

    // A dropped delivery stays pending, so the store keeps its telegram marked as owed.
    private void NoteDropped(int count, string cause)
    {
        bool isNews;
        lock (_gate)
        {
            TimeSpan now = _uptime.Now;
            (isNews, _lastDropAt) = (!(now - _lastDropAt < TimeSpan.FromMinutes(1)), now);
        }

        _metrics?.NoteHandlerDrops(Name, count);
        if (isNews)
        {
            _log.HandlerMissedDeliveries(Name, cause);
        }
    }

    private (HandlerState State, string? Problem) StateAt(TimeSpan now)
    {
        if (now - _lastDropAt < DeliveryQueue.GiveUpAfter)
        {
            return (HandlerState.Dropping, "It has missed deliveries, which are offered again at the next start.");
        }

        if (_queue.FailedCount > 0)
        {
            return (HandlerState.Failing, _lastFault);
        }

        TimeSpan? busySince = _unfinishedWork.Select(delivery => (TimeSpan?)delivery.At).Append(_callStartedAt).Min();
        TimeSpan limit = Method.Speaker is null ? SlowCall : Speaker.LongestAnnouncement;
        return now - busySince is { } busy && busy >= limit
            ? (HandlerState.Slow, $"It has been busy with one delivery for {busy.TotalSeconds:0} seconds.")
            : (HandlerState.Working, null);
    }
}
