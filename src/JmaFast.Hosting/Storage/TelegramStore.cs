using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace JmaFast.Hosting;

/// <summary>The SQL of the store. Any thread may call it. Its faults are <see cref="ReceiverStoreException"/>s.</summary>
internal sealed class TelegramStore : IDisposable
{
    private const string Columns = "id, received_at, origin, has_test_flag, title, status, fault, size";
    private const int RowsCheckedAtOnce = 16;

    private readonly StoreConnection _connection;

    private TelegramStore(StoreConnection connection, long maxSize) =>
        (_connection, AsRun, Journal) = (connection, new(connection, maxSize), new(connection));

    public AsRunTable AsRun { get; }

    public JournalTable Journal { get; }

    public bool HasJournal => _connection.Version >= 3;

    public StoreFile File => _connection.File;

    /// <inheritdoc cref="StoreConnection.IsNew"/>
    public bool IsNew => _connection.IsNew;

    /// <summary>Opens or creates a store. Without a path it is a temporary file, which SQLite deletes.</summary>
    /// <remarks>Call <see cref="CheckContent"/> before you write to it.</remarks>
    public static TelegramStore Open(string? path, long maxSize, TimeProvider clock, bool isReadOnly = false)
    {
        TelegramStore? store = null;
        try
        {
            store =
                new(new(path is null ? "" : Path.GetFullPath(path), path ?? "(temporary)", maxSize, clock, isReadOnly), maxSize);
            if (!isReadOnly)
            {
                store.TakeLossMark();
            }

            return store;
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new ReceiverStoreException(
                "SQLite's library, e_sqlite3, cannot be loaded. A Native AOT program needs that file beside it.", fault);
        }
        catch (ReceiverStoreException)
        {
            store?.Dispose();
            throw;
        }
    }

    public static TelegramStore OpenInMemory() =>
        new(new(":memory:", "(in memory)", long.MaxValue, TimeProvider.System), long.MaxValue);

    /// <summary>The telegrams that could be read, in the order of arrival.</summary>
    public List<(long Id, TelegramKind Kind)> ReadKinds() => Query(
        "SELECT id, coalesce(title, '') FROM telegrams WHERE fault IS NULL ORDER BY id",
        row => (row.GetInt64(0), TelegramKind.FromUtf8(Encoding.UTF8.GetBytes(row.GetString(1)))));

    public List<long> ReadIds() => Query("SELECT id FROM telegrams ORDER BY id", row => row.GetInt64(0));

    public List<long> ReadIdsNewestDateFirst() =>
        Query("SELECT id FROM telegrams WHERE fault IS NULL ORDER BY dated_at DESC, id DESC", row => row.GetInt64(0));

    /// <summary>
    /// When the newest telegram was sent, or received if that was earlier. A wrong clock cannot make this later than the truth.
    /// </summary>
    public DateTimeOffset? ReadNewestDate(bool ofRealTelegrams) => Query<DateTimeOffset?>(
        "SELECT max(dated_at) FROM telegrams WHERE status = 'normal' OR (NOT ?1 AND status IS NOT NULL)",
        row => row.IsDBNull(0) ? null : DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(0)),
        ofRealTelegrams)[0];

    public HashSet<long> ReadOwedIds() => [.. Query("SELECT id FROM owed", row => row.GetInt64(0))];

    public List<StoredTelegram> ReadDatedBefore(DateTimeOffset time) =>
        Query($"SELECT {Columns} FROM telegrams WHERE dated_at < ?1 ORDER BY id", RowOf, time.ToUnixTimeMilliseconds());

    /// <summary>The newest telegrams with a lower id than this, the newest first.</summary>
    public List<StoredTelegram> ReadNewest(int count, long before = long.MaxValue) =>
        Query($"SELECT {Columns} FROM telegrams WHERE id < ?1 ORDER BY id DESC LIMIT ?2", RowOf, before, count);

    /// <summary>One telegram, checked against its checksum; null if there is none with this id.</summary>
    public (StoredTelegram Row, PackedBody Body)? Read(long id) => ReadChecked("id = ?1", id) is [var found] ? found : null;

    /// <summary>Goes through the whole file, which takes about a second for a week of telegrams.</summary>
    /// <exception cref="ReceiverStoreException">The store is damaged.</exception>
    public void CheckContent(CancellationToken cancellation)
    {
        _connection.CheckPages();
        CheckFlags();
        for (long last = long.MinValue; ReadChecked(
            $"id > ?1 AND fault IS NULL ORDER BY id LIMIT {RowsCheckedAtOnce}", last) is [.., var (row, _)];)
        {
            cancellation.ThrowIfCancellationRequested();
            last = row.Id;
        }
    }

    public byte[]? ReadPosition(string name) =>
        Query("SELECT value FROM positions WHERE name = ?1", row => row.GetFieldValue<byte[]>(0), name).SingleOrDefault();

    /// <summary>
    /// Writes all of it or none, and returns once it is on the disk. A telegram that the store has already is passed over.
    /// </summary>
    public void Write(
        IReadOnlyList<StoreEntry> entries,
        IEnumerable<long> handledIds,
        IEnumerable<KeyValuePair<string, byte[]>> positions,
        IReadOnlyList<AsRunRow> aired,
        IReadOnlyList<UnwrittenNote> notes)
    {
        PackedBody[] bodies = [.. entries.Select(entry => entry.Body)];
        List<(StoreEntry Entry, long Id)> owed = [];
        _connection.InTransaction(() =>
        {
            WriteNotes(notes.Where(note => !entries.Contains(note.After)));
            foreach ((StoreEntry entry, PackedBody body) in entries.Zip(bodies))
            {
                if (Insert(entry, body) is [long id] && !entry.Pending.AreFinished)
                {
                    Execute("INSERT INTO owed VALUES (?1)", id);
                    owed.Add((entry, id));
                }

                WriteNotes(notes.Where(note => note.After == entry));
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
    public void Delete(IEnumerable<long> ids) => _connection.InTransaction(() =>
    {
        foreach (long id in ids)
        {
            Execute("DELETE FROM telegrams WHERE id = ?1; DELETE FROM owed WHERE id = ?1", id);
        }
    });

    /// <summary>Corrects the times of arrival that a fast clock has given.</summary>
    public void RedateArrivalsAfter(DateTimeOffset latest, DateTimeOffset time) => _connection.InTransaction(() => Execute(
        "UPDATE telegrams SET received_at = ?2, dated_at = min(dated_at, ?2) WHERE received_at > ?1",
        latest.ToUnixTimeMilliseconds(),
        time.ToUnixTimeMilliseconds()));

    /// <summary>Corrects the time of arrival that a slow clock has given.</summary>
    public void RedateArrival(long id, DateTimeOffset sentAt) => _connection.InTransaction(
        () => Execute("UPDATE telegrams SET received_at = ?2, dated_at = ?2 WHERE id = ?1", id, sentAt.ToUnixTimeMilliseconds()));

    /// <inheritdoc cref="StoreConnection.CopyTo"/>
    public void CopyTo(string path, CancellationToken cancellation) => _connection.CopyTo(path, cancellation);

    /// <inheritdoc cref="StoreConnection.CheckFile"/>
    public void CheckFile() => _connection.CheckFile();

    /// <inheritdoc cref="StoreConnection.NoteLoss"/>
    public void NoteLoss() => _connection.NoteLoss();

    public ReceiverStoreException Damaged(string cause) => StoreFormat.Damaged(_connection.Name, cause);

    public void Dispose() => _connection.Dispose();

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

    private List<(StoredTelegram Row, PackedBody Body)> ReadChecked(string condition, long id)
    {
        List<(StoredTelegram Row, PackedBody Body)> found = Query(
            $"SELECT {Columns}, is_gzip, sha256, body FROM telegrams WHERE {condition}",
            row => (RowOf(row), new PackedBody(row.GetFieldValue<byte[]>(10), row.GetBoolean(8), row.GetFieldValue<byte[]>(9))),
            id);
        return found.Find(each => !each.Body.IsSound(each.Row.Size)).Row is { } damaged
            ? throw Damaged($"telegram {damaged.Id} does not match its checksum")
            : found;
    }

    private void WriteNotes(IEnumerable<UnwrittenNote> notes)
    {
        foreach (UnwrittenNote note in notes)
        {
            Journal.Write(note.Entry);
        }
    }

    private List<long> Insert(StoreEntry entry, PackedBody body) => Query(
        """
        INSERT OR IGNORE INTO telegrams
            (received_at, dated_at, origin, has_test_flag, title, status, fault, size, is_gzip, sha256, body)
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

    // A row with a fault is never read again, so one that has gained a fault by damage would be forgotten in silence.
    private void CheckFlags()
    {
        const string Sql = """
            SELECT id FROM telegrams
            WHERE (fault IS NOT NULL AND status IS NOT NULL) OR has_test_flag NOT IN (0, 1) OR is_gzip NOT IN (0, 1) LIMIT 1
            """;
        if (Query(Sql, row => row.GetInt64(0)) is [long id])
        {
            throw Damaged($"the flags of telegram {id} contradict each other");
        }
    }

    // The sources' positions are past the lost telegrams, so they start afresh and fetch what they can.
    private void TakeLossMark()
    {
        if (ReadPosition(Positions.Loss) is not null)
        {
            CheckContent(CancellationToken.None);
            File.NoteEarlierLoss();
            _connection.InTransaction(() =>
                Execute("DELETE FROM positions WHERE name NOT IN (?1, ?2)", Positions.Expiries, Positions.Clock));
        }
    }

    private void Execute(string sql, params object?[] values) => _connection.Execute(sql, values);

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) =>
        _connection.Query(sql, read, values);
}
