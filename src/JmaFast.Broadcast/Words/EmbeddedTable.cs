namespace JmaFast.Broadcast;

/// <summary>Reads a table of <c>dictionaries/</c> that is built into the library.</summary>
internal static class EmbeddedTable
{
    /// <summary>The cells of each row under the row of column names.</summary>
    public static List<string[]> Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedTable).Assembly.GetManifestResourceStream(name)!);
        List<string[]> rows = [];
        _ = reader.ReadLine();
        while (reader.ReadLine() is { } line)
        {
            rows.Add(line.Split('\t'));
        }

        return rows;
    }
}
