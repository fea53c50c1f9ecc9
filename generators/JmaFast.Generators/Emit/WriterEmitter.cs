using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>
/// Emits the writer of one dictionary type. Each method is one call into the runtime, which checks the order and the occurrences.
/// </summary>
internal static class WriterEmitter
{
    private const string Cursor = Runtime.Services + ".WriterCursor";
    private const string Value = "global::JmaFast.TelegramValue";
    private const string Untyped = "global::JmaFast.TelegramElementWriter";

    public static string Emit(DictionaryModel model, TypeModel type)
    {
        var code = new CodeWriter(model.WriterNamespace);
        string writer = type.WriterName;
        string contract = $"{Runtime.Services}.IWriter<{writer}>";
        code.Summary(Documentation.Summary(type.Notes, type.Name));
        code.Line(
            $"/// <remarks>Writes <c>{CodeWriter.Doc($"{model.Namespaces[type.Namespace].Prefix}:{type.Name}")}</c>: "
                + $"first its attributes, and then {Order(type)}. Null leaves a member out.</remarks>");
        OpenWriter(code, model, writer, $" : {contract}");
        foreach (MemberModel root in model.Types[DictionaryModel.DocumentType].Members.Where(root => root.Type == type.Id))
        {
            code.Summary(
                $"Starts a document whose root is <c>{root.Name}</c>. One that the writer has not finished is abandoned.");
            code.Line(
                $"public static {writer} {root.MethodName}(global::JmaFast.TelegramWriter writer) => "
                    + $"new({Cursor}.Start(writer, {Runtime.SchemaOf(model)}.Instance, {root.Id}));");
        }

        EmitMethods(code, model, type);
        if (type.Content is { } content)
        {
            code.Summary(
                $"Writes the element's content, of type <c>{content.Cells.BaseType}</c>. It comes after the attributes.");
            code.Line($"public void Value({ParametersOf(content.Kind)}) => _cursor.Value({ArgumentOf(content.Kind)});");
        }

        code.Summary("The same element, untyped, for members that the dictionary does not have.");
        code.Line($"public {Untyped} AsElement() => _cursor.Untyped;");
        code.Gap();
        code.Line($"static {writer} {contract}.Create({Cursor} cursor) => new(cursor);");
        code.Close();
        return code.ToString();
    }

    /// <summary>The writer of an addition's global elements, and the <c>Additions</c> method that leads to it.</summary>
    public static string EmitAdditions(DictionaryModel model)
    {
        TypeModel globals = model.Types[DictionaryModel.GlobalsType];
        var code = new CodeWriter(model.WriterNamespace);
        code.Summary("Writes <c>jmx_add</c> elements directly inside one element of a telegram.");
        OpenWriter(code, model, globals.WriterName);
        EmitMethods(code, model, globals);
        code.Close();

        code.Summary(
            "Adds <c>Additions</c> to the built-in writers whose types admit <c>jmx_add</c> elements, and to the untyped writer "
            + "for all others.");
        code.Open($"{model.Accessibility} static class {Naming.AdditionsWriting}");
        Extend(Untyped, "writer");
        foreach (TypeModel host in BuiltInDictionary.AdditionHosts)
        {
            Extend(BuiltInDictionary.Model.WriterOf(host.Id), "writer.AsElement()");
        }

        code.Close();
        return code.ToString();

        void Extend(string host, string element)
        {
            code.Summary("Writes <c>jmx_add</c> elements directly inside this element.");
            code.Line($"public static {model.WriterOf(globals.Id)} Additions(this {host} writer) =>");
            code.Line(
                $"    new({Cursor}.AdditionsOf({element}, global::{model.WriterNamespace}.{Naming.SchemaClass}.Instance));");
        }
    }

    private static string Order(TypeModel type)
    {
        List<string> elements =
            [.. type.Members.Where(member => member.Kind == MemberKind.Element).Select(member => $"<c>{member.MethodName}</c>")];
        if (elements.Count > 0)
        {
            return $"its elements in this order: {string.Join(", ", elements)}";
        }

        return type.Content is null ? "any extension elements" : "its <c>Value</c>";
    }

    private static void OpenWriter(CodeWriter code, DictionaryModel model, string writer, string bases = "")
    {
        code.Open($"{model.Accessibility} readonly partial struct {writer}{bases}");
        code.Line($"private readonly {Cursor} _cursor;");
        code.Gap();
        code.Line($"internal {writer}({Cursor} cursor) => _cursor = cursor;");
    }

    private static void EmitMethods(CodeWriter code, DictionaryModel model, TypeModel type)
    {
        foreach (MemberModel member in type.Members.Where(member => member.MethodName.Length > 0))
        {
            Documentation.Write(code, member);
            if (member.Value is { } value)
            {
                EmitValueMethod(code, model, type, member, value);
            }
            else if (member.BuiltInType is { } builtIn)
            {
                string child = BuiltInDictionary.Model.WriterOf(builtIn);
                code.Line($"public {child} {member.MethodName}() => _cursor.Child({member.Id}).As<{child}>();");
            }
            else
            {
                code.Line($"public {model.WriterOf(member.Type)} {member.MethodName}() => new(_cursor.Child({member.Id}));");
            }
        }
    }

    private static void EmitValueMethod(
        CodeWriter code, DictionaryModel model, TypeModel type, MemberModel member, ValueModel value)
    {
        string name = member.MethodName;
        ValueKind kind = value.Kind;
        if (value.Enum is { } index)
        {
            EnumModel set = model.Enums[index];
            string enumType = model.FullName(set.Namespace, set.Name);
            code.Open($"public {type.WriterName} {name}({enumType} value) => {name}Text(value switch");
            foreach (EnumValue each in set.Values)
            {
                code.Line($"{enumType}.{each.Name} => {CodeWriter.Literal(each.Text)},");
            }

            code.Line(
                "_ => throw new global::System.ArgumentOutOfRangeException(nameof(value), value, \"It has no text. "
                + "Use the method that ends in Text.\"),");
            code.Close("});");
            code.Summary($"Writes <c>{member.Name}</c> as any text.");
            (name, kind) = (name + "Text", ValueKind.Text);
        }

        string write = member.Kind == MemberKind.Attribute ? "Attribute" : "Element";
        code.Line(
            $"public {type.WriterName} {name}({ParametersOf(kind)}) => new(_cursor.{write}({member.Id}, {ArgumentOf(kind)}));");
    }

    private static string ParametersOf(ValueKind kind) => kind switch
    {
        ValueKind.Text or ValueKind.TextList => $"scoped {Value} value",
        ValueKind.Number or ValueKind.WideNumber => "double? value, int decimals = 0",
        _ => $"{Runtime.TypeOf(kind)}? value",
    };

    private static string ArgumentOf(ValueKind kind) => kind switch
    {
        ValueKind.Number or ValueKind.WideNumber => $"{Value}.Number(value, decimals)",
        ValueKind.WholeNumber => "(double?)value",
        _ => "value",
    };
}
