using System.Xml.Schema;
using JmaFast.CompilerServices;

namespace JmaFast.Tests.Dictionaries;

/// <summary>
/// Holds the tables against JMA's XSDs. They are read through the generated metadata, so the generator is held too.
/// </summary>
public sealed class SchemaConformanceTests
{
    [SharedFact]
    public void The_published_schemas_have_274_types_and_1344_members()
    {
        XmlSchemaComplexType[] types = [.. JmaSchemas.AsPublished().ComplexTypes()];

        Assert.Equal(274, types.Length);
        Assert.Equal(1344, types.SelectMany(JmaSchemas.Members).Count(member => member is not XmlSchemaAny));
    }

    [Fact]
    public void The_tables_have_those_and_the_two_types_and_six_members_of_volcano_1_4()
    {
        SchemaType[] types = [.. MetadataOutline.Types];

        Assert.Equal(274 + 2, types.Length);
        Assert.Equal(
            1344 + 6,
            types.SelectMany(type => type.Members).Count(member => member is { Kind: not MemberKind.Wildcard, Wildcard: 0 }));
    }

    [SharedFact]
    public void Every_type_has_the_members_order_types_occurrences_and_enumerations_of_its_schema()
    {
        Dictionary<string, XmlSchemaComplexType> expected =
            JmaSchemas.WithVolcano14().ComplexTypes().ToDictionary(type => XsdOutline.Name(type.QualifiedName));
        Dictionary<string, SchemaType> actual = MetadataOutline.Types.ToDictionary(MetadataOutline.Name);

        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected.Keys, name =>
        {
            string schema = string.Join('\n', XsdOutline.Of(expected[name]));
            string table = string.Join('\n', MetadataOutline.Of(actual[name]));
            Assert.True(schema == table, $"{name} in the schema:\n{schema}\nand in the table:\n{table}");
        });
    }

    [SharedFact]
    public void The_global_elements_are_those_of_the_schemas()
    {
        IEnumerable<string> expected = JmaSchemas.WithVolcano14().GlobalElements.Values.Cast<XmlSchemaElement>()
            .Select(element => $"{XsdOutline.Name(element.QualifiedName)} {XsdOutline.Name(element.SchemaTypeName)}");
        IEnumerable<string> actual = GeneratedSchema.Instance.GlobalElements
            .Select(element => $"{MetadataOutline.Name(element)} {MetadataOutline.Name(element.Type!)}");

        Assert.Equal(expected.Order(), actual.Order());
    }

    [Fact]
    public void A_report_admits_the_three_bodies_and_any_foreign_one()
    {
        SchemaType report = MetadataOutline.Types.Single(type => type.Name == "type.report");

        Assert.Equal(
            [
                "http://xml.kishou.go.jp/jmaxml1/body/meteorology1/",
                "http://xml.kishou.go.jp/jmaxml1/body/seismology1/",
                "http://xml.kishou.go.jp/jmaxml1/body/volcanology1/",
                "##other",
            ],
            report.Members.Single(member => member.Kind == MemberKind.Wildcard).Admits);
    }
}
