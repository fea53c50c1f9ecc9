using System.Xml.Linq;
using System.Xml.Schema;

namespace JmaFast.Legacy.Tests;

/// <summary>Checks the tables and fixtures of draft 0.9 against the XML schemas printed in the draft.</summary>
public sealed class Draft09SchemaTests
{
    private static readonly XNamespace Xs = "http://www.w3.org/2001/XMLSchema";

    // In the order printed. The third only defines the two nullable number types.
    private static readonly string[] Prefixes = ["jmx", "jmx_eb", "", "jmx_ib", "jmx_mete", "jmx_seis", "jmx_volc"];

    [SharedTheory]
    [InlineData("jmx")]
    [InlineData("jmx_ib")]
    [InlineData("jmx_eb")]
    [InlineData("jmx_mete")]
    [InlineData("jmx_seis")]
    [InlineData("jmx_volc")]
    public void A_table_has_its_schema_s_types_members_order_occurrences_and_enumerations(string prefix)
    {
        XElement schema = Specifications.Draft09Schemas()[Array.IndexOf(Prefixes, prefix)];
        List<string> expected = [.. FactsOf(schema, prefix)];

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Order(StringComparer.Ordinal), FactsOfTable(prefix).Order(StringComparer.Ordinal));
    }

    [SharedTheory]
    [InlineData("meteorology")]
    [InlineData("seismology")]
    [InlineData("volcanology")]
    public void A_fixture_is_valid_by_the_schemas(string body)
    {
        XElement[] printed = Specifications.Draft09Schemas();

        // The draft misprints jmx_eb's target namespace as that of jmx_ib.
        printed[1].SetAttributeValue("targetNamespace", printed[2].Attribute("targetNamespace")!.Value);
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (XElement schema in printed)
        {
            schemas.Add(XmlSchema.Read(XElement.Parse(schema.ToString().Replace('¥', '\\')).CreateReader(), null)!);
        }

        var faults = new List<string>();
        XDocument document = XDocument.Parse(Documents.Fixture($"draft-0.9-{body}"));
        document.Validate(schemas, (_, fault) => faults.Add(fault.Message), addSchemaInfo: true);

        Assert.Empty(faults);
        Assert.All(document.Descendants(), element => Assert.Equal(XmlSchemaValidity.Valid, element.GetSchemaInfo()!.Validity));
    }

    private static IEnumerable<string> FactsOf(XElement schema, string prefix)
    {
        foreach (XElement global in schema.Elements(Xs + "element"))
        {
            yield return $"(element) {global.Attribute("name")!.Value} {Local(global.Attribute("type")!.Value)}";
        }

        foreach (XElement type in schema.Elements(Xs + "complexType"))
        {
            string owner = type.Attribute("name")!.Value;
            yield return $"{owner} {type.Descendants(Xs + "extension").Attributes("base").SingleOrDefault()?.Value}";
            int position = 0;
            foreach (XElement member in type.Descendants()
                .Where(node => node.Name.LocalName is "element" or "attribute" or "any"))
            {
                string name = (member.Attribute("name") ?? member.Attribute("ref"))?.Value ?? "*";
                name = member.Name.LocalName == "attribute" ? $"@{name}" : $"{position++}:{name}";
                string baseType = member.Attribute("type")?.Value ?? "";
                List<XElement> restrictions = [.. RestrictionsOf(baseType)];
                yield return $"{owner} {name} {restrictions.FirstOrDefault()?.Attribute("base")!.Value ?? Local(baseType)} "
                    + $"{OccurrenceOf(member)}";
                foreach (string value in restrictions.Elements()
                    .Select(facet => $"{(facet.Name.LocalName == "pattern" ? "RE" : "")}\"{facet.Attribute("value")!.Value}\"")
                    .Distinct())
                {
                    yield return $"{owner} {name} {Printed(value)}";
                }
            }
        }

        string Local(string name) => name.Replace($"{prefix}:type.", "type.");

        IEnumerable<XElement> RestrictionsOf(string name) => schema.Elements(Xs + "simpleType")
            .Where(simple => $"{prefix}:{simple.Attribute("name")!.Value}" == name)
            .SelectMany(
                simple =>
                    simple.Element(Xs + "union")?.Attribute("memberTypes")!.Value.Split(' ').SelectMany(RestrictionsOf)
                    ?? simple.Elements(Xs + "restriction"));
    }

    private static HashSet<string> FactsOfTable(string prefix)
    {
        var facts = new HashSet<string>();
        (string owner, string name, bool enforced, int position) = ("", "", false, 0);
        foreach (string line in File.ReadLines(Repository.PathOf($"dictionaries/legacy/draft-0.9/{prefix}.tsv"))
            .Skip(2)
            .SkipLast(1))
        {
            string[] cells = (line + new string('\t', 11)).Split('\t');
            (string parent, string child, string attribute, string baseType) = (cells[1], cells[2], cells[3], cells[4]);
            if (parent == "(element)")
            {
                facts.Add($"(element) {child} {baseType}");
            }
            else if (parent.Length > 0)
            {
                (owner, position) = (parent, 0);
                facts.Add($"{owner} {baseType}");
            }
            else if (baseType != "*")
            {
                (name, enforced) = (child.Length > 0 ? $"{position++}:{child}" : $"@{attribute}", cells[11] == "yes");

                // A reference or a wildcard has no type of its own in a schema.
                facts.Add($"{owner} {name} {(child == "*" || child.Contains(':') ? "" : baseType)} {cells[6]}");
            }
            else if (enforced)
            {
                facts.Add($"{owner} {name} {Printed(cells[8])}");
            }
        }

        return facts;
    }

    // The print shows a backslash as a yen sign, and does not keep the two widths of space apart.
    private static string Printed(string value) => value.Replace('¥', '\\').Replace('\u3000', ' ');

    private static string OccurrenceOf(XElement member) =>
        (member.Attribute("use")?.Value
            ?? $"{member.Attribute("minOccurs")!.Value},{member.Attribute("maxOccurs")!.Value}") switch
        {
            "required" or "1,1" => "1",
            "optional" or "0,1" => "?",
            "1,unbounded" => "+",
            "0,unbounded" => "*",
            var other => other,
        } + (member.Attribute("nillable") is null ? "" : "(nil)");
}
