namespace JmaFast.Broadcast;

/// <summary>
/// Weather, rivers, volcanoes and the other lasting alerts: a heading that names the warning, its places, and what to do.
/// </summary>
internal static class AlertCaptions
{
    public const string Topic = "warning";

    /// <param name="alert">An alert that the station airs.</param>
    /// <param name="from">What it was when viewers last heard of it; null if it is new.</param>
    /// <param name="station">The station.</param>
    public static IEnumerable<Mention> Of(SituationAlert alert, SituationAlert? from, Station station)
    {
        // A lowering is told as an ending. A volcano's level that is known only from a commentary may be years old.
        bool isLowered = from is not null && Severity.StepBetween(from, alert) == ChangeKind.Lowered;
        bool isOld = alert.IsRestated && from is null && !station.LeavesNothingOut;
        string towns = alert.Hazard == Hazard.Flood ? Phrase.Join(TownsOf(alert, station, Wordbook.Japanese)) : "";
        string gist = $"{Wording.NameOf(alert)}/{alert.Level}/{alert.Sightings is not null}/{towns}";
        Func<Passage> words = () => PassageOf(alert, station);
        yield return Mention.Of(alert, Topic, gist, UrgencyOf(alert), isLowered || isOld ? null : words).InLoop(alert, words) with
        {
            Group = GroupOf(alert),
            Spoken = () => AlertSpeech.Of(alert, station),
        };

        if (alert.OverflowPlaces is { } places)
        {
            Passage Overflow() => OverflowOf(alert, places, station);
            Mention overflow =
                Mention.Of(alert, "overflow", string.Join(' ', places), Urgency.Pressing, Overflow).InLoop(alert, Overflow);
            yield return overflow with
            {
                Group = alert.Id,
                Weight = 1,
                Spoken = () => AlertSpeech.OverflowOf(alert, places, station),
            };
        }
    }

    public static string GroupOf(SituationAlert alert) => $"{Wordbook.Japanese.PrefectureOf(alert)}/{alert.Name}";

    // JMA's level is only "equivalent to" one at which a town may order an evacuation, and the words say so.
    public static Phrase LevelOf(SituationAlert alert, Wordbook words) =>
        alert is { Hazard: Hazard.Weather or Hazard.Flood, Level: >= 3 }
            ? words.Of("alert.level", words.CountOf(alert.Level))
            : Phrase.Empty;

    /// <summary>
    /// The station's towns that a river or a volcano threatens. For a river in several prefectures, each prefecture's
    /// name leads its towns.
    /// </summary>
    public static List<Phrase> TownsOf(SituationAlert alert, Station station, Wordbook words)
    {
        List<Phrase> names = [];
        bool namesPrefectures = alert is { Hazard: Hazard.Flood, Prefectures.Count: > 1, Municipalities: not null };
        foreach (var towns in (alert.Municipalities ?? [])
            .Where(town => station.Layout.Serves(town.Prefectures))
            .GroupBy(town => town.Prefectures))
        {
            names.AddRange(namesPrefectures && !words.IsSpoken ? towns.Key.Select(prefecture => words.NameOf(prefecture)) : []);
            names.AddRange(towns.Select(town => words.PlaceOf(NameTable.Town, town)));
        }

        if (namesPrefectures && names.Count == 0)
        {
            names.AddRange(alert.Prefectures.Select(prefecture => words.NameOf(prefecture)));
        }

        return names;
    }

    private static Urgency UrgencyOf(SituationAlert alert) => alert switch
    {
        { Rank: AlertRank.Emergency } => Urgency.Pressing,
        { Rank: AlertRank.Danger or AlertRank.Information } or { Hazard: Hazard.Megaquake or Hazard.Tornado } => Urgency.Bulletin,
        _ => Urgency.Routine,
    };

    private static Passage PassageOf(SituationAlert alert, Station station)
    {
        Wordbook words = station.Words;
        (Phrase name, Phrase prefecture, Phrase advice) =
            (words.NameOf(alert), words.PrefectureOf(alert), AdviceOn(alert, words));
        if (TownsOf(alert, station, words) is [_, ..] towns)
        {
            return Passage.Of(
                alert,
                words.Of(
                    "alert.headingWithPlace",
                    name,
                    words.PlaceOf(alert),
                    prefecture)) with
            { Items = [.. towns], Footer = advice };
        }

        bool needsLevel = advice.IsEmpty && !Wording.NameOf(alert).Contains("レベル", StringComparison.Ordinal);
        Phrase sighting = alert.Sightings is null ? Phrase.Empty : words.Of("alert.sighted");
        return Passage.Of(
            alert, words.Of("alert.heading", name, needsLevel ? LevelOf(alert, words) : Phrase.Empty, sighting, prefecture)) with
        {
            Items = alert.Hazard == Hazard.Unknown ? FlashCaptions.PhrasesOf(alert.Headline, words) : [words.PlaceOf(alert)],
            Footer = advice,
        };
    }

    // The places of an overflow are free text, so a page in another language names the towns.
    private static Passage OverflowOf(SituationAlert alert, IReadOnlyList<string> places, Station station)
    {
        Wordbook words = station.Words;
        return Passage.Of(alert, words.Of("river.overflowed", words.PlaceOf(alert), words.PrefectureOf(alert))) with
        {
            Items = places.Count > 0 && words.TakesTelegramText ? places : [.. TownsOf(alert, station, words)],
            Footer = AdviceOn(alert, words),
        };
    }

    private static Phrase AdviceOn(SituationAlert alert, Wordbook words) =>
        words.ActionsOf(alert)[0] is { IsEmpty: false } action
            ? words.Of("alert.advice", LevelOf(alert, words), action)
            : Phrase.Empty;
}
