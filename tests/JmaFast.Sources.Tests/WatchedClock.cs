using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Sources.Tests;

/// <summary>A fake clock that says when the code under test has begun to wait.</summary>
internal sealed class WatchedClock : FakeTimeProvider
{
    private readonly Channel<TimeSpan> _waits = Channel.CreateUnbounded<TimeSpan>();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        ITimer timer = base.CreateTimer(callback, state, dueTime, period);
        _waits.Writer.TryWrite(dueTime);
        return timer;
    }

    /// <summary>Ends when a timer has been set for such a time.</summary>
    public Task TimerSetAsync(Func<TimeSpan, bool> isWanted) =>
        _waits.Reader.ReadAllAsync().FirstAsync(isWanted).AsTask().WaitAsync(Receiver.Timeout);
}
