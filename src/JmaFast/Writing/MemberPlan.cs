using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Validation;

namespace JmaFast.Writing;

/// <summary>What the writer needs of a member: its tags, and where and how often it may come.</summary>
internal sealed class MemberPlan
{
    private readonly Schema _schema;
    private readonly SchemaMember _source;
    private readonly ElementTags _tags, _prefixedTags;
    private readonly Tag _attributeStart;
    private TypePlan? _type;

    public MemberPlan(Schema schema, SchemaType owner, SchemaMember member)
    {
        (_schema, _source, Kind, Name, Namespace) = (schema, member, member.Kind, member.Name, member.Namespace);
        Uri = string.Intern(Namespace.Uri);
        Utf8Name = Encoding.UTF8.GetBytes(Name);
        (_tags, _prefixedTags, _attributeStart) = (new(Name), new($"{Namespace.Prefix}:{Name}"), new($" {Name}=\""));

        // An element that a wildcard admits has that wildcard's place and occurrences.
        SchemaMember counted = member.Wildcard == 0 ? member : owner.MemberOf(member.Wildcard);
        (Place, MinOccurs, MaxOccurs) = (counted.Id - owner.Members[0].Id, counted.MinOccurs, counted.MaxOccurs);
        NextRequired = TypePlan.RequiredAfter(owner, Place);
    }

    public Schema Schema => _schema;

    public MemberKind Kind { get; }

    public string Name { get; }

    public SchemaNamespace Namespace { get; }

    /// <summary>Is interned, so that the writer can compare two by reference.</summary>
    public string Uri { get; }

    public byte[] Utf8Name { get; }

    public ref readonly ElementTags Tags => ref _tags;

    public ref readonly ElementTags PrefixedTags => ref _prefixedTags;

    /// <summary>For an attribute, all that comes before its value.</summary>
    public ref readonly Tag AttributeStart => ref _attributeStart;

    public int Place { get; }

    public int MinOccurs { get; }

    public int MaxOccurs { get; }

    /// <summary>The place of the next element that must occur, or <see cref="TypePlan.End"/>.</summary>
    public int NextRequired { get; }

    public bool IsNillable => _source.IsNillable;

    /// <summary>The rule for its value, or null when it is of a dictionary type.</summary>
    public ValueRule? Value => _source.Value;

    public TypePlan Type => _type ??= FindType();

    public bool Admits(ReadOnlySpan<byte> uri) => Kind == MemberKind.Wildcard && _source.AdmitsNamespace(uri, TableOf(uri));

    /// <summary>How an error names it.</summary>
    public override string ToString() => Validator.Describe(_source);

    private int TableOf(ReadOnlySpan<byte> uri) => _schema.KnownNames.TableOf(_schema.KnownNames.FindUri(uri));

    // An addition names a built-in type, because ids change between releases.
    private TypePlan FindType()
    {
        if (_source.BuiltInType is var (uri, name))
        {
            Declaration? builtIn = Declaration.Named(GeneratedSchema.Instance, uri, name);
            return TypePlan.Of(
                GeneratedSchema.Instance, builtIn?.Type ?? throw new InvalidOperationException($"JmaFast has no type '{name}'."));
        }

        int type = _schema.MemberEntries[_source.Id].Type;
        return type == Schema.NoType ? TypePlan.None : TypePlan.Of(_schema, type);
    }
}
