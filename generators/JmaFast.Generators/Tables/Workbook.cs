using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace JmaFast.Generators.Tables;

/// <summary>
/// A spreadsheet's own file among the additional files. It is known by its name alone, because asking for its text
/// makes the compiler fail.
/// </summary>
/// <param name="Path">Where it lies.</param>
/// <param name="IsMarked">Whether it carries our metadata. If not, only its name says that it is meant for us.</param>
internal sealed record Workbook(string Path, bool IsMarked)
{
    private static readonly Regex Extension =
        new(@"\.(xl[st][xm]?|xlsb|f?ods|ots|numbers)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    // JMA publishes jmaxml_20250630_dictionary.xls, whose sheets are named after their prefixes.
    private static readonly Regex JmaName = new(
        @"(^|[/\\])(jmaxml[^/\\]*dictionary[^/\\]*|jmx(_(ib|eb|mete|seis|volc|add))?\.\w+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static bool HasExtension(string path) => Extension.IsMatch(path);

    /// <summary>
    /// Warns of the workbooks that are meant as dictionary tables. One without metadata may lie beside the sheets
    /// that were saved from it.
    /// </summary>
    public static void WarnOfTables(
        IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<TableFile> tables)
    {
        IncrementalValueProvider<bool> hasJmaSheets = tables.Select(static (table, _) => JmaName.IsMatch(table.Path)).Collect()
            .Select(static (all, _) => all.Contains(true));
        IncrementalValuesProvider<string> paths = Find(context, TableFile.IsMarked)
            .Where(static book => book.IsMarked || JmaName.IsMatch(book.Path))
            .Combine(hasJmaSheets)
            .Where(static input => input.Left.IsMarked || !input.Right)
            .Select(static (input, _) => input.Left.Path);
        Warn(context, paths, "'CSV UTF-8' or 'Unicode Text'");
    }

    /// <summary>Warns of the workbooks that are marked as code dictionaries, whose cells only tabs may separate.</summary>
    public static void WarnOfCodes(
        IncrementalGeneratorInitializationContext context, Func<AnalyzerConfigOptions, bool> isMarked) =>
        Warn(
            context,
            Find(context, isMarked).Where(static book => book.IsMarked).Select(static (book, _) => book.Path),
            "'Unicode Text'");

    private static IncrementalValuesProvider<Workbook> Find(
        IncrementalGeneratorInitializationContext context, Func<AnalyzerConfigOptions, bool> isMarked) =>
        context.AdditionalTextsProvider
            .Where(static file => HasExtension(file.Path))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select((input, _) => new Workbook(input.Left.Path, isMarked(input.Right.GetOptions(input.Left))));

    private static void Warn(
        IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<string> paths, string formats) =>
        context.RegisterSourceOutput(paths, (output, path) =>
            output.ReportDiagnostic(
                new Problem(Rules.Workbook, new Place(path, 1), path.Split('/', '\\').Last(), formats).ToDiagnostic()));
}
