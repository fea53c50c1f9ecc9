using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Codes;

/// <summary>Turns code dictionaries, the additional files that carry <c>JmaCodeNamespace</c> metadata, into enums.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class CodeGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Workbook.WarnOfCodes(context, static item => NamespaceOf(item) is not null);
        IncrementalValuesProvider<CodeTable> tables = context.AdditionalTextsProvider
            .Where(static file => !Workbook.HasExtension(file.Path))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => Load(input.Left, input.Right, cancellation))
            .Where(static file => file is not null)
            .Select(static (file, _) => CodeTableReader.Read(file!)).WithTrackingName("Codes");
        context.RegisterSourceOutput(tables.Collect(), static (output, all) => Emit(output, all));
    }

    private static CodeFile? Load(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation) =>
        NamespaceOf(options.GetOptions(file)) is { } name
            ? new CodeFile(file.Path, name, file.GetText(cancellation)?.ToString())
            : null;

    private static string? NamespaceOf(AnalyzerConfigOptions item) =>
        item.TryGetValue("build_metadata.AdditionalFiles.JmaCodeNamespace", out string? name) && name.Length > 0 ? name : null;

    private static void Emit(SourceProductionContext context, IEnumerable<CodeTable> tables)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (CodeTable table in tables)
        {
            foreach (Problem problem in table.Problems)
            {
                context.ReportDiagnostic(problem.ToDiagnostic());
            }

            foreach (CodeEnum set in table.Enums)
            {
                string name = $"{table.Namespace}.{set.Name}";
                if (names.Add(name))
                {
                    context.AddSource($"{name}.g.cs", CodeEnumEmitter.Emit(table, set));
                }
                else
                {
                    context.ReportDiagnostic(new Problem(Rules.Duplicate, set.Place, "enum", set.Name).ToDiagnostic());
                }
            }
        }
    }
}
