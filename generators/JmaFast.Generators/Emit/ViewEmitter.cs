using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>Emits the ref-struct view of one dictionary type.</summary>
internal static class ViewEmitter
{
    public static string Emit(DictionaryModel model, TypeModel type)
    {
        var code = new CodeWriter(model.Namespaces[type.Namespace].CodeNamespace);
        string view = type.ViewName;
        string contract = $"{Runtime.Services}.IView<{view}>";
        code.Summary(Documentation.Summary(type.Notes, type.Name));
        code.Line($"/// <remarks>A view of <c>{CodeWriter.Doc($"{model.Namespaces[type.Namespace].Prefix}:{type.Name}")}</c>. It is valid until its parser's next parse.</remarks>");
        code.Line("[global::System.Diagnostics.DebuggerDisplay(\"{_node.DebuggerText,nq}\")]");
        code.Open($"public readonly ref partial struct {view} : {contract}");
        code.Line($"private readonly {Runtime.Node} _node;");
        code.Gap();
        code.Line($"internal {view}({Runtime.Node} node) => _node = node;");
        code.Summary("Whether the element is in the telegram. All members of an absent element are absent.");
        code.Line("public bool Exists => _node.Exists;");
        if (type.Content is { } content)
        {
            code.Summary($"The element's content, of type <c>{content.Cells.BaseType}</c>.");
            code.Line($"public {TypeOf(content.Kind)} Value => _node.{content.Kind};");
        }

        foreach (MemberModel member in type.Members.Where(member => member.PropertyName.Length > 0))
        {
            Documentation.Write(code, member);
            EmitProperty(code, model, type, member);
        }

        code.Summary("The same element, untyped: its name, attributes, children and text, unknown ones included.");
        code.Line($"public {Runtime.Element} AsElement() => _node.Element;");
        code.Summary(type.Content is null ? "The element's XML; empty when it is absent." : "The element's text; empty when it is absent.");
        code.Line($"public override string ToString() => _node.{(type.Content is null ? "Element" : "Text")}.ToString();");
        code.Gap();
        code.Line($"static {view} {contract}.Create({Runtime.Node} node) => new(node);");
        code.Close();

        foreach (MemberModel wildcard in type.Members.Where(member => member is { IsChoice: true, Kind: MemberKind.Wildcard }))
        {
            ChoiceEmitter.Emit(code, model, type, wildcard);
        }

        return code.ToString();
    }

    private static void EmitProperty(CodeWriter code, DictionaryModel model, TypeModel type, MemberModel member)
    {
        string name = member.PropertyName;
        string node = $"_node.{(member.Kind == MemberKind.Attribute ? "Attribute" : "Child")}({member.Id})";
        if (member.IsChoice)
        {
            code.Line($"public {ChoiceEmitter.ViewName(type, member)} {name} => new(_node.Choice({member.Id}));");
        }
        else if (member.Value is not { } value)
        {
            string view = model.ViewOf(member.Type);
            code.Line(member.Occurs.Repeats
                ? $"public global::JmaFast.ViewList<{view}> {name} => _node.Views<{view}>({member.Id});"
                : $"public {view} {name} => new({node});");
        }
        else if (member.Occurs.Repeats)
        {
            string item = Runtime.TypeOf(value.Kind);
            code.Line(Runtime.IsScalar(value.Kind)
                ? $"public global::JmaFast.ValueList<{item}> {name} => _node.Values<{item}>({member.Id}, static node => node.{value.Kind});"
                : $"public global::JmaFast.ViewList<{item}> {name} => _node.Views<{item}>({member.Id});");
        }
        else if (value.Enum is { } set)
        {
            code.Line($"public {model.FullName(set.Namespace, set.Name)} {name} => {model.FullName(set.Namespace, EnumEmitter.ReaderName(set))}.Read({name}Text.Span);");
            code.Summary($"<see cref=\"{name}\"/> as the telegram writes it.");
            code.Line($"public {Runtime.Text} {name}Text => {node}.Text;");
        }
        else
        {
            code.Line($"public {TypeOf(value.Kind)} {name} => {node}.{value.Kind};");
        }
    }

    private static string TypeOf(ValueKind kind) => Runtime.TypeOf(kind) + (Runtime.IsScalar(kind) ? "?" : "");
}
