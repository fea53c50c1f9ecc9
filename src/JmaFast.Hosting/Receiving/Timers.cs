namespace JmaFast.Hosting;

/// <summary>Sets timers by the time of day.</summary>
internal static class Timers
{
    // The clock may be set while a timer runs, so no timer is set for longer than this.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    /// <summary>Sets a timer to ring at a time, or sooner. It gives false if that time has come already, in which case it may not ring.</summary>
    public static bool TryRingAt(this ITimer timer, DateTimeOffset time, TimeProvider clock)
    {
        double milliseconds = Math.Clamp(Math.Ceiling((time - clock.GetUtcNow()).TotalMilliseconds), 1, LongestWait.TotalMilliseconds);
        timer.Change(TimeSpan.FromMilliseconds(milliseconds), Timeout.InfiniteTimeSpan);
        return time > clock.GetUtcNow();
    }
}
