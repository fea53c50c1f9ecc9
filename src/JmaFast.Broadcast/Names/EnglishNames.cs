namespace JmaFast.Broadcast;

/// <summary>Makes an English name from a reading, for a place that JMA gives none. 利根川中流部 becomes Tone River (middle).</summary>
internal static class EnglishNames
{
    private const string RiverSystem = "水系", RiverSystemKana = "すいけい";

    public static string Of(NameTable table, string name, string kana)
    {
        name = JapaneseText.Fold(name);

        // An offshore gauge ends in its distance and a letter, as in 岩手沖60kmA.
        string figures = name[(name.AsSpan().LastIndexOfAnyExceptInRange(' ', '~') + 1)..].TrimStart(')');
        if (figures != "" && JapaneseText.ReadingOf(figures) is { } reading && kana.EndsWith(reading, StringComparison.Ordinal))
        {
            string place = Of(table, name[..^figures.Length], kana[..^reading.Length]);
            return $"{place} {figures.Replace("km", " km ", StringComparison.Ordinal)}".Trim();
        }

        // The reading of a volcano's part keeps its brackets, as that of 霧島山(新燃岳) does.
        (string[] parts, string[] readings) =
            (name.Split(['・', '(', ')'], StringSplitOptions.RemoveEmptyEntries), kana.Split('、'));
        if (parts.Length > 1 && parts.Length == readings.Length)
        {
            string[] each = [.. parts.Zip(readings, (part, partKana) => Of(table, part, partKana))];
            return name.Contains('(', StringComparison.Ordinal)
                ? $"{each[0]} ({string.Join(' ', each[1..])})"
                : string.Join(" and ", each);
        }

        // A river is known without the system that it belongs to.
        if (name.Split(RiverSystem) is [_, not "" and var river] && kana.Split(RiverSystemKana) is [_, var riverKana])
        {
            return Of(table, river, riverKana);
        }

        return AroundEndings(table, name, kana);
    }

    private static string AroundEndings(NameTable table, string name, string kana)
    {
        string english = "";
        for (int at = 0; at < name.Length; at++)
        {
            // What a river has in brackets cannot be told apart in its reading.
            if (english != "" && name[0] == '(')
            {
                return english;
            }

            // A name does not start with an ending, although 川内川 starts with 川.
            Ending? ending =
                Ending.Of(table).FirstOrDefault(each => name.AsSpan(at).StartsWith(each.Name, StringComparison.Ordinal));
            if (ending is not null
                && (at > 0 || english != "" || name == ending.Name)
                && FindReading(ending, name, at, kana) is var (start, length))
            {
                english = ending.After(Append(english, name[..at], kana[..start]));
                (name, kana, at) = (name[(at + ending.Name.Length)..], kana[(start + length)..], -1);
            }
        }

        return Append(english, name, kana);
    }

    /// <summary>Where an ending of the name is in the reading; null if it is not there.</summary>
    private static (int Start, int Length)? FindReading(Ending ending, string name, int at, string kana)
    {
        // Each letter that is written before it takes at least one kana.
        int earliest = Math.Min(kana.Length, name[..at].Count(char.IsLetter));
        bool isLast = !name[(at + ending.Name.Length)..].Any(char.IsLetter);
        int latest = earliest == 0 ? 0 : kana.Length;
        for (int start = earliest; start <= latest; start++)
        {
            string? reading = Array.Find(ending.Readings, each => kana.AsSpan(start).StartsWith(each, StringComparison.Ordinal));
            if (reading is not null && isLast == (start + reading.Length == kana.Length))
            {
                return (start, reading.Length);
            }
        }

        return null;
    }

    private static string Append(string english, string name, string kana) =>
        $"{english}{(name.StartsWith('・') ? " and" : "")} {Hepburn.Of(kana, name)}".Trim();
}
