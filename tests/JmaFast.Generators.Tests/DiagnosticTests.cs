using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData(";V;;type.missing;1", "JMA004@5", "'type.missing'")]
    [InlineData(";V;;xs:strnig;1", "JMA004@5", "'xs:strnig'")]
    [InlineData(";V;;xs:list(xs:list(xs:int));1", "JMA004@5", "simple type")]
    [InlineData(";V;;;1", "JMA004@5", "''")]
    [InlineData(";;a;type.doc;1", "JMA004@5", "simple type")]
    [InlineData(";V;;xs:int;many", "JMA005@5", "'many'")]
    [InlineData(";V;;xs:int;3,2", "JMA005@5", "'3,2'")]
    [InlineData(";V;;xs:int;0 1", "JMA005@5", "'0 1'")]
    [InlineData(";V;;xs:int", "JMA005@5", "'V'")]
    [InlineData(";;a;xs:int;*", "JMA005@5", "1 or ?")]
    [InlineData(";V;;xs:int;1\n;V;;xs:int;?", "JMA006@6", "element 'V'")]
    [InlineData(";V;;xs:int;1\n;W|V;;xs:int;?", "JMA006@6", "element 'W'")]
    [InlineData(";;a;xs:int;1\n;;a;xs:int;1", "JMA006@6", "attribute 'a'")]
    [InlineData("type.doc", "JMA006@5", "type 'type.doc'")]
    [InlineData("(element);Doc;;xs:int;1", "JMA006@5", "element 'Doc'")]
    [InlineData(";V;;xs:string;1;;E\n;;;*;;\"a\";X\n;;;*;;\"b\";X", "JMA006@7", "enum member 'X'")]
    [InlineData(";V;;xs:string;1;;E\n;;;*;;\"a\"\n;W;;xs:string;1;;E\n;;;*;;\"b\"", "JMA006@7", "enum 'E'")]
    [InlineData(";V;a;xs:int;1", "JMA007@5", "one of")]
    [InlineData(";;;xs:int;1", "JMA007@5", "names no type")]
    [InlineData("(element);E;;xs:int;1\n;V;;xs:int;1", "JMA007@6", "no type row")]
    [InlineData(";1st;;xs:int;1", "JMA008@5", "XML name")]
    [InlineData(";;x:a;xs:int;1", "JMA008@5", "without a prefix")]
    [InlineData(";;xmlns;xs:int;1", "JMA008@5", "namespace")]
    [InlineData("type.<b>", "JMA008@5", "type name")]
    [InlineData(";V;;xs:int;1;;;big", "JMA008@5", "size")]
    [InlineData(";V;;xs:int;1;;;;maybe", "JMA008@5", "Enforced")]
    [InlineData(";V;;xs:int;1;;Renamed", "JMA008@5", "enum")]
    [InlineData(";V;;xs:string;1\n;;;*;;RE\"(\"", "JMA008@6", "regular expression")]
    [InlineData(";V;;xs:string;1\n;;;*;;\"a\",\"b\"", "JMA008@6", "one value")]
    [InlineData(";V;;xs:string;1\n;;;*;;\"open", "JMA008@6", "one value")]
    [InlineData(";jmx_eb:V;;jmx_eb:type.V;1", "JMA009@5", "'jmx_eb'")]
    [InlineData("(end)\n\n;V;;xs:int;1\n;W;;xs:int;1", "JMA013@7", "line 5")]
    [InlineData(";W;;xs:int;1;;;;;;\"two\nlines\"\n;V;;xs:int;many", "JMA005@7", "'many'")]
    public void A_mistake_is_reported_once_at_its_line_and_the_rest_still_compiles(string rows, string reported, string cause)
    {
        var project = new UserProject(TableText.Of(GrammarTests.Root + rows));
        AssertReports(project, reported, cause);
        Assert.Equal("t.tsv", project.Diagnostics[0].Location.GetLineSpan().Path);
        Assert.NotNull(project.Compilation.GetTypeByMetadataName("User.Doc"));
        project.AssertCompiles();
    }

    [Theory]
    [InlineData("", "JMA002@1", "親要素")]
    [InlineData("接頭辞;t;URI;urn:t\n親要素;子要素;属性;基底型", "JMA002@2", "出現回数")]
    [InlineData("親要素;子要素;属性;基底型;出現回数", "JMA003@1", "接頭辞")]
    [InlineData("\n接頭辞;;URI;urn:t\n親要素;子要素;属性;基底型;出現回数", "JMA003@2", "接頭辞")]
    [InlineData("接頭辞;xmlns;URI;urn:t\n親要素;子要素;属性;基底型;出現回数", "JMA008@1", "prefix")]
    [InlineData("接頭辞;t;URI;urn:t\n親要素;子要素;属性;基底型;出現回数\ntype.a\0", "JMA001@3", "UTF-8")]
    public void A_table_without_its_frame_gives_no_code(string text, string reported, string cause)
    {
        var project = new UserProject(new TableText("t.tsv", text.Replace(';', '\t'), ("JmaNamespace", "User")));
        AssertReports(project, reported, cause);
        Assert.Empty(project.Sources);
    }

    [Theory]
    [InlineData("t", "urn:u", "prefix 't'")]
    [InlineData("u", "urn:u;urn:t", "namespace 'urn:t'")]
    public void Two_tables_of_a_set_cannot_share_a_prefix_or_a_namespace(string prefix, string uri, string cause) =>
        AssertReports(
            new UserProject(TableText.Of("type.a"), new TableText("other.tsv", TableText.Tsv("type.b", prefix, uri))),
            "JMA006@1",
            cause);

    [Theory]
    [InlineData("JmaNamespace", "My App")]
    [InlineData("JmaNamespace", "My..App")]
    [InlineData("JmaNamespace", "My.class")]
    [InlineData("JmaNamespace", "2027")]
    [InlineData("JmaNamespace", "System")]
    [InlineData("JmaNamespace", "JmaFast.CompilerServices")]
    [InlineData("JmaAccessibility", "private")]
    [InlineData("JmaParser", "no")]
    public void Bad_item_metadata_is_named(string name, string value) =>
        AssertReports(
            new UserProject(TableText.Of("type.a").With(name, value)), "JMA010@1", $"'{value}' cannot be this table's {name}");

    [Theory]
    [InlineData("User.B")]
    [InlineData("user")]
    public void Two_sets_cannot_share_a_namespace(string other)
    {
        var project = new UserProject(
            TableText.Of("type.a", "a", "urn:a"),
            TableText.Of("type.a", "b", "urn:b"),
            TableText.Of("type.a").With("JmaNamespace", other));
        AssertReports(project, "JMA010@1", "the tables of 'User'");
        project.AssertCompiles();
    }

    [Fact]
    public void A_set_that_the_runtime_could_not_number_is_refused()
    {
        string hosts =
            string.Concat(Enumerable.Range(0, 200).Select(i => $"type.a{i}\n;*;;;*;\"urn:t\"\n(element);E{i};;xs:int\n"));
        AssertReports(new UserProject(TableText.Of(hosts)), "JMA011@1", "32,000");
    }

    [Fact]
    public void The_manual_describes_every_diagnostic()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/dictionaries.md"));
        DiagnosticDescriptor[] rules =
            [.. typeof(Rules)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(field => (DiagnosticDescriptor)field.GetValue(null)!)];
        Assert.NotEmpty(rules);
        Assert.All(rules, rule => Assert.Contains($"| {rule.Id} | {rule.DefaultSeverity} |", manual, StringComparison.Ordinal));
    }

    private static void AssertReports(UserProject project, string reported, string cause)
    {
        Assert.Equal(reported, project.Reported);
        Assert.Contains(cause, project.Diagnostics[0].GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }
}
