using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace JmaFast.Hosting;

/// <summary>
/// Writes server-sent events as bytes that many clients can share. JSON has no bare line break, so no text can end
/// an event or add one.
/// </summary>
internal static class ServerEvents
{
    public static byte[] Of<T>(string name, T value, JsonTypeInfo<T> type) =>
        Of(name, null, value, (same, json) => JsonSerializer.Serialize(json, same, type));

    public static byte[] Of<T>(string name, string? id, T value, Action<T, Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>(1024);
        Encoding.UTF8.GetBytes(id is null ? $"event: {name}\ndata: " : $"id: {id}\nevent: {name}\ndata: ", bytes);
        using (var json = new Utf8JsonWriter(bytes, TelegramJson.WriterOptions))
        {
            write(value, json);
        }

        bytes.Write("\n\n"u8);
        return bytes.WrittenSpan.ToArray();
    }
}
