namespace JmaFast.Hosting;

/// <summary>
/// Reads the machine's clock beside the monotonic one, and so notices when it has been set. One thread at a time may use it.
/// </summary>
internal sealed class MachineTime(TimeProvider machine)
{
    private readonly Uptime _uptime = new(machine);
    private (DateTimeOffset Time, TimeSpan Uptime)? _last;

    public TimeSpan Uptime => _uptime.Now;

    /// <summary>
    /// Gives both clocks' times and, if the machine's has been set since the last reading, what it would have said otherwise.
    /// </summary>
    public (DateTimeOffset Time, TimeSpan Uptime, DateTimeOffset? IfNotSet) Read()
    {
        (DateTimeOffset Time, TimeSpan Uptime) now = ReadBoth();
        DateTimeOffset expected = _last is { } last ? last.Time + (now.Uptime - last.Uptime) : now.Time;
        _last = now;
        bool hasBeenSet = (now.Time - expected).Duration() > ReceiverClock.Tolerance;
        return (now.Time, now.Uptime, hasBeenSet ? expected : null);
    }

    // A thread that was suspended between the two readings would see a step that never happened.
    private (DateTimeOffset, TimeSpan) ReadBoth()
    {
        while (true)
        {
            TimeSpan before = _uptime.Now;
            DateTimeOffset time = machine.GetUtcNow();
            if (_uptime.Now - before < ReceiverClock.Tolerance / 2)
            {
                return (time, before);
            }
        }
    }
}
