using System.Buffers;
using System.Text;
using System.Text.Json;
using JmaFast.Json;

namespace JmaFast;

/// <summary>Writes every value of a telegram as JSON, following the dictionary mechanically.</summary>
public static class TelegramJson
{
    // A guess on the high side, so that the buffer seldom has to grow.
    private const int JsonBytesPerRow = 40;

    /// <summary>Options for a writer that leaves Japanese readable, and that is written to fastest. Its output is not safe to embed in HTML.</summary>
    public static JsonWriterOptions WriterOptions => new() { Encoder = ReadableEncoder.Instance };

    /// <summary>Writes the telegram as one JSON object.</summary>
    public static void WriteJson(this Report report, Utf8JsonWriter writer) => report.AsElement().WriteJson(writer);

    /// <summary>The telegram as one line of JSON.</summary>
    public static string ToJson(this Report report) => report.AsElement().ToJson();

    /// <summary>Writes an element as one JSON value: an object for a dictionary type, null when it is absent, and its XML when it is unknown.</summary>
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
}
