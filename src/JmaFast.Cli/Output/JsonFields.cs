using System.Text.Json;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Writes the members of the objects that are no records: verdicts and map features. Whatever is unknown, absent or empty is null.</summary>
internal static class JsonFields
{
    public static void Text(this Utf8JsonWriter json, ReadOnlySpan<byte> key, Utf8Text text) => json.WriteString(key, text.IsEmpty ? null : text.ToString());

    public static void Number(this Utf8JsonWriter json, ReadOnlySpan<byte> key, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(key, value);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    public static void Time(this Utf8JsonWriter json, ReadOnlySpan<byte> key, DateTimeOffset? time)
    {
        if (time is { } value)
        {
            json.WriteString(key, value);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    /// <summary>An enum member's name in camel case.</summary>
    public static void Word<T>(this Utf8JsonWriter json, ReadOnlySpan<byte> key, T value)
        where T : struct, Enum => json.WriteString(key, WordOf(value));

    public static void Place(this Utf8JsonWriter json, Utf8Text code, Utf8Text name)
    {
        json.Text("code"u8, code);
        json.Text("name"u8, name);
    }

    /// <summary>The members that say which telegram this is, as <c>decode</c> writes them.</summary>
    public static JsonElement IdentityOf(Report report) => JsonElement.Parse(BulletinRecord.From(new Bulletin(report)).ToJson());

    public static void Members(this Utf8JsonWriter json, JsonElement source)
    {
        foreach (JsonProperty member in source.EnumerateObject())
        {
            member.WriteTo(json);
        }
    }

    public static string WordOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
