using System.Security.Cryptography;

namespace JmaFast.Hosting;

/// <summary>The changes of one telegram, or those that fell due together. They all have one status.</summary>
/// <param name="First">The number of the first change. The others follow it.</param>
/// <param name="Changes">The changes.</param>
/// <param name="Size">About how many bytes they take.</param>
/// <param name="IsNews">False for what was announced before the last restart.</param>
internal sealed record ChangeBatch(long First, IReadOnlyList<SituationChange> Changes, long Size, bool IsNews)
{
    public long Last => First + Changes.Count - 1;

    /// <summary>Each change as a server-sent event. The first client to need one writes it for all.</summary>
    public byte[]?[] Events => field ??= new byte[Changes.Count][];
}

/// <summary>The latest changes, numbered. Every HTTP client reads this one log at its own pace, so a client has no queue that could grow.</summary>
internal sealed class ChangeLog
{
    public const int MostChanges = 20_000;

    private static readonly long MostBytes = MemoryLimit.Of(256 << 20);

    private readonly Lock _lock = new();
    private readonly LinkedList<ChangeBatch> _batches = new();
    private TaskCompletionSource _appended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _last;
    private long _bytes;

    /// <summary>Tells this process's numbers from those of an earlier one.</summary>
    public string Run { get; } = RandomNumberGenerator.GetHexString(8, lowercase: true);

    /// <summary>The number of the newest change; 0 before the first.</summary>
    public long Last => Volatile.Read(ref _last);

    public void Append(IReadOnlyList<SituationChange> changes, long size, bool isNews = true)
    {
        if (changes.Count == 0)
        {
            return;
        }

        TaskCompletionSource appended;
        lock (_lock)
        {
            _batches.AddLast(new ChangeBatch(_last + 1, changes, size, isNews));
            _bytes += size;
            Volatile.Write(ref _last, _last + changes.Count);
            while (_batches.Count > 1 && (_last - _batches.First!.Value.First >= MostChanges || _bytes > MostBytes))
            {
                _bytes -= _batches.First.Value.Size;
                _batches.RemoveFirst();
            }

            (appended, _appended) = (_appended, new(TaskCreationOptions.RunContinuationsAsynchronously));
        }

        // One work item wakes all the clients, so the caller's cost does not grow with their number.
        ThreadPool.UnsafeQueueUserWorkItem(static signal => signal.SetResult(), appended, preferLocal: false);
    }

    /// <summary>The batches that have a change after this number, the oldest first. If the first of them starts later, some have been forgotten.</summary>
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

    /// <summary>Ends when there is a change after this number.</summary>
    public Task WaitAfter(long number)
    {
        lock (_lock)
        {
            return _last > number ? Task.CompletedTask : _appended.Task;
        }
    }
}
