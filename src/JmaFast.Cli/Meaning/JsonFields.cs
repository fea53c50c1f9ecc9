using System.Text.Json;
using JmaFast.CompilerServices;

namespace JmaFast.Cli;

/// <summary>Writes the members of <c>decode</c>'s objects. Whatever is unknown, absent or empty is null.</summary>
internal static class JsonFields
{
    public static void Text(this Utf8JsonWriter json, ReadOnlySpan<byte> key, Utf8Text text)
    {
        if (text.IsEmpty)
        {
            json.WriteNull(key);
        }
        else
        {
            json.WriteString(key, text.Span);
        }
    }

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

    /// <summary>Keeps the text of a value that did not decode, under a key that is otherwise left out.</summary>
    public static void TextIf(this Utf8JsonWriter json, bool unknown, ReadOnlySpan<byte> key, Utf8Text text)
    {
        if (unknown && !text.IsEmpty)
        {
            json.WriteString(key, text.Span);
        }
    }

    public static void Place(this Utf8JsonWriter json, Utf8Text code, Utf8Text name)
    {
        json.Text("code"u8, code);
        json.Text("name"u8, name);
    }

    public static void Position(this Utf8JsonWriter json, GeoPoint? point)
    {
        json.Number("latitude"u8, point?.Latitude);
        json.Number("longitude"u8, point?.Longitude);
    }

    public static void Time(this Utf8JsonWriter json, ReadOnlySpan<byte> key, QualifiedTime time)
    {
        json.WriteStartObject(key);
        json.Time("time"u8, time.Value);
        json.WriteString("precision"u8, time.Precision == default ? null : WordOf(time.Precision));
        json.WriteBoolean("approximate"u8, time.IsApproximate);
        json.WriteString("duration"u8, time.Width?.ToString());
        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, ReadOnlySpan<byte> key, AlertList<T> items, Action<Utf8JsonWriter, T> writeMembers)
        where T : IAlertItem<T>, allows ref struct
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static string WordOf<T>(T value)
        where T : struct, Enum => Words<T>.All[value];

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> All = Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));
    }
}
