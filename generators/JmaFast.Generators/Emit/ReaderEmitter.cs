using JmaFast.Generators.Model;

namespace JmaFast.Generators.Emit;

/// <summary>
/// Emits each type's UTF-8 reader: the tags that can come inside it, and the type that each leads to.
/// They are constant data run by one loop, because straight-line code for every type would cost JIT time and instruction
/// cache just when an early warning arrives cold.
/// </summary>
internal static class ReaderEmitter
{
    public static string Emit(DictionaryModel model, string codeNamespace)
    {
        var code = new CodeWriter(codeNamespace);
        code.Summary("The readers and metadata of this namespace's dictionary tables.");
        code.Open($"internal static partial class {Naming.SchemaClass}");
        code.Line($"private const int Children = {Runtime.Services}.Schema.Children, Text = {Runtime.Services}.Schema.Text;");
        code.Line(
            $"private const int Element = (int){Runtime.Services}.MemberKind.Element, "
            + $"Attribute = (int){Runtime.Services}.MemberKind.Attribute, "
                + $"Wildcard = (int){Runtime.Services}.MemberKind.Wildcard;");
        code.Gap();
        code.Open($"public static {Runtime.Services}.Schema Instance {{ get; }} = new(", "[");
        foreach (NamespaceModel each in model.Namespaces)
        {
            code.Line(
                $"new({CodeWriter.Literal(each.Prefix)}, {CodeWriter.Literal(each.Label)}, "
                    + $"[{string.Join(", ", each.OtherUris.Prepend(each.Uri).Select(CodeWriter.Literal))}]),");
        }

        code.Close("], Readers, Names, Describe);");
        code.Summary(
            "For each type: its content and its number of members. Then, for each member: "
            + "its kind, namespace and type (-1 for a simple one).");
        code.Open("private static global::System.ReadOnlySpan<int> Readers =>", "[");
        foreach (TypeModel type in model.Types)
        {
            code.Gap();
            code.Line(
                $"{(type.Content is null ? "Children" : "Text")}, {type.Members.Count}, // type {type.Id}: "
                + $"{CodeWriter.Doc(type.Name)}");
            foreach (MemberModel member in type.Members)
            {
                code.Line(
                    $"    {member.Kind}, {member.Namespace}, {(member.Type < 0 ? "-1" : member.Type)}, // member {member.Id}: "
                    + $"{member.Name}");
            }
        }

        code.Close("];");
        code.Summary("The members' local names in the same order, each followed by a space. A bar separates other spellings.");
        code.Line("private static global::System.ReadOnlySpan<byte> Names =>");
        foreach (TypeModel type in model.Types.Where(type => type.Members.Count > 0))
        {
            code.Line(
                $"    {CodeWriter.Literal(string.Concat(
                    type.Members.Select(member => string.Join("|", member.OtherSpellings.Prepend(member.Name)) + " ")))}u8 +");
        }

        code.Line("    \"\"u8;");
        code.Close();
        return code.ToString();
    }
}
