namespace JmaFast.Sources;

/// <summary>
/// The time since it was created. Setting the clock does not change it, so every wait and silence is timed with one.
/// </summary>
internal sealed class Uptime(TimeProvider clock)
{
    private readonly long _start = clock.GetTimestamp();

    public TimeSpan Now => clock.GetElapsedTime(_start);

    /// <summary>
    /// Sets a timer to ring at a time. It gives false if that time has come already, in which case the timer may not ring.
    /// </summary>
    public bool TryRingAt(ITimer timer, TimeSpan time)
    {
        timer.Change(
            TimeSpan.FromMilliseconds(Math.Max(1, Math.Ceiling((time - Now).TotalMilliseconds))), Timeout.InfiniteTimeSpan);
        return time > Now;
    }
}
