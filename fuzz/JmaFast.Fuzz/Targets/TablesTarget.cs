using System.Text;
using JmaFast.Generators;
using JmaFast.Generators.Codes;
using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Tables, separated by form feeds. Each mistake must be a diagnostic at a line, and whatever code is emitted must compile.
/// </summary>
/// <remarks>
/// An input that starts with <c>#</c> is a <see cref="TableRecipe"/>. Code dictionaries name types outside themselves,
/// so their code is only parsed.
/// </remarks>
internal sealed class TablesTarget : ITarget
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Emitted",
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(
                path => Path.GetFileName(path) is "JmaFast.dll" or "System.Private.CoreLib.dll" or "System.Runtime.dll"
                    or "System.Memory.dll"
                    or "System.Collections.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false));

    private readonly HashSet<int> _parsed = [];
    private readonly HashSet<int> _compiled = [];

    public IEnumerable<byte[]> Seeds() =>
        Directory.GetFiles(Repository.PathOf("fuzz/seeds"), "*.tsv").Order(StringComparer.Ordinal).Select(File.ReadAllBytes)
            .Concat(
                Enumerable.Range(1, 8)
                    .Select(seed =>
                        (byte[])[(byte)'#', .. Enumerable.Range(0, 32).Select(at => (byte)(at * at * seed + at + seed))]));

    public void Run(byte[] input)
    {
        string text = input is [(byte)'#', .. var recipe] ? TableRecipe.Write(recipe) : Encoding.UTF8.GetString(input);
        if (text.Contains("コード名", StringComparison.Ordinal))
        {
            CodeTable table = CodeTableReader.Read(new CodeFile("codes.tsv", "Fuzzed", text));
            Check(text, [.. table.Enums.Select(set => CodeEnumEmitter.Emit(table, set))], table.Problems, compiles: false);
        }
        else
        {
            var (sources, problems) = SetCompiler.Compile(
                [.. text.Split('\f').Select((table, number) => new TableFile($"{number}.tsv", "Fuzzed", table))]);
            Claim.Same(sources.Count, sources.DistinctBy(source => source.Name, StringComparer.OrdinalIgnoreCase).Count());
            Check(text, [.. sources.Select(source => source.Text)], problems, compiles: true);
        }
    }

    private static void RequireClean(IEnumerable<Diagnostic> diagnostics)
    {
        Diagnostic? first = diagnostics.FirstOrDefault(each => each.Severity >= DiagnosticSeverity.Warning);
        Claim.That(
            first is null,
            $"{first}\n{first?.Location.SourceTree?.GetText().Lines[first.Location.GetLineSpan().StartLinePosition.Line]}");
    }

    // Compiling takes a hundred times as long as the rest, so code is compiled once for each sequence of names and symbols.
    private static int ShapeOf(IEnumerable<SyntaxTree> trees) => trees.SelectMany(tree => tree.GetRoot().DescendantTokens())
        .Aggregate(
            0,
            (hash, token) => HashCode.Combine(
                hash, token.Parent is Microsoft.CodeAnalysis.CSharp.Syntax.LiteralExpressionSyntax ? "" : token.Text));

    private void Check(string text, string[] sources, IEnumerable<Problem> problems, bool compiles)
    {
        foreach (Problem problem in problems)
        {
            Claim.That(problem.Place.Line >= 1 && problem.Place.Line <= text.Count(c => c is '\n' or '\r') + 1, problem.Place);
            Claim.That(problem.ToDiagnostic().GetMessage(null).Length > 0);
        }

        if (_parsed.Add(sources.Aggregate(0, HashCode.Combine)))
        {
            SyntaxTree[] trees = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source, Language))];
            RequireClean(trees.SelectMany(tree => tree.GetDiagnostics()));
            if (compiles && _compiled.Add(ShapeOf(trees)))
            {
                RequireClean(Empty.AddSyntaxTrees(trees).GetDiagnostics());
            }
        }
    }
}
