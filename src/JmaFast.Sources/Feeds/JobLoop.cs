using System.Threading.Channels;

namespace JmaFast.Sources;

/// <summary>
/// Runs jobs on the thread pool, and their follow-ups one at a time in the caller's loop, so that what those
/// change needs no lock.
/// </summary>
/// <remarks>Its queue holds one follow-up for each job that has ended, and the timer's wake-ups.</remarks>
internal sealed class JobLoop : IDisposable
{
    // A clock that moves by more than this while the timer is set has jumped, and the timer would fire late.
    private static readonly TimeSpan Jump = TimeSpan.FromMilliseconds(50);

    private readonly Channel<Action> _followUps =
        Channel.CreateUnbounded<Action>(new UnboundedChannelOptions { SingleReader = true });
    private readonly Func<TimeSpan> _now;
    private readonly ITimer _timer;
    private int _running;

    public JobLoop(TimeProvider clock, Func<TimeSpan> now)
    {
        _now = now;
        _timer = clock.CreateTimer(
            _ => _followUps.Writer.TryWrite(() => { }), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public bool IsIdle => _running == 0;

    public void Start(Func<Task> job, Action<Task> followUp) => Follow(Task.Run(job), followUp);

    public void Start<T>(Func<Task<T>> job, Action<Task<T>> followUp) => Follow(Task.Run(job), followUp);

    /// <summary>Waits until a job ends or the time comes, and runs the follow-ups of all that have ended.</summary>
    public async Task StepAsync(TimeSpan? until, CancellationToken cancellation)
    {
        TimeSpan now;
        do
        {
            now = _now();
            _timer.Change(
                until is { } end
                    ? TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling((end - now).TotalMilliseconds)))
                    : Timeout.InfiniteTimeSpan,
                Timeout.InfiniteTimeSpan);
        }
        while (_now() - now > Jump);

        await _followUps.Reader.WaitToReadAsync(cancellation).ConfigureAwait(false);
        while (_followUps.Reader.TryRead(out Action? followUp))
        {
            followUp();
        }
    }

    public void Dispose() => _timer.Dispose();

    private void Follow<TTask>(TTask job, Action<TTask> followUp)
        where TTask : Task
    {
        _running++;
        _ = job.ContinueWith(
            _ => _followUps.Writer.TryWrite(End),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);

        void End()
        {
            _running--;
            followUp(job);
        }
    }
}
