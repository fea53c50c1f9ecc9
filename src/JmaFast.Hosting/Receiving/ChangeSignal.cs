namespace JmaFast.Hosting;

/// <summary>Wakes the HTTP clients that wait for one change, a few at a time.</summary>
/// <remarks>
/// Woken all at once, hundreds of clients would fill the thread pool's queue, and an early warning that came just then would wait
/// behind them. So each group goes to the back of that queue only when the one before has been woken.
/// </remarks>
internal sealed class ChangeSignal : IThreadPoolWorkItem
{
    private const int Groups = 64;

    private readonly TaskCompletionSource?[] _groups = new TaskCompletionSource?[Groups];
    private int _nextToJoin, _nextToWake;

    /// <summary>Only one thread at a time may call it, and none after <see cref="Set"/>.</summary>
    public Task WaitAsync()
    {
        int group = _nextToJoin;
        _nextToJoin = (group + 1) % Groups;
        return (_groups[group] ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    /// <summary>Returns at once, however many wait.</summary>
    public void Set()
    {
        if (_nextToWake < Groups && _groups[_nextToWake] is not null)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }

    void IThreadPoolWorkItem.Execute()
    {
        _groups[_nextToWake++]!.SetResult();
        Set();
    }
}
