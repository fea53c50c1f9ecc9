using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>
/// Names the writers after the views, and their methods after the views' properties. All the writers of a set
/// share one namespace.
/// </summary>
internal static class WriterNamer
{
    public static DictionaryModel NameAll(DictionaryModel model)
    {
        HashSet<string> scope = [Naming.SchemaClass, Naming.AdditionsWriting];
        List<TypeModel> types =
            [.. model.Types.Select(type => type.ViewName.Length == 0 ? type : NameWriter(model, type, scope))];
        if (types.Count > 0)
        {
            TypeModel document = types[DictionaryModel.DocumentType];
            types[DictionaryModel.DocumentType] = document with { Members = NameStarts(document.Members, types).ToEquatable() };
        }

        return model with { Types = types.ToEquatable() };
    }

    // The table's label keeps apart the like-named types of different tables, such as their Kind.
    private static TypeModel NameWriter(DictionaryModel model, TypeModel type, HashSet<string> scope)
    {
        HashSet<string> taken =
            [
                .. Namer.ViewMembers,
                "Value",
                .. type.Members.SelectMany(member => new[] { member.PropertyName, member.PropertyName + "Text" }),
            ];
        List<MemberModel> members =
            [.. type.Members.Select(member => member with { MethodName = MethodOf(model, member, taken) })];
        NamespaceModel table = model.Namespaces[type.Namespace];
        string label = table.CodeNamespace == model.Options.RootNamespace ? "" : table.Label;
        string view = type.Id == DictionaryModel.GlobalsType ? "Additions" : type.ViewName;
        return type with
        {
            WriterName = Naming.Claim(scope, label + view + "Writer", "Type", avoid: taken),
            Members = members.ToEquatable(),
        };
    }

    // The elements of a choice share one property, and each gets a method such as SeismologyBody.
    private static string MethodOf(DictionaryModel model, MemberModel member, HashSet<string> taken) => member switch
    {
        { Kind: MemberKind.Wildcard } => "",
        { IsChoice: true } =>
            Naming.Claim(taken, model.Namespaces[member.Namespace].Label + Naming.Identifier(member.Name), "Element"),
        _ => member.PropertyName,
    };

    // Start is static and takes a TelegramWriter, so it may share its name with a member's method.
    private static IEnumerable<MemberModel> NameStarts(EquatableArray<MemberModel> roots, List<TypeModel> types)
    {
        var takenByType = new Dictionary<int, HashSet<string>>();
        foreach (MemberModel root in roots)
        {
            if (root.Type == DictionaryModel.NoType)
            {
                yield return root;
                continue;
            }

            HashSet<string> taken = takenByType.TryGetValue(root.Type, out HashSet<string>? found)
                ? found
                : takenByType[root.Type] = [types[root.Type].WriterName];
            yield return root with { MethodName = Naming.Claim(taken, "Start", Naming.Identifier(root.Name)) };
        }
    }
}
