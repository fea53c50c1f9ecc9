using JmaFast.CompilerServices;

namespace JmaFast.Validation;

/// <summary>What an element is held against: a dictionary type, a simple value, or, inside a wildcard, nothing.</summary>
/// <param name="Type">The dictionary type's id, or <see cref="Schema.NoType"/>.</param>
/// <param name="Value">The rule for its text, or null when it should have none.</param>
internal readonly record struct Declaration(int Type, ValueRule? Value)
{
    private const string XmlSchema = "http://www.w3.org/2001/XMLSchema";

    private static readonly Declaration None = new(Schema.NoType, null);

    public bool IsNone => this == None;

    public static Declaration OfMember(Schema schema, int member)
    {
        if (member == Schema.UnknownMember)
        {
            return None;
        }

        return schema.MemberEntries[member].Type is var type and not Schema.NoType
            ? new(type, schema.TypeOf(type).Content)
            : new(Schema.NoType, schema.MemberOf(member).Value);
    }

    /// <summary>The type that an <c>xsi:type</c> names; null when there is none.</summary>
    public static Declaration? Named(Schema schema, string uri, string name)
    {
        if (uri == XmlSchema)
        {
            return name == "anyType" ? None : Simple("xs:" + name);
        }

        int table = Array.FindIndex(schema.Namespaces, each => each.Uris.Contains(uri));
        for (int type = Schema.FirstTableType; table >= 0 && type < schema.TypeCount; type++)
        {
            if (schema.TypeOf(type) is var found && found.Table == table && found.Name == name)
            {
                return new(type, found.Content);
            }
        }

        return table < 0 ? null : Simple($"{schema.Namespaces[table].Prefix}:{name}");
    }

    /// <summary>Whether this is <paramref name="declared"/>, or is derived from it.</summary>
    public bool MayStandFor(Declaration declared) => declared.IsNone || (declared.Type != Schema.NoType
        ? Type == declared.Type
        : declared.Value is { IsEnforced: false, Kind: not ValueKind.TextList }
            && BaseType.IsOrRestricts(Value?.BaseType, declared.Value.BaseType));

    private static Declaration? Simple(string name) =>
        name.Contains('(', StringComparison.Ordinal) || BaseType.Find(name) is null
            ? null
            : new(Schema.NoType, new ValueRule(ValueKind.Text, name));
}
