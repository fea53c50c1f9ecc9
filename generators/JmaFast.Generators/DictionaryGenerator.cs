using JmaFast.Generators.Emit;
using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators;

/// <summary>
/// Turns dictionary tables into readers, views, enums and metadata. It never looks at the compilation, so
/// editing C# reruns nothing.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class DictionaryGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<TableFile> files = TableFile.Find(context);
        Workbook.WarnOfTables(context, files);
        IncrementalValuesProvider<DictionaryModel> models = files
            .Select(static (file, _) => TableReader.Read(file)).WithTrackingName("Tables")
            .Collect()
            .SelectMany(static (tables, _) => TableSet.Group(tables))
            .Select(static (set, _) => Binder.Bind(set)).WithTrackingName("Model");
        context.RegisterSourceOutput(models, Emit);
    }

    // Rows with mistakes are left out and the rest is emitted, so one mistake gives one error, not one for each use of a view.
    private static void Emit(SourceProductionContext context, DictionaryModel model)
    {
        foreach (Problem problem in model.Problems)
        {
            context.ReportDiagnostic(problem.ToDiagnostic());
        }

        foreach (SourceFile file in SetEmitter.Emit(model))
        {
            context.AddSource(file.Name, file.Text);
        }
    }
}
