namespace JmaFast.Broadcast;

/// <summary>
/// An early warning is one page: the epicentre, the call to beware, and the prefectures, or the regions when those do
/// not fit. It has no figures.
/// </summary>
internal static class EewCaptions
{
    /// <param name="area">One of the warned areas.</param>
    /// <param name="prefectures">The station's prefectures that are warned.</param>
    /// <param name="station">The station.</param>
    public static Passage WarningOf(SituationAlert area, PlaceRecord[] prefectures, Station station)
    {
        (Wordbook words, Typesetter typesetter) = (station.Words, station.Typesetter);
        PlaceRecord[] regions = RegionsOf(area, prefectures);
        (Phrase epicentre, Phrase[] actions) = (words.EpicentreOf(area.Eew?.Quake), words.ActionsOf(area));
        Phrase action = actions.FirstOrDefault(
            each => words.WidthOf(words.Of("eew.heading", epicentre, each)) <= typesetter.HeadingWidth, actions[^1]);
        string footer = words.Within(typesetter.LineWidth, "eew.footer", epicentre);
        Passage full = Passage.Of(area, words.Of("eew.heading", epicentre, action)) with { Footer = footer };
        var brief = Passage.Of(area, words.Of("eew.shortHeading", epicentre, action));

        Passage Saying(Passage frame, PlaceRecord[] places, Passage? shorter) =>
            frame with
            {
                Items = [.. places.Select(place => words.PlaceOf(NameTable.EewArea, place).Text).Distinct()],
                Shorter = shorter,
            };
        return Saying(full, prefectures, Saying(full, regions, Saying(brief, prefectures, Saying(brief, regions, null))));
    }

    public static Passage CancellationOf(SituationAlert area, Wordbook words) =>
        new(CaptionPriority.Eew, Palette.Neutral, words.Of("eew.cancelled"))
        {
            Items =
            [
                words.EpicentreOf(area.Eew?.Quake) is { IsEmpty: false } name
                    ? words.Of("eew.cancelledEpicentre", name)
                    : words.Of("eew.cancelledUnlocated"),
                words.Of("eew.cancelledNotice"),
            ],
        };

    /// <summary>The wider regions that hold some warned prefectures.</summary>
    public static PlaceRecord[] RegionsOf(SituationAlert area, PlaceRecord[] prefectures) =>
        Covering((area.Eew?.WarnedRegions ?? []).Where(region => prefectures.Any(place => Covers(region, place))), prefectures);

    /// <summary>The station's prefectures that are warned.</summary>
    public static PlaceRecord[] PrefecturesOf(IReadOnlyList<SituationAlert> areas, CaptionOptions options) => Covering(
        areas[0].Eew?.WarnedPrefectures.Where(place => options.Serves(place.Prefectures)) ?? [],
        areas.SelectMany(PrefecturesOf).Where(place => options.Serves(place.Prefectures)));

    /// <summary>
    /// The wider places that a headline names, and after them each narrower place that none of those includes. The
    /// older forecast has no headline.
    /// </summary>
    private static PlaceRecord[] Covering(IEnumerable<PlaceRecord> wider, IEnumerable<PlaceRecord> narrower)
    {
        PlaceRecord[] named = [.. wider];
        return [.. named, .. narrower.Where(place => !named.Any(each => Covers(each, place)))];
    }

    private static bool Covers(PlaceRecord wider, PlaceRecord place) =>
        place.Prefectures.IsEmpty ? wider.Prefectures.IsEmpty : wider.Prefectures.Overlaps(place.Prefectures);

    // An early warning names a prefecture without its 県, 府 or 都.
    private static IEnumerable<PlaceRecord> PrefecturesOf(SituationAlert area) => area.Prefectures.IsEmpty
        ? [new() { Name = area.AreaName }]
        : area.Prefectures.Select(
            prefecture => new PlaceRecord
            {
                Name = prefecture == Prefecture.Hokkaido ? prefecture.JapaneseName : prefecture.JapaneseName[..^1],
                Prefectures = prefecture,
            });
}
