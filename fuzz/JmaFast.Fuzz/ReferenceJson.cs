using System.Text.Json;

namespace JmaFast.Fuzz;

/// <summary>A second reading of JSON, by <see cref="JsonDocument"/>. What is absent is an undefined element.</summary>
internal static class ReferenceJson
{
    /// <summary>The value that the bytes start with, and whether only white space follows it.</summary>
    public static JsonElement Read(ReadOnlySpan<byte> json, out bool isWhole)
    {
        try
        {
            var reader = new Utf8JsonReader(json);
            var value = JsonElement.ParseValue(ref reader);
            isWhole = json[(int)reader.BytesConsumed..].IndexOfAnyExcept(" \t\r\n"u8) < 0;
            return value;
        }
        catch (JsonException)
        {
            isWhole = false;
            return default;
        }
    }

    /// <summary>The values of all the members of this name, since a name may be repeated.</summary>
    public static IEnumerable<JsonElement> Members(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object
            ? parent.EnumerateObject().Where(member => member.Name == name).Select(member => member.Value)
            : [];

    public static JsonElement Member(this JsonElement parent, string name) => parent.Members(name).LastOrDefault();

    /// <summary>A string or a number as text; empty for anything else.</summary>
    public static string Text(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number => value.GetRawText(),
        _ => "",
    };

    public static bool IsTrue(this JsonElement value) => value.ValueKind == JsonValueKind.True || value.Text() == "true";

    /// <summary>
    /// Whether every name and string in it is Unicode. JSON's grammar lets through bad UTF-8, and half of a surrogate pair.
    /// </summary>
    public static bool IsUnicode(this JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Object =>
                    value.EnumerateObject().All(member => member.Name is not null && member.Value.IsUnicode()),
                JsonValueKind.Array => value.EnumerateArray().All(IsUnicode),
                _ => value.Text() is not null,
            };
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}
