using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Tables;

/// <summary>A table file of the project being compiled.</summary>
/// <param name="Path">Where it lies.</param>
/// <param name="RootNamespace">The C# namespace of its dictionary set.</param>
/// <param name="Text">Its content, or null when the compiler could not read it.</param>
/// <param name="Accessibility">Its <c>JmaAccessibility</c> metadata.</param>
/// <param name="Parser">Its <c>JmaParser</c> metadata.</param>
internal sealed record TableFile(string Path, string RootNamespace, string? Text, string Accessibility = "", string Parser = "")
{
    private static readonly string[] Extensions = [".tsv", ".csv", ".txt"];

    /// <summary>The additional files that carry our metadata, and the others that hold a dictionary table.</summary>
    public static IncrementalValuesProvider<TableFile> Find(IncrementalGeneratorInitializationContext context) =>
        context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => Load(input.Left, input.Right, cancellation))
            .Where(static file => file is not null)!;

    private static TableFile? Load(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation)
    {
        string root = Metadata("JmaNamespace"), accessibility = Metadata("JmaAccessibility"), parser = Metadata("JmaParser");
        bool isMarked = root.Length + accessibility.Length + parser.Length > 0;
        if (!isMarked && !Extensions.Any(extension => file.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        string? text = file.GetText(cancellation)?.ToString();
        if (text is null ? !isMarked : IsCodeDictionary(text) || !(isMarked || IsTable(text)))
        {
            return null;
        }

        if (root.Length == 0 && options.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? ofProject))
        {
            // It defaults to the project's name, which may have a hyphen.
            root = ofProject.Replace('-', '_');
        }

        return new TableFile(file.Path, root, text, accessibility, parser);

        string Metadata(string name) => options.GetOptions(file).TryGetValue($"build_metadata.AdditionalFiles.{name}", out string? value) ? value.Trim() : "";
    }

    private static bool IsCodeDictionary(string text) => text.Contains("コード名") && !text.Contains("基底型") && !text.Contains("子要素");

    // In a wrong encoding only the ASCII is left to tell a table by.
    private static bool IsTable(string text) => text.Contains("親要素")
        ? Sheet.SplitTable(text).Any(Columns.IsHeader)
        : SavedText.IsMisread(text) && text.Replace("\0", "") is var ascii && (ascii.Contains("(end)") || ascii.Contains("(element)"))
            && (ascii.Contains("jmx") || ascii.Contains("xs:"));
}
