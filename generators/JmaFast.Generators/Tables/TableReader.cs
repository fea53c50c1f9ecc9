using System.Text;

namespace JmaFast.Generators.Tables;

/// <summary>Reads a dictionary table's file: its encoding, namespace row and header. <see cref="RowReader"/> reads the rest.</summary>
internal static class TableReader
{
    public static Table Read(TableFile file)
    {
        var top = new Place(file.Path, 1);
        if (file.Text is not { } text)
        {
            return Failed(file, new Problem(Rules.UnreadableEncoding, top));
        }

        List<SheetRow> rows = Sheet.Split(text.TrimStart('\uFEFF'));
        if (rows.Find(row => row.Cells.Any(cell => cell.IndexOfAny(['\uFFFD', '\0']) >= 0)) is { } damaged)
        {
            return Failed(file, new Problem(Rules.UnreadableEncoding, top with { Line = damaged.Line }));
        }

        int header = rows.FindIndex(Columns.IsHeader);
        if (header < 0)
        {
            // The compiler reads bytes that are not UTF-8 as Latin-1, which leaves no Japanese.
            bool misread = text.Any(c => c is >= '\u0080' and <= '\u00FF') && !text.Any(c => c is >= '\u3040' and <= '\u9FFF');
            return Failed(file, misread ? new Problem(Rules.UnreadableEncoding, top) : new Problem(Rules.MissingColumn, top, "親要素"));
        }

        var columns = new Columns(rows[header]);
        if (columns.Missing.Any())
        {
            return Failed(file, [.. columns.Missing.Select(name => new Problem(Rules.MissingColumn, top with { Line = rows[header].Line }, name))]);
        }

        SheetRow? title = rows.Take(header).FirstOrDefault(row => Columns.Find(row, "接頭辞") >= 0);
        int at = title is null ? -1 : Columns.Find(title, "接頭辞");
        if (title is null || title[at + 1].Length == 0 || title[at + 2].Normalize(NormalizationForm.FormKC) != "URI")
        {
            return Failed(file, new Problem(Rules.MissingNamespace, top));
        }

        var reader = new RowReader(file.Path, columns);
        reader.Read(rows.Skip(header + 1));
        return new Table(
            top with { Line = title.Line },
            file.RootNamespace,
            title[at + 1],
            title[at + 3],
            OtherUris(title, at + 4).ToEquatable(),
            reader.Types.ToEquatable(),
            reader.GlobalElements.ToEquatable(),
            reader.Problems.ToEquatable());
    }

    // "optional" stands for no namespace. Other text in the row is a remark.
    private static IEnumerable<string> OtherUris(SheetRow title, int first) =>
        title.Cells.Skip(first).Select(cell => cell.Trim()).Where(cell => cell == "optional" || cell.Contains(":")).Select(cell => cell == "optional" ? "" : cell);

    private static Table Failed(TableFile file, params Problem[] problems) =>
        new(new Place(file.Path, 1), file.RootNamespace, "", "", default, default, default, problems.ToEquatable());
}
