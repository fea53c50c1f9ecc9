using System.Globalization;
using System.Text.RegularExpressions;

namespace JmaFast.Generators.Tables;

/// <summary>Reads what a row, and the enumeration rows below it, say about a value.</summary>
internal sealed class ValueReader(CellReader cells, Columns columns)
{
    private static readonly char[] Quotes = ['"', '“', '”', '＂', '〝', '〟'];

    public ValueCells Read(List<SheetRow> group)
    {
        SheetRow row = group[0];
        int size = 0;
        if (cells.Count(row, columns.Size) is { Length: > 0 } count
            && !int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out size))
        {
            cells.Report(Rules.BadValue, row, count, "a size: write a whole number of characters");
        }

        string enforced = SavedText.Fold(row[columns.Enforced]).ToUpperInvariant();
        if (enforced is not ("" or "YES" or "NO"))
        {
            cells.Report(Rules.BadValue, row, row[columns.Enforced], "a value of Enforced: write yes or nothing");
        }

        EquatableArray<Choice> choices =
            group.Select((each, i) => ReadChoice(each, isEnumerationRow: i > 0)).OfType<Choice>().ToEquatable();
        return new ValueCells(cells.Syntax(row, columns.BaseType), size, row[columns.Name], enforced == "YES", choices);
    }

    private static bool IsPattern(string pattern)
    {
        try
        {
            _ = new Regex(pattern);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private Choice? ReadChoice(SheetRow row, bool isEnumerationRow)
    {
        if (ReadForm(row, isEnumerationRow) is not var (kind, text))
        {
            // On the member's own row the cell may be free text.
            if (isEnumerationRow)
            {
                cells.Report(
                    Rules.BadValue, row, row[columns.Values], "one value: write \"text\", RE\"pattern\", code.Name or *");
            }

            return null;
        }

        if (kind == ChoiceKind.Pattern && !IsPattern(text))
        {
            cells.Report(Rules.BadValue, row, text, "a regular expression");
            return null;
        }

        return new Choice(
            cells.PlaceOf(row),
            kind,
            text,
            isEnumerationRow ? row[columns.Name] : "",
            isEnumerationRow ? row[columns.Description] : "");
    }

    private (ChoiceKind Kind, string Text)? ReadForm(SheetRow row, bool isEnumerationRow)
    {
        string cell = row[columns.Values];
        string folded = SavedText.Fold(cell);
        if (folded == "*" || folded.StartsWith("code.", StringComparison.Ordinal))
        {
            cells.Correct(row, cell, folded);
            return folded == "*" ? (ChoiceKind.Any, "") : (ChoiceKind.CodeDictionary, folded);
        }

        int open = cell.IndexOfAny(Quotes);
        int close = cell.LastIndexOfAny(Quotes);
        if (open < 0 && isEnumerationRow && cell.Length > 0 && !cell.Contains("\n"))
        {
            if (folded.StartsWith("RE:", StringComparison.Ordinal))
            {
                return (ChoiceKind.Pattern, cell.Substring(cell.IndexOfAny([':', '：']) + 1).TrimStart());
            }

            // A spreadsheet that opens a hand-written table takes the quotes for its own, and drops them.
            cells.Correct(row, cell, $"\"{cell}\"");
            return (ChoiceKind.Literal, cell);
        }

        if (close <= open)
        {
            return null;
        }

        // What follows the closing quote is a remark, as in "津波予報区"コード.
        string mark = SavedText.Fold(cell.Substring(0, open));
        string text = cell.Substring(open + 1, close - open - 1);
        if (mark is not ("RE" or "RE:") && (open > 0 || text.IndexOfAny(Quotes) >= 0))
        {
            return null;
        }

        cells.Correct(row, cell.Substring(0, close + 1), $"{mark}\"{text}\"");
        return (open > 0 ? ChoiceKind.Pattern : ChoiceKind.Literal, text);
    }
}
