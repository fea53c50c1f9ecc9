namespace JmaFast.Sources;

/// <summary>
/// Keeps track of the client's sockets, and frees the slots of the contract that dead ones still hold. Any thread may use it.
/// </summary>
internal sealed class Slots(DmdataClientOptions options, DmdataApi api)
{
    private const int MostDeadSockets = 8;

    private readonly Lock _lock = new();
    private readonly HashSet<string> _live = [];

    // The sockets that may still hold a slot, the oldest first.
    private readonly List<string> _dead = [];

    // Those that the server said it had closed. One may hold its slot all the same, which shows only when none is free.
    private readonly List<string> _closed = [];

    public void NoteTicket(string? socketId)
    {
        lock (_lock)
        {
            _live.UnionWith(socketId is null ? [] : [socketId]);
        }
    }

    public void NoteEnded(string? socketId, bool isClean)
    {
        lock (_lock)
        {
            if (socketId is not null && _live.Remove(socketId))
            {
                Remember(isClean ? _closed : _dead, [socketId]);
            }
        }
    }

    /// <summary>Looks for sockets of ours that hold a slot, now that none is free.</summary>
    /// <exception cref="DmdataException">The account's sockets cannot be listed.</exception>
    public async Task FindDeadAsync(CancellationToken cancellation)
    {
        lock (_lock)
        {
            Remember(_dead, [.. _closed]);
            _closed.Clear();
        }

        string[] namesakes = options.IsAppNameUnique ? await api.ListNamesakesAsync(cancellation).ConfigureAwait(false) : [];
        lock (_lock)
        {
            Remember(_dead, [.. namesakes.Except(_live)]);
        }
    }

    /// <exception cref="DmdataException">
    /// One could not be freed. It is tried again next time, unless that is of no use.
    /// </exception>
    public async Task FreeDeadAsync(CancellationToken cancellation)
    {
        while (TakeDead() is { } socketId)
        {
            try
            {
                await api.FreeSlotAsync(socketId, cancellation).ConfigureAwait(false);
            }
            catch (DmdataException fault) when (fault.Code == DmdataCodes.NotFound)
            {
                // The server has freed it already.
            }
            catch (Exception fault) when (fault is not DmdataException { IsFinal: true })
            {
                lock (_lock)
                {
                    _dead.Insert(0, socketId);
                }

                throw;
            }
        }
    }

    private static void Remember(List<string> sockets, string[] socketIds)
    {
        sockets.AddRange([.. socketIds.Except(sockets)]);
        sockets.RemoveRange(0, Math.Max(0, sockets.Count - MostDeadSockets));
    }

    private string? TakeDead()
    {
        lock (_lock)
        {
            string? oldest = _dead.FirstOrDefault();
            _dead.RemoveRange(0, Math.Min(1, _dead.Count));
            return oldest;
        }
    }
}
