using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Gives every generated type and property of a set a name that nothing else in its scope has.</summary>
internal sealed class Namer
{
    public static readonly string[] ViewMembers =
        ["Exists", "AsElement", "ToString", "Equals", "GetHashCode", "GetType", "ReferenceEquals", "MemberwiseClone", "Finalize"];

    private readonly DictionaryModel _model;
    private readonly Dictionary<string, HashSet<string>> _scopes = [];

    public Namer(DictionaryModel model, IEnumerable<string> innerNamespaces)
    {
        _model = model;
        string root = model.Options.RootNamespace;
        _scopes[root] =
        [
            Naming.SchemaClass,
            .. innerNamespaces,
            .. model.IsAddition ? [] : model.Namespaces.Where(each => each.CodeNamespace != root).Select(each => each.Label),
            .. root == Naming.RuntimeNamespace ? Naming.RuntimeNames : [],
        ];
    }

    // Names that a table gives outright choose first; those made up from them choose last.
    public DictionaryModel NameAll()
    {
        EquatableArray<EnumModel> enums = _model.Enums.Select(
            each => each with { Name = Naming.Claim(ScopeOf(each.Namespace), each.Name, "Enum", EnumModel.ReaderEnding) })
            .ToEquatable();
        List<TypeModel> types =
            [.. _model.Types.Select(type => type.Id < DictionaryModel.FirstTableType ? type : NameView(type))];
        types =
        [
            .. types.Select(type =>
                type with { Members = type.Members.Select(member => NameChoice(type, member)).ToEquatable() }),
        ];
        if (_model.IsAddition)
        {
            TypeModel additions = NameView(types[DictionaryModel.GlobalsType] with { ViewName = "AdditionsView" });
            types[DictionaryModel.GlobalsType] =
                additions with { CompanionName = Naming.Claim(ScopeOf(0), "AdditionsExtensions", "Class") };
        }

        // The runtime's own set has a parser written by hand.
        if (_model.Options is { HasParser: true, RootNamespace: not Naming.RuntimeNamespace } && types.Count > 0)
        {
            foreach (int root in types[DictionaryModel.DocumentType].Members
                .Where(root => root.Value is null)
                .Select(root => root.Type)
                .Distinct())
            {
                types[root] = types[root] with
                {
                    CompanionName = Naming.Claim(ScopeOf(types[root].Namespace), types[root].ViewName + "Parser", "Class"),
                };
            }
        }

        // The writers' namespace chooses last, so that it changes the name of no view.
        string writers =
            $"{_model.Options.RootNamespace}.{Naming.Claim(_scopes[_model.Options.RootNamespace], "Writing", "Namespace")}";
        return WriterNamer.NameAll(_model with { Types = types.ToEquatable(), Enums = enums, WriterNamespace = writers });
    }

    private HashSet<string> ScopeOf(int table) =>
        _scopes.TryGetValue(_model.Namespaces[table].CodeNamespace, out HashSet<string>? scope)
            ? scope
            : _scopes[_model.Namespaces[table].CodeNamespace] = [];

    // Elements choose first, so a clash renames the attribute. The view chooses last: C# forbids a type to share
    // a name with a member.
    private TypeModel NameView(TypeModel type)
    {
        HashSet<string> taken = type.Content is null ? [.. ViewMembers] : [.. ViewMembers, "Value"];
        MemberModel[] members = [.. type.Members];
        foreach (int i in Enumerable.Range(0, members.Length).OrderBy(i => members[i].Kind == MemberKind.Attribute))
        {
            MemberModel member = members[i];
            if ((member.Kind == MemberKind.Wildcard) == member.IsChoice)
            {
                string suffix = member.Kind == MemberKind.Attribute ? "Attribute" : "Element";
                members[i] = member with
                {
                    PropertyName =
                        Naming.Claim(taken, Naming.Identifier(member.Name), suffix, member.Value?.Enum is null ? "" : "Text"),
                };
            }
        }

        taken.Add("Value");
        bool hasMarker = type.Name.StartsWith(Naming.TypeMarker, StringComparison.Ordinal);
        string nameInTable = hasMarker ? type.Name.Substring(Naming.TypeMarker.Length) : type.Name;
        string wanted = type.ViewName.Length > 0 ? type.ViewName : nameInTable;
        return type with
        {
            ViewName = Naming.Claim(ScopeOf(type.Namespace), Naming.Identifier(wanted), "View", avoid: taken),
            Members = members.ToEquatable(),
        };
    }

    private MemberModel NameChoice(TypeModel type, MemberModel wildcard)
    {
        if (wildcard is not { IsChoice: true, Kind: MemberKind.Wildcard })
        {
            return wildcard;
        }

        HashSet<string> taken = [.. ViewMembers, "Kind", "None", "Unknown"];
        EquatableArray<string> options = type.Members.Where(member => member.Wildcard == wildcard.Id)
            .Select(member => Naming.Claim(taken, _model.Namespaces[member.Namespace].Label, "Element")).ToEquatable();
        HashSet<string> scope = ScopeOf(type.Namespace);
        string view = Naming.Claim(scope, Naming.Identifier(type.ViewName + wildcard.PropertyName), "View", avoid: taken);
        return wildcard with
        {
            Choice = new ChoiceNames(view, Naming.Claim(scope, wildcard.PropertyName + "Kind", "Enum"), options),
        };
    }
}
