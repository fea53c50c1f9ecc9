namespace JmaFast.Sources;

/// <summary>Waits that double after each failure. Each is cut by up to half at random, so that clients that failed together do not return together.</summary>
internal sealed class Backoff(TimeSpan first, TimeSpan longest)
{
    private TimeSpan _last;

    public TimeSpan Next()
    {
        _last = TimeSpan.FromTicks(Math.Min(longest.Ticks, Math.Max(first.Ticks, _last.Ticks * 2)));
        return _last * (1 - (Random.Shared.NextDouble() / 2));
    }

    public void Reset() => _last = default;
}
