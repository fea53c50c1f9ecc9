namespace JmaFast.Broadcast;

/// <summary>
/// An early warning is one page: the epicentre, the call to beware, and the prefectures, or the regions when those do
/// not fit. It has no figures.
/// </summary>
internal static class EewCaptions
{
    /// <param name="area">One of the warned areas.</param>
    /// <param name="prefectures">The station's prefectures that are warned.</param>
    public static Passage WarningOf(SituationAlert area, PlaceRecord[] prefectures)
    {
        SituationEew eew = area.Eew ?? new();
        PlaceRecord[] regions = Covering(eew.WarnedRegions.Where(region => prefectures.Any(place => Covers(region, place))), prefectures);
        string call = Words.Join(eew.Quake?.Name is { } epicentre ? Words.Of("eew.epicentre", epicentre) : "", Presentation.Of(area).Action);
        string titled = Words.Of("eew.heading", call);

        Passage Saying(string heading, PlaceRecord[] places, Passage? shorter) =>
            Passage.Of(area, heading) with { Items = [.. places.Select(place => place.Name ?? "").Distinct()], Shorter = shorter };
        return Saying(titled, prefectures, Saying(titled, regions, Saying(call, prefectures, Saying(call, regions, null))));
    }

    public static Passage CancellationOf(SituationAlert area) => new(CaptionPriority.Eew, Palette.Neutral, Words.Of("eew.cancelled"))
    {
        Items =
        [
            area.Eew?.Quake?.Name is { } epicentre ? Words.Of("eew.cancelledEpicentre", epicentre) : Words.Of("eew.cancelledUnlocated"),
            Words.Of("eew.cancelledNotice"),
        ],
    };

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
