using JmaFast.CompilerServices;

namespace JmaFast.Tests.Dictionaries;

/// <summary>Writes the generated metadata in the lines of <see cref="XsdOutline"/>.</summary>
internal static class MetadataOutline
{
    public static IEnumerable<SchemaType> Types =>
        Enumerable.Range(Schema.FirstTableType, GeneratedSchema.Instance.TypeCount - Schema.FirstTableType)
            .Select(GeneratedSchema.Instance.TypeOf);

    /// <summary>The outline of a type, less the members that the generator adds for what a wildcard admits.</summary>
    public static IEnumerable<string> Of(SchemaType type) =>
        type.Members.Where(member => member.Wildcard == 0)
            .Select(Member)
            .Prepend(type.Content is null ? "children" : Rule(type.Content));

    public static string Name(SchemaType type) => $"{{{GeneratedSchema.Instance.Namespaces[type.Table].Uri}}}{type.Name}";

    public static string Name(SchemaMember element) => $"{{{element.Namespace.Uri}}}{element.Name}";

    private static string Member(SchemaMember member)
    {
        string occurs = $"{member.MinOccurs}..{member.MaxOccurs}{(member.IsNillable ? " nil" : "")}";
        return member.Kind switch
        {
            MemberKind.Attribute => $"@{member.Name} {occurs} {Rule(member.Value!)}",
            MemberKind.Element => $"{Name(member)} {occurs} {(member.Type is null ? Rule(member.Value!) : Name(member.Type))}",

            // ##other takes in any foreign namespace that is listed beside it.
            _ => $"* {occurs} {(member.Admits.Contains("##other") ? "##other" : string.Join(' ', member.Admits))}",
        };
    }

    private static string Rule(ValueRule rule) => rule.IsEnforced
        ? $"{rule.BaseType} {(rule.IsClosed ? "of" : "beyond")} "
            + $"{string.Join('|', rule.Values.Concat(rule.Patterns.Select(pattern => $"/{pattern}/")))}"
        : rule.BaseType;
}
