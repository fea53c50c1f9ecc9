using JmaFast.Generators.Model;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Emit;

/// <summary>Writes the XML documentation of generated members from the tables' cells.</summary>
internal static class Documentation
{
    public static string Summary(Notes notes, string name) => CodeWriter.Doc((notes.Description, notes.Meaning) switch
    {
        ("", "") => name,
        ("", var meaning) => meaning,
        (var description, "") => description,
        var (description, meaning) => $"{description} ({meaning})",
    });

    public static void Write(CodeWriter code, MemberModel member)
    {
        code.Summary(Summary(member.Notes, member.Name));
        string what = member.Kind == MemberKind.Attribute ? "Attribute" : "Element";
        code.Line($"/// <remarks>{what} <c>{member.Name}</c>, {Occurs(member.Occurs)}.{Values(member.Value)}</remarks>");
    }

    private static string Occurs(Occurrence occurs) => (occurs.Min, occurs.Max) switch
    {
        (1, 1) => "required",
        (0, 1) => "optional",
        (0, Occurrence.Unbounded) => "any number of times",
        (var min, Occurrence.Unbounded) => $"{min} or more times",
        var (min, max) => $"{min} to {max} times",
    } + (occurs.Nillable ? ", may be nil" : "");

    private static string Values(ValueModel? value)
    {
        List<string> listed =
            [.. (value?.Cells.Choices ?? default)
                .Where(choice => choice.Kind != ChoiceKind.Any)
                .Select(choice => CodeWriter.Doc(choice.Text))];
        return listed.Count == 0 ? "" : $" Listed values: {string.Join(", ", listed)}.";
    }
}
