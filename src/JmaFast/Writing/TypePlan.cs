using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast.Writing;

/// <summary>What the writer needs of a dictionary type. It is worked out once, when the type is first written.</summary>
internal sealed class TypePlan
{
    /// <summary>The place after the last one.</summary>
    public const int End = int.MaxValue;

    private static readonly ConditionalWeakTable<Schema, SchemaPlans> Plans = [];

    private readonly int _firstId;

    private TypePlan(Schema schema, SchemaType type)
    {
        Content = type.Content;
        _firstId = type.Members.Length == 0 ? 0 : type.Members[0].Id;
        Members = Array.ConvertAll(type.Members, member => new MemberPlan(schema, type, member));
        Members.CopyTo(MembersById(schema), _firstId);
        FirstRequired = RequiredAfter(type, -1);
        RequiredAttributes = Array.FindAll(Members, member => member is { Kind: MemberKind.Attribute, MinOccurs: > 0 });
    }

    private TypePlan() => Members = RequiredAttributes = [];

    /// <summary>The type of an element that has a simple value, or that the dictionary does not have.</summary>
    public static TypePlan None { get; } = new();

    public ValueRule? Content { get; }

    /// <summary>In the dictionary's order. An index in it is a <em>place</em>.</summary>
    public MemberPlan[] Members { get; }

    public MemberPlan[] RequiredAttributes { get; }

    /// <summary>The place of the first element that must occur, or <see cref="End"/>.</summary>
    public int FirstRequired { get; } = End;

    // Threads that race to fill one make equal ones.
    public static TypePlan Of(Schema schema, int type) =>
        PlansOf(schema).Types[type] ??= new TypePlan(schema, schema.TypeOf(type));

    /// <summary>All the members of a schema. Those of a type are there once that type has its plan.</summary>
    public static MemberPlan[] MembersById(Schema schema) => PlansOf(schema).Members;

    public static int RequiredAfter(SchemaType type, int place) =>
        Array.FindIndex(type.Members, place + 1, member =>
            member.MinOccurs > 0 && member.Kind != MemberKind.Attribute) is var found and >= 0
            ? found
            : End;

    public MemberPlan MemberOf(int id) => Members[id - _firstId];

    /// <summary>The first member with a name. A null namespace stands for any.</summary>
    public MemberPlan? Find(MemberKind kind, string name, string? uri)
    {
        foreach (MemberPlan member in Members)
        {
            if (member.Kind == kind && member.Name == name && (uri is null || member.Uri == uri))
            {
                return member;
            }
        }

        return null;
    }

    /// <summary>
    /// The wildcard that admits a namespace, or null. Of several, it is the first that does not lie before a place.
    /// </summary>
    public MemberPlan? FindWildcard(ReadOnlySpan<byte> uri, int place)
    {
        MemberPlan? found = null;
        foreach (MemberPlan member in Members)
        {
            if (member.Admits(uri) && !(found?.Place >= place))
            {
                found = member;
            }
        }

        return found;
    }

    private static SchemaPlans PlansOf(Schema schema) =>
        Plans.GetValue(schema, static each => new(new TypePlan?[each.TypeCount], new MemberPlan[each.MemberEntries.Length]));

    private sealed record SchemaPlans(TypePlan?[] Types, MemberPlan[] Members);
}
