using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using JmaFast.Generators.Codes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace JmaFast.Generators.Tests.Codes;

/// <summary>Tables are written with | for a tab.</summary>
public class CodeGeneratorTests
{
    private const string Header = "項番|親要素|コード名|属性|値|解説|Name|Days:int|Urgent:bool|Note:string|Mood:Mood\n";
    private const string Top = "1|code.Pollen|花粉|種別|観測|Pollen <counts>.|Pollen|How long it lasts.\n";
    private const string Values = """
        2|||出現電文(InfoKind)|"花粉情報"
        3|||とりうる値|"01"|Little.|Low|1
        4||||“02”|Much.|High|3|yes|a "b" \c|Sad
        5||||"多い"||High
        6|||更新履歴|2027/1/1
        """;

    private static readonly CSharpParseOptions Options = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    [Fact]
    public void A_code_dictionary_becomes_an_enum_with_its_reader_and_facts()
    {
        const string Use = """
            namespace Garden;
            /// <summary/>
            public enum Mood { /** <summary/> */ Calm, /** <summary/> */ Sad }
            internal static class Use
            {
                public static string Read(string text)
                {
                    var code = Pollen.FromUtf8(System.Text.Encoding.UTF8.GetBytes(text));
                    return $"{code}|{code.Text}|{code.Days}|{code.Urgent}|{code.Note}|{code.Mood}";
                }
            }
            """;
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var compilation = CSharpCompilation.Create(
            "Garden",
            [CSharpSyntaxTree.ParseText(Use, Options)],
            new[]
            {
                "System.Private.CoreLib",
                "System.Runtime",
            }.Select(name => MetadataReference.CreateFromFile(Path.Combine(runtime, name + ".dll"))),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        Driver(new Table("a.tsv", Header + Top + Values)).RunGeneratorsAndUpdateCompilation(
            compilation, out Compilation generated, out ImmutableArray<Diagnostic> problems);
        using var image = new MemoryStream();
        Assert.Empty(problems.Concat(generated.Emit(image).Diagnostics));

        var read =
            Assembly.Load(image.ToArray()).GetType("Garden.Use")!.GetMethod("Read")!.CreateDelegate<Func<string, string>>();
        Assert.Equal("Low|01|1|False||Calm", read("01"));
        Assert.Equal("High|02|3|True|a \"b\" \\c|Sad", read("多い"));
        Assert.All(["1", "", "花粉情報", "03"], text => Assert.Equal("Unknown|||False||Calm", read(text)));
    }

    [Theory]
    [InlineData("親要素|属性|値\n", "JMA002", 1, "Name")]
    [InlineData("親要素|属性|値|Name\n\uFFFD", "JMA001", 1, "UTF-8")]
    [InlineData("親要素|属性|値|Name|2x:int\n", "JMA008", 1, "2x:int")]
    [InlineData("親要素|属性|値|Name|Text:int\n", "JMA006", 1, "Text")]
    [InlineData(Header + "1|||とりうる値|\"01\"||Low", "JMA007", 2, "親要素")]
    [InlineData(Header + "1|code.X|||||class", "JMA008", 2, "class")]
    [InlineData(Header + Top + Top, "JMA006", 3, "Pollen")]
    [InlineData(Header + Top + "2|||とりうる値|01||Low", "JMA008", 3, "quotes")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"", "JMA008", 3, "C# name")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"||Unknown", "JMA006", 3, "Unknown")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"||Low|many", "JMA008", 3, "many")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"||Low||no", "JMA008", 3, "yes")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"||Low\n3||||\"01\"||High", "JMA006", 4, "01")]
    [InlineData(Header + Top + "2|||とりうる値|\"01\"||Low\n3||||\"02\"||Low|1", "JMA007", 4, "first row")]
    public void A_mistake_is_one_numbered_diagnostic_at_its_line(string text, string id, int line, string words)
    {
        Diagnostic problem = Assert.Single(Run(Driver(new Table("a.tsv", text))).GetRunResult().Diagnostics);
        FileLinePositionSpan place = problem.Location.GetLineSpan();
        Assert.Equal((id, "a.tsv", line), (problem.Id, place.Path, place.StartLinePosition.Line + 1));
        Assert.Contains(words, problem.GetMessage(System.Globalization.CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Editing_one_table_rereads_only_that_one_and_an_unmarked_file_is_left_alone()
    {
        Table first = new("a.tsv", Header + Top + Values), second = new("b.tsv", Header + "1|code.Y|||||Dust");
        GeneratorDriver driver = Run(Driver(first, second, new Table("notes.txt", Header + Top)));
        GeneratorRunResult result =
            Run(driver.ReplaceAdditionalText(second, new Table("b.tsv", Header + "1|code.Y|||||Sand"))).GetRunResult().Results[0];
        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified],
            result.TrackedSteps["Codes"].SelectMany(step => step.Outputs).Select(output => output.Reason));
        Assert.Equal(["Garden.Pollen.g.cs", "Garden.Sand.g.cs"], result.GeneratedSources.Select(source => source.HintName));
    }

    private static CSharpGeneratorDriver Driver(params Table[] tables) => CSharpGeneratorDriver.Create(
        [new CodeGenerator().AsSourceGenerator()],
        tables,
        Options,
        new Metadata(),
        new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    private static GeneratorDriver Run(GeneratorDriver driver) => driver.RunGenerators(CSharpCompilation.Create("Garden"));

    private sealed class Table(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(text.Replace('|', '\t'));
    }

    private sealed class Metadata : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Marked(false);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new Marked(textFile.Path.EndsWith(".tsv", StringComparison.Ordinal));
    }

    private sealed class Marked(bool isMarked) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = isMarked && key == "build_metadata.AdditionalFiles.JmaCodeNamespace" ? "Garden" : null;
            return value is not null;
        }
    }
}
