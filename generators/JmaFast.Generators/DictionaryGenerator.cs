using JmaFast.Generators.Emit;
using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators;

/// <summary>Turns dictionary tables into readers, views, enums and metadata. It never looks at the compilation, so editing C# reruns nothing.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class DictionaryGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<DictionaryModel> models = TableFile.Find(context)
            .Select(static (file, _) => TableReader.Read(file)).WithTrackingName("Tables")
            .Collect()
            .SelectMany(static (tables, _) => tables
                .OrderBy(table => table.Prefix, StringComparer.Ordinal)
                .GroupBy(table => table.RootNamespace, (_, set) => set.ToEquatable()))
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

        if (model.Namespaces.Count == 0)
        {
            return;
        }

        // File names ignore case and C# names do not.
        var files = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Add(model.RootNamespace, "Schema.Readers", ReaderEmitter.Emit(model));
        Add(model.RootNamespace, "Schema.Metadata", MetadataEmitter.Emit(model));
        foreach (TypeModel type in model.Types.Skip(DictionaryModel.FirstTableType))
        {
            Add(model.Namespaces[type.Namespace].CodeNamespace, type.ViewName, ViewEmitter.Emit(model, type));
        }

        foreach (EnumModel set in model.Enums)
        {
            Add(model.Namespaces[set.Namespace].CodeNamespace, set.Name, EnumEmitter.Emit(model, set));
        }

        void Add(string codeNamespace, string name, string source)
        {
            while (!files.Add($"{codeNamespace}.{name}"))
            {
                name += "_";
            }

            context.AddSource($"{codeNamespace}.{name}.g.cs", source);
        }
    }
}
