using Microsoft.Data.Sqlite;

namespace JmaFast.Hosting;

/// <summary>
/// The one connection to the store, which follows its file if that is deleted or changed. Any thread may call it, and each call
/// holds it only briefly. Its faults are <see cref="ReceiverStoreException"/>s.
/// </summary>
internal sealed class StoreConnection : IDisposable
{
    private const string LastIdQuery = "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'telegrams'";
    private const int PagesCopiedAtOnce = 1024;

    private readonly Lock _lock = new();
    private readonly SqliteConnection _connection;
    private readonly long _maxSize;
    private readonly bool _isReadOnly;
    private long _lastId;
    private bool _isClosed;

    /// <param name="source">SQLite's name for the database.</param>
    /// <param name="name">Names the store in messages.</param>
    /// <param name="maxSize">The most bytes in it.</param>
    /// <param name="clock">Times how long an incident is reported.</param>
    /// <param name="isReadOnly">Whether the file is left exactly as it is, in whatever version it has.</param>
    public StoreConnection(string source, string name, long maxSize, TimeProvider clock, bool isReadOnly = false)
    {
        _isReadOnly = isReadOnly;
        SqliteOpenMode mode = isReadOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate;

        // The timeout is how long to wait for the lock of a process that is just ending.
        _connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = source,
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 1,
            }.ConnectionString);
        (Name, _maxSize, File) = (name, maxSize, new(Path.IsPathRooted(source) ? source : null, name, clock));
        bool isEmptyFile = File.IsEmpty;
        IsNew = Open(checksPages: false);
        if (isEmptyFile && IsNew)
        {
            File.NoteEarlierLoss();
        }
    }

    public string Name { get; }

    public StoreFile File { get; }

    public long Version { get; private set; } = StoreFormat.Version;

    /// <summary>Whether the store was created when it was opened.</summary>
    public bool IsNew { get; }

    private bool IsOpen => _connection.State == System.Data.ConnectionState.Open;

    public void Execute(string sql, params object?[] values) => Query(sql, _ => 0, values);

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        lock (_lock)
        {
            if (!IsOpen)
            {
                throw new ReceiverStoreException(
                    _isClosed ? "The receiver has stopped." : $"The store {Name} has been changed, and cannot be opened.");
            }

            try
            {
                using var command = new SqliteCommand(sql, _connection);
                command.Parameters.AddRange(
                    values.Select((value, index) => new SqliteParameter($"?{index + 1}", value ?? DBNull.Value)));
                using SqliteDataReader reader = command.ExecuteReader();
                List<T> rows = [];
                do
                {
                    while (reader.Read())
                    {
                        rows.Add(read(reader));
                    }
                }
                while (reader.NextResult());
                return rows;
            }
            catch (SqliteException error)
            {
                throw StoreFormat.Explain(Name, error);
            }
            catch (Exception fault) when (fault is ArgumentOutOfRangeException or InvalidOperationException or OverflowException)
            {
                throw StoreFormat.Damaged(Name, "a row has a value that cannot be", fault);
            }
        }
    }

    /// <summary>Checks the structure of the whole file, which opening it has not done.</summary>
    public void CheckPages() => StoreFormat.RequireSound(Name, Query(StoreFormat.PageCheck, row => row.GetString(0))[0]);

    /// <summary>
    /// Does all of some writing or none. Every write goes through this, so any other change to the file is another program's.
    /// </summary>
    public void InTransaction(Action work)
    {
        lock (_lock)
        {
            CheckFile();
            try
            {
                Execute("BEGIN");
                work();
                Execute("COMMIT");
            }
            catch (ReceiverStoreException) when (IsOpen && SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                Execute("ROLLBACK");
                throw;
            }
            finally
            {
                NoteWritten();
            }
        }
    }

    /// <summary>Writes a file that has been deleted again, and opens one that has been changed afresh.</summary>
    public void CheckFile()
    {
        lock (_lock)
        {
            FileChange change = _isClosed ? FileChange.None : File.Look();
            if (change == FileChange.None && (IsOpen || _isClosed))
            {
                return;
            }

            bool isRestored = change == FileChange.Deleted && IsOpen;
            if (isRestored)
            {
                // The open connection still has the deleted file's content.
                Restore();
            }

            long lastId = _lastId;
            _connection.Close();
            if (Open(checksPages: true) || _lastId < lastId)
            {
                NoteLoss();
            }
            else if (isRestored)
            {
                File.NoteRestored();
            }
        }
    }

    /// <summary>
    /// Copies the store into a new file, a piece at a time. What is written between the pieces goes into the copy too.
    /// </summary>
    public void CopyTo(string path, CancellationToken cancellation)
    {
        using var copy =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ConnectionString);
        SQLitePCL.sqlite3_backup? backup = null;
        SQLitePCL.sqlite3? source = null;
        try
        {
            // The copy is thrown away after a crash, so no telegram need wait for it to reach the disk.
            copy.Open();
            using var unsynced = new SqliteCommand("PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF", copy);
            unsynced.ExecuteNonQuery();
            for (int result = SQLitePCL.raw.SQLITE_OK; result != SQLitePCL.raw.SQLITE_DONE; Thread.Sleep(1))
            {
                cancellation.ThrowIfCancellationRequested();
                lock (_lock)
                {
                    if (!IsOpen || (source ??= _connection.Handle) != _connection.Handle)
                    {
                        throw new ReceiverStoreException($"The store {Name} was closed while it was being copied.");
                    }

                    backup ??= SQLitePCL.raw.sqlite3_backup_init(copy.Handle, "main", source, "main");
                    result = SQLitePCL.raw.sqlite3_backup_step(backup, PagesCopiedAtOnce);
                    SqliteException.ThrowExceptionForRC(result, copy.Handle);
                }
            }
        }
        catch (SqliteException error)
        {
            throw new ReceiverStoreException(
                $"The store {Name} could not be copied into the folder for temporary files: {error.Message}", error);
        }
        finally
        {
            lock (_lock)
            {
                backup?.Dispose();
            }
        }
    }

    /// <summary>Reports that the store lacks telegrams, now and at the next start.</summary>
    public void NoteLoss()
    {
        File.NoteLoss();
        InTransaction(() => Execute("INSERT OR REPLACE INTO positions VALUES (?1, x'')", Positions.Loss));
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isClosed = true;
            _connection.Dispose();
        }
    }

    /// <summary>Says whether the store is new.</summary>
    private bool Open(bool checksPages)
    {
        try
        {
            _connection.Open();
            if (_isReadOnly)
            {
                Version = StoreFormat.Inspect(_connection, Name);
                return false;
            }

            bool isNew = StoreFormat.Prepare(_connection, Name, _maxSize, checksPages);
            NoteWritten();
            File.Look();
            return isNew;
        }
        catch (Exception fault)
        {
            _connection.Close();
            if (fault is SqliteException error)
            {
                throw StoreFormat.Explain(Name, error);
            }

            throw;
        }
    }

    private void NoteWritten()
    {
        if (IsOpen)
        {
            _lastId = Query(LastIdQuery, row => row.GetInt64(0))[0];
            File.NoteWritten(
                Query("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size", row => row.GetInt64(0))[0]);
        }
    }

    // The copy takes the file's name only once it is whole.
    private void Restore()
    {
        string path = File.Target().FullName, copy = path + "-restoring";
        try
        {
            System.IO.File.Delete(copy);
            Execute("VACUUM INTO ?1", copy);
            System.IO.File.Move(copy, path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ReceiverStoreException(
                $"The store {Name} has been deleted, and cannot be written again: {fault.Message}", fault);
        }
    }
}
