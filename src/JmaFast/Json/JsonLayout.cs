using System.Runtime.CompilerServices;
using System.Text.Json;
using JmaFast.CompilerServices;

namespace JmaFast.Json;

/// <summary>The keys of a dictionary type's object. It is worked out once, when the type is first written.</summary>
internal sealed class JsonLayout
{
    private static readonly ConditionalWeakTable<Schema, JsonLayout?[]> Layouts = [];

    public JsonLayout(SchemaType type)
    {
        Type = type;
        Members = Array.ConvertAll(type.Members, member => new JsonMember(member, new JsonKey(KeyOf(member))));
        Attributes = Array.FindAll(Members, member => member.Source.Kind == MemberKind.Attribute);
        FirstMember = Members.Length == 0 ? 0 : type.Members[0].Id;
        HasChoice = Array.Exists(type.Members, member => member.IsChoice);

        // A member of the 2003 format, or of a user's table, may itself have the key "value".
        TextKey = new JsonKey(Array.Exists(type.Members, member => KeyOf(member) == "value") ? "#text" : "value");

        // Only a user's table can give an attribute the name of a child, or "value".
        string KeyOf(SchemaMember member) => member.Kind == MemberKind.Attribute
            && ((member.Name == "value" && type.Content is not null)
                || Array.Exists(type.Members, other => other != member && other.Name == member.Name))
            ? "@" + member.Name
            : member.Name;
    }

    public SchemaType Type { get; }

    /// <summary>In the dictionary's order, which is that of their ids from <see cref="FirstMember"/> on.</summary>
    public JsonMember[] Members { get; }

    public JsonMember[] Attributes { get; }

    public int FirstMember { get; }

    public bool HasChoice { get; }

    /// <summary>The key of the element's own text.</summary>
    public JsonKey TextKey { get; }

    /// <summary>
    /// The layouts of a schema by type id, null for those not yet worked out. Threads that race to fill one make equal ones.
    /// </summary>
    public static JsonLayout?[] Of(Schema schema) => Layouts.GetValue(schema, static each => new JsonLayout?[each.TypeCount]);

    public static JsonLayout Of(Schema schema, int type) => Of(schema)[type] ??= new JsonLayout(schema.TypeOf(type));

    public static string KindKeyOf(SchemaMember wildcard) => JsonNamingPolicy.CamelCase.ConvertName(wildcard.Name) + "Kind";
}

/// <summary>A member and its key.</summary>
internal sealed class JsonMember(SchemaMember source, JsonKey key)
{
    public SchemaMember Source => source;

    public JsonKey Key => key;

    /// <summary>For a choice, the key that says which element was chosen.</summary>
    public JsonKey KindKey => field ??= new JsonKey(JsonLayout.KindKeyOf(source));

    public int Id { get; } = source.Id;

    public bool IsArray { get; } = source.MaxOccurs != 1;

    /// <summary>How its value is read; null when it is of a dictionary type.</summary>
    public ValueKind? Kind { get; } = source.Value?.Kind;
}
