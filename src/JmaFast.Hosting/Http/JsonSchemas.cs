using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace JmaFast.Hosting;

/// <summary>
/// Makes JSON Schemas from the serializer's own metadata, so that they cannot drift from the answers. Each object gets a name.
/// </summary>
/// <remarks>
/// The framework's exporter gives no names, and says nothing of a value that has a converter, as every enum here has.
/// </remarks>
internal sealed class JsonSchemas
{
    private readonly JsonSerializerOptions _options = new(HttpJson.Default.Options)
    {
        TypeInfoResolver = JsonTypeInfoResolver.Combine(HttpJson.Default, AlertJson.TypeInfoResolver),
    };

    /// <summary>The schema of each object that has been met, by its name.</summary>
    public JsonObject Components { get; } = [];

    public JsonObject Of(Type type) => Of(type, converter: null);

    private static JsonObject Typed(string type, string? format = null) =>
        format is null ? new() { ["type"] = type } : new() { ["type"] = type, ["format"] = format };

    private static JsonObject ArrayOf(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    private static JsonObject OrNull(JsonObject schema)
    {
        if (schema["type"] is not { } type)
        {
            return new() { ["oneOf"] = new JsonArray(schema, Typed("null")) };
        }

        schema["type"] = new JsonArray(type.DeepClone(), "null");
        schema["enum"]?.AsArray().Add(null);
        return schema;
    }

    private JsonObject Of(Type declared, JsonConverter? converter)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => new() { ["type"] = "string", ["enum"] = WordsOf(declared, type, converter) },
            TypeCode.Boolean => Typed("boolean"),
            TypeCode.Int32 => Typed("integer", "int32"),
            TypeCode.Int64 => Typed("integer", "int64"),
            TypeCode.Double => Typed("number", "double"),
            _ when type == typeof(DateTimeOffset) => Typed("string", "date-time"),
            _ when type == typeof(string) || type == typeof(Colour) || type == typeof(IsoDuration) => Typed("string"),
            _ when type == typeof(PrefectureSet) || converter is not null => ArrayOf(Typed("string")),
            _ when type == typeof(List<AsRunRow>) => ArrayOf(AsRunEntry()),
            _ when _options.GetTypeInfo(type).ElementType is { } item => ArrayOf(Of(item)),
            _ => ReferenceTo(type),
        };
    }

    private JsonArray WordsOf(Type declared, Type type, JsonConverter? converter)
    {
        var options = new JsonSerializerOptions(_options);
        if (converter is not null)
        {
            options.Converters.Insert(0, converter);
        }

        IEnumerable<object> members =
            Enum.GetValuesAsUnderlyingType(type).Cast<object>().Select(number => Enum.ToObject(type, number));
        return [.. members.Select(member => JsonSerializer.SerializeToNode(member, options.GetTypeInfo(declared)))];
    }

    // An entry of the as-run log is a page with one more key.
    private JsonObject AsRunEntry()
    {
        JsonObject entry = ObjectOf(typeof(AirPage));
        entry["properties"]!["screen"] = Typed("string");
        entry["required"]!.AsArray().Add((JsonNode)"screen");
        Components[nameof(AsRunEntry)] = entry;
        return new() { ["$ref"] = $"#/components/schemas/{nameof(AsRunEntry)}" };
    }

    private JsonObject ReferenceTo(Type type)
    {
        if (Components.TryAdd(type.Name, null))
        {
            Components[type.Name] = ObjectOf(type);
        }

        return new() { ["$ref"] = $"#/components/schemas/{type.Name}" };
    }

    private JsonObject ObjectOf(Type type)
    {
        (JsonObject properties, JsonArray required) = ([], []);
        foreach (JsonPropertyInfo property in _options.GetTypeInfo(type).Properties.Where(property => property.Get is not null))
        {
            // A property that has a condition is left out instead of being null. One that has a default may be
            // left out of a request.
            JsonObject schema = Of(property.PropertyType, property.CustomConverter);
            properties[property.Name] = property is { IsGetNullable: true, ShouldSerialize: null } ? OrNull(schema) : schema;
            if (property is { ShouldSerialize: null, AssociatedParameter: not { HasDefaultValue: true } })
            {
                required.Add((JsonNode)property.Name);
            }
        }

        return new() { ["type"] = "object", ["properties"] = properties, ["required"] = required };
    }
}
