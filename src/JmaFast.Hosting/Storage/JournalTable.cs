using System.Text.Json;
using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Hosting;

/// <summary>Something that no telegram records: an action of the desk, or the start or end of a fault.</summary>
/// <param name="At">When it happened.</param>
/// <param name="Subject">The alert or the fault, in the board's words.</param>
internal sealed record JournalEntry(DateTimeOffset At, string Subject)
{
    /// <summary>Null for a fault.</summary>
    public OperatorAction? Action { get; init; }

    /// <summary>The hazard of the action's alert.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Hazard>))]
    public Hazard Hazard { get; init; }

    public bool IsRecovery { get; init; }

    /// <summary>The id of the last telegram before it. It is known only in an entry that has been read from the store.</summary>
    [JsonIgnore]
    public long AfterTelegram { get; init; }
}

/// <summary>The SQL of the journal. It keeps the last 20,000 actions and the last 1,000 entries on faults.</summary>
internal sealed class JournalTable(StoreConnection store)
{
    private const int MostActions = 20_000, MostFaults = 1000;

    /// <summary>
    /// Puts entries among telegrams, in the order in which the receiver had them. An item without an entry is a telegram.
    /// </summary>
    public static IEnumerable<(long TelegramId, JournalEntry? Entry)> Interleave(
        IEnumerable<long> telegramIds, IEnumerable<JournalEntry> entries)
    {
        var left = new Queue<JournalEntry>(entries);
        foreach (long id in telegramIds)
        {
            while (left.TryPeek(out JournalEntry? entry) && entry.AfterTelegram < id)
            {
                yield return (entry.AfterTelegram, left.Dequeue());
            }

            yield return (id, null);
        }

        foreach (JournalEntry entry in left)
        {
            yield return (entry.AfterTelegram, entry);
        }
    }

    /// <summary>The desk's actions in a period, the oldest first.</summary>
    public List<JournalEntry> ReadActions(DateTimeOffset since, DateTimeOffset until) =>
        Read("is_action AND at >= ?1 AND at < ?2", since.ToUnixTimeMilliseconds(), until.ToUnixTimeMilliseconds());

    public List<JournalEntry> ReadActions() => Read("is_action");

    public List<JournalEntry> ReadFaults() => Read("NOT is_action");

    /// <summary>Adds an entry after the telegrams that have been written, inside the caller's transaction.</summary>
    public void Write(JournalEntry entry)
    {
        bool isAction = entry.Action is not null;
        store.Execute(
            """
            INSERT INTO journal (at, after_telegram, is_action, entry)
            VALUES (?1, coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'telegrams'), 0), ?2, ?3)
            """,
            entry.At.ToUnixTimeMilliseconds(),
            isAction,
            JsonSerializer.Serialize(entry, JournalJson.Default.JournalEntry));
        store.Execute(
            "DELETE FROM journal WHERE id IN (SELECT id FROM journal WHERE is_action = ?1 ORDER BY id DESC LIMIT -1 OFFSET ?2)",
            isAction,
            isAction ? MostActions : MostFaults);
    }

    private JournalEntry Parse((long AfterTelegram, string Json) row)
    {
        try
        {
            return (JsonSerializer.Deserialize(row.Json, JournalJson.Default.JournalEntry) ?? throw new JsonException()) with
            {
                AfterTelegram = row.AfterTelegram,
            };
        }
        catch (JsonException fault)
        {
            throw StoreFormat.Damaged(store.Name, "an entry of its journal cannot be read", fault);
        }
    }

    private List<JournalEntry> Read(string condition, params object?[] values) => store
        .Query(
            $"SELECT after_telegram, entry FROM journal WHERE {condition} ORDER BY id",
            row => (row.GetInt64(0), row.GetString(1)),
            values)
        .ConvertAll(Parse);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JournalEntry))]
internal sealed partial class JournalJson : JsonSerializerContext;
