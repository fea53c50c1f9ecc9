using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tables;

/// <summary>
/// Reads a dictionary table's file: its options, encoding, namespace row and header. <see cref="RowReader"/> reads the rest.
/// </summary>
internal static class TableReader
{
    public static Table Read(TableFile file)
    {
        var top = new Place(file.Path, 1);
        var problems = new List<Problem>();
        var options = new SetOptions(
            file.RootNamespace,
            IsInternal: IsSecond("JmaAccessibility", file.Accessibility, "public", "internal"),
            HasParser: !IsSecond("JmaParser", file.Parser, "true", "false"),
            HasWriters: !IsSecond("JmaWriters", file.Writers, "true", "false"));
        Table table = ReadText(new Table(top, options, "", "", default, default, default, default), file.Text, problems);
        return table with { Problems = problems.ToEquatable() };

        bool IsSecond(string setting, string value, string usual, string second)
        {
            bool isSecond = value.Equals(second, StringComparison.OrdinalIgnoreCase);
            if (!isSecond && value.Length > 0 && !value.Equals(usual, StringComparison.OrdinalIgnoreCase))
            {
                problems.Add(new Problem(Rules.BadSetting, top, setting, value, $"write {usual} or {second}"));
            }

            return isSecond;
        }
    }

    // A table that cannot be read at all stays empty, with no prefix.
    private static Table ReadText(Table empty, string? text, List<Problem> problems)
    {
        if (text is null || SavedText.IsMisread(text))
        {
            return Fail(Rules.UnreadableEncoding, Math.Max(1, SavedText.DamagedLine(SavedText.Clean(text ?? ""))));
        }

        List<SheetRow> rows = Sheet.SplitTable(text);
        int header = rows.FindIndex(Columns.IsHeader);
        if (header < 0)
        {
            return Fail(Rules.MissingColumn, 1, "親要素");
        }

        var columns = new Columns(rows[header]);
        if (columns.Missing.Any())
        {
            problems.AddRange(
                columns.Missing.Select(name =>
                    new Problem(Rules.MissingColumn, empty.Place with { Line = rows[header].Line }, name)));
            return empty;
        }

        SheetRow? title = rows.Take(header).FirstOrDefault(row => Columns.Find(row, "接頭辞") >= 0);
        int at = title is null ? -1 : Columns.Find(title, "接頭辞");
        if (title is null
            || title[at + 1].Length == 0
            || SavedText.Fold(title[at + 2]).ToUpperInvariant() is not ("URI" or "名前空間"))
        {
            return Fail(Rules.MissingNamespace, title?.Line ?? 1);
        }

        var cells = new CellReader(empty.Place.Path, problems);
        string prefix = cells.Syntax(title, at + 1);
        if (!XmlNames.IsTablePrefix(prefix))
        {
            return Fail(Rules.BadValue, title.Line, prefix, "a prefix that a table can have");
        }

        var reader = new RowReader(cells, columns);
        reader.Read(rows.Skip(header + 1));
        return empty with
        {
            Place = cells.PlaceOf(title),
            Prefix = prefix,
            Uri = cells.Syntax(title, at + 3),
            OtherUris = OtherUris(title, at + 4).ToEquatable(),
            Types = reader.Types.ToEquatable(),
            GlobalElements = reader.GlobalElements.ToEquatable(),
        };

        Table Fail(DiagnosticDescriptor rule, int line, params string[] arguments)
        {
            problems.Add(new Problem(rule, empty.Place with { Line = line }, arguments));
            return empty;
        }
    }

    // "optional" stands for no namespace. Other text in the row is a remark.
    private static IEnumerable<string> OtherUris(SheetRow title, int first) =>
        title.Cells.Skip(first)
            .Select(cell => cell.Trim())
            .Where(cell => cell == "optional" || cell.Contains(":"))
            .Select(cell => cell == "optional" ? "" : cell);
}
