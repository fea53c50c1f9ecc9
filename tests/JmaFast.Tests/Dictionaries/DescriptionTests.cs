using System.Text.RegularExpressions;

namespace JmaFast.Tests.Dictionaries;

/// <summary>The cells that become the documentation of the generated API.</summary>
public sealed partial class DescriptionTests
{
    private static readonly TableRow[] Declarations = [.. TableRow.All.Where(row => row.IsDeclaration)];

    [Fact]
    public void Every_declaration_has_a_Japanese_term_that_is_no_sentence() =>
        AllHold(Declarations, row => row["意味"].Any(letter => !char.IsAscii(letter)) && !JapaneseSentence().IsMatch(row["意味"]));

    [Fact]
    public void Every_declaration_has_an_English_line() => AllHold(Declarations, HasEnglishLine);

    [Fact]
    public void Every_named_value_has_an_English_line() =>
        AllHold([.. TableRow.All.Where(row => row["基底型"] == "*" && row["Name"].Length > 0)], HasEnglishLine);

    private static bool HasEnglishLine(TableRow row) =>
        row["解説"].EndsWith('.') && EnglishWord().Count(row["解説"]) >= 3 && !JapaneseSentence().IsMatch(row["解説"]);

    private static void AllHold(TableRow[] rows, Func<TableRow, bool> holds)
    {
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.True(holds(row), row.Place));
    }

    [GeneratedRegex("。|を示す|を記述")]
    private static partial Regex JapaneseSentence();

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex EnglishWord();
}
