using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

/// <summary>Emits the enum of a value set, and the method that reads it from UTF-8.</summary>
internal static class EnumEmitter
{
    public static string ReaderName(EnumModel set) => set.Name + EnumModel.ReaderEnding;

    public static string Emit(DictionaryModel model, EnumModel set)
    {
        var code = new CodeWriter(model.Namespaces[set.Namespace].CodeNamespace);
        code.Summary(CodeWriter.Doc(set.Summary.Length > 0 ? set.Summary : set.Name));
        code.Open($"{model.Accessibility} enum {set.Name}");
        code.Summary("Absent, or a value that the dictionary does not list. The member's <c>Text</c> twin has it as written.");
        code.Line("Unknown,");
        foreach (EnumValue value in set.Values)
        {
            code.Summary($"<c>{CodeWriter.Doc(value.Text)}</c> {CodeWriter.Doc(value.Description)}".TrimEnd());
            code.Line($"{value.Name},");
        }

        code.Close();
        code.Gap();
        code.Open($"internal static class {ReaderName(set)}");
        string type = model.FullName(set.Namespace, set.Name);
        code.Open($"public static {type} Read(global::System.ReadOnlySpan<byte> text)");
        foreach (EnumValue value in set.Values)
        {
            code.Line(
                $"if (global::System.MemoryExtensions.SequenceEqual(text, {CodeWriter.Literal(value.Text)}u8)) return "
                + $"{type}.{value.Name};");
        }

        code.Line($"return {type}.Unknown;");
        code.Close();
        code.Close();
        return code.ToString();
    }
}
