using System.Globalization;

namespace JmaFast.Composing;

/// <summary>
/// The weather, rivers and volcanoes of a scenario. The weather lines of one moment make one telegram for each
/// prefecture and kind.
/// </summary>
internal sealed class WeatherDrill
{
    private static readonly WeatherWarningCode[] Codes =
        [.. Enum.GetValues<WeatherWarningCode>().Where(code => code.IssuedIn != TelegramKind.Unknown)];

    private readonly List<WarningChange> _warnings = [];
    private readonly List<(Coded Place, DateTimeOffset At, Func<int, byte[]> Write)> _others = [];

    public void ReadWarning(ScenarioLine line, DateTimeOffset at)
    {
        WeatherWarningCode[] ofTopic =
            line.Choice("a kind of weather", Codes.GroupBy(code => code.Topic).Select(topic => (topic.Key, topic.ToArray())));
        WeatherWarningCode code = line.Choice(
            "a level",
            [.. ofTopic.OrderBy(each => each.Rank).Select(each => (WordFor(each), each)), ("lifted", WeatherWarningCode.Lifted)]);
        foreach (Coded town in line.Places(PlaceKind.Municipality, least: 1))
        {
            _warnings.Add(new(at, ofTopic[0].IssuedIn, ofTopic[0].Topic, town, code));
        }
    }

    public void ReadRiver(ScenarioLine line, DateTimeOffset at)
    {
        int? level = line.Choice<int?>("a level", ("2", 2), ("3", 3), ("4", 4), ("5", 5), ("lifted", null));
        Coded river = line.Place(PlaceKind.River);
        List<Coded> towns = line.Places(PlaceKind.Municipality, least: level is null ? 0 : 1);
        Envelope envelope = DrillOutbox.Envelope(TelegramKind.RiverFloodForecast, at);
        AddOther(river, at, serial => WeatherTelegrams.River(envelope with { Serial = serial }, river, level, towns));
    }

    public void ReadVolcano(ScenarioLine line, DateTimeOffset at)
    {
        int level = line.Choice("a level", ("1", 1), ("2", 2), ("3", 3), ("4", 4), ("5", 5));
        Coded volcano = line.Place(PlaceKind.Volcano);
        List<Coded> towns = line.Places(PlaceKind.Municipality, least: 1);
        AddOther(volcano, at, _ =>
            WeatherTelegrams.Volcano(DrillOutbox.Envelope(TelegramKind.EruptionWarning, at), volcano, level, towns));
    }

    public void Tell(DrillOutbox outbox)
    {
        foreach (var series in _warnings.GroupBy(change =>
            (change.Kind, Prefecture: change.Town.PrefectureAs(PlaceKind.Municipality))))
        {
            TellWarnings(series.Key.Kind, series.Key.Prefecture, series, outbox);
        }

        foreach (var series in _others.OrderBy(each => each.At).GroupBy(each => each.Place.Code))
        {
            foreach ((int index, var telegram) in series.Index())
            {
                outbox.Add(telegram.Write(index + 1));
            }
        }
    }

    private static string WordFor(WeatherWarningCode code) =>
        code.Level?.ToString(CultureInfo.InvariantCulture) ?? code.Rank.ToString().ToLowerInvariant();

    // Each telegram lists every town that its series has named so far, because a town that is left out would count as lifted.
    private static void TellWarnings(
        TelegramKind kind, Prefecture prefecture, IEnumerable<WarningChange> changes, DrillOutbox outbox)
    {
        Dictionary<(string Town, string Topic), WarningChange> inForce = [];
        foreach (IGrouping<DateTimeOffset, WarningChange> moment in changes.OrderBy(change => change.At)
            .GroupBy(change => change.At))
        {
            Dictionary<(string, string), WeatherWarningCode> before =
                inForce.ToDictionary(each => each.Key, each => each.Value.Code);
            foreach (WarningChange change in moment)
            {
                inForce[change.Key] = change;
            }

            IEnumerable<TownKind> KindsOf(IEnumerable<WarningChange> ofTown) => ofTown
                .Select(each => TownKind.Change(before.GetValueOrDefault(each.Key, WeatherWarningCode.Lifted), each.Code))
                .Where(each => each != TownKind.Nothing)
                .DefaultIfEmpty(TownKind.Nothing);
            outbox.Add(WeatherTelegrams.Towns(
                DrillOutbox.Envelope(kind, moment.Key) with { Office = WeatherTelegrams.OfficeOf(prefecture) },
                WeatherTelegrams.WarningsOfTowns,
                inForce.Values.GroupBy(each => each.Town.Code)
                    .Select(ofTown => new TownItem(ofTown.First().Town, KindsOf(ofTown)))));
        }
    }

    private void AddOther(Coded place, DateTimeOffset at, Func<int, byte[]> write) => _others.Add(
        _others.Exists(each => each.Place.Code == place.Code && each.At == at)
            ? throw new FormatException($"Another line on {place.Name} has the same time.")
            : (place, at, write));

    private sealed record WarningChange(DateTimeOffset At, TelegramKind Kind, string Topic, Coded Town, WeatherWarningCode Code)
    {
        public (string Town, string Topic) Key => (Town.Code, Topic);
    }
}
