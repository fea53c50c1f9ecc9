using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace JmaFast.Generators.Tests;

/// <summary>A user's project: it has tables, references the runtime, and sees none of its internals.</summary>
internal sealed class UserProject
{
    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] Framework =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(file => !file.Contains("Native", StringComparison.Ordinal))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        references: [.. Framework, MetadataReference.CreateFromFile(typeof(TelegramParser).Assembly.Location)],
        options: new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));

    public UserProject(params TableText[] tables)
        : this("User", tables)
    {
    }

    public UserProject(string rootNamespace, params TableText[] tables)
    {
        GeneratorRunResult result = Driver(rootNamespace, tables).RunGenerators(Empty).GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        Diagnostics = [.. result.Diagnostics];
        Sources = [.. result.GeneratedSources.Select(source => source.SyntaxTree)];
    }

    public Diagnostic[] Diagnostics { get; }

    public SyntaxTree[] Sources { get; }

    public string Code => string.Concat(Sources.Select(source => source.ToString()));

    public CSharpCompilation Compilation => Empty.AddSyntaxTrees(Sources);

    /// <summary>Each diagnostic as its id, an at sign and its line.</summary>
    public string Reported =>
        string.Join(' ', Diagnostics.Select(each => $"{each.Id}@{each.Location.GetLineSpan().StartLinePosition.Line + 1}"));

    public static GeneratorDriver Driver(string rootNamespace, params TableText[] tables) => CSharpGeneratorDriver.Create(
        [new DictionaryGenerator().AsSourceGenerator()],
        tables,
        Language,
        new ProjectSettings(rootNamespace),
        new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Compiles, and fails on any warning.</summary>
    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image, xmlDocumentationStream: Stream.Null);
        Diagnostic[] faults = [.. result.Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(faults.Length == 0, string.Join('\n', faults.Take(5)));
        return image.ToArray();
    }

    /// <summary>
    /// The method that <see cref="Build"/> compiled, on the given runtime or else on the one that the tests use.
    /// </summary>
    public static Func<byte[], string> Load(byte[] image, byte[]? runtime = null)
    {
        var context = new AssemblyLoadContext(null);
        if (runtime is not null)
        {
            context.LoadFromStream(new MemoryStream(runtime));
        }

        return context.LoadFromStream(new MemoryStream(image)).GetType("Probe")!.GetMethod(
            "Run", BindingFlags.Static | BindingFlags.NonPublic)!.CreateDelegate<Func<byte[], string>>();
    }

    public void AssertCompiles() => Emit(Compilation);

    /// <summary>Compiles the project with statements that read <c>byte[] xml</c> and return a string.</summary>
    public byte[] Build(string statements, string members = "") => Emit(Compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(
        $$"""
        using System;
        using JmaFast;
        using User;
        internal static class Probe
        {
            private static string Run(byte[] xml) { {{statements}} }
            private static string Show(params object?[] values) =>
                string.Join("|", Array.ConvertAll(values, value => FormattableString.Invariant($"{value ?? "null"}")));
            {{members}}
        }
        """,
        Language)));

    /// <summary>
    /// Parses a document whose root view is <c>Doc</c>, and gives the values of expressions over <c>doc</c>, between bars.
    /// </summary>
    public string Read(string xml, string expressions) =>
        Load(
            Build(
                $"using var parser = new DocParser(); var doc = parser.Parse(xml); return Show({expressions});"))(
                    Encoding.UTF8.GetBytes(xml));
}
