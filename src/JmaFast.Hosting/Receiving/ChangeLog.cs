using System.Security.Cryptography;

namespace JmaFast.Hosting;

/// <summary>The changes of one telegram, or those that fell due together. They all have one status.</summary>
/// <param name="First">
/// The number of the first change. The others follow it. It means nothing for a change from before the last restart.
/// </param>
/// <param name="Changes">The changes.</param>
/// <param name="Size">About how many bytes they take.</param>
internal sealed record ChangeBatch(long First, IReadOnlyList<SituationChange> Changes, long Size)
{
    public long Last => First + Changes.Count - 1;

    /// <summary>Each change as a server-sent event. The first client to need one writes it for all.</summary>
    public byte[]?[] Events => field ??= new byte[Changes.Count][];
}

/// <summary>
/// The latest changes, numbered. Every HTTP client reads this one log at its own pace, so a client has no queue that could grow.
/// </summary>
internal sealed class ChangeLog
{
    public const int MostChanges = 20_000;

    private static readonly long MostBytes = MemoryLimit.Of(256 << 20);

    private readonly Lock _lock = new();
    private readonly LinkedList<ChangeBatch> _batches = new();

    // What was announced before the last restart. It is only history, and is the first to go when the log is full.
    private Queue<ChangeBatch> _past = [];
    private ChangeSignal _appended = new();
    private long _last, _wholeSince, _wakings;
    private long _changes, _bytes;

    /// <summary>Tells this process's numbers from those of an earlier one.</summary>
    public string Run { get; } = RandomNumberGenerator.GetHexString(8, lowercase: true);

    /// <summary>The number of the newest change; 0 before the first.</summary>
    public long Last => Volatile.Read(ref _last);

    /// <summary>
    /// The number that stands for the moment when the last of the past was added; 0 until then. No change has this number.
    /// </summary>
    public long WholeSince => Volatile.Read(ref _wholeSince);

    /// <summary>How often <see cref="Wake"/> has been called.</summary>
    public long Wakings => Volatile.Read(ref _wakings);

    /// <summary>Wakes the clients for something that is no change, such as a hold.</summary>
    public void Wake()
    {
        lock (_lock)
        {
            Volatile.Write(ref _wakings, _wakings + 1);
            MoveOn(0);
        }
    }

    public void Append(IReadOnlyList<SituationChange> changes, long size)
    {
        if (changes.Count == 0)
        {
            return;
        }

        lock (_lock)
        {
            _batches.AddLast(new ChangeBatch(_last + 1, changes, size));
            MakeRoomFor(changes.Count, size);
            MoveOn(changes.Count);
        }
    }

    /// <summary>Adds changes from before the last restart, the oldest first.</summary>
    public void AddPast(List<ChangeBatch> batches, bool isLastPart)
    {
        lock (_lock)
        {
            _past = MergedByTime(_past, new(batches));
            MakeRoomFor(batches.Sum(batch => batch.Changes.Count), batches.Sum(batch => batch.Size));
            if (isLastPart)
            {
                Volatile.Write(ref _wholeSince, _last + 1);
                MoveOn(1);
            }
        }
    }

    /// <summary>All that it has, the past too, and the number up to which that goes.</summary>
    public (List<ChangeBatch> Batches, long Last) GetHistory()
    {
        lock (_lock)
        {
            return ([.. _past, .. _batches], _last);
        }
    }

    /// <summary>
    /// The batches that have a change after this number, the oldest first. If the first of them starts later, some
    /// have been forgotten.
    /// </summary>
    public List<ChangeBatch> After(long number)
    {
        List<ChangeBatch> batches = [];
        lock (_lock)
        {
            for (LinkedListNode<ChangeBatch>? node = _batches.Last; node?.Value.Last > number; node = node.Previous)
            {
                batches.Add(node.Value);
            }
        }

        batches.Reverse();
        return batches;
    }

    /// <summary>Ends when there is a change after this number, or a waking that the caller has not seen.</summary>
    public Task WaitAfter(long number, ref long wakingsSeen)
    {
        lock (_lock)
        {
            bool isBehind = _last > number || wakingsSeen != _wakings;
            wakingsSeen = _wakings;
            return isBehind ? Task.CompletedTask : _appended.WaitAsync();
        }
    }

    // Each keeps its own order, even where the clock went back.
    private static Queue<ChangeBatch> MergedByTime(Queue<ChangeBatch> one, Queue<ChangeBatch> other)
    {
        Queue<ChangeBatch> merged = [];
        while (one.Count > 0 && other.Count > 0)
        {
            merged.Enqueue(one.Peek().Changes[0].At <= other.Peek().Changes[0].At ? one.Dequeue() : other.Dequeue());
        }

        return new([.. merged, .. one, .. other]);
    }

    private void MakeRoomFor(int changes, long bytes)
    {
        (_changes, _bytes) = (_changes + changes, _bytes + bytes);
        while (_past.Count + _batches.Count > 1 && (_changes > MostChanges || _bytes > MostBytes))
        {
            if (!_past.TryDequeue(out ChangeBatch? oldest))
            {
                oldest = _batches.First!.Value;
                _batches.RemoveFirst();
            }

            (_changes, _bytes) = (_changes - oldest.Changes.Count, _bytes - oldest.Size);
        }
    }

    private void MoveOn(int numbers)
    {
        Volatile.Write(ref _last, _last + numbers);
        _appended.Set();
        _appended = new();
    }
}
