using System.Reflection;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>
/// The dictionary that the runtime's own views are generated from. Generated code may use its names, but never its ids,
/// which shift between releases.
/// </summary>
internal static class BuiltInDictionary
{
    private static readonly Lazy<DictionaryModel> Bound = new(Bind);

    public static DictionaryModel Model => Bound.Value;

    /// <summary>The types that admit <c>jmx_add</c> elements.</summary>
    public static IEnumerable<TypeModel> AdditionHosts
    {
        get
        {
            string uri = Model.Namespaces.First(table => table.Prefix == TableSet.AdditionPrefix).Uri;
            return Model.Types.Where(type => type.Members.Any(member => member.Admits.Contains(uri)));
        }
    }

    private static DictionaryModel Bind()
    {
        Assembly assembly = typeof(BuiltInDictionary).Assembly;
        return Binder.Bind(
            TableSet.Group(
                assembly.GetManifestResourceNames().Where(name => name.StartsWith("jmx", StringComparison.Ordinal)).Select(Read))
                .Single());

        Table Read(string name)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name));
            return TableReader.Read(new TableFile(name, Naming.RuntimeNamespace, reader.ReadToEnd()));
        }
    }
}
