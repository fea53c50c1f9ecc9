using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Hosting.Tests;

/// <summary>A machine's clock. It can be wrong and be set, while its timers and its monotonic clock go by the true time.</summary>
internal sealed class MachineClock(FakeTimeProvider truth) : TimeProvider
{
    /// <summary>How far it is ahead.</summary>
    public TimeSpan Skew { get; set; }

    public override long TimestampFrequency => truth.TimestampFrequency;

    public override DateTimeOffset GetUtcNow() => truth.GetUtcNow() + Skew;

    public override long GetTimestamp() => truth.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        truth.CreateTimer(callback, state, dueTime, period);
}
