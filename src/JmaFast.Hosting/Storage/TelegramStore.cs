using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace JmaFast.Hosting;

/// <summary>
/// The SQL of the store. Any thread may call it, and each call holds the one connection only briefly. Its faults are
/// <see cref="ReceiverStoreException"/>s.
/// </summary>
internal sealed class TelegramStore : IDisposable
{
    private const string Columns = "id, received_at, origin, has_test_flag, title, status, fault, size";

    private readonly Lock _lock = new();
    private readonly SqliteConnection _connection;
    private readonly string _name;
    private readonly long _maxSize;
    private bool _isClosed;

    // The timeout is how long to wait for the lock of a process that is just ending.
    private TelegramStore(string source, string name, long maxSize)
    {
        _connection = new(new SqliteConnectionStringBuilder { DataSource = source, Pooling = false, DefaultTimeout = 1 }.ConnectionString);
        (_name, _maxSize, AsRun) = (name, maxSize, new(this, maxSize));
    }

    public AsRunTable AsRun { get; }

    /// <summary>Opens or creates a store. Without a path it is a temporary file, which SQLite deletes.</summary>
    public static TelegramStore Open(string? path, long maxSize)
    {
        try
        {
            return new TelegramStore(path is null ? "" : Path.GetFullPath(path), path ?? "(temporary)", maxSize).Prepare();
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new ReceiverStoreException("SQLite's library, e_sqlite3, cannot be loaded. A Native AOT program needs that file beside it.", fault);
        }
    }

    public static TelegramStore OpenInMemory() => new TelegramStore(":memory:", "(in memory)", long.MaxValue).Prepare();

    /// <summary>The ids of the telegrams that could be read, in the order of arrival.</summary>
    public List<long> ReadIds() => Query("SELECT id FROM telegrams WHERE fault IS NULL ORDER BY id", row => row.GetInt64(0));

    public HashSet<long> ReadOwedIds() => [.. Query("SELECT id FROM owed", row => row.GetInt64(0))];

    public List<StoredTelegram> ReadDatedBefore(DateTimeOffset time) =>
        Query($"SELECT {Columns} FROM telegrams WHERE dated_at < ?1 ORDER BY id", RowOf, time.ToUnixTimeMilliseconds());

    /// <summary>The newest telegrams with a lower id than this, the newest first.</summary>
    public List<StoredTelegram> ReadNewest(int count, long before = long.MaxValue) =>
        Query($"SELECT {Columns} FROM telegrams WHERE id < ?1 ORDER BY id DESC LIMIT ?2", RowOf, before, count);

    /// <summary>One telegram, checked against its checksum; null if there is none with this id.</summary>
    public (StoredTelegram Row, PackedBody Body)? Read(long id)
    {
        (StoredTelegram Row, PackedBody Body)? found = Query<(StoredTelegram, PackedBody)?>(
            $"SELECT {Columns}, is_gzip, sha256, body FROM telegrams WHERE id = ?1",
            row => (RowOf(row), new PackedBody(row.GetFieldValue<byte[]>(10), row.GetBoolean(8), row.GetFieldValue<byte[]>(9))),
            id).SingleOrDefault();
        return found is var (row, body) && !body.IsSound(row.Size) ? throw StoreFormat.Damaged(_name, $"telegram {id} does not match its checksum") : found;
    }

    public byte[]? ReadPosition(string name) =>
        Query("SELECT value FROM positions WHERE name = ?1", row => row.GetFieldValue<byte[]>(0), name).SingleOrDefault();

    /// <summary>Writes all of it or none, and returns once it is on the disk. A telegram that the store has already is passed over.</summary>
    public void Write(
        IReadOnlyList<StoreEntry> entries, IEnumerable<long> handledIds, IEnumerable<KeyValuePair<string, byte[]>> positions, IReadOnlyList<AsRunRow> aired)
    {
        PackedBody[] bodies = [.. entries.Select(entry => entry.Body)];
        List<(StoreEntry Entry, long Id)> owed = [];
        InTransaction(() =>
        {
            foreach ((StoreEntry entry, PackedBody body) in entries.Zip(bodies))
            {
                if (Insert(entry, body) is [long id] && !entry.Ticket.IsSettled)
                {
                    Execute("INSERT INTO owed VALUES (?1)", id);
                    owed.Add((entry, id));
                }
            }

            foreach (long id in handledIds)
            {
                Execute("DELETE FROM owed WHERE id = ?1", id);
            }

            foreach ((string name, byte[] value) in positions)
            {
                Execute("INSERT OR REPLACE INTO positions VALUES (?1, ?2)", name, value);
            }

            AsRun.Write(aired);
        });
        owed.ForEach(each => each.Entry.OwedId = each.Id);
    }

    /// <summary>Deletes all of these telegrams or none.</summary>
    public void Delete(IEnumerable<long> ids) => InTransaction(() =>
    {
        foreach (long id in ids)
        {
            Execute("DELETE FROM telegrams WHERE id = ?1; DELETE FROM owed WHERE id = ?1", id);
        }
    });

    public void Execute(string sql, params object?[] values) => Query(sql, _ => 0, values);

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        lock (_lock)
        {
            try
            {
                using var command = new SqliteCommand(sql, _isClosed ? throw new ReceiverStoreException("The receiver has stopped.") : _connection);
                command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"?{index + 1}", value ?? DBNull.Value)));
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
                throw StoreFormat.Explain(_name, error);
            }
            catch (Exception fault) when (fault is ArgumentOutOfRangeException or InvalidOperationException or OverflowException)
            {
                throw StoreFormat.Damaged(_name, "a row has a value that cannot be", fault);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isClosed = true;
            _connection.Dispose();
        }
    }

    private static StoredTelegram RowOf(SqliteDataReader row)
    {
        string? Text(int column) => row.IsDBNull(column) ? null : row.GetString(column);
        return new(
            row.GetInt64(0),
            DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(1)),
            row.GetString(2),
            row.GetBoolean(3),
            Text(4),
            Text(5),
            Text(6),
            row.GetInt32(7));
    }

    private List<long> Insert(StoreEntry entry, PackedBody body) => Query(
        """
        INSERT OR IGNORE INTO telegrams (received_at, dated_at, origin, has_test_flag, title, status, fault, size, is_gzip, sha256, body)
        VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11) RETURNING id
        """,
        row => row.GetInt64(0),
        entry.ReceivedAt.ToUnixTimeMilliseconds(),
        entry.DatedAt.ToUnixTimeMilliseconds(),
        entry.Origin,
        entry.HasTestFlag,
        entry.Title,
        entry.Status is { } status ? JsonNamingPolicy.CamelCase.ConvertName(status.ToString()) : null,
        entry.Fault,
        entry.Size,
        body.IsGzip,
        body.Sha256,
        body.Bytes);

    private TelegramStore Prepare()
    {
        try
        {
            _connection.Open();
            StoreFormat.Prepare(_connection, _name, _maxSize);
            return this;
        }
        catch (Exception fault)
        {
            Dispose();
            if (fault is SqliteException error)
            {
                throw StoreFormat.Explain(_name, error);
            }

            throw;
        }
    }

    private void InTransaction(Action work)
    {
        lock (_lock)
        {
            try
            {
                Execute("BEGIN");
                work();
                Execute("COMMIT");
            }
            catch (ReceiverStoreException) when (!_isClosed && SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                Execute("ROLLBACK");
                throw;
            }
        }
    }
}
