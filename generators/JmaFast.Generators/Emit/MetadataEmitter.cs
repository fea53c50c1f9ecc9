using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>
/// Emits what JSON and validation need to know of each type. One method per type, so only the types in use are ever compiled.
/// </summary>
internal static class MetadataEmitter
{
    public static string Emit(DictionaryModel model, string codeNamespace)
    {
        var code = new CodeWriter(codeNamespace);
        code.Gap();
        code.Open($"internal static partial class {Naming.SchemaClass}");
        code.Open($"private static {Runtime.Services}.SchemaType Describe(int type) => type switch");
        foreach (TypeModel type in model.Types)
        {
            code.Line($"{type.Id} => Type{type.Id}(),");
        }

        code.Line("_ => throw new global::System.ArgumentOutOfRangeException(nameof(type)),");
        code.Close("};");
        foreach (TypeModel type in model.Types)
        {
            code.Gap();
            code.Open(
                $"private static {Runtime.Services}.SchemaType Type{type.Id}() => new({CodeWriter.Literal(type.Name)}, "
                + $"{type.Namespace}, content: "
                    + $"{Rule(type.Content)},",
                "[");
            foreach (MemberModel member in type.Members)
            {
                code.Line($"{Member(member)}, // {member.Name}");
            }

            code.Close("]);");
        }

        code.Close();
        return code.ToString();
    }

    private static string Member(MemberModel member) =>
        $"new({member.Id}, {member.Occurs.Min}, "
        + $"{(member.Occurs.Max == Occurrence.Unbounded ? "int.MaxValue" : member.Occurs.Max)})"
        + Initializer(
            member.Occurs.Nillable ? "IsNillable = true" : null,
            member.IsChoice ? "IsChoice = true" : null,
            member.Wildcard > 0 ? $"Wildcard = {member.Wildcard}" : null,
            member.BuiltInType is { } builtIn ? $"BuiltInType = {NameOfBuiltIn(builtIn)}" : null,
            List("Admits", member.Admits),
            member.Value is null ? null : $"Value = {Rule(member.Value)}");

    private static string NameOfBuiltIn(int id)
    {
        TypeModel type = BuiltInDictionary.Model.Types[id];
        return $"({CodeWriter.Literal(BuiltInDictionary.Model.Namespaces[type.Namespace].Uri)}, {CodeWriter.Literal(type.Name)})";
    }

    private static string Rule(ValueModel? value)
    {
        if (value is null)
        {
            return "null";
        }

        ValueCells cells = value.Cells;
        bool isClosed =
            cells.Choices.Count > 0 && cells.Choices.All(choice => choice.Kind is ChoiceKind.Literal or ChoiceKind.Pattern);
        return $"new({Runtime.Services}.ValueKind.{value.Kind}, {CodeWriter.Literal(cells.BaseType)})" + Initializer(
            cells.Size > 0 ? $"Size = {cells.Size}" : null,
            isClosed ? "IsClosed = true" : null,
            cells.Enforced ? "IsEnforced = true" : null,
            List("Values", Choices(cells, ChoiceKind.Literal)),
            List("Patterns", Choices(cells, ChoiceKind.Pattern)));
    }

    private static IEnumerable<string> Choices(ValueCells cells, ChoiceKind kind) =>
        cells.Choices.Where(choice => choice.Kind == kind).Select(choice => choice.Text);

    private static string? List(string property, IEnumerable<string> items) =>
        items.Any() ? $"{property} = [{string.Join(", ", items.Select(CodeWriter.Literal))}]" : null;

    private static string Initializer(params string?[] assignments) =>
        assignments.Any(each => each is not null) ? $" {{ {string.Join(", ", assignments.OfType<string>())} }}" : "";
}
