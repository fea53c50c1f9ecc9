namespace JmaFast.Broadcast;

/// <summary>Weather, rivers, volcanoes and the other lasting alerts: a heading that names the warning, its places, and what to do.</summary>
internal static class AlertCaptions
{
    public const string Topic = "warning";

    /// <param name="alert">An alert that the station airs.</param>
    /// <param name="from">What it was when viewers last heard of it; null if it is new.</param>
    /// <param name="station">The station.</param>
    public static IEnumerable<Mention> Of(SituationAlert alert, SituationAlert? from, Station station)
    {
        // A lowering is told as an ending. A volcano's level that is known only from a commentary may be years old.
        bool isLowered = from is not null && Gravities.StepBetween(from, alert) == ChangeKind.Lowered;
        bool isOld = alert.IsRestated && from is null && !station.LeavesNothingOut;
        string[] towns = TownsOf(alert, station);
        string gist = $"{Wording.NameOf(alert)}/{alert.Level}/{alert.Sightings is not null}/{(alert.Hazard == Hazard.Flood ? string.Join(' ', towns) : "")}";
        Func<Passage> words = () => PassageOf(alert, towns);
        yield return Mention.Of(alert, Topic, gist, UrgencyOf(alert), isLowered || isOld ? null : words).InLoop(alert, words) with { Group = GroupOf(alert) };

        if (alert.OverflowPlaces is { } places)
        {
            Passage Overflow() => Passage.Of(alert, Words.Join(Words.Of("river.overflowed", PlaceOf(alert)), PrefectureOf(alert))) with
            {
                Items = places.Count > 0 ? places : towns,
                Footer = AdviceOn(alert),
            };
            Mention overflow = Mention.Of(alert, "overflow", string.Join(' ', places), Urgency.Pressing, Overflow).InLoop(alert, Overflow);
            yield return overflow with { Group = alert.Id, Weight = 1 };
        }
    }

    public static string PlaceOf(SituationAlert alert) => alert.AreaName ?? alert.AreaCode ?? "";

    /// <summary>The prefecture of a municipality or a river that has only one. Many share a name with one in another prefecture.</summary>
    public static string PrefectureOf(SituationAlert alert) =>
        alert is { Hazard: Hazard.Weather or Hazard.Tornado or Hazard.Ash or Hazard.Flood, Prefectures.Count: 1 } ? alert.Prefectures.First().JapaneseName : "";

    public static string GroupOf(SituationAlert alert) => $"{PrefectureOf(alert)}/{alert.Name}";

    private static Urgency UrgencyOf(SituationAlert alert) => alert switch
    {
        { Rank: AlertRank.Emergency } => Urgency.Pressing,
        { Rank: AlertRank.Danger or AlertRank.Information } or { Hazard: Hazard.Megaquake or Hazard.Tornado } => Urgency.Bulletin,
        _ => Urgency.Routine,
    };

    private static Passage PassageOf(SituationAlert alert, string[] towns)
    {
        string name = Wording.NameOf(alert);
        string advice = AdviceOn(alert);
        if (towns.Length > 0)
        {
            return Passage.Of(alert, Words.Join(name, PlaceOf(alert), PrefectureOf(alert))) with { Items = towns, Footer = advice };
        }

        bool needsLevel = advice == "" && !name.Contains("レベル", StringComparison.Ordinal);
        string sighting = alert.Sightings is null ? "" : Words.Of("alert.sighted");
        return Passage.Of(alert, Words.Join(name, needsLevel ? LevelOf(alert) : "", sighting, PrefectureOf(alert))) with
        {
            Items = alert.Hazard == Hazard.Unknown ? FlashCaptions.PhrasesOf(alert.Headline) : [PlaceOf(alert)],
            Footer = advice,
        };
    }

    // JMA's level is only "equivalent to" one at which a town may order an evacuation, and the page says so.
    private static string AdviceOn(SituationAlert alert) => Presentation.Of(alert).Action is not "" and var action ? Words.Join(LevelOf(alert), action) : "";

    private static string LevelOf(SituationAlert alert) =>
        alert is { Hazard: Hazard.Weather or Hazard.Flood, Level: >= 3 } ? Words.Of("alert.level", alert.Level) : "";

    /// <summary>The station's towns that a river or a volcano threatens. For a river in several prefectures, each prefecture's name leads its towns.</summary>
    private static string[] TownsOf(SituationAlert alert, Station station)
    {
        if (alert.Municipalities is null)
        {
            return [];
        }

        bool namesPrefectures = alert is { Hazard: Hazard.Flood, Prefectures.Count: > 1 };
        List<string> names = [];
        foreach (var towns in alert.Municipalities.Where(town => station.Layout.Serves(town.Prefectures)).GroupBy(town => town.Prefectures))
        {
            names.AddRange(namesPrefectures ? towns.Key.Select(prefecture => prefecture.JapaneseName) : []);
            names.AddRange(towns.Select(town => town.Name ?? town.Code ?? ""));
        }

        if (namesPrefectures && names.Count == 0)
        {
            names.AddRange(alert.Prefectures.Select(prefecture => prefecture.JapaneseName));
        }

        return [.. names];
    }
}
