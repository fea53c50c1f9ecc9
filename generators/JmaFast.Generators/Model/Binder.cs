using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Resolves the references between the tables of one set.</summary>
internal sealed class Binder
{
    private readonly List<Table> _tables = [];
    private readonly List<Problem> _problems = [];
    private readonly List<(int Table, TypeRow Row)> _types = [];
    private readonly Dictionary<(int Table, string Name), int> _typeIds = [];
    private readonly List<MemberModel> _globals = [];
    private readonly ValueBinder _values;
    private int _lastMemberId;

    private Binder() => _values = new ValueBinder(_problems);

    public static DictionaryModel Bind(EquatableArray<Table> tables) => new Binder().BindSet(tables);

    private DictionaryModel BindSet(EquatableArray<Table> tables)
    {
        foreach (Table table in tables)
        {
            Declare(table);
        }

        string root = tables[0].RootNamespace;
        List<NamespaceModel> namespaces = [.. _tables.Select(table => NamespaceOf(table, root))];
        for (int table = 0; table < _tables.Count; table++)
        {
            _globals.AddRange(_tables[table].GlobalElements.Select(row => BindElement(row, table)).OfType<MemberModel>());
        }

        var none = new Notes("", "");
        List<TypeModel> types =
        [
            new(DictionaryModel.DocumentType, 0, "(document)", "", none, null, Number(_globals.Where(element => !IsReferredTo(element.Namespace))).ToEquatable()),
            new(DictionaryModel.GlobalsType, 0, "(element)", "", none, null, Number(_globals).ToEquatable()),
        ];
        types.AddRange(_types.Select(type => BindType(type.Row, type.Table)));

        // Views are named last, when the enums have taken their names.
        List<HashSet<string>> taken = [.. namespaces.Select((each, table) => new HashSet<string>(
            _values.Enums.Where(model => model.Namespace == table).Select(model => model.Name)
                .Concat(each.CodeNamespace == root ? namespaces.Where(other => other.CodeNamespace != root).Select(other => other.Label) : [])))];
        for (int id = DictionaryModel.FirstTableType; id < types.Count; id++)
        {
            (int table, TypeRow row) = _types[id - DictionaryModel.FirstTableType];
            types[id] = types[id] with { ViewName = Naming.NameView(row, types[id].Members, taken[table]) };
        }

        return new DictionaryModel(root, namespaces.ToEquatable(), types.ToEquatable(), _values.Enums.ToEquatable(), _problems.ToEquatable());
    }

    private void Declare(Table table)
    {
        _problems.AddRange(table.Problems);
        if (table.Prefix.Length == 0)
        {
            return;
        }

        if (_tables.Any(other => Naming.LabelOf(other.Prefix) == Naming.LabelOf(table.Prefix) || other.Uri == table.Uri))
        {
            _problems.Add(new Problem(Rules.Duplicate, table.Place, "prefix or namespace", $"{table.Prefix} {table.Uri}"));
            return;
        }

        foreach (TypeRow row in table.Types)
        {
            if (_typeIds.ContainsKey((_tables.Count, row.Name)))
            {
                _problems.Add(new Problem(Rules.Duplicate, row.Place, "type", row.Name));
                continue;
            }

            _typeIds[(_tables.Count, row.Name)] = DictionaryModel.FirstTableType + _types.Count;
            _types.Add((_tables.Count, row));
        }

        _tables.Add(table);
    }

    private NamespaceModel NamespaceOf(Table table, string root)
    {
        string label = Naming.LabelOf(table.Prefix);
        return new NamespaceModel(table.Prefix, table.Uri, table.OtherUris, label, table.Prefix == "jmx" || _tables.Count == 1 ? root : $"{root}.{label}");
    }

    // The elements of a table that no other table uses are the possible roots of a document.
    private bool IsReferredTo(int table) => _types.Any(type => type.Table != table && type.Row.Members.Any(member =>
        member.Name.StartsWith(_tables[table].Prefix + ":", StringComparison.Ordinal)
        || member.Value.BaseType.StartsWith(_tables[table].Prefix + ":", StringComparison.Ordinal)
        || (member.Kind == MemberKind.Wildcard && member.Value.Choices.Any(choice => choice.Text == _tables[table].Uri))));

    private TypeModel BindType(TypeRow row, int table)
    {
        ValueModel? content = row.Content.BaseType.Length > 0 ? _values.Bind(row.Content, table, row.Place, row.Notes) : null;
        var members = new List<MemberModel>();
        foreach (MemberRow member in row.Members)
        {
            if (member.Kind == MemberKind.Attribute)
            {
                ValueModel? value = _values.Bind(member.Value, table, member.Place, member.Notes);
                members.AddRange(value is null ? [] : Number([new MemberModel(member.Kind, member.Name, table, member.Occurs, member.Notes) { Value = value }]));
            }
            else if (member.Kind == MemberKind.Wildcard)
            {
                members.AddRange(BindWildcard(member, table, row));
            }
            else if (BindElement(member, table) is { } element)
            {
                if (members.Any(other => other.Kind == MemberKind.Element && other.Name == element.Name && other.Namespace == element.Namespace))
                {
                    _problems.Add(new Problem(Rules.Duplicate, member.Place, "element", member.Name));
                    continue;
                }

                members.AddRange(Number([element]));
            }
        }

        return new TypeModel(_typeIds[(table, row.Name)], table, row.Name, "", row.Notes, content, Naming.NameProperties(members, content is not null).ToEquatable());
    }

    // The global elements of the namespaces that a wildcard names become members, directly after it.
    private List<MemberModel> BindWildcard(MemberRow row, int table, TypeRow parent)
    {
        List<string> admits = [.. row.Value.Choices.Where(choice => choice.Kind == ChoiceKind.Literal).Select(choice => choice.Text)];
        List<MemberModel> elements = [.. _globals.Where(element => admits.Contains(_tables[element.Namespace].Uri) && !Names(parent, table, element))];
        bool isChoice = !row.Occurs.Repeats && elements.Count > 1
            && elements.All(element => element.Name == elements[0].Name && element.Type != DictionaryModel.NoType);
        int id = _lastMemberId + 1;
        return Number(
        [
            new MemberModel(MemberKind.Wildcard, isChoice ? elements[0].Name : "*", table, row.Occurs, row.Notes) { Admits = admits.ToEquatable(), IsChoice = isChoice },
            .. elements.Select(element => element with { Occurs = element.Occurs with { Min = 0, Max = row.Occurs.Max }, Wildcard = id, IsChoice = isChoice }),
        ]);
    }

    private bool Names(TypeRow type, int table, MemberModel element) => type.Members.Any(member => member.Kind == MemberKind.Element
        && (member.Name == $"{_tables[element.Namespace].Prefix}:{element.Name}" || (table == element.Namespace && member.Name == element.Name)));

    private MemberModel? BindElement(MemberRow row, int table)
    {
        if (Resolve(row.Name, table, row.Place) is not var (@namespace, name))
        {
            return null;
        }

        var element = new MemberModel(MemberKind.Element, name, @namespace, row.Occurs, row.Notes) { OtherSpellings = row.OtherSpellings };
        string baseType = row.Value.BaseType;
        if (BuiltInTypes.KindOf(baseType) is not null || baseType.StartsWith("xs:", StringComparison.Ordinal))
        {
            return _values.Bind(row.Value, table, row.Place, row.Notes) is { } value ? element with { Value = value } : null;
        }

        if (Resolve(baseType, table, row.Place) is not { } reference)
        {
            return null;
        }

        if (_typeIds.TryGetValue(reference, out int type))
        {
            return element with { Type = type };
        }

        // A prefixed reference may name the global element in place of its type.
        if (baseType == row.Name && _globals.Find(global => global.Namespace == @namespace && global.Name == name) is { } target)
        {
            return element with { Type = target.Type, Value = target.Value };
        }

        _problems.Add(new Problem(Rules.UnknownType, row.Place, baseType));
        return null;
    }

    private (int Table, string Name)? Resolve(string name, int table, Place place)
    {
        int colon = name.IndexOf(':');
        int found = colon < 0 ? table : _tables.FindIndex(other => other.Prefix == name.Substring(0, colon));
        if (found < 0)
        {
            _problems.Add(new Problem(Rules.UnknownPrefix, place, name.Substring(0, colon)));
            return null;
        }

        return (found, name.Substring(colon + 1));
    }

    private List<MemberModel> Number(IEnumerable<MemberModel> members) => [.. members.Select(member => member with { Id = ++_lastMemberId })];
}
