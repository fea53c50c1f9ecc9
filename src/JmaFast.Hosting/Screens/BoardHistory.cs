namespace JmaFast.Hosting;

/// <summary>Words the recent earthquakes and changes for the board.</summary>
internal static class BoardHistory
{
    private const int MostRows = 30;
    private const int MostNamedPlaces = 3;

    public static BoardRow[] QuakesOf(IReadOnlyList<SituationQuake> quakes) =>
    [
        // In a swarm the strongest must not be pushed off the screen by the small ones after it.
        .. quakes.OrderByDescending(quake => quake.Intensity?.Max >= SeismicIntensity.FiveLower).Take(MostRows).Select(quake => new BoardRow(
            Wording.TimeOf(quake.AnnouncedTime ?? quake.IssuedAt, "d日 H:mm"),
            Badge.Of(quake.Intensity is { } shaking ? $"震度{Wording.Of(shaking.Max)}" : "震度 ―", Palette.Of(quake.Intensity?.Max ?? SeismicIntensity.Unknown)),
            NameOf(quake),
            BoardAlerts.Join(quake.Name is null ? null : Wording.MagnitudeOf(quake), quake.Name is null ? null : Wording.DepthOf(quake), OutlookOf(quake)))),
    ];

    /// <summary>The newest changes. An update is left out, because every telegram that repeats a warning makes one.</summary>
    public static BoardRow[] ChangesOf(IReadOnlyList<ChangeBatch> batches, Status status, PrefectureSet selected) =>
    [
        .. batches.Reverse().Where(batch => batch.Changes[0].Status == status)
            .SelectMany(batch => batch.Changes
                .Where(
                    change => change is not ({ Kind: ChangeKind.Updated } or { Kind: ChangeKind.Expired, Alert: null })
                        && (selected.IsEmpty || change.Concerns(selected)))
                .GroupBy(change => (change.Kind, Name: change.Alert is { } alert ? Wording.NameOf(alert) : "地震情報"), (key, same) => RowOf(key.Name, [.. same])))
            .Take(MostRows),
    ];

    private static string NameOf(SituationQuake quake) => quake.Name ?? "震源調査中";

    private static string OutlookOf(SituationQuake quake) =>
        Wording.TsunamiOf(quake) is var words && (words == "" || words.Contains("津波", StringComparison.Ordinal))
            ? words
            : $"津波 {words}";

    private static BoardRow RowOf(string name, SituationChange[] changes)
    {
        SituationChange first = changes[0];
        Colour colour = first.IsEnd ? Palette.Neutral
            : first.Alert is { } alert ? Palette.Of(alert)
            : Palette.Of(first.Earthquake!.Intensity?.Max ?? SeismicIntensity.Unknown);
        IEnumerable<string> places =
            changes.Take(MostNamedPlaces).Select(change => change.Alert is { } each ? BoardAlerts.NameOfPlace(each) : NameOf(change.Earthquake!));
        return new(
            Wording.TimeOf(first.At, "d日 H:mm"),
            Badge.Of(Wording.Of(first.Kind), colour),
            name,
            BoardAlerts.Join(places.Append(changes.Length > MostNamedPlaces ? $"ほか{changes.Length - MostNamedPlaces}" : null)));
    }
}
