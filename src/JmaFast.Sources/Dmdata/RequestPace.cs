namespace JmaFast.Sources;

/// <summary>Keeps requests apart, in the order in which they ask. Any thread may use it.</summary>
internal sealed class RequestPace(TimeSpan spacing, TimeProvider clock)
{
    private readonly Lock _lock = new();
    private readonly Uptime _uptime = new(clock);
    private TimeSpan _nextTurn;

    public Task WaitForTurnAsync(CancellationToken cancellation)
    {
        lock (_lock)
        {
            TimeSpan now = _uptime.Now, turn = _nextTurn > now ? _nextTurn : now;
            _nextTurn = turn + spacing;
            return Task.Delay(turn - now, clock, cancellation);
        }
    }
}
