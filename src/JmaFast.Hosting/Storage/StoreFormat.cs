using System.Globalization;
using Microsoft.Data.Sqlite;

namespace JmaFast.Hosting;

/// <summary>The layout of the store's file, and the checks that a file must pass before anything is written to it.</summary>
internal static class StoreFormat
{
    /// <summary>Kept in SQLite's <c>user_version</c>.</summary>
    public const int Version = 3;

    /// <summary>Has SQLite read the whole file.</summary>
    public const string PageCheck = "PRAGMA quick_check(1)";

    /// <summary>The letters JMAF, kept in SQLite's <c>application_id</c>.</summary>
    private const int ApplicationId = 0x4A4D4146;

    private const int Busy = 5, Locked = 6, ReadOnly = 8, Corrupt = 11, Full = 13, CannotOpen = 14, NotADatabase = 26;

    // The body comes last, so that reading the other columns does not read past it.
    private const string Version1 = """
        CREATE TABLE telegrams (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            received_at INTEGER NOT NULL,   -- milliseconds since 1970, by the receiver's clock
            dated_at INTEGER NOT NULL,      -- when it was sent, or received if that was earlier
            origin TEXT NOT NULL,
            has_test_flag INTEGER NOT NULL,
            title TEXT,
            status TEXT,
            fault TEXT,                     -- why it could not be read, or NULL
            size INTEGER NOT NULL,          -- its length as it came
            is_gzip INTEGER NOT NULL,       -- whether the store has compressed it
            sha256 BLOB NOT NULL,           -- of the column body
            body BLOB NOT NULL,
            UNIQUE (sha256, has_test_flag));
        CREATE TABLE owed (id INTEGER PRIMARY KEY);   -- the telegrams that some handler has not had yet
        CREATE TABLE positions (name TEXT PRIMARY KEY, value BLOB NOT NULL);
        """;

    private const string Version2 = """
        CREATE TABLE as_run (
            id INTEGER PRIMARY KEY,
            screen TEXT NOT NULL,           -- the options of the screens that showed it, as a query
            started_at INTEGER NOT NULL,    -- milliseconds since 1970, by the receiver's clock
            ended_at INTEGER NOT NULL,
            page TEXT NOT NULL,             -- the JSON that jmafast air prints
            UNIQUE (screen, started_at));
        CREATE INDEX as_run_by_time ON as_run (started_at);
        """;

    private const string Version3 = """
        CREATE TABLE journal (
            id INTEGER PRIMARY KEY,
            at INTEGER NOT NULL,                -- milliseconds since 1970, by the receiver's clock
            after_telegram INTEGER NOT NULL,    -- the id of the last telegram before it
            is_action INTEGER NOT NULL,         -- whether the desk did it; otherwise it is about a fault
            entry TEXT NOT NULL                 -- JSON
        );
        """;

    /// <summary>What takes a store from each version to the next. A new store goes through them all.</summary>
    private static readonly string[] Migrations = [Version1, Version2, Version3];

    /// <summary>
    /// Takes the file's lock for as long as the connection is open, checks the file, and brings it to the present version.
    /// </summary>
    /// <remarks>Without <c>checksPages</c> it leaves the <see cref="PageCheck"/> to the caller, unless it has to write.</remarks>
    /// <returns>Whether the store is new.</returns>
    public static bool Prepare(SqliteConnection connection, string name, long maxSize, bool checksPages)
    {
        // SQLite opens a file that it may not write for reading, and says nothing until the first write.
        if (SQLitePCL.raw.sqlite3_db_readonly(connection.Handle, "main") == 1)
        {
            throw Explain(name, new SqliteException("The file is read-only.", ReadOnly));
        }

        // With a rollback journal, the one file holds all that was committed, and checking it writes nothing.
        Ask(
            connection,
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 1048576; BEGIN EXCLUSIVE");
        (long id, long version) = (Number(connection, "PRAGMA application_id"), Number(connection, "PRAGMA user_version"));
        if (id == 0 && version == 0 && Number(connection, "SELECT count(*) FROM sqlite_schema") == 0)
        {
            Ask(connection, string.Create(CultureInfo.InvariantCulture, $"PRAGMA application_id = {ApplicationId}"));
        }
        else
        {
            RequireKnown(name, id, version);
            RequireSound(name, version < Version || checksPages ? Ask(connection, PageCheck) as string : null);
        }

        // This is inside the transaction, so a crash leaves the old version whole.
        if (version < Version)
        {
            Ask(
                connection,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{string.Concat(Migrations[(int)version..])} PRAGMA user_version = {Version}"));
        }

        long pages = Math.Min(maxSize / Number(connection, "PRAGMA page_size"), uint.MaxValue - 1);
        Ask(connection, string.Create(CultureInfo.InvariantCulture, $"COMMIT; PRAGMA max_page_count = {pages}"));
        return version == 0;
    }

    /// <summary>Checks a file that is only to be read, and gives its version.</summary>
    public static long Inspect(SqliteConnection connection, string name)
    {
        long version = Number(connection, "PRAGMA user_version");
        RequireKnown(name, Number(connection, "PRAGMA application_id"), version);
        return version;
    }

    /// <summary>Throws unless an answer to <see cref="PageCheck"/> says that the file is sound.</summary>
    public static void RequireSound(string name, string? answer)
    {
        if (answer is not (null or "ok"))
        {
            throw Damaged(name, answer);
        }
    }

    public static ReceiverStoreException Damaged(string name, string cause, Exception? inner = null) => new(
        $"The store {name} is damaged ({Log.Line(cause).TrimEnd('.')}). It is left as it is. "
        + "Restore a copy, or move it away to start with an empty one.",
        inner);

    /// <summary>Says in plain words what SQLite's error means here.</summary>
    public static ReceiverStoreException Explain(string name, SqliteException error) => error.SqliteErrorCode switch
    {
        Busy or Locked =>
            new(
                $"The store {name} is in use by another process. Each receiver needs a store of its own. "
                + "To read that of a running one, take a backup.",
                error),
        Corrupt => Damaged(name, error.Message, error),
        NotADatabase => Damaged(name, "it is no SQLite file", error),
        Full => new(
            $"The store {name} cannot be written, because the disk is full or the store has reached its largest size.", error),
        CannotOpen or ReadOnly => new(
            $"The store {name} cannot be opened for writing. Check that its folder exists, and that neither it nor the file "
            + "is read-only.",
            error),
        _ => new($"The store {name} cannot be used: {error.Message}", error),
    };

    private static void RequireKnown(string name, long id, long version)
    {
        if (id != ApplicationId)
        {
            throw new ReceiverStoreException(
                $"{name} is a database of another program, not a JmaFast store. It is left as it is.");
        }

        if (version > Version)
        {
            throw new ReceiverStoreException(
                $"The store {name} has format version {version}, which is from a newer release of JmaFast. " +
                    $"This release reads up to version {Version}. It is left as it is.");
        }

        if (version < 1)
        {
            throw Damaged(name, $"its format version is {version}");
        }
    }

    private static long Number(SqliteConnection connection, string sql) => (long)Ask(connection, sql)!;

    private static object? Ask(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
