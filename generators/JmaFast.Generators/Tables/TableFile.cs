using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Tables;

/// <summary>A table file of the project being compiled.</summary>
/// <param name="Path">Where it lies.</param>
/// <param name="RootNamespace">The C# namespace of its dictionary set.</param>
/// <param name="Text">Its content, or null when the compiler could not read it.</param>
internal sealed record TableFile(string Path, string RootNamespace, string? Text)
{
    /// <summary>The additional files that carry <c>JmaNamespace</c> metadata.</summary>
    public static IncrementalValuesProvider<TableFile> Find(IncrementalGeneratorInitializationContext context) =>
        context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => Load(input.Left, input.Right, cancellation))
            .Where(static file => file is not null)!;

    private static TableFile? Load(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation) =>
        options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles.JmaNamespace", out string? name) && name.Length > 0
            ? new TableFile(file.Path, name, file.GetText(cancellation)?.ToString())
            : null;
}
