using System.Globalization;
using System.Text.Json;
using JmaFast.CompilerServices;
using JmaFast.Writing;

namespace JmaFast.Json;

/// <summary>The reverse of <see cref="ElementWriter"/>. It goes by the dictionary's order, so the keys may come in any.</summary>
internal sealed class JsonToXml(Schema schema, DocumentWriter writer) : IDisposable
{
    private const string ExtensionsKey = "extensions";

    private readonly ExtensionParser _extensions = new(schema);

    public void WriteDocument(JsonElement json)
    {
        SchemaMember root = schema.Roots[0];
        WriteContent(writer.Start(TypePlan.Of(schema, Schema.DocumentType).MemberOf(root.Id)), root, json);
    }

    public void Dispose() => _extensions.Dispose();

    private static JsonElement? Find(JsonElement json, JsonKey key) =>
        json.TryGetProperty(key.Name, out JsonElement found) ? found : null;

    private static bool IsKeyOf(JsonLayout layout, JsonProperty property)
    {
        foreach (JsonMember member in layout.Members)
        {
            bool hasKey = member.Source.Kind != MemberKind.Wildcard || member.Source.IsChoice;
            if (hasKey
                && (property.NameEquals(member.Key.Name) || (member.Source.IsChoice && property.NameEquals(member.KindKey.Name))))
            {
                return true;
            }
        }

        return property.NameEquals(layout.TextKey.Name) || property.NameEquals(ExtensionsKey);
    }

    private void WriteContent(WriterCursor element, SchemaMember member, JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Null && member.IsNillable)
        {
            writer.Nil(element);
        }
        else if (member.Value is { } rule)
        {
            element.Value(TextOf(json, rule));
        }
        else if (json.ValueKind == JsonValueKind.Object)
        {
            WriteObject(element, JsonLayout.Of(schema, schema.MemberEntries[member.Id].Type), json);
        }
        else
        {
            writer.Fail("The JSON value must be an object.");
        }

        writer.Close(element);
    }

    private void WriteObject(WriterCursor element, JsonLayout layout, JsonElement json)
    {
        WriteAttributes(element, layout, json);
        if (Find(json, layout.TextKey) is { } text)
        {
            element.Value(TextOf(text, layout.Type.Content));
        }

        List<string> extensions = ExtensionsOf(json);
        foreach (JsonMember member in layout.Members)
        {
            if (member.Source is { Kind: MemberKind.Element, IsChoice: false } && Find(json, member.Key) is { } value)
            {
                WriteOccurrences(element, member, value, extensions);
            }
            else if (member.Source is { Kind: MemberKind.Wildcard, IsChoice: true } && Find(json, member.Key) is { } chosen)
            {
                SchemaMember option = OptionOf(layout.Type, member, json);
                WriteContent(element.Child(option.Id), option, chosen);
            }
        }

        foreach (string xml in extensions)
        {
            writer.Markup(element, Parse(element, xml), _extensions.TablesOf(xml));
        }
    }

    // Any other key whose value is a string stands for an attribute that the dictionary does not have.
    private void WriteAttributes(WriterCursor element, JsonLayout layout, JsonElement json)
    {
        foreach (JsonMember attribute in layout.Attributes)
        {
            if (Find(json, attribute.Key) is { } value)
            {
                element.Attribute(attribute.Id, TextOf(value, attribute.Source.Value, "@" + attribute.Source.Name));
            }
        }

        foreach (JsonProperty property in json.EnumerateObject())
        {
            if (IsKeyOf(layout, property))
            {
                continue;
            }

            if (property.Value.ValueKind != JsonValueKind.String)
            {
                writer.Fail("The dictionary has no such member here.", property.Name);
            }

            writer.Attribute(element, property.Name.TrimStart('@'), TextOf(property.Value, null, property.Name));
        }
    }

    private void WriteOccurrences(WriterCursor parent, JsonMember member, JsonElement json, List<string> extensions)
    {
        if (member.IsArray && json.ValueKind != JsonValueKind.Array)
        {
            writer.Fail("The element may repeat, so its JSON value must be an array.", member.Source.Name);
        }

        foreach (JsonElement each in member.IsArray ? json.EnumerateArray().ToArray() : [json])
        {
            if (!TryWriteFullerForm(parent, member.Source, each, extensions))
            {
                WriteContent(parent.Child(member.Id), member.Source, each);
            }
        }
    }

    // A simple element that has unknown attributes or children is in the JSON twice: as its value, and whole among the
    // extensions. Those are in the document's order, so only the first needs a look.
    private bool TryWriteFullerForm(WriterCursor parent, SchemaMember member, JsonElement value, List<string> extensions)
    {
        if (member.Value is null || extensions.Count == 0)
        {
            return false;
        }

        TelegramElement whole = Parse(parent, extensions[0]);
        bool hasMore = whole.Attributes.FirstOrDefault().Exists || whole.Children.FirstOrDefault().Exists;
        bool isSame = whole.Name == member.Name && whole.Namespace == member.Namespace.Uri
            && (value.ValueKind != JsonValueKind.String || value.ValueEquals(whole.Text.Span));
        if (hasMore && isSame)
        {
            writer.Markup(parent, whole, _extensions.TablesOf(extensions[0]), writer.MemberOf(parent, member.Id));
            extensions.RemoveAt(0);
        }

        return hasMore && isSame;
    }

    private SchemaMember OptionOf(SchemaType type, JsonMember wildcard, JsonElement json)
    {
        SchemaMember[] options = Array.FindAll(type.Members, member => member.Wildcard == wildcard.Id);
        string? label = Find(json, wildcard.KindKey) is { ValueKind: JsonValueKind.String } kind ? kind.GetString() : null;
        SchemaMember? option = Array.Find(options, each => each.Namespace.Label == label);
        if (option is null)
        {
            string labels = string.Join(", ", options.Select(each => each.Namespace.Label));
            writer.Fail(
                $"The key '{JsonLayout.KindKeyOf(wildcard.Source)}' must say which kind this is: {labels}.",
                wildcard.Source.Name);
        }

        return option;
    }

    private List<string> ExtensionsOf(JsonElement json)
    {
        if (!json.TryGetProperty(ExtensionsKey, out JsonElement list))
        {
            return [];
        }

        if (list.ValueKind != JsonValueKind.Array || list.EnumerateArray().Any(each => each.ValueKind != JsonValueKind.String))
        {
            writer.Fail("The JSON value must be an array of strings, each with the XML of one element.", ExtensionsKey);
        }

        return [.. list.EnumerateArray().Select(each => TextOf(each, null, ExtensionsKey))];
    }

    private TelegramElement Parse(WriterCursor parent, string xml)
    {
        if (!_extensions.TryParse(xml, writer.DefaultUriAt(parent), out TelegramElement element, out string? fault))
        {
            writer.Fail(fault, ExtensionsKey);
        }

        return element;
    }

    private string TextOf(JsonElement json, ValueRule? rule, string? step = null)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.String:
                return StringOf(json, step);
            case JsonValueKind.Array when rule?.Kind == ValueKind.TextList:
                return string.Join(' ', json.EnumerateArray().Select(item => TextOf(item, null, step)));
            case JsonValueKind.Number when rule?.Kind == ValueKind.WholeNumber:
                // JSON makes no difference between 4 and 4.0, but the schemas do.
                return json.TryGetDecimal(out decimal number) && decimal.IsInteger(number)
                    ? number.ToString("0", CultureInfo.InvariantCulture)
                    : json.GetRawText();
            case JsonValueKind.Array or JsonValueKind.Object:
                writer.Fail("The JSON value must be a string, a number, a boolean or null.", step);
                return "";
            default:
                return json.ValueKind == JsonValueKind.Null ? "" : json.GetRawText();
        }
    }

    private string StringOf(JsonElement json, string? step)
    {
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // It has half of a surrogate pair, or bytes that are not UTF-8.
            writer.Fail(ValueText.Refusal, step);
            throw;
        }
    }
}
