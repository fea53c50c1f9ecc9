using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Tables;

/// <summary>A table file of the project being compiled.</summary>
/// <param name="Path">Where it lies.</param>
/// <param name="RootNamespace">The C# namespace of its dictionary set.</param>
/// <param name="Text">Its content, or null when the compiler could not read it.</param>
/// <param name="Accessibility">Its <c>JmaAccessibility</c> metadata.</param>
/// <param name="Parser">Its <c>JmaParser</c> metadata.</param>
/// <param name="Writers">Its <c>JmaWriters</c> metadata.</param>
internal sealed record TableFile(
    string Path, string RootNamespace, string? Text, string Accessibility = "", string Parser = "", string Writers = "")
{
    private static readonly string[] Extensions = [".tsv", ".csv", ".txt"];
    private static readonly string[] Marks = ["JmaNamespace", "JmaAccessibility", "JmaParser", "JmaWriters"];

    /// <summary>The additional files that carry our metadata, and the others that hold a dictionary table.</summary>
    public static IncrementalValuesProvider<TableFile> Find(IncrementalGeneratorInitializationContext context) =>
        context.AdditionalTextsProvider
            .Where(static file => !Workbook.HasExtension(file.Path))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => Load(input.Left, input.Right, cancellation))
            .Where(static file => file is not null)!;

    /// <summary>Whether an additional file carries any of our metadata.</summary>
    public static bool IsMarked(AnalyzerConfigOptions item) => Marks.Any(name => Metadata(item, name).Length > 0);

    private static string Metadata(AnalyzerConfigOptions item, string name) =>
        item.TryGetValue($"build_metadata.AdditionalFiles.{name}", out string? value) ? value.Trim() : "";

    private static TableFile? Load(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation)
    {
        AnalyzerConfigOptions item = options.GetOptions(file);
        string root = Metadata(item, "JmaNamespace"), accessibility =
            Metadata(item, "JmaAccessibility"), parser = Metadata(item, "JmaParser");
        bool isMarked = IsMarked(item);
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

        return new TableFile(file.Path, root, text, accessibility, parser, Metadata(item, "JmaWriters"));
    }

    private static bool IsCodeDictionary(string text) => text.Contains("コード名") && !text.Contains("基底型") && !text.Contains("子要素");

    // In a wrong encoding only the ASCII is left to tell a table by.
    private static bool IsTable(string text) => text.Contains("親要素")
        ? Sheet.SplitTable(text).Any(Columns.IsHeader)
        : SavedText.IsMisread(text)
            && text.Replace("\0", "") is var ascii
            && (ascii.Contains("(end)") || ascii.Contains("(element)"))
            && (ascii.Contains("jmx") || ascii.Contains("xs:"));
}
