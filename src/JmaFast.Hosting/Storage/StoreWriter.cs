using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Writes to the store on a thread of its own. What has come during one transaction goes into the next.</summary>
/// <remarks>
/// While the store cannot be written, telegrams are acknowledged all the same, and wait in memory. A sender that got no reply
/// would repeat one telegram for ever, and the alerts behind it would never come.
/// </remarks>
internal sealed class StoreWriter : IAsyncDisposable
{
    private const int MostWaiting = 16_384;
    private const long MostBytesInTransaction = 16 << 20;

    private static readonly long MostWaitingBytes = MemoryLimit.Of(256L << 20);
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SlowWrite = TimeSpan.FromSeconds(10);

    private readonly object _gate = new();
    private readonly List<StoreEntry> _waiting = [];
    private readonly List<StoreEntry> _handled = [];
    private readonly HashSet<long> _handledIds = [];
    private readonly Dictionary<string, byte[]> _positions = [];
    private readonly Queue<AsRunRow> _aired = [];
    private readonly List<UnwrittenNote> _notes = [];
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TelegramStore _store;
    private readonly Uptime _uptime;
    private readonly ILogger _log;
    private readonly ReceiverMetrics? _metrics;
    private readonly ITimer _retryTimer;
    private long _waitingBytes;
    private long _lost, _lostAndMarked;
    private string? _fault;
    private TimeSpan _retryAt;
    private TimeSpan? _writingSince;
    private bool _hasStarted, _isCheckDue, _isClosing;

    public StoreWriter(TelegramStore store, TimeProvider clock, ILogger log, ReceiverMetrics? metrics)
    {
        (_store, _uptime, _log, _metrics) = (store, new(clock), log, metrics);
        _retryTimer = clock.CreateTimer(_ => Change(() => { }), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Whether a quarter of its room is taken, so that a line that can wait should.</summary>
    public bool IsBehind
    {
        get
        {
            lock (_gate)
            {
                return _waiting.Count > MostWaiting / 4 || _waitingBytes > MostWaitingBytes / 4;
            }
        }
    }

    public StoreHealth Health
    {
        get
        {
            lock (_gate)
            {
                (StoreState state, string? problem) = _store.File.Problem switch
                {
                    _ when _fault is not null => (StoreState.Failing, _fault),
                    _ when _uptime.Now - _writingSince >= SlowWrite => (StoreState.Slow, "A write to the disk has not returned."),
                    { } disturbance => (StoreState.Disturbed, disturbance),
                    null => (StoreState.Working, default(string)),
                };
                return new(state, _waiting.Count, _lost, problem);
            }
        }
    }

    public IReadOnlyList<AsRunRow> UnwrittenAsRunRows
    {
        get
        {
            lock (_gate)
            {
                return [.. _aired];
            }
        }
    }

    private bool HasWork =>
        _isCheckDue || _waiting.Count + _handled.Count + _handledIds.Count + _positions.Count + _aired.Count + _notes.Count > 0;

    /// <summary>
    /// Begins to write, once the store is known to be sound. Until then all waits in memory, and nothing is acknowledged.
    /// </summary>
    public void Start()
    {
        _hasStarted = true;
        new Thread(Work) { IsBackground = true, Name = "JmaFast store" }.Start();
    }

    /// <summary>
    /// Copies a telegram. The task ends when that is on the disk, or as soon as the store is known to be failing.
    /// </summary>
    public Task Add(StoreEntry entry, ReadOnlySpan<byte> body)
    {
        entry.Copy(body);
        lock (_gate)
        {
            entry.IsQueued = true;
            _waiting.Add(entry);
            _waitingBytes += entry.Size;
            if (_fault is not null)
            {
                entry.Stored.SetResult();
            }

            DropSurplus();
            Monitor.Pulse(_gate);
        }

        return entry.Stored.Task;
    }

    /// <summary>Waits until the telegrams that have been added so far are on the disk.</summary>
    /// <exception cref="ReceiverStoreException">The store is failing.</exception>
    public async Task FlushAsync()
    {
        Task last;
        lock (_gate)
        {
            last = _waiting.Count == 0 ? Task.CompletedTask : _waiting[^1].Stored.Task;
        }

        await last.ConfigureAwait(false);
        if (Health is { State: StoreState.Failing, Problem: { } problem })
        {
            throw new ReceiverStoreException(problem);
        }
    }

    /// <summary>Has the writer look whether the store's file is still as it was left.</summary>
    public void CheckFile() => Change(() => _isCheckDue = true);

    /// <summary>Notes that every handler has had a telegram.</summary>
    public void NoteHandled(StoreEntry entry)
    {
        lock (_gate)
        {
            // One that is not queued yet will be written without the mark.
            if (entry.IsQueued && (_fault is null || entry.OwedId is not null || _writingSince is not null))
            {
                _handled.Add(entry);
                Monitor.Pulse(_gate);
            }
        }
    }

    public void NoteHandled(long id) => Change(() => _handledIds.Add(id));

    /// <summary>Saves a position with, or after, every telegram that has been added so far.</summary>
    public void SavePosition(string name, byte[] value) => Change(() => _positions[name] = value);

    /// <summary>Adds a page to the as-run log. If too many are waiting for the disk, the oldest is lost.</summary>
    public void AddToAsRunLog(AsRunRow row) => Change(() =>
    {
        _aired.Enqueue(row);
        if (_aired.Count > MostWaiting)
        {
            _aired.Dequeue();
        }
    });

    /// <summary>
    /// Adds an entry to the journal, after the telegrams that have been added so far. If too many are
    /// waiting, the oldest is lost.
    /// </summary>
    /// <returns>Whether it has reached the disk. If the store is failing, it is tried again later.</returns>
    public Task<bool> AddToJournal(JournalEntry entry)
    {
        lock (_gate)
        {
            var note = new UnwrittenNote(entry, _waiting.LastOrDefault());
            _notes.Add(note);
            _notes.RemoveRange(0, Math.Max(0, _notes.Count - MostWaiting));
            Monitor.Pulse(_gate);
            return _fault is null ? note.Stored.Task : Task.FromResult(false);
        }
    }

    /// <summary>Writes what still waits, if the store allows.</summary>
    public async ValueTask DisposeAsync()
    {
        Change(() => _isClosing = true);
        await (_hasStarted ? _ended.Task : Task.CompletedTask).ConfigureAwait(false);
        await _retryTimer.DisposeAsync().ConfigureAwait(false);
    }

    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.Pulse(_gate);
        }
    }

    private void Work()
    {
        while (WaitForWork() is { } batch && (TryWrite(batch) || !batch.IsLastTry))
        {
            // The next batch holds what came meanwhile.
        }

        _ended.SetResult();
    }

    private Batch? WaitForWork()
    {
        lock (_gate)
        {
            while (!_isClosing && (!HasWork || (_fault is not null && _uptime.TryRingAt(_retryTimer, _retryAt))))
            {
                Monitor.Wait(_gate);
            }

            if (!HasWork)
            {
                return null;
            }

            _handledIds.UnionWith(_handled.Select(entry => entry.OwedId).OfType<long>());
            _handled.Clear();
            long bytes = 0;
            StoreEntry[] entries =
                [.. _waiting.TakeWhile((entry, index) => (bytes += entry.Size) <= MostBytesInTransaction || index == 0)];
            (_writingSince, _isCheckDue) = (_uptime.Now, false);
            UnwrittenNote[] notes =
                [.. _notes.TakeWhile(note => note.After is null || _waiting.IndexOf(note.After) < entries.Length)];
            return new(
                entries,
                [.. _handledIds],
                entries.Length == _waiting.Count ? [.. _positions] : [],
                [.. _aired],
                notes,
                _isClosing);
        }
    }

    private bool TryWrite(Batch batch)
    {
        ReceiverStoreException? fault = null;
        try
        {
            _store.CheckFile();
            if (Interlocked.Read(ref _lost) is var lost && lost > _lostAndMarked)
            {
                _store.NoteLoss();
                _lostAndMarked = lost;
            }

            if (batch is not { Entries: [], HandledIds: [], Positions: [], Aired: [], Notes: [] })
            {
                _store.Write(batch.Entries, batch.HandledIds, batch.Positions, batch.Aired, batch.Notes);
            }
        }
        catch (ReceiverStoreException error)
        {
            fault = error;
            _metrics?.NoteStoreFailure();
        }

        bool wasFailing;
        lock (_gate)
        {
            (wasFailing, _fault, _writingSince, _retryAt) = (_fault is not null, fault?.Message, null, _uptime.Now + RetryPause);
            foreach (StoreEntry entry in fault is null ? batch.Entries : [.. _waiting])
            {
                entry.Stored.TrySetResult();
            }

            Array.ForEach(fault is null ? batch.Notes : [.. _notes], note => note.Stored.TrySetResult(fault is null));
            if (fault is null)
            {
                Forget(batch);
            }
        }

        if (fault is not null && !wasFailing)
        {
            _log.StoreFailed(fault.Message);
        }
        else if (fault is null && wasFailing)
        {
            _log.StoreRecovered();
        }

        return fault is null;
    }

    private void Forget(Batch written)
    {
        HashSet<StoreEntry> entries = [.. written.Entries];
        _waitingBytes -= _waiting.Where(entries.Contains).Sum(entry => (long)entry.Size);
        _waiting.RemoveAll(entries.Contains);
        _notes.RemoveAll(written.Notes.Contains);
        _handledIds.ExceptWith(written.HandledIds);
        foreach (AsRunRow row in written.Aired.Where(row => _aired.TryPeek(out AsRunRow? first) && ReferenceEquals(first, row)))
        {
            _aired.Dequeue();
        }

        foreach ((string name, byte[] value) in written.Positions)
        {
            if (_positions[name] == value)
            {
                _positions.Remove(name);
            }
        }
    }

    // One that has not been acknowledged yet fails, so that its sender repeats it.
    private void DropSurplus()
    {
        while (_waiting.Count > MostWaiting || (_waitingBytes > MostWaitingBytes && _waiting.Count > 1))
        {
            StoreEntry oldest = _waiting[0];
            _waiting.RemoveAt(0);
            _waitingBytes -= oldest.Size;
            _lost += oldest.Stored.TrySetException(new ReceiverStoreException("Too many telegrams are waiting for the disk."))
                ? 0
                : 1;
        }
    }

    private sealed record Batch(
        StoreEntry[] Entries,
        long[] HandledIds,
        KeyValuePair<string, byte[]>[] Positions,
        AsRunRow[] Aired,
        UnwrittenNote[] Notes,
        bool IsLastTry);
}
