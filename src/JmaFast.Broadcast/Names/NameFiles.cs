using System.Text.Json;

namespace JmaFast.Broadcast;

/// <summary>Knows JMA's files of names, and where each has its codes, names and readings.</summary>
internal static class NameFiles
{
    private static readonly Dictionary<string, Func<string, IEnumerable<NameEntry>>> Readers = new(
        StringComparer.OrdinalIgnoreCase)
    {
        ["AreaEpicenter.csv"] = Csv(new Columns(NameTable.Epicentre, 3, Code: 0, Name: 1, Kana: null)),
        ["AreaFloodForecast.csv"] = Csv(new Columns(NameTable.River, 12)),
        ["AreaForecastEEW.csv"] = Csv(new Columns(NameTable.EewArea, 4)),
        ["AreaForecastLocalEEW.csv"] = Csv(new Columns(NameTable.EewArea, 4)),
        ["AreaForecastLocalE_AreaInformationCity_PointSeismicIntensity.csv"] =
            Csv(new(NameTable.QuakeArea, 3), new(NameTable.Town, 7, 3, 4, 5)),
        ["AreaForecastLocalM.csv"] = Csv(new Columns(NameTable.WeatherArea, 6)),
        ["AreaInformationCity.csv"] =
            Csv([.. new[] { 2, 13, 15, 17 }.Select(name => new Columns(NameTable.Town, 7, 0, name, name + 1))]),
        ["AreaRiver.csv"] = Csv([.. new[] { 2, 4, 6 }.Select(name => new Columns(NameTable.River, 10, 0, name, name + 1))]),
        ["AreaTsunami.csv"] = Csv(new Columns(NameTable.Coast, 3)),
        ["PointTsunami.csv"] = Csv(new Columns(NameTable.Gauge, 5)),
        ["PointVolcano.csv"] = Csv(new Columns(NameTable.Volcano, 3)),
        ["area.json"] = Json(AreasIn),
        ["city.json"] = Json(root => PlacesIn(root, NameTable.Town, "japanese", "english")),
        ["epi.json"] = Json(root => PlacesIn(root, NameTable.Epicentre, "japanese", "english")),
        ["pref.json"] = Json(root => PlacesIn(root, NameTable.Prefecture, "japanese", "english")),
    };

    /// <summary>The rows of each file in a folder that is one of JMA's. Other files are passed over.</summary>
    public static List<NameEntry> Read(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new PlaceNamesException(folder, "There is no such folder of place names.");
        }

        string[] paths =
            Guarded(folder, () => Directory.GetFiles(folder).Where(path => Readers.ContainsKey(NameOf(path))).ToArray());
        return paths.Length > 0
            ? [.. paths.Order(StringComparer.Ordinal).SelectMany(path => Guarded(path, () => ReadFile(path)))]
            : throw new PlaceNamesException(
                folder, "It has none of JMA's files of place names, such as AreaInformationCity.csv.");
    }

    // A file from JMA's website may have been saved under its whole path, as jma_bosai_common_const_area.json.
    private static string NameOf(string path) =>
        Path.GetFileName(path) is var name && name.StartsWith("jma_", StringComparison.OrdinalIgnoreCase)
            ? name.Split('_')[^1]
            : name;

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or InvalidDataException or JsonException)
        {
            throw new PlaceNamesException(
                path, fault is JsonException ? $"It is not JSON. {fault.Message}" : fault.Message, fault);
        }
    }

    private static NameEntry[] ReadFile(string path) =>
        Readers[NameOf(path)](TextFile.Read(path)).ToArray() is [_, ..] entries
            ? entries
            : throw new InvalidDataException("It has no row with a code and a name, as JMA's file of this name has.");

    private static Func<string, IEnumerable<NameEntry>> Csv(params Columns[] layout) => text =>
    {
        NameEntry[] entries =
            [.. CsvRows.Of(text).SelectMany(row => layout.Select(columns => columns.EntryIn(row))).OfType<NameEntry>()];
        bool lacksReadings = layout[0].Kana is not null && entries.Count(entry => entry.Known.Kana is null) > entries.Length / 2;
        return lacksReadings
            ? throw new InvalidDataException("Most of its rows have no kana where JMA's file of this name has them.")
            : entries;
    };

    private static Func<string, IEnumerable<NameEntry>> Json(Func<JsonElement, IEnumerable<NameEntry>> read) => text =>
    {
        using var document = JsonDocument.Parse(text);
        return [.. read(document.RootElement)];
    };

    private static IEnumerable<NameEntry> AreasIn(JsonElement root) => MembersOf(root)
        .SelectMany(level =>
            PlacesIn(level.Value, level.NameEquals("class20s") ? NameTable.Town : NameTable.WeatherArea, "name", "enName"));

    private static IEnumerable<NameEntry> PlacesIn(JsonElement places, NameTable table, string nameKey, string englishKey)
    {
        foreach (JsonProperty place in MembersOf(places))
        {
            string english = string.Join(
                ' ', Lettering.HalfWidth.Apply(TextOf(place, englishKey)).Split(' ', StringSplitOptions.RemoveEmptyEntries));
            var known = new PlaceName(JapaneseText.ReadingOf(TextOf(place, "kana")), english == "" ? null : english);
            if (CodeOf(Unescaped(() => place.Name), table == NameTable.Town ? 7 : 0) is { } code
                && TextOf(place, nameKey) is not "" and var name)
            {
                yield return new(table, code, name, known);
            }
        }
    }

    private static JsonProperty[] MembersOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];

    private static string TextOf(JsonProperty place, string key) =>
        place.Value.ValueKind == JsonValueKind.Object
            && place.Value.TryGetProperty(key, out JsonElement text)
            && text.ValueKind == JsonValueKind.String
            ? Unescaped(text.GetString)
            : "";

    private static string Unescaped(Func<string?> read)
    {
        try
        {
            return read() ?? "";
        }
        catch (InvalidOperationException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    /// <summary>A code with the leading zeros that a spreadsheet may have dropped; null for a title or any other text.</summary>
    private static string? CodeOf(string cell, int digits)
    {
        string code = JapaneseText.Fold(cell);
        if (code is [>= '1' and <= '9', '.', ..] && code.Contains("E+", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"A spreadsheet has rounded its codes, as in {code}. Use JMA's file as it came.");
        }

        code = code.EndsWith(".0", StringComparison.Ordinal) ? code[..^2] : code;
        return code != "" && code.All(char.IsAsciiDigit) ? code.PadLeft(digits, '0') : null;
    }

    /// <summary>Where a row has one place. Columns count from 0.</summary>
    private sealed record Columns(NameTable Table, int Digits, int Code = 0, int Name = 1, int? Kana = 2)
    {
        public NameEntry? EntryIn(List<string> row)
        {
            string Cell(int? column) => column < row.Count ? row[column.Value] : "";
            if (CodeOf(Cell(Code), Digits) is not { } code || string.IsNullOrWhiteSpace(Cell(Name)))
            {
                return null;
            }

            // 蔵王山 has a second reading in brackets.
            string reading = JapaneseText.Fold(Cell(Name)).Contains('(', StringComparison.Ordinal)
                ? Cell(Kana)
                : Cell(Kana).Split('（', '(')[0];
            return new(Table, code, Cell(Name), new(JapaneseText.ReadingOf(reading), null));
        }
    }
}
