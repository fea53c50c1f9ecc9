using System.Xml;
using System.Xml.Schema;

namespace JmaFast.Tests.Dictionaries;

/// <summary>Writes what an XSD says of a type as lines of text: its content, then one line per member.</summary>
internal static class XsdOutline
{
    public static IEnumerable<string> Of(XmlSchemaComplexType type) =>
        type.Members().Select(Member).Prepend(type.ContentModel is null ? "children" : Type(type.BaseXmlSchemaType!));

    public static string Name(XmlQualifiedName name) => $"{{{name.Namespace}}}{name.Name}";

    private static string Member(XmlSchemaObject member) => member switch
    {
        XmlSchemaAttribute attribute =>
            $"@{attribute.Name} {(attribute.Use == XmlSchemaUse.Required ? 1 : 0)}..1 {Type(attribute.AttributeSchemaType!)}",
        XmlSchemaElement element =>
            $"{Name(element.QualifiedName)} {Occurs(element)}{(element.IsNillable ? " nil" : "")} "
            + $"{Type(element.ElementSchemaType!)}",
        XmlSchemaAny any => $"* {Occurs(any)} {any.Namespace}",
        _ => throw new NotSupportedException($"The tables have no form for {member}."),
    };

    private static string Occurs(XmlSchemaParticle particle) =>
        $"{particle.MinOccurs}..{Math.Min(particle.MaxOccurs, int.MaxValue)}";

    private static string Type(XmlSchemaType type) => type switch
    {
        XmlSchemaComplexType => Name(type.QualifiedName),
        { QualifiedName.Namespace: XmlSchema.Namespace } => $"xs:{type.QualifiedName.Name}",
        { QualifiedName.Name: "nullablefloat" or "nullableinteger" } => $"jmx_eb:{type.QualifiedName.Name}",
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeList list } => $"xs:list({Type(list.BaseItemType!)})",
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeUnion union } => Enumeration(union.BaseMemberTypes!),
        XmlSchemaSimpleType restricted => Enumeration([restricted]),
        _ => throw new NotSupportedException($"The tables have no form for {type.QualifiedName}."),
    };

    private static string Enumeration(XmlSchemaSimpleType[] restricted)
    {
        IEnumerable<string> values = restricted
            .SelectMany(type => ((XmlSchemaSimpleTypeRestriction)type.Content!).Facets.Cast<XmlSchemaFacet>())
            .Select(facet => facet is XmlSchemaPatternFacet ? $"/{facet.Value}/" : facet.Value!);
        return $"{restricted.Select(type => Type(type.BaseXmlSchemaType!)).Distinct().Single()} of {string.Join('|', values)}";
    }
}
