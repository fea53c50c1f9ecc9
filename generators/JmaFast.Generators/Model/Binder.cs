using System.Globalization;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Resolves the references between the tables of one set, and numbers its types and members.</summary>
internal sealed class Binder
{
    // The runtime keeps a member's id in 15 bits.
    private const int MaxSize = 32_000;

    private readonly TableSet _set;
    private readonly List<Problem> _problems;
    private readonly TypeResolver _types;
    private readonly ValueBinder _values;
    private readonly List<MemberModel> _globals = [];
    private int _lastMemberId;

    private Binder(TableSet set)
    {
        _set = set;
        _problems = [.. set.Problems];
        _types = new TypeResolver(set, _problems);
        _values = new ValueBinder(_problems);
    }

    private bool IsTooLarge => _lastMemberId + _types.Declared.Count > MaxSize;

    public static DictionaryModel Bind(TableSet set) => new Binder(set).BindSet();

    private static IEnumerable<string> SpellingsOf(MemberModel member) => member.OtherSpellings.Prepend(member.Name);

    // Each spelling can lead to only one member.
    private static bool TryClaim(HashSet<(MemberKind, int, string)> taken, MemberModel member)
    {
        List<(MemberKind, int, string)> names = [.. SpellingsOf(member).Select(name => (member.Kind, member.Namespace, name))];
        bool isFree = !taken.Overlaps(names);
        taken.UnionWith(isFree ? names : []);
        return isFree;
    }

    private DictionaryModel BindSet()
    {
        var taken = new HashSet<(MemberKind, int, string)>();
        for (int table = 0; table < _set.Tables.Count; table++)
        {
            _globals.AddRange(
                _set.Tables[table].GlobalElements.Select(row => BindMember(row, table, taken)).OfType<MemberModel>());
        }

        // An addition has no root, and its elements stand where a wildcard lets any number of them come.
        bool[] hasRoots = [.. _set.Tables.Select((_, table) => !_set.IsAddition && !IsReferredTo(table))];
        IEnumerable<MemberModel> globals = _set.IsAddition
            ? _globals.Select(element => element with { Occurs = element.Occurs with { Min = 0, Max = Occurrence.Unbounded } })
            : _globals;
        var none = new Notes("", "");
        List<TypeModel> types =
        [
            new(
                DictionaryModel.DocumentType,
                0,
                "(document)",
                "",
                none,
                null,
                Number(_globals.Where(element => hasRoots[element.Namespace])).ToEquatable()),
            new(DictionaryModel.GlobalsType, 0, "(element)", "", none, null, Number(globals).ToEquatable()),
        ];
        foreach ((int table, TypeRow row) in _types.Declared.TakeWhile(_ => !IsTooLarge))
        {
            types.Add(BindType(types.Count, row, table));
        }

        if (IsTooLarge)
        {
            _problems.Add(
                new Problem(Rules.TooLarge, _set.Tables[0].Place, MaxSize.ToString("N0", CultureInfo.InvariantCulture)));
            return new DictionaryModel(_set.Options, false, default, default, default, _problems.ToEquatable());
        }

        var model = new DictionaryModel(
            _set.Options,
            _set.IsAddition,
            _types.Namespaces.ToEquatable(),
            types.ToEquatable(),
            _values.Enums.ToEquatable(),
            _problems.ToEquatable());
        return new Namer(model, _set.InnerNamespaces).NameAll();
    }

    // The elements of a table that no other table uses are the possible roots of a document.
    private bool IsReferredTo(int table) => _types.Declared.Any(type => type.Table != table && type.Row.Members.Any(member =>
        member.Name.StartsWith(_set.Tables[table].Prefix + ":", StringComparison.Ordinal)
        || member.Value.BaseType.StartsWith(_set.Tables[table].Prefix + ":", StringComparison.Ordinal)
        || (member.Kind == MemberKind.Wildcard && member.Value.Choices.Any(choice => choice.Text == _set.Tables[table].Uri))));

    private TypeModel BindType(int id, TypeRow row, int table)
    {
        ValueModel? content = row.Content.BaseType.Length > 0 ? _values.Bind(row.Content, table, row.Place, row.Notes) : null;

        // The members that the type names come before those that its wildcards admit.
        var taken = new HashSet<(MemberKind, int, string)>();
        List<MemberModel?> named =
            [.. row.Members.Select(member => member.Kind == MemberKind.Wildcard ? null : BindMember(member, table, taken))];
        var members = new List<MemberModel>();
        for (int i = 0; i < named.Count; i++)
        {
            if (row.Members[i].Kind == MemberKind.Wildcard)
            {
                members.AddRange(BindWildcard(row.Members[i], table, taken));
            }
            else if (named[i] is { } member)
            {
                members.AddRange(Number([member]));
            }
        }

        return new TypeModel(id, table, row.Name, row.ViewName, row.Notes, content, members.ToEquatable());
    }

    // The global elements of the namespaces that a wildcard names become members, directly after it.
    private List<MemberModel> BindWildcard(MemberRow row, int table, HashSet<(MemberKind, int, string)> taken)
    {
        List<string> admits =
            [.. row.Value.Choices.Where(choice => choice.Kind == ChoiceKind.Literal).Select(choice => choice.Text)];
        List<MemberModel> elements =
            [.. _globals.Where(element => admits.Contains(_set.Tables[element.Namespace].Uri) && TryClaim(taken, element))];
        bool isChoice = !row.Occurs.Repeats
            && elements.Count > 1
            && elements.All(element => element.Name == elements[0].Name && element.Value is null);
        int id = _lastMemberId + 1;
        return Number(
        [
            new MemberModel(MemberKind.Wildcard, isChoice ? elements[0].Name : "*", table, row.Occurs, row.Notes)
            {
                Admits = admits.ToEquatable(),
                IsChoice = isChoice,
            },
            .. elements.Select(
                element => element with
                {
                    Occurs = element.Occurs with { Min = 0, Max = row.Occurs.Max },
                    Wildcard = id,
                    IsChoice = isChoice,
                }),
        ]);
    }

    private MemberModel? BindMember(MemberRow row, int table, HashSet<(MemberKind, int, string)> taken)
    {
        if (_types.Split(row.Name, table, row.Place) is not var (@namespace, name))
        {
            return null;
        }

        var member = new MemberModel(row.Kind, name, @namespace, row.Occurs, row.Notes) { OtherSpellings = row.OtherSpellings };
        if (!TryClaim(taken, member))
        {
            _problems.Add(
                new Problem(Rules.Duplicate, row.Place, row.Kind == MemberKind.Attribute ? "attribute" : "element", row.Name));
            return null;
        }

        string baseType = row.Value.BaseType;
        if (row.Kind == MemberKind.Attribute
            || BuiltInTypes.Find(baseType) is not null
            || baseType.StartsWith("xs:", StringComparison.Ordinal))
        {
            return _values.Bind(row.Value, table, row.Place, row.Notes) is { } value ? member with { Value = value } : null;
        }

        // A prefixed reference may name a global element in place of its simple type.
        if (baseType == row.Name
            && _globals.Find(global => global.Namespace == @namespace && global.Name == name) is { Value: { } simple })
        {
            return member with { Value = simple };
        }

        return _types.Resolve(baseType, table, row.Place) is { } type
            ? member with { Type = type.Id, BuiltInType = type.BuiltInId }
            : null;
    }

    private List<MemberModel> Number(IEnumerable<MemberModel> members) =>
        [.. members.Select(member => member with { Id = ++_lastMemberId })];
}
