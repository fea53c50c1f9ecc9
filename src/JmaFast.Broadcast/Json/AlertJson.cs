using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using CommunityToolkit.HighPerformance.Buffers;

namespace JmaFast.Broadcast;

/// <summary>Writes and reads records as the JSON that <c>jmafast decode</c> prints. It uses no reflection.</summary>
/// <remarks><c>JsonSerializer</c> gives the same keys and values with its web defaults, as in ASP.NET Core.</remarks>
public static class AlertJson
{
    /// <summary>
    /// What a serializer needs to handle every record, snapshot, change and page without reflection, as under Native AOT. Add
    /// it to your options' <c>TypeInfoResolverChain</c>.
    /// </summary>
    public static IJsonTypeInfoResolver TypeInfoResolver =>
        field ??= JsonTypeInfoResolver.Combine(RecordContext.Default, SituationContext.Default, AirContext.Default);

    /// <summary>Writes the record as one JSON object.</summary>
    public static void WriteJson(this BulletinRecord record, Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(record);
        ArgumentNullException.ThrowIfNull(writer);
        if (record is AlertRecord alert)
        {
            RecordWriter.Write(writer, alert);
        }
        else
        {
            RecordWriter.Write(writer, record);
        }

        writer.Flush();
    }

    /// <summary>The record as one line of JSON. Japanese is left readable, so the line is not safe to embed in HTML.</summary>
    public static string ToJson(this BulletinRecord record) => LineOf(record, WriteJson);

    /// <summary>Writes the snapshot as the JSON object that <c>jmafast situation</c> prints.</summary>
    public static void WriteJson(this SituationSnapshot snapshot, Utf8JsonWriter writer) =>
        JsonSerializer.Serialize(writer, snapshot, SituationContext.Default.SituationSnapshot);

    /// <inheritdoc cref="ToJson(BulletinRecord)"/>
    public static string ToJson(this SituationSnapshot snapshot) => LineOf(snapshot, WriteJson);

    /// <summary>Writes the change as the JSON object that <c>jmafast situation --changes</c> prints.</summary>
    public static void WriteJson(this SituationChange change, Utf8JsonWriter writer) =>
        JsonSerializer.Serialize(writer, change, SituationContext.Default.SituationChange);

    /// <inheritdoc cref="ToJson(BulletinRecord)"/>
    public static string ToJson(this SituationChange change) => LineOf(change, WriteJson);

    /// <summary>Writes the page as the JSON object that <c>jmafast air</c> prints.</summary>
    public static void WriteJson(this AirPage page, Utf8JsonWriter writer) =>
        JsonSerializer.Serialize(writer, page, AirContext.Default.AirPage);

    /// <inheritdoc cref="ToJson(BulletinRecord)"/>
    public static string ToJson(this AirPage page) => LineOf(page, WriteJson);

    /// <summary>Writes the announcement as the JSON object that <c>jmafast announce</c> prints.</summary>
    public static void WriteJson(this Announcement announcement, Utf8JsonWriter writer) =>
        JsonSerializer.Serialize(writer, announcement, AirContext.Default.Announcement);

    /// <inheritdoc cref="ToJson(BulletinRecord)"/>
    public static string ToJson(this Announcement announcement) => LineOf(announcement, WriteJson);

    /// <summary>Reads a page of an as-run log from its JSON. Keys that it does not know are passed over.</summary>
    /// <exception cref="JsonException">The text is not the JSON of a page.</exception>
    public static AirPage ReadAirPage(string json) =>
        JsonSerializer.Deserialize(json, AirContext.Default.AirPage) ?? throw new JsonException("The JSON is null, not a page.");

    /// <summary>Reads a record from its JSON. Keys that it does not know are passed over.</summary>
    /// <exception cref="JsonException">The text is not the JSON of a record.</exception>
    public static AlertRecord Read(string json) => NotNull(JsonSerializer.Deserialize(json, RecordContext.Default.AlertRecord));

    /// <inheritdoc cref="Read(string)"/>
    public static AlertRecord Read(ReadOnlySpan<byte> utf8Json) =>
        NotNull(JsonSerializer.Deserialize(utf8Json, RecordContext.Default.AlertRecord));

    private static string LineOf<T>(T value, Action<T, Utf8JsonWriter> write)
    {
        using var buffer = new ArrayPoolBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, TelegramJson.WriterOptions))
        {
            write(value, writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static AlertRecord NotNull(AlertRecord? record) =>
        record ?? throw new JsonException("The JSON is null, not a record.");
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AlertRecord))]
[JsonSerializable(typeof(BulletinRecord))]
internal sealed partial class RecordContext : JsonSerializerContext;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SituationSnapshot))]
[JsonSerializable(typeof(SituationChange))]
internal sealed partial class SituationContext : JsonSerializerContext;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AirPage))]
[JsonSerializable(typeof(Announcement))]
[JsonSerializable(typeof(OperatorAction))]
internal sealed partial class AirContext : JsonSerializerContext;
