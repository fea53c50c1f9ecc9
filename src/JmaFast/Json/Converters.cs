using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

// These are public because the code that System.Text.Json generates in a user's project has to create them.
namespace JmaFast.CompilerServices;

/// <summary>Writes and reads an enum member by its name in camel case.</summary>
/// <typeparam name="T">The enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CamelCaseEnumConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase)
    where T : struct, Enum;

/// <summary>Writes and reads a set of prefectures as an array of two-digit codes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrefectureSetConverter : JsonConverter<PrefectureSet>
{
    /// <inheritdoc/>
    public override PrefectureSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        PrefectureSet set = default;
        bool isArray = reader.TokenType == JsonTokenType.StartArray;
        while (isArray
            && reader.Read()
            && reader.TokenType == JsonTokenType.String
            && Prefecture.TryParseName(reader.GetString(), out Prefecture prefecture))
        {
            set |= prefecture;
        }

        return reader.TokenType == JsonTokenType.EndArray
            ? set
            : throw new JsonException("Prefectures must be an array of two-digit codes, \"01\" to \"47\".");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, PrefectureSet value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteStartArray();
        foreach (Prefecture prefecture in value)
        {
            writer.WriteStringValue(prefecture.Text);
        }

        writer.WriteEndArray();
    }
}

/// <summary>Writes every value of a telegram.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TelegramJsonConverter : JsonConverter<Telegram>
{
    /// <inheritdoc/>
    public override Telegram Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("A telegram cannot be read from JSON. Store its Bytes, and parse them again.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Telegram value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(value);
        value.Report.WriteJson(writer);
    }
}
