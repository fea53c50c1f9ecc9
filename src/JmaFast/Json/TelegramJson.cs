using System.Buffers;
using System.Text;
using System.Text.Json;
using JmaFast.Json;

namespace JmaFast;

/// <summary>
/// Writes every value of a telegram as JSON, following the dictionary mechanically, and turns that JSON back into XML.
/// </summary>
public static class TelegramJson
{
    // A guess on the high side, so that the buffer seldom has to grow.
    private const int JsonBytesPerRow = 40;

    /// <summary>
    /// Options for a writer that leaves Japanese readable, and that is written to fastest. Its output is not
    /// safe to embed in HTML.
    /// </summary>
    public static JsonWriterOptions WriterOptions => new() { Encoder = ReadableEncoder.Instance };

    /// <summary>Writes the telegram as one JSON object.</summary>
    public static void WriteJson(this Report report, Utf8JsonWriter writer) => report.AsElement().WriteJson(writer);

    /// <summary>The telegram as one line of JSON.</summary>
    public static string ToJson(this Report report) => report.AsElement().ToJson();

    /// <summary>
    /// Writes an element as one JSON value: an object for a dictionary type, null when it is absent, and its
    /// XML when it is unknown.
    /// </summary>
    public static void WriteJson(this TelegramElement element, Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (element.Exists && CompactJsonSink.Suits(writer.Options))
        {
            var json = new CompactJsonSink(writer);
            json.Reserve(JsonBytesPerRow * (element.Node.EndRow - element.Node.RowNumber));
            ElementWriter.Write(element, json);
            json.Finish();
        }
        else
        {
            ElementWriter.Write(element, new JsonSink(writer));
        }
    }

    /// <summary>An element as one line of JSON.</summary>
    public static string ToJson(this TelegramElement element)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, WriterOptions))
        {
            element.WriteJson(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>
    /// Writes the telegram whose JSON this is: the reverse of <see cref="ToJson(Report)"/>. The output gets all of it or nothing.
    /// </summary>
    /// <exception cref="JsonException">The text is not one JSON value, or an object has a key twice.</exception>
    /// <exception cref="TelegramWriteException">
    /// A required member is missing, a value has the wrong shape, or XML cannot hold a text.
    /// </exception>
    public static void WriteXml(ReadOnlyMemory<byte> utf8Json, IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        using JsonDocument json = ParseWhole(utf8Json);
        using var writer = new TelegramWriter();
        using var converter = new JsonToXml(GeneratedSchema.Instance, writer.Document);
        converter.WriteDocument(json.RootElement);
        writer.Finish(output);
    }

    private static JsonDocument ParseWhole(ReadOnlyMemory<byte> utf8Json)
    {
        if (!System.Text.Unicode.Utf8.IsValid(utf8Json.Span))
        {
            throw new JsonException("The text is not UTF-8.");
        }

        try
        {
            // A member that repeats takes two levels: its array and its object.
            return JsonDocument.Parse(
                utf8Json, new() { AllowDuplicateProperties = false, MaxDepth = 2 * TelegramParserOptions.Default.MaxDepth });
        }
        catch (InvalidOperationException exception)
        {
            throw new JsonException("A key is not valid Unicode.", exception);
        }
    }
}
