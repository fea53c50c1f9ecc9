using System.Xml.Linq;
using System.Xml.Schema;

namespace JmaFast.Tests.Dictionaries;

public sealed class SampleTests
{
    [SharedFact]
    public void Every_sample_is_valid_against_the_schemas()
    {
        XmlSchemaSet schemas = JmaSchemas.WithVolcano14();

        Assert.NotEmpty(Repository.Samples);
        Assert.All(Repository.Samples, path => Assert.Empty(Faults(path, schemas)));
    }

    [SharedFact]
    public void Only_the_ash_warning_needs_volcano_1_4()
    {
        XmlSchemaSet schemas = JmaSchemas.AsPublished();

        Assert.Equal(
            ["ash-warning.xml"], Repository.Samples.Where(path => Faults(path, schemas).Count > 0).Select(Path.GetFileName));
    }

    [Fact]
    public void No_sample_can_pass_for_a_real_telegram()
    {
        XNamespace jmx = "http://xml.kishou.go.jp/jmaxml1/";

        Assert.All(Repository.Samples, path =>
            Assert.Matches("^(訓練|試験)$", Assert.Single(XDocument.Load(path).Descendants(jmx + "Status")).Value));
    }

    private static List<string> Faults(string path, XmlSchemaSet schemas)
    {
        List<string> faults = [];
        XDocument telegram = XDocument.Load(path);
        telegram.Validate(schemas, (_, fault) => faults.Add(fault.Message), addSchemaInfo: true);

        // The body is matched by a lax wildcard, which passes over an undeclared element in silence.
        faults.AddRange(
            telegram.Descendants()
                .Where(element => element.GetSchemaInfo()?.SchemaType is null)
                .Select(element => $"{element.Name} is not declared."));
        return faults;
    }
}
