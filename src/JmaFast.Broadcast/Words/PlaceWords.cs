namespace JmaFast.Broadcast;

/// <summary>
/// The names of places: with their readings in Japanese speech, and otherwise in English. One that no table has stays as written.
/// </summary>
internal static class PlaceWords
{
    public static Phrase PlaceOf(
        this Wordbook words, NameTable table, string? code, string? name, PrefectureSet prefectures = default)
    {
        if (words.TakesTelegramText || string.IsNullOrWhiteSpace(name))
        {
            return Phrase.Of(name ?? code);
        }

        PlaceName found = words.Names.Find(new(table, code, name, prefectures));

        // A river's towns may come with their county, as in 黒川郡大和町. No table has counties, and a town is known without its own.
        if (found == default && table == NameTable.Town && name.Split('郡', 2) is [not "", var town]
            && words.Names.Find(new(table, code, town, prefectures)) is var known && known != default)
        {
            (name, found) = (town, known);
        }

        if (words.Table.KeepsJapaneseNames)
        {
            return found.Kana is { } kana ? new([new(name, kana, PartKind.Name)]) : words.AsWritten(table, code, name);
        }

        return found.English is { } english ? Phrase.Of(english) : words.AsWritten(table, code, name);
    }

    public static Phrase PlaceOf(this Wordbook words, SituationAlert alert)
    {
        NameTable table = alert.Hazard switch
        {
            Hazard.Tsunami => NameTable.Coast,
            Hazard.Eew => NameTable.QuakeArea,
            Hazard.Flood => NameTable.River,
            Hazard.Volcano => NameTable.Volcano,
            _ => TownOrArea(alert.AreaCode),
        };
        return words.PlaceOf(table, alert.AreaCode, alert.AreaName, alert.Prefectures);
    }

    public static Phrase PlaceOf(this Wordbook words, NameTable table, PlaceRecord place) =>
        words.PlaceOf(table, place.Code, place.Name, place.Prefectures);

    /// <summary>A town, an area or a prefecture that a quake has shaken.</summary>
    public static Phrase PlaceOf(this Wordbook words, ShakingRecord place, NameTable table) =>
        words.Shortened(words.PlaceOf(table, place.Code, place.Name, place.Prefectures));

    public static Phrase PlaceOf(this Wordbook words, TsunamiObservationRecord gauge) =>
        words.PlaceOf(NameTable.Gauge, gauge.Code, gauge.Name, gauge.Prefectures);

    public static Phrase PlaceOf(this Wordbook words, FlashReadingRecord reading) => reading.Name is null
        ? Phrase.Empty
        : words.PlaceOf(
            reading.IsStation ? NameTable.WeatherStation : TownOrArea(reading.Code),
            reading.Code,
            reading.Name,
            reading.Prefectures);

    public static Phrase EpicentreOf(this Wordbook words, QuakeRecord? quake) =>
        quake?.Name is null ? Phrase.Empty : words.PlaceOf(NameTable.Epicentre, quake.Code, quake.Name);

    public static Phrase NameOf(this Wordbook words, Prefecture prefecture) =>
        words.Shortened(words.PlaceOf(NameTable.Prefecture, prefecture.Text, prefecture.JapaneseName));

    /// <summary>
    /// The prefecture of a municipality or a river that has only one. Many share a name with one in another prefecture.
    /// </summary>
    public static Phrase PrefectureOf(this Wordbook words, SituationAlert alert) =>
        alert is { Hazard: Hazard.Weather or Hazard.Tornado or Hazard.Ash or Hazard.Flood, Prefectures.Count: 1 }
            ? words.NameOf(alert.Prefectures.First())
            : Phrase.Empty;

    /// <summary>Reports that no table has some text of a telegram, and gives that text.</summary>
    public static Phrase AsWritten(this Wordbook words, NameTable table, string? code, string text)
    {
        var missing = new MissingName { Name = text, Code = code, Table = table.Word, Language = words.Language.Tag };
        words.Names.Report(missing);
        return new([new(text, text, PartKind.Name, missing)]);
    }

    private static NameTable TownOrArea(string? code) =>
        code?.Length == PlaceKind.WeatherArea.Digits ? NameTable.WeatherArea : NameTable.Town;

    // A page has no room for "Prefecture" after each name in a list.
    private static Phrase Shortened(this Wordbook words, Phrase name) => words.IsSpoken || !words.Has("place.omitted")
        ? name
        : Phrase.Of(
            words.AllOf("place.omitted")
                .Aggregate(name.Text, (text, word) => text.Replace($" {word}", "", StringComparison.Ordinal)));
}
