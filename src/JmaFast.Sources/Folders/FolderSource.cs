namespace JmaFast.Sources;

/// <summary>
/// Receives the telegrams that appear as files in a folder or below it, as they do by FTP. It never changes or deletes a file.
/// </summary>
/// <remarks>
/// A telegram is handed over only when it is whole. A file that ends in the middle of one is read again when it has grown, and
/// gives an error only if it has not done so within <see cref="FolderSourceOptions.UploadTimeout"/>. It is for one run at a time.
/// </remarks>
public sealed class FolderSource : ITelegramSource
{
    private const int MostFiles = 100_000;

    // A new file waits for no more older ones than this.
    private const int FilesBetweenLooks = 50;

    private readonly string _folder;
    private readonly FolderSourceOptions _options;
    private readonly FolderLedger _ledger = new();
    private readonly Uptime _uptime;
    private volatile SourceHealth _health;
    private bool _hasLoadedState, _isRunning;

    /// <summary>Creates a source. It first looks at the folder when <see cref="RunAsync"/> is called.</summary>
    /// <param name="folder">The folder. While it is missing, the source is not connected.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    public FolderSource(string folder, FolderSourceOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        (_folder, _options) = (Path.GetFullPath(folder), options ?? new());
        (_uptime, _health) = (new(_options.TimeProvider), new() { Name = _folder, IsCatchingUp = true });
    }

    /// <inheritdoc/>
    public SourceHealth Health => _health;

    /// <summary>
    /// Watches the folder until it is cancelled or the handler throws. The next run then reads that file again.
    /// </summary>
    /// <param name="handler">
    /// Takes one message at a time. A file counts as read once the handler's task has succeeded for all its telegrams.
    /// </param>
    /// <param name="cancellationToken">Stops the source.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InvalidDataException">
    /// The saved state is damaged, or is from a later release. It is left as it is.
    /// </exception>
    public async Task RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (Interlocked.Exchange(ref _isRunning, true))
        {
            throw new InvalidOperationException("The source is running already.");
        }

        using var timer = new PeriodicTimer(_options.PollInterval, _options.TimeProvider);
        try
        {
            await LoadStateAsync(cancellationToken).ConfigureAwait(false);
            while (true)
            {
                bool hasMore = await LookAsync(handler, cancellationToken).ConfigureAwait(false);
                if (await TrySaveAsync().ConfigureAwait(false) is { } cause)
                {
                    await handler(new Notice(_folder, Now, TelegramErrorKind.StateNotSaved, cause), cancellationToken)
                        .ConfigureAwait(false);
                }

                _ = hasMore || await timer.WaitForNextTickAsync(cancellationToken).ConfigureAwait(false);
            }
        }
        finally
        {
            _health = _health with { IsConnected = false };
            _ledger.NoteNoListing();
            await TrySaveAsync().ConfigureAwait(false);
            Volatile.Write(ref _isRunning, false);
        }
    }

    private DateTimeOffset Now => _options.TimeProvider.GetUtcNow();

    private static bool IsFileFault(Exception fault) => fault is IOException or UnauthorizedAccessException;

    /// <summary>Reads some of the new files, and says whether more are waiting.</summary>
    private async Task<bool> LookAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation)
    {
        if (List() is not { } faults)
        {
            return false;
        }

        UnreadFile[] due =
        [
            .. _ledger.InOrder(Now)
                .Where(file => !file.IsUnfinished || HasTimedOut(file))
                .OrderBy(file => file.Fault is not null),
        ];
        UpdateHealth(faults);
        foreach (UnreadFile file in due.Take(FilesBetweenLooks))
        {
            await ReadAsync(file, handler, cancellation).ConfigureAwait(false);
        }

        UpdateHealth(faults);
        return due.Skip(FilesBetweenLooks).Any(file => file.Fault is null);
    }

    /// <summary>Lists the folder, and gives what is wrong with it; null if it cannot be listed.</summary>
    private string[]? List()
    {
        try
        {
            HashSet<FolderFile> files = [.. FolderFile.AllIn(_folder).OrderByDescending(file => file.WrittenAt).Take(MostFiles)];
            _ledger.NoteListing(files, _uptime.Now);
            return files.Count < MostFiles
                ? []
                : [$"The folder holds {MostFiles} files or more, and only the newest of them are read. Delete old ones."];
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            _ledger.NoteNoListing();
            _health = _health with
            {
                IsConnected = false,
                Faults = [$"The folder cannot be read: {SourceErrors.Printable(fault.Message)}"],
            };
            return null;
        }
    }

    private void UpdateHealth(string[] folderFaults) => _health = _health with
    {
        IsConnected = true,
        IsCatchingUp = _ledger.Unread.Any(file => file is { IsLive: false, IsUnfinished: false, Fault: null }),
        Faults = [.. folderFaults, .. _ledger.Unread.Where(HasTimedOut).Select(file => file.Fault).OfType<string>().Take(1)],
    };

    private bool HasTimedOut(UnreadFile file) => _uptime.Now - file.FoundAt >= _options.UploadTimeout;

    private async Task ReadAsync(
        UnreadFile file, Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation)
    {
        string path = Path.Combine(_folder, file.File.Name);
        (bool wantsErrors, bool isWhole, bool isWithHandler) = (file.IsUnfinished, true, false);
        try
        {
            var reader = new TelegramReader(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
                _options.ParserOptions);
            await using (reader.ConfigureAwait(false))
            {
                while (await reader.ReadAsync(cancellation).ConfigureAwait(false))
                {
                    bool isTelegram = reader.TryGetReport(out _, out _);
                    isWhole &= isTelegram;
                    if (isTelegram != wantsErrors)
                    {
                        (_health, isWithHandler) = (_health with { LastHeardAt = Now }, true);
                        await handler(new ReaderMessage(reader, path, Now, file.IsLive), cancellation).ConfigureAwait(false);
                        isWithHandler = false;
                    }
                }
            }
        }
        catch (Exception fault) when (IsFileFault(fault) && !isWithHandler)
        {
            // An FTP server may keep others out of a file until it has all of it.
            file.Fault = $"A file cannot be read: {SourceErrors.Printable(fault.Message)}";
            return;
        }

        (file.IsUnfinished, file.Fault) = (!isWhole, null);
        if (isWhole || wantsErrors)
        {
            _ledger.NoteRead(file);
        }
    }

    private async Task LoadStateAsync(CancellationToken cancellation)
    {
        if (!_hasLoadedState
            && _options.StateStore is { } store
            && await store.LoadAsync(cancellation).ConfigureAwait(false) is { IsEmpty: false } saved)
        {
            _ledger.Restore(FolderState.Parse(saved));
        }

        _hasLoadedState = true;
    }

    private Task<string?> TrySaveAsync()
    {
        (bool isUnsaved, _ledger.IsUnsaved) = (_ledger.IsUnsaved, false);
        return isUnsaved && _options.StateStore is { } store
            ? SavedJson.TrySaveAsync(store, _ledger.ToSaved(), FolderStateJson.Default.FolderState)
            : Task.FromResult<string?>(null);
    }
}
