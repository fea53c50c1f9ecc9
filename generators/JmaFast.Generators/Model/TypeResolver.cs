using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Finds the tables and types that cells name: those of the set and, for an addition, the built-in ones.</summary>
internal sealed class TypeResolver
{
    private const string Marker = Naming.TypeMarker;

    private readonly List<Problem> _problems;
    private readonly Dictionary<(int Table, string Name), TypeReference> _types = [];
    private readonly Dictionary<(int Table, string Name), string> _elementTypes = [];

    public TypeResolver(TableSet set, List<Problem> problems)
    {
        _problems = problems;
        for (int table = 0; table < set.Tables.Count; table++)
        {
            Declare(set, table);
        }

        DictionaryModel? builtIn = set.IsAddition ? BuiltInDictionary.Model : null;
        for (int table = 0; table < builtIn?.Namespaces.Count; table++)
        {
            if (builtIn.Namespaces[table].Prefix != TableSet.AdditionPrefix)
            {
                DeclareBuiltIn(builtIn, table);
            }
        }
    }

    /// <summary>The set's tables, then any built-in ones.</summary>
    public List<NamespaceModel> Namespaces { get; } = [];

    /// <summary>The set's types, in the order of their ids.</summary>
    public List<(int Table, TypeRow Row)> Declared { get; } = [];

    /// <summary>Splits a name that may have a prefix.</summary>
    public (int Table, string Name)? Split(string name, int table, Place place)
    {
        int colon = name.IndexOf(':');
        int found = colon < 0 ? table : Namespaces.FindIndex(other => other.Prefix == name.Substring(0, colon));
        if (found < 0)
        {
            _problems.Add(new Problem(Rules.UnknownPrefix, place, name.Substring(0, colon)));
            return null;
        }

        return (found, name.Substring(colon + 1));
    }

    public TypeReference? Resolve(string baseType, int table, Place place)
    {
        if (Split(baseType, table, place) is not var (owner, name))
        {
            return null;
        }

        if (_types.TryGetValue((owner, name), out TypeReference exact))
        {
            return exact;
        }

        List<string> meant = [.. Meant(owner, name)];
        if (meant.Count != 1)
        {
            _problems.Add(
                new Problem(Rules.UnknownType, place, baseType, "a supported XML Schema type or a type of these tables"));
            return null;
        }

        _problems.Add(new Problem(Rules.Slip, place, baseType, baseType.Substring(0, baseType.Length - name.Length) + meant[0]));
        return _types[(owner, meant[0])];
    }

    private static string Bare(string name) =>
        name.StartsWith(Marker, StringComparison.OrdinalIgnoreCase) ? name.Substring(Marker.Length) : name;

    // A global element's name stands for its type. Failing that, the marker and the letter case may be amiss.
    private IEnumerable<string> Meant(int table, string name)
    {
        if (_elementTypes.TryGetValue((table, name), out string? ofElement) && _types.ContainsKey((table, ofElement)))
        {
            return [ofElement];
        }

        List<string> alike =
        [
            .. _types.Keys.Where(type =>
                type.Table == table && Bare(type.Name).Equals(Bare(name), StringComparison.OrdinalIgnoreCase))
                .Select(type => type.Name),
        ];
        return alike.Count > 1 ? alike.Where(type => Bare(type) == Bare(name)) : alike;
    }

    private void Declare(TableSet set, int index)
    {
        Table table = set.Tables[index];
        Namespaces.Add(
            new NamespaceModel(
                table.Prefix, table.Uri, table.OtherUris, Naming.LabelOf(table.Prefix), set.CodeNamespaceOf(table)));
        foreach (TypeRow row in table.Types)
        {
            if (_types.ContainsKey((index, row.Name)))
            {
                _problems.Add(new Problem(Rules.Duplicate, row.Place, "type", row.Name));
                continue;
            }

            _types[(index, row.Name)] = new TypeReference(DictionaryModel.FirstTableType + Declared.Count, null);
            Declared.Add((index, row));
        }

        foreach (MemberRow element in table.GlobalElements)
        {
            _elementTypes[(index, element.Name)] = element.Value.BaseType;
        }
    }

    private void DeclareBuiltIn(DictionaryModel builtIn, int table)
    {
        foreach (TypeModel type in builtIn.Types.Skip(DictionaryModel.FirstTableType).Where(type => type.Namespace == table))
        {
            _types[(Namespaces.Count, type.Name)] = new TypeReference(DictionaryModel.NoType, type.Id);
        }

        foreach (MemberModel element in builtIn.Types[DictionaryModel.GlobalsType].Members.Where(
            element => element.Namespace == table && element.Value is null))
        {
            _elementTypes[(Namespaces.Count, element.Name)] = builtIn.Types[element.Type].Name;
        }

        Namespaces.Add(builtIn.Namespaces[table]);
    }
}

/// <summary>The id of a type of the set, or else that of a built-in type.</summary>
internal readonly record struct TypeReference(int Id, int? BuiltInId);
