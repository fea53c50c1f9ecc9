namespace JmaFast.Sources;

/// <summary>
/// Keeps the health of the connections to DMDATA, and finds the times in which none of them is known to have worked.
/// </summary>
/// <remarks>
/// A connection is known to have worked from its opening until it was last heard. So a gap can come to light late: if one
/// connection dies silently while the other restarts, that shows only when the silent one is given up.
/// </remarks>
internal sealed class Coverage(string name, int connections, TimeProvider clock)
{
    private const string Cause = "No connection to DMDATA was working.";

    private readonly Lock _lock = new();
    private readonly GapLog _ended = new();
    private readonly DateTimeOffset?[] _openedAt = new DateTimeOffset?[connections];
    private readonly DateTimeOffset?[] _heardAt = new DateTimeOffset?[connections];
    private readonly string?[] _refusals = new string?[connections];
    private DateTimeOffset? _coveredUntil, _lastHeardAt;

    public SourceHealth Health
    {
        get
        {
            lock (_lock)
            {
                return new SourceHealth
                {
                    Name = name,
                    IsConnected = _openedAt.Max() is not null,
                    LastHeardAt = _lastHeardAt,
                    Faults = [.. _refusals.OfType<string>()],
                    Gaps = OpenGap is { } gap ? [.. _ended.Gaps, gap] : [.. _ended.Gaps],
                    Parts = connections == 1 ? [] : [.. _openedAt.Select((openedAt, number) => new SourceHealth
                    {
                        Name = $"{name}, connection {number + 1}",
                        IsConnected = openedAt is not null,
                        LastHeardAt = _heardAt[number],
                    })],
                };
            }
        }
    }

    private SourceGap? OpenGap =>
        _openedAt.Max() is null && _coveredUntil is { } from ? new SourceGap { From = from, Cause = Cause } : null;

    /// <summary>Gives the gap that the connection ends, if there is one.</summary>
    public SourceGap? NoteOpened(int connection)
    {
        lock (_lock)
        {
            SourceGap? gap = OpenGap;
            _openedAt[connection] = _heardAt[connection] = _lastHeardAt = clock.GetUtcNow();
            _refusals[connection] = null;
            return gap is null ? null : Log(gap with { To = _openedAt[connection] });
        }
    }

    public void NoteHeard(int connection, DateTimeOffset time)
    {
        lock (_lock)
        {
            _heardAt[connection] = _lastHeardAt = time;
        }
    }

    /// <summary>Notes that an attempt to connect has failed.</summary>
    public void NoteRefused(int connection, string cause)
    {
        lock (_lock)
        {
            _refusals[connection] = connections == 1
                ? cause
                : $"Connection {connection + 1} of {connections} cannot be opened: {cause}";
        }
    }

    /// <summary>Notes that a telegram of some time will never be had.</summary>
    public void NoteLost(DateTimeOffset time, string cause)
    {
        lock (_lock)
        {
            Log(new SourceGap { From = time, To = time, Cause = cause });
        }
    }

    /// <summary>
    /// Gives the gap that has come to light, if the other connection opened only after this one was last heard.
    /// </summary>
    public SourceGap? NoteClosed(int connection)
    {
        lock (_lock)
        {
            _openedAt[connection] = null;
            _coveredUntil = _coveredUntil > _heardAt[connection] ? _coveredUntil : _heardAt[connection];
            if (_openedAt.Min() is not { } otherOpenedAt || _coveredUntil is not { } from || otherOpenedAt <= from)
            {
                return null;
            }

            _coveredUntil = otherOpenedAt;
            return Log(new SourceGap { From = from, To = otherOpenedAt, Cause = Cause });
        }
    }

    private SourceGap Log(SourceGap gap)
    {
        _ended.Add(gap);
        return gap;
    }
}
