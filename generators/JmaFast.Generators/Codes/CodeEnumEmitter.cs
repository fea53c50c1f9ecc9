using System.Text;
using JmaFast.Generators.Emit;

namespace JmaFast.Generators.Codes;

/// <summary>Emits a code's enum, its reader and its facts.</summary>
internal static class CodeEnumEmitter
{
    private const string Utf8 = "global::System.ReadOnlySpan<byte>";

    public static string Emit(CodeTable table, CodeEnum set)
    {
        var code = new CodeWriter(table.Namespace);
        code.Summary(CodeWriter.Doc(set.Summary.Length > 0 ? set.Summary : set.Name));
        code.Open($"public enum {set.Name}");
        code.Summary("Absent, or a value that the dictionary does not list.");
        code.Line("Unknown,");
        foreach (CodeMember member in set.Members)
        {
            string values = string.Join(", ", member.Values.Select(value => $"<c>{CodeWriter.Doc(value)}</c>"));
            code.Summary($"{CodeWriter.Doc(member.Summary)} ({values})".TrimStart());
            code.Line($"{member.Name},");
        }

        code.Close();
        code.Summary($"What the code dictionary says of each <see cref=\"{set.Name}\"/>.");
        code.Open($"public static class {set.Name}Extensions");

        // One small method for each length: the JIT then compiles only the comparisons that a telegram needs. Most codes are
        // short enough to be one number.
        List<IGrouping<int, (string Value, string Name)>> lengths = [.. set.Members
            .SelectMany(member => member.Values.Select(value => (Value: value, member.Name)))
            .GroupBy(pair => Encoding.UTF8.GetByteCount(pair.Value))
            .OrderBy(group => group.Key)];
        code.Open($"extension({set.Name} value)");
        code.Summary("The member for a telegram's trimmed text, or <c>Unknown</c>.");
        Switch(
            code,
            $"public static {set.Name} FromUtf8({Utf8} text) => text.Length",
            lengths.Select(group => $"{group.Key} => OfLength{group.Key}(text)"),
            $"{set.Name}.Unknown");
        Property(
            code,
            set,
            "The value as telegrams write it (the first, where there are several); empty for <c>Unknown</c>.",
            "public",
            "string",
            "Text",
            member => CodeWriter.Literal(member.Values[0]));
        foreach ((CodeColumn column, int i) in table.Columns.Select((column, i) => (column, i)))
        {
            string summary = set.FactSummaries[i].Length > 0 ? CodeWriter.Doc(set.FactSummaries[i]) : column.Property;
            string access = column.IsInternal ? "internal" : "public";
            Property(
                code,
                set,
                summary,
                access,
                column.Type == "int" ? "int?" : column.Type,
                column.Property,
                member => member.Facts[i]);
        }

        code.Close();
        foreach (IGrouping<int, (string Value, string Name)> group in lengths)
        {
            code.Gap();
            if (group.Key is > 0 and <= 3)
            {
                string subject = string.Join(
                    " | ", Enumerable.Range(0, group.Key).Select(at => $"(text[{at}] << {8 * (group.Key - 1 - at)})"));
                IEnumerable<string> arms =
                    group.Select(
                        pair => $"0x{BitConverter.ToString(Encoding.UTF8.GetBytes(pair.Value)).Replace("-", "")} => "
                            + $"{set.Name}.{pair.Name}");
                Switch(
                    code,
                    $"private static {set.Name} OfLength{group.Key}({Utf8} text) => ({subject})",
                    arms,
                    $"{set.Name}.Unknown");
                continue;
            }

            code.Line($"private static {set.Name} OfLength{group.Key}({Utf8} text) =>");
            foreach ((string value, string name) in group)
            {
                code.Line(
                    $"    global::System.MemoryExtensions.SequenceEqual(text, {CodeWriter.Literal(value)}u8) ? "
                    + $"{set.Name}.{name} :");
            }

            code.Line($"    {set.Name}.Unknown;");
        }

        code.Close();
        return code.ToString();
    }

    private static void Property(
        CodeWriter code,
        CodeEnum set,
        string summary,
        string access,
        string type,
        string name,
        Func<CodeMember, string> expression)
    {
        code.Summary(summary);
        IEnumerable<string> arms =
            set.Members.Where(member => expression(member).Length > 0)
                .Select(member => $"{set.Name}.{member.Name} => {expression(member)}");
        Switch(code, $"{access} {type} {name} => value", arms, type == "string" ? "\"\"" : $"default({type})");
    }

    private static void Switch(CodeWriter code, string subject, IEnumerable<string> arms, string otherwise)
    {
        code.Open(subject + " switch");
        foreach (string arm in arms)
        {
            code.Line(arm + ",");
        }

        code.Line($"_ => {otherwise},");
        code.Close("};");
    }
}
