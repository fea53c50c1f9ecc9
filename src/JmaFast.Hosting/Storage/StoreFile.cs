namespace JmaFast.Hosting;

/// <summary>What has become of the store's file since the receiver last wrote to it.</summary>
internal enum FileChange
{
    None,
    Deleted,
    Changed,
}

/// <summary>
/// Watches the store's file for what SQLite does not notice: it goes on writing to a file that has been deleted, and reads a
/// shortened one from its cache. The file is never opened here, because closing it would drop SQLite's lock.
/// </summary>
/// <param name="path">The file; null for a temporary store.</param>
/// <param name="name">Names the store in messages.</param>
/// <param name="clock">Times how long an incident is reported.</param>
internal sealed class StoreFile(string? path, string name, TimeProvider clock)
{
    private readonly Incident _restoration = new(clock), _earlierLoss = new(clock);
    private (long Length, DateTime WrittenAt)? _asLeft;
    private volatile bool _isReadOnly, _hasLostTelegrams;

    public bool IsEmpty => path is not null && Target() is { Exists: true, Length: 0 };

    /// <summary>What a person should know about the file, although it can be written; null if there is nothing.</summary>
    public string? Problem => this switch
    {
        { _hasLostTelegrams: true } =>
            $"The store {name} has lost telegrams. Their alerts are still in force, but a restart will forget them.",
        { _isReadOnly: true } => $"The store {name} is marked read-only, so a restart may not be able to use it.",
        _ => _restoration.Recent ?? _earlierLoss.Recent,
    };

    /// <summary>
    /// Says that the situation was rebuilt from a store that had lost telegrams; null if it was not, or long ago.
    /// </summary>
    public string? RecentLoss => _earlierLoss.Recent is null ? null : "The store had lost telegrams before this start.";

    // Windows lets no other program delete or change an open database, and is slow to update the times of an open file.
    private bool IsWatched => path is not null && !OperatingSystem.IsWindows();

    public FileChange Look()
    {
        if (!IsWatched)
        {
            return FileChange.None;
        }

        FileInfo file = Target();
        _isReadOnly = file.Exists && file.IsReadOnly;
        if (!file.Exists)
        {
            return FileChange.Deleted;
        }

        return (file.Length, file.LastWriteTimeUtc) == _asLeft ? FileChange.None : FileChange.Changed;
    }

    /// <summary>Notes how the receiver has left the file, which should have at least this length.</summary>
    public void NoteWritten(long length) =>
        _asLeft = IsWatched && Target() is { Exists: true } file && file.Length >= length
            ? (file.Length, file.LastWriteTimeUtc)
            : null;

    public void NoteRestored() =>
        _restoration.Note(
            $"The store {name} was deleted while the receiver ran. It has been written again, and nothing is lost.");

    public void NoteLoss() => _hasLostTelegrams = true;

    public void NoteEarlierLoss() =>
        _earlierLoss.Note(
            $"The store {name} was found empty, or had lost telegrams. "
            + "Any alert that the sources cannot send again is forgotten.");

    /// <summary>The file itself, if the path is a link to it.</summary>
    public FileInfo Target() =>
        new FileInfo(path!) is var file && file.LinkTarget is null
            ? file
            : new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
}
