using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Generators.Tests;

public class ProjectTests
{
    private const string Rows = GrammarTests.Root + ";V;;xs:string;1;;Trend\n;;;*;;\"上昇\";Rising";

    [Theory]
    [InlineData("Station.Desk", "Station.Desk.DocParser")]
    [InlineData("my-app", "my_app.DocParser")]
    public void A_table_without_metadata_goes_in_the_projects_namespace(string rootNamespace, string parser) =>
        Assert.NotNull(new UserProject(rootNamespace, TableText.Of(Rows)).Compilation.GetTypeByMetadataName(parser));

    [Fact]
    public void Unrelated_files_are_left_alone()
    {
        var project = new UserProject(
            new TableText("towns.csv", "名前,属性\n輪島,市"),
            new TableText("towns-sjis.csv", CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes("名前,属性\n輪島,市")),
            new TableText("codes.tsv", "項番\t親要素\tコード名\t属性\t値"),
            new TableText("empty.txt", ""),
            new TableText("notes.md", TableText.Tsv(Rows)));
        Assert.Empty(project.Diagnostics);
        Assert.Empty(project.Sources);
    }

    [Fact]
    public void Metadata_on_one_table_makes_its_whole_set_internal()
    {
        const string Body = "(element);Body;;type.Body;1\ntype.Body";
        var project = new UserProject(
            TableText.Of(Rows + "\n;*;;;1\n;;;*;;\"urn:a\"\n;;;*;;\"urn:b\"", "jmx"),
            TableText.Of(Body, "a", "urn:a").With("JmaAccessibility", "internal"),
            TableText.Of(Body, "b", "urn:b"),
            TableText.Of("(element);V;;xs:int", "jmx_add", TableText.AdditionUri)
                .With("JmaNamespace", "Extra")
                .With("JmaAccessibility", "Internal"));
        project.AssertCompiles();
        ISymbol[] types =
            [.. project.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).Where(type => type.ContainingType is null)];
        Assert.Superset(
            new HashSet<string> { "Doc", "DocParser", "DocBody", "BodyKind", "Trend", "AdditionsView" },
            types.Select(type => type.Name).ToHashSet());
        Assert.All(types, type => Assert.Equal(Accessibility.Internal, type.DeclaredAccessibility));
    }

    [Fact]
    public void A_set_can_do_without_its_parser()
    {
        Compilation compilation = new UserProject(TableText.Of(Rows).With("JmaParser", "false")).Compilation;
        Assert.NotNull(compilation.GetTypeByMetadataName("User.Doc"));
        Assert.Null(compilation.GetTypeByMetadataName("User.DocParser"));
    }

    [Fact]
    public void An_edit_to_csharp_regenerates_nothing()
    {
        GeneratorRunResult result = UserProject.Driver("User", TableText.Of(Rows))
            .RunGenerators(UserProject.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class A;")))
            .RunGenerators(UserProject.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class B;")))
            .GetRunResult().Results.Single();
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(result.TrackedSteps["Tables"]));
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(result.TrackedSteps["Model"]));
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(result.TrackedOutputSteps["SourceOutput"]));
    }

    [Theory]
    [InlineData("\n;W;;xs:int;1", IncrementalStepRunReason.Modified)]
    [InlineData("\n\n", IncrementalStepRunReason.Cached)]
    public void An_edit_to_a_table_regenerates_its_own_set_if_it_means_anything(string edit, IncrementalStepRunReason expected)
    {
        TableText edited = TableText.Of(Rows);
        GeneratorRunResult result = UserProject.Driver("User", TableText.Of(Rows, "a").With("JmaNamespace", "Other"), edited)
            .RunGenerators(UserProject.Empty)
            .ReplaceAdditionalText(edited, TableText.Of(Rows + edit))
            .RunGenerators(UserProject.Empty)
            .GetRunResult().Results.Single();
        Assert.Equal([IncrementalStepRunReason.Cached, expected], Reasons(result.TrackedSteps["Model"]));
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);
}
