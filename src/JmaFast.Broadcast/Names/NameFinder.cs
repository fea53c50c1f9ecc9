namespace JmaFast.Broadcast;

/// <summary>
/// Finds a name in the tables, or puts it together from parts that are in them, as in 能登 + 半島 + 沖. It never
/// reads a kanji by itself.
/// </summary>
internal sealed class NameFinder(NameIndex index)
{
    // The longest of JMA's names has 17 characters. This bounds the search through a name's endings.
    private const int LongestName = 40;

    public PlaceName Find(NameQuery query)
    {
        if (query.Name.Length > LongestName)
        {
            return default;
        }

        PlaceName known = FromParts(query).Or(new(JapaneseText.ReadingOfKana(query.Name), null));
        return known is { Kana: { } kana, English: null } ? known with { English = EnglishOf(query, kana) } : known;
    }

    // JMA publishes no readings of epicentres, but it names them after places that have one.
    private static NameTable[] NamesakesOf(NameTable table) => table switch
    {
        NameTable.Epicentre =>
            [NameTable.Landmark, NameTable.Prefecture, NameTable.QuakeArea, NameTable.Coast, NameTable.EewArea],
        NameTable.WeatherArea => [NameTable.Prefecture, NameTable.EewArea, NameTable.Landmark, NameTable.Town],
        _ => [NameTable.Prefecture],
    };

    private static string? Both(string? first, string? second) => first is null || second is null ? null : first + second;

    private PlaceName FromParts(NameQuery query)
    {
        PlaceName known = index.Find(query);
        foreach (NameTable table in NamesakesOf(query.Table))
        {
            known = known.Or(index.Find(query with { Table = table, Code = null }));
        }

        return known.IsComplete ? known : known.Or(AfterPrefecture(query)).Or(BeforeEnding(query));
    }

    // Some telegrams write a town as 石川県輪島市, or as 東京府中市.
    private PlaceName AfterPrefecture(NameQuery query)
    {
        foreach ((string written, PlaceName prefecture) in query.Table == NameTable.Town ? LeadingPrefecturesOf(query.Name) : [])
        {
            PlaceName town = index.Find(query with { Name = query.Name[written.Length..] });
            if (town != default)
            {
                return town with { Kana = Both(prefecture.Kana, town.Kana) };
            }
        }

        return default;
    }

    private PlaceName BeforeEnding(NameQuery query)
    {
        Ending? ending = Ending.Of(query.Table).FirstOrDefault(
            each => each.Readings.Length == 1
                && query.Name.Length > each.Name.Length
                && query.Name.EndsWith(each.Name, StringComparison.Ordinal));
        if (ending is null)
        {
            return default;
        }

        NameQuery rest = query with { Name = query.Name[..^ending.Name.Length] };
        PlaceName stem = Find(rest);
        return new(Both(stem.Kana, ending.Readings[0]), stem.English is { } english ? ending.After(english) : null);
    }

    /// <summary>The prefecture that a name starts with: first with its 県, and then without.</summary>
    private IEnumerable<(string Written, PlaceName Known)> LeadingPrefecturesOf(string name) =>
        LeadingPlacesOf(new(NameTable.Prefecture, null, name)).Concat(LeadingPlacesOf(new(NameTable.EewArea, null, name)));

    private IEnumerable<(string Written, PlaceName Known)> LeadingPlacesOf(NameQuery query) =>
        Enumerable.Range(1, Math.Max(0, query.Name.Length - 1))
            .Reverse()
            .Select(length => (Written: query.Name[..length], Known: index.Find(query with { Name = query.Name[..length] })))
            .Where(place => place.Known.IsComplete);

    // A gauge is often named after its town, as in 石巻市鮎川, which reads better apart: Ayukawa, Ishinomaki City.
    private string EnglishOf(NameQuery query, string kana)
    {
        IEnumerable<(string Written, PlaceName Known)> leading = query.Table switch
        {
            NameTable.Gauge =>
                LeadingPlacesOf(query with { Table = NameTable.Town, Code = null }).Concat(LeadingPrefecturesOf(query.Name)),
            NameTable.River => LeadingPlacesOf(new(NameTable.Prefecture, null, query.Name)),
            _ => [],
        };
        foreach ((string written, PlaceName place) in leading.Where(each =>
            kana.StartsWith(each.Known.Kana!, StringComparison.Ordinal)))
        {
            string rest = query.Name[written.Length..];
            bool isEnding = rest[0] is '市' or '町' or '村'
                || Ending.Of(NameTable.Gauge).Any(each => rest.StartsWith(each.Name, StringComparison.Ordinal));
            if (!isEnding)
            {
                string own = EnglishNames.Of(query.Table, rest, kana[place.Kana!.Length..]);
                return query.Table == NameTable.River ? own : $"{own}, {place.English}";
            }
        }

        return EnglishNames.Of(query.Table, query.Name, kana);
    }
}
