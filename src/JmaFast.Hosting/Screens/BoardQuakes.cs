namespace JmaFast.Hosting;

/// <summary>Words the recent earthquakes for the board.</summary>
internal static class BoardQuakes
{
    private const int MostRows = 30, MostInDetail = 3;

    public static BoardRow[] RowsOf(IReadOnlyList<SituationQuake> quakes, PrefectureSet selected) =>
        [.. InOrder(quakes, selected).Take(MostRows).Select(quake => RowOf(quake, selected))];

    /// <summary>The whole country gets areas, and chosen prefectures get their towns.</summary>
    public static BoardShaking[] ShakingOf(IReadOnlyList<SituationQuake> quakes, PrefectureSet selected) =>
    [
        .. InOrder(quakes, selected).Where((quake, place) => place == 0 || IsStrong(quake, selected))
            .Take(MostInDetail)
            .Select(quake => new BoardShaking($"{TimeOf(quake)}　{NameOf(quake)}", LevelsOf(quake, selected)))
            .Where(shaking => shaking.Levels.Count > 0),
    ];

    public static string NameOf(SituationQuake quake) => quake.Name ?? "震源調査中";

    // In a swarm, neither the newest nor the strong ones may be pushed off the screen.
    private static IEnumerable<SituationQuake> InOrder(IReadOnlyList<SituationQuake> quakes, PrefectureSet selected) =>
        quakes.Take(1).Concat(quakes.Skip(1).OrderByDescending(quake => IsStrong(quake, selected)));

    private static bool IsStrong(SituationQuake quake, PrefectureSet selected) =>
        HighestOf(quake, selected) >= SeismicIntensity.FiveLower;

    private static SeismicIntensity HighestOf(SituationQuake quake, PrefectureSet selected) => quake.Intensity switch
    {
        null => SeismicIntensity.Unknown,
        var shaking when selected.IsEmpty => shaking.Max,
        var shaking => shaking.Prefectures.Concat(shaking.Areas).Concat(shaking.Cities)
            .Where(place => place.Prefectures.Overlaps(selected)).Select(place => place.Intensity).DefaultIfEmpty().Max(),
    };

    private static string TimeOf(SituationQuake quake) => Wording.TimeOf(quake.AnnouncedTime ?? quake.IssuedAt, "d日 H:mm");

    private static Badge BadgeOf(SeismicIntensity intensity) => Badge.Of($"震度{Wording.Of(intensity)}", Palette.Of(intensity));

    private static BoardRow RowOf(SituationQuake quake, PrefectureSet selected)
    {
        SeismicIntensity highest = HighestOf(quake, selected);
        string outlook = Wording.TsunamiOf(quake);
        return new(
            TimeOf(quake),
            quake.Intensity is null ? Badge.Of("震度 ―", Palette.Neutral) : BadgeOf(highest),
            NameOf(quake),
            BoardAlerts.Join(
                quake.Name is null ? null : BoardAlerts.Join(Wording.MagnitudeOf(quake), Wording.DepthOf(quake)),
                quake.Intensity is { } shaking && shaking.Max != highest ? $"全国の最大震度{Wording.Of(shaking.Max)}" : null,
                outlook == "" || outlook.Contains("津波", StringComparison.Ordinal) ? outlook : $"津波 {outlook}"));
    }

    private static BoardIntensity[] LevelsOf(SituationQuake quake, PrefectureSet selected)
    {
        IntensityRecord shaking = quake.Intensity ?? new();
        bool namesTowns = !selected.IsEmpty && shaking.Cities.Count > 0 && quake.UnconfirmedShakingAt is null;

        // After a great quake, the weakest shaking would fill pages.
        SeismicIntensity least = selected.IsEmpty && shaking.Max >= SeismicIntensity.FiveLower
            ? SeismicIntensity.Four
            : SeismicIntensity.Unknown;
        return
        [
            .. (namesTowns ? shaking.Cities : shaking.Areas)
                .Where(place => place.Intensity >= least && place.Prefectures.Concerns(selected))
                .OrderByDescending(place => place.Intensity)
                .GroupBy(
                    place => place.Intensity,
                    place => place.Name ?? "",
                    (intensity, names) => new BoardIntensity(BadgeOf(intensity), [.. names])),
        ];
    }
}
