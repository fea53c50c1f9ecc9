using JmaFast.Generators.Emit;
using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators;

/// <summary>The stages of <see cref="DictionaryGenerator"/> without a compiler around them, for fuzzing.</summary>
internal static class SetCompiler
{
    public static (List<SourceFile> Sources, List<Problem> Problems) Compile(params TableFile[] files)
    {
        List<DictionaryModel> models = [.. TableSet.Group(files.Select(TableReader.Read)).Select(Binder.Bind)];
        return ([.. models.SelectMany(SetEmitter.Emit)], [.. models.SelectMany(model => model.Problems)]);
    }
}
