using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>Emits the ref-struct view of one dictionary type.</summary>
internal static class ViewEmitter
{
    // Left to its profile, the JIT calls Create wherever a list was empty during warm-up.
    private const string Inline =
        "[global::System.Runtime.CompilerServices.MethodImpl("
        + "global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";

    public static string Emit(DictionaryModel model, TypeModel type)
    {
        var code = new CodeWriter(model.Namespaces[type.Namespace].CodeNamespace);
        string view = type.ViewName;
        string contract = $"{Runtime.Services}.IView<{view}>";
        code.Summary(Documentation.Summary(type.Notes, type.Name));
        code.Line(
            $"/// <remarks>A view of <c>{CodeWriter.Doc($"{model.Namespaces[type.Namespace].Prefix}:{type.Name}")}</c>. "
                + $"It is valid until its parser's next parse.</remarks>");
        OpenView(code, model, view, $" : {contract}");
        code.Summary("Whether the element is in the telegram. All members of an absent element are absent.");
        code.Line("public bool Exists => _node.Exists;");
        if (type.Content is { } content)
        {
            code.Summary($"The element's content, of type <c>{content.Cells.BaseType}</c>.");
            code.Line($"public {TypeOf(content.Kind)} Value => _node.{content.Kind};");
        }

        EmitProperties(code, model, type);
        code.Summary(
            "The same element, untyped. Its <c>Child(name)</c> also finds an element that the tables lack. "
            + "For typed views of those, under <c>Additions</c>, add JMA's table jmx_add and the package JmaFast.Generators.");
        code.Line($"public {Runtime.Element} AsElement() => _node.Element;");
        code.Summary(
            type.Content is null
                ? "The element's XML; empty when it is absent."
                : "The element's text; empty when it is absent.");
        code.Line($"public override string ToString() => _node.{(type.Content is null ? "Element" : "Text")}.ToString();");
        code.Gap();
        code.Line(Inline);
        code.Line($"static {view} {contract}.Create({Runtime.Node} node) => new(node);");
        code.Close();

        foreach (MemberModel wildcard in type.Members.Where(member => member.Choice is not null))
        {
            ChoiceEmitter.Emit(code, model, type, wildcard, wildcard.Choice!);
        }

        return code.ToString();
    }

    /// <summary>Starts a view: its one field, and its constructor.</summary>
    public static void OpenView(CodeWriter code, DictionaryModel model, string view, string bases = "")
    {
        code.Line("[global::System.Diagnostics.DebuggerDisplay(\"{_node.DebuggerText,nq}\")]");
        code.Open($"{model.Accessibility} readonly ref partial struct {view}{bases}");
        code.Line($"private readonly {Runtime.Node} _node;");
        code.Gap();
        code.Line($"internal {view}({Runtime.Node} node) => _node = node;");
    }

    public static void EmitProperties(CodeWriter code, DictionaryModel model, TypeModel type)
    {
        foreach (MemberModel member in type.Members.Where(member => member.PropertyName.Length > 0))
        {
            Documentation.Write(code, member);
            EmitProperty(code, model, type, member);
        }
    }

    private static void EmitProperty(CodeWriter code, DictionaryModel model, TypeModel type, MemberModel member)
    {
        string name = member.PropertyName;
        string key = model.IsAddition ? AdditionEmitter.KeyOf(model, member) : $"{member.Id}";
        string find = member.Kind == MemberKind.Attribute ? "_node.Attribute" : "_node.Child";
        string node = $"{find}({key})";
        string text = $"{find}Text({key})";
        if (member.Choice is { } choice)
        {
            code.Line($"public {model.FullName(type.Namespace, choice.View)} {name} => new(_node.Choice({key}));");
        }
        else if (member.Value is not { } value)
        {
            string view = member.BuiltInType is { } builtIn ? BuiltInDictionary.Model.ViewOf(builtIn) : model.ViewOf(member.Type);
            code.Line(member.Occurs.Repeats
                ? $"public global::JmaFast.ViewList<{view}> {name} => _node.Views<{view}>({key});"
                : $"public {view} {name} => {(member.BuiltInType is null ? $"new({node})" : $"{node}.As<{view}>()")};");
        }
        else if (member.Occurs.Repeats)
        {
            string item = Runtime.TypeOf(value.Kind);
            code.Line(Runtime.IsScalar(value.Kind)
                ? $"public global::JmaFast.ValueList<{item}> {name} => _node.Values<{item}>({key}, "
                    + $"static node => node.{value.Kind});"
                : $"public global::JmaFast.ViewList<{item}> {name} => _node.Views<{item}>({key});");
        }
        else if (value.Enum is { } index)
        {
            EnumModel set = model.Enums[index];
            code.Line(
                $"public {model.FullName(set.Namespace, set.Name)} {name} => "
                    + $"{model.FullName(set.Namespace, EnumEmitter.ReaderName(set))}.Read({name}Text.Span);");
            code.Summary($"<see cref=\"{name}\"/> as the telegram writes it.");
            code.Line($"public {Runtime.Text} {name}Text => {text};");
        }
        else
        {
            code.Line($"public {TypeOf(value.Kind)} {name} => {(value.Kind == ValueKind.Text ? text : $"{node}.{value.Kind}")};");
        }
    }

    private static string TypeOf(ValueKind kind) => Runtime.TypeOf(kind) + (Runtime.IsScalar(kind) ? "?" : "");
}
