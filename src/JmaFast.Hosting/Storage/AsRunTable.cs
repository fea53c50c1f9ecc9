using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace JmaFast.Hosting;

/// <summary>One page of the as-run log.</summary>
/// <param name="Screen">The options of the screens that showed it.</param>
/// <param name="Page">The page. Its end is its start until it has come down.</param>
internal sealed record AsRunRow(string Screen, AirPage Page);

/// <summary>The SQL of the as-run log.</summary>
/// <param name="store">The store that it is a part of.</param>
/// <param name="maxStoreSize">
/// The store's largest size. The log keeps to about a quarter of that, so that it never crowds out a telegram.
/// </param>
internal sealed class AsRunTable(StoreConnection store, long maxStoreSize)
{
    private const int BytesOfStorePerRow = 4096;
    private const int RowsDeletedAtOnce = 10_000;

    /// <summary>The newest pages of some screens, the oldest first.</summary>
    public List<AsRunRow> ReadNewest(string screen, int count)
    {
        List<(string, string)> rows =
            store.Query(
                "SELECT screen, page FROM as_run WHERE screen = ?1 ORDER BY started_at DESC LIMIT ?2", TextsOf, screen, count);
        rows.Reverse();
        return rows.ConvertAll(RowOf);
    }

    /// <summary>The first pages that were on air in a period, the oldest first.</summary>
    /// <param name="screen">Whose pages; null for those of all screens.</param>
    /// <param name="since">The start of the period.</param>
    /// <param name="until">Its end.</param>
    /// <param name="count">The most pages to give.</param>
    public List<AsRunRow> Read(string? screen, DateTimeOffset since, DateTimeOffset until, int count) => store.Query(
        """
        SELECT screen, page FROM as_run
        WHERE started_at >= ?2 - ?5 AND started_at < ?3 AND (ended_at > ?2 OR started_at >= ?2) AND (?1 IS NULL OR screen = ?1)
        ORDER BY started_at, id LIMIT ?4
        """,
        TextsOf,
        screen,
        since.ToUnixTimeMilliseconds(),
        until.ToUnixTimeMilliseconds(),
        count,
        (long)RundownOptions.MaxTurn.TotalMilliseconds).ConvertAll(RowOf);

    /// <summary>
    /// Adds pages, inside the caller's transaction. A page that has come down replaces the row of when it went up.
    /// </summary>
    public void Write(IReadOnlyList<AsRunRow> rows)
    {
        foreach ((string screen, AirPage page) in rows)
        {
            store.Execute(
                "INSERT INTO as_run (screen, started_at, ended_at, page) VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET "
                + "ended_at = ?3, page = ?4",
                screen,
                page.Start.ToUnixTimeMilliseconds(),
                page.End.ToUnixTimeMilliseconds(),
                page.ToJson());
        }

        if (rows.Count > 0)
        {
            store.Execute("DELETE FROM as_run WHERE id <= (SELECT max(id) FROM as_run) - ?1", maxStoreSize / BytesOfStorePerRow);
        }
    }

    /// <summary>
    /// Deletes the pages that are older than a period. It counts back from the newest page if that is earlier, in case
    /// the clock has leapt.
    /// </summary>
    public void Prune(DateTimeOffset now, TimeSpan retention)
    {
        const string Sql = """
            DELETE FROM as_run
            WHERE id IN (SELECT id FROM as_run WHERE started_at < min(?1, (SELECT max(started_at) FROM as_run)) - ?2 LIMIT ?3)
            RETURNING id
            """;

        // Telegrams are written between the pieces.
        for (int deleted = RowsDeletedAtOnce; deleted == RowsDeletedAtOnce;)
        {
            store.InTransaction(
                () => deleted = store.Query(
                    Sql, _ => 0, now.ToUnixTimeMilliseconds(), (long)retention.TotalMilliseconds, RowsDeletedAtOnce).Count);
        }
    }

    private static (string, string) TextsOf(SqliteDataReader row) => (row.GetString(0), row.GetString(1));

    private static AsRunRow RowOf((string Screen, string Json) texts)
    {
        try
        {
            return new(texts.Screen, AlertJson.ReadAirPage(texts.Json));
        }
        catch (JsonException fault)
        {
            throw new ReceiverStoreException("A page in the store's as-run log is damaged.", fault);
        }
    }
}
