namespace JmaFast.Sources;

/// <summary>
/// Keeps the health of a socket source. A gap runs from the last thing heard on the last connection until another opens.
/// </summary>
internal sealed class LineHealth(string name, TimeProvider clock)
{
    private readonly Lock _lock = new();
    private readonly GapLog _ended = new();
    private int _connections;
    private DateTimeOffset? _lastHeardAt;
    private SourceGap? _openGap;

    public SourceHealth Current
    {
        get
        {
            lock (_lock)
            {
                return new SourceHealth
                {
                    Name = name,
                    IsConnected = _connections > 0,
                    LastHeardAt = _lastHeardAt,
                    Gaps = _openGap is null ? [.. _ended.Gaps] : [.. _ended.Gaps, _openGap],
                };
            }
        }
    }

    public void NoteOpened()
    {
        lock (_lock)
        {
            _connections++;
            if (_openGap is not null)
            {
                _ended.Add(_openGap with { To = clock.GetUtcNow() });
                _openGap = null;
            }
        }
    }

    public void NoteHeard(DateTimeOffset time)
    {
        lock (_lock)
        {
            // A connection that waited for the handler reports late. A time that is still to come is from before
            // the clock was set back.
            _lastHeardAt = _lastHeardAt > time && _lastHeardAt <= clock.GetUtcNow() ? _lastHeardAt : time;
        }
    }

    public void NoteClosed()
    {
        lock (_lock)
        {
            if (--_connections == 0 && _lastHeardAt is { } from)
            {
                // A connection that brought nothing, such as a port check, did not end the gap before it.
                _ended.RemoveThoseFrom(from);
                _openGap = new SourceGap { From = from, Cause = $"{name}: No connection was open." };
            }
        }
    }
}
