using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// A river's forecast area has the level of its newest telegram. Its municipalities are all that were named
/// since the last lifting.
/// </summary>
/// <param name="key">The key, which is made from the EventID.</param>
/// <param name="newest">The newest telegram.</param>
/// <param name="lastEnd">The newest lifting or cancellation.</param>
/// <param name="cities">For each municipality's code, the newest telegram that named it.</param>
internal sealed class FloodRule(
    string key, AlertStatement newest, AlertStatement? lastEnd, ImmutableSortedDictionary<string, AlertStatement> cities)
    : Subject(key)
{
    private readonly AlertStatement _newest = newest;
    private readonly AlertStatement? _lastEnd = lastEnd;
    private readonly ImmutableSortedDictionary<string, AlertStatement> _cities = cities;

    public override int Size => 1 + _cities.Count;

    public override IEnumerable<Statement?> Statements => [_newest, _lastEnd, .. _cities.Values];

    /// <summary>
    /// The municipalities in which the older weather telegrams restate this river's warning; null when it has none. They have
    /// done so since the formats of May 2026, which put the level in the name of a river's warning.
    /// </summary>
    public IReadOnlyList<string>? RestatedIn =>
        _newest.Alerts is [{ Name: { } name }] && name.StartsWith("レベル", StringComparison.Ordinal)
            ? Frozen.Of(_cities.Keys)
            : null;

    public static Subject[]? Read(Report report, Stamp stamp)
    {
        if (!FloodAlert.TryRead(report, out FloodAlert flood))
        {
            return null;
        }

        string key = $"flood/{stamp.EventId ?? Copy.Text(flood.AreaCode) ?? Copy.Text(flood.Bulletin.Title)}";
        if (!flood.IsInForce)
        {
            var end = new AlertStatement(stamp, []);
            return [new FloodRule(key, end, end, Statement.None<AlertStatement>())];
        }

        IReadOnlyList<FloodPlainRecord> plains = Copy.List(flood.Plains, FloodPlainRecord.From);
        SituationAlert alert = stamp.Alert(Hazard.Flood, key) with
        {
            AreaCode = Copy.Text(flood.AreaCode),
            AreaName = Copy.Text(flood.AreaName),
            Prefectures = flood.Prefectures,
            Code = Copy.Text(flood.KindCode),
            Name = Copy.Text(flood.KindName) ?? Copy.Text(flood.Bulletin.Title),
            Rank = Severity.RankOf(flood.Rank),
            Level = flood.Level,
            Headline = Copy.Text(flood.Bulletin.Headline),
        };
        ImmutableSortedDictionary<string, AlertStatement> named = plains.Where(plain => plain.CityCode is not null)
            .DistinctBy(plain => plain.CityCode)
            .Select(plain => new PlaceRecord { Code = plain.CityCode, Name = plain.CityName, Prefectures = plain.Prefectures })
            .ToImmutableSortedDictionary(
                city => city.Code!,
                city => new AlertStatement(stamp, [alert with { Municipalities = [city] }]),
                StringComparer.Ordinal);
        return [new FloodRule(key, new(stamp, [alert with { OverflowPlaces = OverflowOf(alert, plains) }]), null, named)];
    }

    public override Subject Join(Subject offered)
    {
        var other = (FloodRule)offered;
        AlertStatement? end = Statement.Newer(_lastEnd, other._lastEnd);
        ImmutableSortedDictionary<string, AlertStatement> all = Statement.Newer(_cities, other._cities);
        IEnumerable<string> ended = all.Where(city => end?.Stamp.Supersedes(city.Value.Stamp) == true).Select(city => city.Key);
        return new FloodRule(Key, Statement.Newer(_newest, other._newest), end, all.RemoveRange(ended));
    }

    public override IEnumerable<SituationAlert> Alerts() => _newest.Alerts.Select(alert => alert with
    {
        Cities = Frozen.Of(_cities.Keys),
        Municipalities = Frozen.Of(_cities.Values.Select(named => named.Alerts[0].Municipalities![0])),
        Prefectures = alert.Prefectures | PlaceMatch.Union(_cities.Values.Select(named => named.Alerts[0].Prefectures)),
    });

    // Level 5 is issued both when an overflow is feared (《氾濫切迫》) and when it is confirmed, and the code is the same.
    private static string[]? OverflowOf(SituationAlert alert, IReadOnlyList<FloodPlainRecord> plains)
    {
        const string PlacesLabel = "氾濫発生箇所：";
        string headline = alert.Headline ?? "";
        if (headline.Split(PlacesLabel) is [_, var places, ..])
        {
            return places.Split(['、', '，', '\u3000', ' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        }

        string[] flooded = [.. plains.Where(plain => plain.IsFlooding).Select(PlaceOf).Distinct()];
        bool isConfirmed = flooded.Length > 0
            || headline.Contains("《氾濫発生》", StringComparison.Ordinal)
            || alert.Name?.StartsWith("氾濫発生", StringComparison.Ordinal) == true;
        return isConfirmed && alert.Rank is AlertRank.Emergency or AlertRank.Unknown ? flooded : null;
    }

    // A long list of districts is where the water may go, and not where the bank gave way.
    private static string PlaceOf(FloodPlainRecord plain) =>
        plain.CityName + (plain.Districts.Count <= 3 ? string.Join('・', plain.Districts) : "");
}
