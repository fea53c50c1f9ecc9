using System.Text.Json;

namespace JmaFast.Json;

/// <summary>
/// Where JSON goes. This one gives each token to the caller's writer, which indents and escapes as its options say.
/// </summary>
internal class JsonSink(Utf8JsonWriter writer)
{
    protected Utf8JsonWriter Writer => writer;

    public virtual void StartObject() => writer.WriteStartObject();

    public virtual void EndObject() => writer.WriteEndObject();

    public virtual void StartArray() => writer.WriteStartArray();

    public virtual void EndArray() => writer.WriteEndArray();

    public virtual void Key(JsonKey key) => writer.WritePropertyName(key.Name);

    public virtual void Text(ReadOnlySpan<byte> text) => writer.WriteStringValue(text);

    public virtual void Number(double number) => writer.WriteNumberValue(number);

    /// <summary>Writes <c>true</c>, <c>false</c> or <c>null</c>.</summary>
    public virtual void Flag(bool? flag)
    {
        if (flag is { } value)
        {
            writer.WriteBooleanValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
