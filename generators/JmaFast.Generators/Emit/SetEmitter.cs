using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

internal sealed record SourceFile(string Name, string Text);

/// <summary>Emits all the files of one dictionary set, in a folder named after its namespace.</summary>
internal static class SetEmitter
{
    public static IEnumerable<SourceFile> Emit(DictionaryModel model)
    {
        // File names ignore case and C# names do not.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string root = model.Options.RootNamespace;
        IEnumerable<(string Name, string Text)> parts = model.Options.HasWriters
            ? Readers(model).Concat(Writers(model))
            : Readers(model);
        return model.Namespaces.Count == 0
            ? []
            : parts.Select(part => new SourceFile($"{root}/{Naming.Claim(taken, part.Name, "_")}.g.cs", part.Text));
    }

    private static IEnumerable<(string Name, string Text)> Readers(DictionaryModel model)
    {
        if (model.IsAddition)
        {
            yield return ("Schema.Names", AdditionEmitter.EmitNames(model));
            yield return (model.Types[DictionaryModel.GlobalsType].ViewName, AdditionEmitter.EmitEntry(model));
        }
        else
        {
            yield return ("Schema.Readers", ReaderEmitter.Emit(model, model.Options.RootNamespace));
            yield return ("Schema.Metadata", MetadataEmitter.Emit(model, model.Options.RootNamespace));
        }

        foreach (TypeModel type in model.Types.Skip(DictionaryModel.FirstTableType))
        {
            yield return (NameOf(type.Namespace, type.ViewName), ViewEmitter.Emit(model, type));
            if (type.CompanionName is { } parser)
            {
                yield return (NameOf(type.Namespace, parser), ParserEmitter.Emit(model, type));
            }
        }

        foreach (EnumModel set in model.Enums)
        {
            yield return (NameOf(set.Namespace, set.Name), EnumEmitter.Emit(model, set));
        }

        string NameOf(int table, string type) =>
            $"{model.Namespaces[table].CodeNamespace}.{type}".Substring(model.Options.RootNamespace.Length + 1);
    }

    private static IEnumerable<(string Name, string Text)> Writers(DictionaryModel model)
    {
        string folder = model.WriterNamespace.Substring(model.Options.RootNamespace.Length + 1);

        // An addition's views need no schema. That of its writers is a class apart, which a program that only reads never loads.
        if (model.IsAddition)
        {
            yield return ($"{folder}.Schema.Readers", ReaderEmitter.Emit(model, model.WriterNamespace));
            yield return ($"{folder}.Schema.Metadata", MetadataEmitter.Emit(model, model.WriterNamespace));
            yield return ($"{folder}.{model.Types[DictionaryModel.GlobalsType].WriterName}", WriterEmitter.EmitAdditions(model));
        }

        foreach (TypeModel type in model.Types.Skip(DictionaryModel.FirstTableType))
        {
            yield return ($"{folder}.{type.WriterName}", WriterEmitter.Emit(model, type));
        }
    }
}
