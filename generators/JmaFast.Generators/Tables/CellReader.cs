using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tables;

/// <summary>Reads the cells of one table that the grammar gives a form, and warns of each that it has to correct.</summary>
internal sealed class CellReader(string path, List<Problem> problems)
{
    private static readonly Regex PointZero = new(@"(?<=^[0-9]+)\.0+\z");
    private static readonly Regex SpaceByPunctuation = new(@"(?<=[,(|]) +| +(?=[()|,])");

    public Place PlaceOf(SheetRow row) => new(path, row.Line);

    public void Report(DiagnosticDescriptor rule, SheetRow row, params string[] arguments) =>
        problems.Add(new Problem(rule, PlaceOf(row), arguments));

    /// <summary>Gives <paramref name="meant"/>, with a warning if that is not what the row has.</summary>
    public string Correct(SheetRow row, string written, string meant)
    {
        if (written != meant)
        {
            Report(Rules.Slip, row, written, meant);
        }

        return meant;
    }

    /// <summary>A name, a base type or a URI.</summary>
    public string Syntax(SheetRow row, int column) =>
        Correct(row, SpaceByPunctuation.Replace(row[column], ""), SavedText.Fold(row[column]));

    /// <summary>A size or an occurrence. Two numbers with only a space between them are not joined into one.</summary>
    public string Count(SheetRow row, int column) => Regex.IsMatch(row[column], @"\d\s+\d")
        ? row[column]
        : Correct(row, SpaceByPunctuation.Replace(row[column], ""), PointZero.Replace(SavedText.Fold(row[column]), ""));
}
