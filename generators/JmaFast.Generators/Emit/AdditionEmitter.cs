using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>
/// Emits what joins a <c>jmx_add</c> table to the built-in views. Its members are found by name, so the code holds none of the
/// runtime's ids, and reads the same whether or not the runtime knows the elements.
/// </summary>
internal static class AdditionEmitter
{
    public static string KeyOf(DictionaryModel model, MemberModel member) => $"{Runtime.SchemaOf(model)}.Member{member.Id}";

    public static string EmitNames(DictionaryModel model)
    {
        var code = new CodeWriter(model.Options.RootNamespace);
        code.Summary("The names by which the views of this namespace find their members.");
        code.Open($"internal static class {Naming.SchemaClass}");
        foreach (MemberModel member in model.Types.SelectMany(type => type.Members)
            .Where(member => member.Kind != MemberKind.Wildcard))
        {
            NamespaceModel table = model.Namespaces[member.Namespace];
            string call = member.Kind == MemberKind.Attribute
                ? $"Attribute({CodeWriter.Literal(member.Name)})"
                : $"Element({Literals(table.OtherUris.Prepend(table.Uri))}, "
                    + $"{Literals(member.OtherSpellings.Prepend(member.Name))})";
            code.Line($"public static readonly int Member{member.Id} = {Runtime.Services}.NamedMembers.{call};");
        }

        code.Close();
        return code.ToString();
    }

    /// <summary>The view that has the table's global elements, and the <c>Additions</c> property that leads to it.</summary>
    public static string EmitEntry(DictionaryModel model)
    {
        TypeModel globals = model.Types[DictionaryModel.GlobalsType];
        var code = new CodeWriter(model.Options.RootNamespace);
        code.Summary(
            "The <c>jmx_add</c> elements directly inside one element of a telegram. It is valid until its parser's next parse.");
        ViewEmitter.OpenView(code, model, globals.ViewName);
        ViewEmitter.EmitProperties(code, model, globals);
        code.Close();

        // One property leads to all of them, because a built-in member would silently win over an extension of the same name.
        code.Summary(
            "Adds <c>Additions</c> to the built-in views whose types admit <c>jmx_add</c> elements, and to the untyped element "
            + "for all others.");
        code.Open($"{model.Accessibility} static class {globals.CompanionName}");
        Extend(Runtime.Element, "view");
        foreach (TypeModel host in BuiltInDictionary.AdditionHosts)
        {
            Extend(BuiltInDictionary.Model.ViewOf(host.Id), "view.AsElement()");
        }

        code.Close();
        return code.ToString();

        void Extend(string host, string element)
        {
            code.Gap();
            code.Open($"extension({host} view)");
            code.Summary("The <c>jmx_add</c> elements directly inside this element.");
            code.Line($"public {model.ViewOf(globals.Id)} Additions => new({Runtime.Services}.NamedMembers.HostOf({element}));");
            code.Close();
        }
    }

    private static string Literals(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(CodeWriter.Literal))}]";
}
