using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

/// <summary>Emits the view of a wildcard that admits one of several like-named elements, such as a telegram's body.</summary>
internal static class ChoiceEmitter
{
    public static string ViewName(TypeModel parent, MemberModel wildcard) => parent.ViewName + wildcard.PropertyName;

    public static void Emit(CodeWriter code, DictionaryModel model, TypeModel parent, MemberModel wildcard)
    {
        string view = ViewName(parent, wildcard);
        string kind = wildcard.PropertyName + "Kind";
        List<(MemberModel Member, string Label)> options =
            [.. parent.Members.Where(member => member.Wildcard == wildcard.Id).Select(member => (member, model.Namespaces[member.Namespace].Label))];

        code.Summary($"The <c>{wildcard.Name}</c> of a <see cref=\"{parent.ViewName}\"/>. <see cref=\"Kind\"/> says which one is there; the others are absent views.");
        code.Line("[global::System.Diagnostics.DebuggerDisplay(\"{_node.DebuggerText,nq}\")]");
        code.Open($"public readonly ref partial struct {view}");
        code.Line($"private readonly {Runtime.Node} _node;");
        code.Gap();
        code.Line($"internal {view}({Runtime.Node} node) => _node = node;");
        code.Summary("Whether the element is in the telegram, in a known namespace or not.");
        code.Line("public bool Exists => _node.Exists;");
        code.Summary("Which element is there.");
        code.Open($"public {kind} Kind => !Exists ? {kind}.None : _node.Member switch");
        foreach ((MemberModel member, string label) in options)
        {
            code.Line($"{member.Id} => {kind}.{label},");
        }

        code.Line($"_ => {kind}.Unknown,");
        code.Close("};");
        foreach ((MemberModel member, string label) in options)
        {
            code.Summary(Documentation.Summary(member.Notes, label));
            code.Line($"public {model.ViewOf(member.Type)} {label} => new(_node.Member == {member.Id} ? _node : default);");
        }

        code.Summary("The same element, untyped. This is how one of an unknown kind is read.");
        code.Line($"public {Runtime.Element} AsElement() => _node.Element;");
        code.Summary("The element's XML; empty when it is absent.");
        code.Line("public override string ToString() => _node.Element.ToString();");
        code.Close();

        code.Summary($"Which <c>{wildcard.Name}</c> a <see cref=\"{parent.ViewName}\"/> has.");
        code.Open($"public enum {kind}");
        code.Summary("There is none.");
        code.Line("None,");
        code.Summary("One in a namespace that the dictionary does not have.");
        code.Line("Unknown,");
        foreach ((MemberModel member, string label) in options)
        {
            code.Summary(Documentation.Summary(member.Notes, label));
            code.Line($"{label},");
        }

        code.Close();
    }
}
