namespace JmaFast.Sources;

/// <summary>
/// Keeps a feed's position in one file. It writes <c>.tmp</c> beside the file, flushes that to the disk, and renames it.
/// </summary>
public sealed class FileFeedStateStore : IFeedStateStore
{
    private const int MostBytes = 256 << 20;

    private readonly string _path;

    /// <summary>Creates a store. The file and its folder are made when they are first needed.</summary>
    public FileFeedStateStore(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _path = Path.GetFullPath(path);
    }

    /// <inheritdoc/>
    /// <exception cref="InvalidDataException">The file is over 256 MiB, which no state is.</exception>
    public async ValueTask<ReadOnlyMemory<byte>> LoadAsync(CancellationToken cancellationToken = default)
    {
        if (Directory.Exists(_path))
        {
            throw new IOException("The path is a folder, not a file.");
        }

        if (!File.Exists(_path))
        {
            return default;
        }

        return new FileInfo(_path).Length > MostBytes
            ? throw new InvalidDataException("The file is too large to be a feed's state.")
            : await File.ReadAllBytesAsync(_path, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public async ValueTask SaveAsync(ReadOnlyMemory<byte> state, CancellationToken cancellationToken = default)
    {
        string temporary = _path + ".tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        using (var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            await file.WriteAsync(state, cancellationToken).ConfigureAwait(false);
            file.Flush(flushToDisk: true);
        }

        File.Move(temporary, _path, overwrite: true);
    }
}
