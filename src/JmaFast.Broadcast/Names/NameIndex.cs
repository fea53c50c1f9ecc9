namespace JmaFast.Broadcast;

/// <summary>Looks a name up in the rows of all the tables. The earlier row wins.</summary>
internal sealed class NameIndex
{
    private readonly ILookup<(NameTable, string), NameEntry> _byCode, _byName;

    public NameIndex(NameEntry[] entries)
    {
        NameEntry[] folded = [.. entries.Select(entry => entry with { Name = JapaneseText.Fold(entry.Name) })];
        folded = [.. folded, .. WardNames.OtherNamesOf(folded)];
        _byCode = folded.Where(entry => entry.Code != "").ToLookup(entry => (entry.Table, KeyOf(entry.Table, entry.Code)));
        _byName = folded.ToLookup(entry => (entry.Table, entry.Name));
    }

    /// <summary>
    /// What the tables have for exactly this name. Its code alone is not enough, because JMA renames places and reuses codes.
    /// </summary>
    public PlaceName Find(NameQuery query)
    {
        string name = JapaneseText.Fold(query.Name);
        NameEntry[] ofCode = [.. OfCode(query.Table, query.Code ?? "")];
        NameEntry[] exact = Array.FindAll(ofCode, entry => entry.Name == name);
        if (exact.Length == 0)
        {
            // Many small rivers share a name and not its reading, and the tables list only a few of them.
            return query.Table == NameTable.River ? default : FindByName(query, name);
        }

        // A town has several names under one code, such as 府中市 and 東京府中市. Each has its own reading, but they share their English.
        return Merged(exact).Or(new(null, query.Table == NameTable.Town ? Merged(ofCode).English : null));
    }

    // A river's forecast area has twelve digits, of which the first ten are the river's. A spreadsheet drops leading zeros.
    private static string KeyOf(NameTable table, string code) =>
        (table == NameTable.River && code.Length == PlaceKind.River.Digits ? code[..^2] : code).TrimStart('0');

    private static PlaceName Merged(IEnumerable<NameEntry> rows) =>
        rows.Aggregate(default(PlaceName), (all, row) => all.Or(row.Known));

    private static string? Unanimous(IEnumerable<string?> values) =>
        values.OfType<string>().Distinct().ToArray() is [var only] ? only : null;

    private IEnumerable<NameEntry> OfCode(NameTable table, string code) => _byCode[(table, KeyOf(table, code))];

    // 朝日町 is あさひまち in Yamagata and あさひちょう in Mie, so a town must be in the right prefecture.
    private PlaceName FindByName(NameQuery query, string name)
    {
        bool MayBeIt(NameEntry entry) =>
            query.Table != NameTable.Town || query.Prefectures.Any(each => each.Text == entry.Code[..2]);
        NameEntry[] same = [.. _byName[(query.Table, name)].Where(MayBeIt)];
        IEnumerable<string?> english =
            same.GroupBy(entry => entry.Code, (code, rows) =>
                Merged(query.Table == NameTable.Town ? OfCode(query.Table, code) : rows).English);
        return new(Unanimous(same.Select(entry => entry.Known.Kana)), Unanimous(english));
    }
}
