using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>What kind of thing a member is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum MemberKind
{
    /// <summary>A child element.</summary>
    Element,

    /// <summary>An attribute.</summary>
    Attribute,

    /// <summary>A place for any element of some namespaces.</summary>
    Wildcard,
}

/// <summary>The metadata of an element, attribute or wildcard of a dictionary type.</summary>
/// <param name="id">Its id in the schema.</param>
/// <param name="minOccurs">How often it must occur.</param>
/// <param name="maxOccurs">How often it may occur; <see cref="int.MaxValue"/> for no bound.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemaMember(int id, int minOccurs, int maxOccurs)
{
    private Schema _schema = null!;

    /// <summary>Whether the element may carry <c>xsi:nil</c>.</summary>
    public bool IsNillable { get; init; }

    /// <summary>The rule for its value, or null when it is of a dictionary type.</summary>
    public ValueRule? Value { get; init; }

    /// <summary>For a wildcard, the namespace URIs that it admits, or <c>##other</c> or <c>##any</c>. Empty admits any.</summary>
    public IReadOnlyList<string> Admits { get; init; } = [];

    /// <summary>For a global element that a wildcard admits, the id of that wildcard, which it follows. Otherwise 0.</summary>
    public int Wildcard { get; init; }

    /// <summary>Whether it is a wildcard that admits one of several like-named elements, or is one of those.</summary>
    public bool IsChoice { get; init; }

    /// <summary>For an addition's element that has a type of the built-in tables, that type's namespace URI and name.</summary>
    public (string Uri, string Name)? BuiltInType { get; init; }

    internal int Id => id;

    internal int MinOccurs => minOccurs;

    internal int MaxOccurs => maxOccurs;

    internal string Name { get; private set; } = "";

    internal MemberKind Kind => _schema.MemberEntries[id].Kind;

    /// <summary>An element's namespace. For an attribute or wildcard, that of the type that has it.</summary>
    internal SchemaNamespace Namespace => _schema.Namespaces[_schema.MemberEntries[id].Table];

    /// <summary>Its dictionary type, or null when it has a simple <see cref="Value"/>.</summary>
    internal SchemaType? Type => _schema.MemberEntries[id].Type is var type and not Schema.NoType ? _schema.TypeOf(type) : null;

    /// <summary>
    /// Whether this wildcard admits a namespace. <paramref name="table"/> is that namespace's index in the schema, or negative.
    /// </summary>
    internal bool AdmitsNamespace(ReadOnlySpan<byte> uri, int table)
    {
        for (int i = 0; i < Admits.Count; i++)
        {
            bool isAdmitted = Admits[i] switch
            {
                "##any" => true,
                "##other" => !uri.IsEmpty && table != _schema.MemberEntries[id].Table,
                var named => table < 0 ? Utf8Text.Same(uri, named) : _schema.Namespaces[table].Uris.Contains(named),
            };
            if (isAdmitted)
            {
                return true;
            }
        }

        return Admits.Count == 0;
    }

    internal void Attach(Schema schema, string name) => (_schema, Name) = (schema, name);
}
