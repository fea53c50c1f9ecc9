namespace JmaFast.Broadcast;

/// <summary>
/// A plain word that ends many names, such as 沖 (off) or 上流 (upper reaches). It is a row of
/// <c>dictionaries/names/endings.tsv</c>.
/// </summary>
/// <param name="Name">The word.</param>
/// <param name="Readings">Its readings. If it has several, only a table can say which one a name has.</param>
/// <param name="English">Its English, around the name that it ends.</param>
internal sealed record Ending(string Name, string[] Readings, Template English)
{
    private static readonly ILookup<string, Ending> ByTable = EmbeddedTable.Read("names/endings.tsv")
        .OrderByDescending(row => row[0].Length)
        .SelectMany(row => row[3].Split(' '), (row, table) =>
            (Table: table, Ending: new Ending(row[0], row[1].Split('|'), new(row[2], row[2]))))
        .ToLookup(each => each.Table, each => each.Ending);

    /// <summary>The endings that the names of a table may have, the longest first.</summary>
    public static IEnumerable<Ending> Of(NameTable table) => ByTable[table.ToString()];

    public string After(string english) => English.Fill(Phrase.Of(english));
}
