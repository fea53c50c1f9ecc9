using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// A machine's clock. It can be wrong and be set, while its timers and its monotonic clock go by the true time.
/// </summary>
/// <remarks>
/// <see cref="FakeTimeProvider"/> rings its due timers inside any call, even one that only reads the time. The caller may be
/// holding a lock, and a real clock never does this, so such a timer is rung on the thread pool instead.
/// </remarks>
internal sealed class MachineClock(FakeTimeProvider truth) : TimeProvider
{
    private static readonly ThreadLocal<int> CallsUnderWay = new();

    /// <summary>How far it is ahead.</summary>
    public TimeSpan Skew { get; set; }

    public override long TimestampFrequency => truth.TimestampFrequency;

    public override DateTimeOffset GetUtcNow() => WithoutRinging(truth.GetUtcNow) + Skew;

    public override long GetTimestamp() => WithoutRinging(truth.GetTimestamp);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        new MachineTimer(WithoutRinging(() => truth.CreateTimer(_ => Ring(callback, state), null, dueTime, period)));

    private static void Ring(TimerCallback callback, object? state)
    {
        if (CallsUnderWay.Value > 0)
        {
            ThreadPool.QueueUserWorkItem(callback.Invoke, state);
        }
        else
        {
            callback(state);
        }
    }

    private static T WithoutRinging<T>(Func<T> call)
    {
        CallsUnderWay.Value++;
        try
        {
            return call();
        }
        finally
        {
            CallsUnderWay.Value--;
        }
    }

    private sealed class MachineTimer(ITimer timer) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => WithoutRinging(() => timer.Change(dueTime, period));

        public void Dispose() => timer.Dispose();

        public ValueTask DisposeAsync() => timer.DisposeAsync();
    }
}
