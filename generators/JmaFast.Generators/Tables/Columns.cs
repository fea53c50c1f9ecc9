namespace JmaFast.Generators.Tables;

/// <summary>Where each column of a dictionary table lies, found by its header name; -1 for one that is absent.</summary>
internal sealed class Columns(SheetRow header)
{
    private static readonly string[] Required = ["親要素", "子要素", "属性", "基底型", "出現回数"];

    public int Parent { get; } = Find(header, "親要素");

    public int Child { get; } = Find(header, "子要素");

    public int Attribute { get; } = Find(header, "属性");

    public int BaseType { get; } = Find(header, "基底型");

    public int Size { get; } = Find(header, "サイズ");

    public int Occurs { get; } = Find(header, "出現回数");

    public int Meaning { get; } = Find(header, "意味");

    public int Values { get; } = Find(header, "とりうる値");

    public int Description { get; } = Find(header, "解説");

    public int Name { get; } = Find(header, "Name");

    public int Enforced { get; } = Find(header, "Enforced");

    public IEnumerable<string> Missing => Required.Where(name => Find(header, name) < 0);

    public static bool IsHeader(SheetRow row) => Required.Count(name => Find(row, name) >= 0) >= 3;

    /// <summary>The first cell with this text, whatever its case, width and line breaks; -1 for none.</summary>
    public static int Find(SheetRow row, string name) =>
        row.Cells.ToList().FindIndex(cell => string.Equals(SavedText.Fold(cell), name, StringComparison.OrdinalIgnoreCase));
}
