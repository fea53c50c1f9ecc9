namespace JmaFast.Tests.Dictionaries;

/// <summary>A row of one of the seven dictionary tables, read without the generator.</summary>
internal sealed record TableRow(string Place, IReadOnlyDictionary<string, string> Cells)
{
    public static TableRow[] All { get; } =
        [.. Directory.GetFiles(Repository.PathOf("dictionaries"), "jmx*.tsv").SelectMany(Read)];

    public string this[string column] => Cells.GetValueOrDefault(column, "");

    /// <summary>Whether the row declares a global element, a type or a member.</summary>
    public bool IsDeclaration => this["親要素"] + this["子要素"] + this["属性"] is not ("" or "(end)");

    private static IEnumerable<TableRow> Read(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split('\t'))];
        return lines.Index().Skip(2).Select(line =>
            new TableRow($"{Path.GetFileName(path)}:{line.Index + 1}", lines[1].Zip(line.Item).ToDictionary()));
    }
}
