using System.Text.Json;

namespace JmaFast.Broadcast;

/// <summary>Writes the properties of map features. Whatever is unknown, absent or empty is null.</summary>
internal static class GeoProperties
{
    public static void Text(this Utf8JsonWriter json, ReadOnlySpan<byte> key, Utf8Text text) =>
        json.WriteString(key, text.IsEmpty ? null : text.ToString());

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
        where T : struct, Enum => json.WriteString(key, JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));

    public static void Place(this Utf8JsonWriter json, Utf8Text code, Utf8Text name)
    {
        json.Text("code"u8, code);
        json.Text("name"u8, name);
    }
}
