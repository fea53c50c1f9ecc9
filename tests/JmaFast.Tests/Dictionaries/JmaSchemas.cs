using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace JmaFast.Tests.Dictionaries;

/// <summary>JMA's XSDs, compiled by System.Xml.</summary>
internal static class JmaSchemas
{
    private static readonly XNamespace Xs = XmlSchema.Namespace;

    /// <summary>The schemas of 2024-10-31, in which the volcano schema is at 1.3.</summary>
    public static XmlSchemaSet AsPublished() => Compile(_ => { });

    /// <summary>The same schemas, with the volcano schema raised to 1.4.</summary>
    public static XmlSchemaSet WithVolcano14() => Compile(RaiseVolcano);

    public static IEnumerable<XmlSchemaComplexType> ComplexTypes(this XmlSchemaSet schemas) =>
        schemas.GlobalTypes.Values
            .OfType<XmlSchemaComplexType>()
            .Where(type => type.QualifiedName.Namespace != XmlSchema.Namespace);

    /// <summary>A type's attributes, then its elements and wildcards, in the schema's order.</summary>
    public static IEnumerable<XmlSchemaObject> Members(this XmlSchemaComplexType type) =>
        type.ContentModel?.Content is XmlSchemaSimpleContentExtension content
            ? content.Attributes.Cast<XmlSchemaObject>()
            : type.Attributes.Cast<XmlSchemaObject>()
                .Concat(Assert.IsType<XmlSchemaSequence>(type.Particle).Items.Cast<XmlSchemaObject>());

    private static XmlSchemaSet Compile(Action<XElement> editVolcano)
    {
        // Every file is added by hand, so no import or include is followed.
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (string path in Directory.GetFiles(SharedFiles.PathOf("jma/schema"), "*.xsd"))
        {
            XElement schema = XElement.Load(path);
            schema.Elements(Xs + "include").Remove();
            if (Path.GetFileName(path) == "jmx_volc.xsd")
            {
                editVolcano(schema);
            }

            using XmlReader reader = schema.CreateReader();
            schemas.Add(null, reader);
        }

        schemas.Compile();
        return schemas;
    }

    private static void RaiseVolcano(XElement schema)
    {
        XElement Member(string type, string name) =>
            schema.Elements(Xs + "complexType").Single(each => each.Attribute("name")?.Value == type)
                .Descendants(Xs + "element").Single(each => each.Attribute("name")?.Value == name);

        Member("type.Body", "VolcanoObservation").AddAfterSelf(Element("AshSources", "jmx_volc:type.ashSources", "0", "1"));
        XElement areas = Member("type.item", "Areas");
        areas.SetAttributeValue("minOccurs", "0");
        areas.AddAfterSelf(Element("Area", "jmx_volc:type.area", "0", "1"), Element("AshDepthCategory", "xs:string", "0", "1"));
        schema.Add(
            ExtensibleType("type.ashSources", Element("AshSource", "jmx_volc:type.ashSource", "1", "unbounded")),
            ExtensibleType(
                "type.ashSource",
                Element("WidespreadAshfall", "xs:string", "0", "1"),
                Element("Area", "jmx_volc:type.area", "1", "1")));
    }

    private static XElement Element(string name, string type, string min, string max) =>
        new(
            Xs + "element",
            new XAttribute("name", name),
            new XAttribute("type", type),
            new XAttribute("minOccurs", min),
            new XAttribute("maxOccurs", max));

    private static XElement ExtensibleType(string name, params XElement[] members)
    {
        var wildcard = new XElement(
            Xs + "any",
            new XAttribute("namespace", "http://xml.kishou.go.jp/jmaxml1/addition1/"),
            new XAttribute("processContents", "lax"),
            new XAttribute("minOccurs", "0"),
            new XAttribute("maxOccurs", "unbounded"));
        return new(Xs + "complexType", new XAttribute("name", name), new XElement(Xs + "sequence", members, wildcard));
    }
}
