using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace JmaFast.Broadcast;

/// <summary>Writes and reads an enum by one fixed word for each member.</summary>
internal abstract class WordConverter<T>(Func<T, string> wordOf) : JsonConverter<T>
    where T : struct, Enum
{
    private Dictionary<string, T> Members => field ??= Enum.GetValues<T>().ToDictionary(wordOf);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && Members.TryGetValue(reader.GetString()!, out T member)
            ? member
            : throw new JsonException($"A {typeof(T).Name} must be one of: {string.Join(", ", Members.Keys)}.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(wordOf(value));

    protected static string CamelCase(T value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}

/// <summary>An intensity as telegrams write it, such as "5-".</summary>
internal sealed class IntensityConverter()
    : WordConverter<SeismicIntensity>(value =>
        value is SeismicIntensity.Unknown or SeismicIntensity.NotReceived ? CamelCase(value) : value.Text);

/// <summary>A long-period class as telegrams write it, such as "3".</summary>
internal sealed class LongPeriodConverter()
    : WordConverter<LongPeriodClass>(value => value == LongPeriodClass.Unknown ? CamelCase(value) : value.Text);

/// <summary>A colour as CSS writes it, such as "#FF2800".</summary>
internal sealed class ColourConverter : JsonConverter<Colour>
{
    public override Colour Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Colour.Parse(reader.TokenType == JsonTokenType.String ? reader.GetString() : null)
        ?? throw new JsonException("A colour must be written like #FF2800.");

    public override void Write(Utf8JsonWriter writer, Colour value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}

/// <summary>A duration in ISO 8601 form, such as "PT3H".</summary>
internal sealed class DurationConverter : JsonConverter<IsoDuration>
{
    public override IsoDuration Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String
            && IsoDuration.TryParse(Encoding.UTF8.GetBytes(reader.GetString()!), out IsoDuration duration)
            ? duration
            : throw new JsonException("A duration must be in ISO 8601 form, such as PT3H.");

    public override void Write(Utf8JsonWriter writer, IsoDuration value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}

/// <summary>
/// An array of a tsunami's conditions, in camel case. An attribute on a list cannot name a converter for its items.
/// </summary>
internal sealed class ConditionsConverter : JsonConverter<IReadOnlyList<TsunamiCondition>>
{
    private readonly ItemConverter _item = new();

    public override IReadOnlyList<TsunamiCondition> Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        List<TsunamiCondition> conditions = reader.TokenType == JsonTokenType.StartArray
            ? []
            : throw new JsonException("Conditions must be an array.");
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            conditions.Add(_item.Read(ref reader, typeof(TsunamiCondition), options));
        }

        return conditions;
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<TsunamiCondition> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (TsunamiCondition condition in value)
        {
            _item.Write(writer, condition, options);
        }

        writer.WriteEndArray();
    }

    private sealed class ItemConverter() : WordConverter<TsunamiCondition>(CamelCase);
}
