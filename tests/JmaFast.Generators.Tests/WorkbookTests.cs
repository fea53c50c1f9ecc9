using System.Globalization;
using JmaFast.Generators.Codes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Generators.Tests;

public class WorkbookTests
{
    private const string Rows = GrammarTests.Root + ";V;;xs:string;1";

    [Theory]
    [InlineData("book.xls", "JmaNamespace")]
    [InlineData("book.XLSX", "JmaNamespace")]
    [InlineData("book.xlsm", "JmaAccessibility")]
    [InlineData("book.xlsb", "JmaParser")]
    [InlineData("book.ods", "JmaNamespace")]
    [InlineData("jmaxml_20250630_dictionary.xls", "Other")]
    [InlineData("jmx_add.xlsx", "Other")]
    public void A_workbook_that_is_meant_for_the_generator_is_a_warning_and_is_not_opened(string name, string metadata)
    {
        var project = new UserProject(Book($"/tables/{name}").With(metadata, "Station"), TableText.Of(Rows));
        Diagnostic warning = Assert.Single(project.Diagnostics);
        Assert.Equal(
            ("JMA014", DiagnosticSeverity.Warning, $"/tables/{name}"),
            (warning.Id, warning.Severity, warning.Location.GetLineSpan().Path));
        Assert.Equal(
            $"'{name}' is a workbook, which the generator cannot read; "
            + "save each sheet that you need as 'CSV UTF-8' or 'Unicode Text', and add those files instead",
            warning.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(new UserProject(TableText.Of(Rows)).Code, project.Code);
    }

    [Theory]
    [InlineData("budget.xlsx")]
    [InlineData("jmx_metrics.xlsx")]
    [InlineData("jmaxml_20250630_code.xls")]
    [InlineData("jmaxml_dictionary/budget.xlsx")]
    public void Another_workbook_is_left_alone(string path) => Assert.Empty(Run(Book(path)).Diagnostics);

    [Fact]
    public void JMAs_workbook_may_lie_beside_its_saved_sheets_unless_it_is_marked()
    {
        TableText book = Book("jmaxml_20250630_dictionary.xls");
        TableText sheet = TableText.Of("(element);V;;xs:int", "jmx_add", TableText.AdditionUri);
        Assert.Equal("", new UserProject(book, sheet).Reported);
        Assert.Equal("JMA014@1", new UserProject(book.With("JmaNamespace", "User"), sheet).Reported);
    }

    [Fact]
    public void A_workbook_of_codes_is_to_be_saved_with_tabs()
    {
        Diagnostic warning = Assert.Single(Run(Book("codes.xlsx").With("JmaCodeNamespace", "Garden")).Diagnostics);
        Assert.Equal("JMA014", warning.Id);
        Assert.Contains("as 'Unicode Text', and", warning.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("renamed.tsv", "JmaNamespace", "PK\u0003\u0004\0\0", "JMA001")]
    [InlineData("renamed.tsv", "JmaCodeNamespace", "PK\u0003\u0004\0\0", "JMA001")]
    [InlineData("table.pdf", "JmaNamespace", "%PDF-1.7", "JMA002")]
    [InlineData("table.pdf", "JmaCodeNamespace", "%PDF-1.7", "JMA002")]
    public void Any_other_marked_file_that_is_no_table_is_an_error(string path, string metadata, string text, string id) =>
        Assert.Equal(id, Assert.Single(Run(new TableText(path, text, (metadata, "Station"))).Diagnostics).Id);

    [Fact]
    public void The_warning_is_kept_from_run_to_run()
    {
        TableText table = TableText.Of(Rows);
        GeneratorRunResult result = UserProject.Driver("User", Book("jmx_add.xlsx"), table)
            .RunGenerators(UserProject.Empty)
            .ReplaceAdditionalText(table, TableText.Of(Rows + "\n\n"))
            .RunGenerators(UserProject.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class A;")))
            .GetRunResult().Results.Single();
        Assert.Equal("JMA014", Assert.Single(result.Diagnostics).Id);
        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached],
            result.TrackedOutputSteps["SourceOutput"].SelectMany(step => step.Outputs).Select(output => output.Reason));
    }

    private static TableText Book(string path) => new(path, bytes: null);

    private static GeneratorDriverRunResult Run(TableText file) => CSharpGeneratorDriver.Create(
        [new DictionaryGenerator().AsSourceGenerator(), new CodeGenerator().AsSourceGenerator()],
        [file],
        UserProject.Language,
        new ProjectSettings("User"))
        .RunGenerators(UserProject.Empty).GetRunResult();
}
