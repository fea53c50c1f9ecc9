namespace JmaFast.Sources;

/// <summary>A file that has not been read to its end, or not at all.</summary>
/// <param name="file">The file.</param>
/// <param name="foundAt">When this version of it was first seen.</param>
/// <param name="isLive">Whether it has appeared while the folder was watched.</param>
internal sealed class UnreadFile(FolderFile file, TimeSpan foundAt, bool isLive)
{
    public FolderFile File => file;

    public TimeSpan FoundAt => foundAt;

    public bool IsLive => isLive;

    /// <summary>
    /// Whether its whole telegrams have been handed over, and only its errors wait in case it is still being written.
    /// </summary>
    public bool IsUnfinished { get; set; }

    /// <summary>Why it cannot be opened; null if it can.</summary>
    public string? Fault { get; set; }
}

/// <summary>Knows which files of a folder have been read, and which to read next. It does no I/O.</summary>
internal sealed class FolderLedger
{
    private readonly Dictionary<FolderFile, UnreadFile> _unread = [];

    // The marks of the files that have been read. Each file is hashed only once, when it is first seen.
    private readonly Dictionary<FolderFile, ulong> _marks = [];
    private HashSet<ulong>? _savedMarks;
    private bool _hasListed;

    public bool IsUnsaved { get; set; }

    public IEnumerable<UnreadFile> Unread => _unread.Values;

    public void Restore(FolderState state) => _savedMarks = [.. state.Read];

    public FolderState ToSaved() => new(FolderState.CurrentVersion, [.. _marks.Values]);

    /// <summary>Notes what the folder holds now. The files that have gone are forgotten.</summary>
    public void NoteListing(HashSet<FolderFile> files, TimeSpan now)
    {
        foreach (FolderFile gone in _marks.Keys.Concat(_unread.Keys).Where(file => !files.Contains(file)).ToList())
        {
            IsUnsaved |= _marks.Remove(gone);
            _unread.Remove(gone);
        }

        foreach (FolderFile file in files.Where(file => !_marks.ContainsKey(file) && !_unread.ContainsKey(file)))
        {
            if (_savedMarks?.Contains(file.Mark) == true)
            {
                _marks[file] = file.Mark;
            }
            else
            {
                _unread[file] = new(file, now, isLive: _hasListed);
            }
        }

        (_savedMarks, _hasListed) = (null, true);
    }

    /// <summary>
    /// Notes that the folder could not be listed, so that the next new files may have been there for some time.
    /// </summary>
    public void NoteNoListing() => _hasListed = false;

    public void NoteRead(UnreadFile read)
    {
        _unread.Remove(read.File);
        (_marks[read.File], IsUnsaved) = (read.File.Mark, true);
    }

    /// <summary>
    /// The files to read: the news in the order of writing, and then the history from the newest, as
    /// <see cref="InForce.NewsPeriod"/> says.
    /// </summary>
    public IEnumerable<UnreadFile> InOrder(DateTimeOffset now)
    {
        ILookup<bool, UnreadFile> isHistory = _unread.Values.OrderBy(each => each.File.WrittenAt)
            .ThenBy(each => each.File.Name, StringComparer.Ordinal)
            .ToLookup(each => !each.IsLive && now - each.File.WrittenAt > InForce.NewsPeriod);
        return isHistory[false].Concat(isHistory[true].Reverse());
    }
}
