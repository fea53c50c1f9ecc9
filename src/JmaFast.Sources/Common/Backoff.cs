namespace JmaFast.Sources;

/// <summary>The waits between the attempts at anything. They double after each failure, up to a limit.</summary>
internal sealed class Backoff(TimeSpan first, TimeSpan longest)
{
    private int _failures;

    /// <summary>
    /// Whether each wait is cut by up to half at random, so that clients that failed together do not return together.
    /// </summary>
    public bool IsJittered { get; init; }

    /// <summary>The wait after this many failures in a row, for a caller that counts them itself.</summary>
    public TimeSpan After(int failures)
    {
        double ticks = Math.Min(longest.Ticks, first.Ticks * Math.Pow(2, Math.Max(failures - 1, 0)));
        return TimeSpan.FromTicks((long)(IsJittered ? ticks * (1 - (Random.Shared.NextDouble() / 2)) : ticks));
    }

    /// <summary>Counts a failure, and gives the wait after it.</summary>
    /// <param name="atLeast">The wait that a server has asked for.</param>
    public TimeSpan Next(TimeSpan atLeast = default)
    {
        _failures = Math.Min(_failures, int.MaxValue - 1) + 1;
        TimeSpan wait = After(_failures);
        return wait > atLeast ? wait : atLeast;
    }

    public void Reset() => _failures = 0;
}
