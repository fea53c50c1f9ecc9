namespace JmaFast.Hosting;

/// <summary>The coasts of one level.</summary>
/// <param name="Badge">The level's name and colour.</param>
/// <param name="Width">How thick its lines are.</param>
/// <param name="Path">Its lines.</param>
/// <param name="Unplaced">The names of its coasts that the outline lacks, which the legend must give instead.</param>
internal sealed record MapLevel(Badge Badge, int Width, string Path, IReadOnlyList<string> Unplaced);

/// <summary>The tsunami map, ready to draw.</summary>
/// <param name="Mark">The mark of a drill or a test; null for what is real.</param>
/// <param name="Levels">The levels in force, the gravest first.</param>
/// <param name="Language">The tag of its language.</param>
/// <param name="StaysWhenLost">Whether a screen that loses its server keeps it up, which it does if people must flee.</param>
internal sealed record TsunamiMap(Badge? Mark, IReadOnlyList<MapLevel> Levels, string Language, bool StaysWhenLost)
{
    public string Land { get; } = JapanOutline.Land;

    public string Insets { get; } = JapanOutline.Insets;

    /// <summary>The map of some alerts; null if no coast among them has a warning or an advisory.</summary>
    public static TsunamiMap? Of(IEnumerable<SituationAlert> alerts, Status status, CaptionOptions? layout = null)
    {
        layout ??= new();
        SituationAlert[] coasts = [.. alerts.Where(IsWarnedCoast)];
        IEnumerable<MapLevel> levels =
            coasts.GroupBy(Presentation.Of).OrderBy(level => level.Key.Order).Select(level => LevelOf([.. level], layout));
        return coasts.Length == 0
            ? null
            : new(
                Badge.MarkOf(status, layout.Language),
                [.. levels],
                layout.Language.Tag,
                coasts.Any(BoardAlerts.CallsForActionAtOnce));
    }

    /// <summary>
    /// What a station has on air: the whole country's coasts, while one of its own is warned. Pulled coasts are left out.
    /// </summary>
    /// <param name="snapshots">The situations that it airs, the real one first.</param>
    /// <param name="station">Its prefectures and its language.</param>
    public static TsunamiMap? OnAir(IEnumerable<SituationSnapshot> snapshots, CaptionOptions station)
    {
        foreach (SituationSnapshot snapshot in snapshots)
        {
            SituationAlert[] own = [.. snapshot.ForPrefectures(station.Prefectures).Alerts.Where(alert => !alert.IsPulled)];
            if (own.Any(IsWarnedCoast))
            {
                return Of(snapshot.Alerts.Where(alert => !alert.IsPulled), snapshot.Status, station);
            }

            // A drill's map must not stand beside a real call to flee.
            if (snapshot.Status == Status.Normal && own.Any(BoardAlerts.CallsForActionAtOnce))
            {
                return null;
            }
        }

        return null;
    }

    private static bool IsWarnedCoast(SituationAlert alert) =>
        alert.Hazard == Hazard.Tsunami && Presentation.Of(alert).Priority >= CaptionPriority.Danger;

    private static MapLevel LevelOf(SituationAlert[] coasts, CaptionOptions layout) => new(
        Badge.Of(layout.Language.NameOf(coasts[0]), Palette.Of(coasts[0])),
        coasts[0].Rank switch { AlertRank.Emergency => 26, AlertRank.Advisory => 13, _ => 18 },
        string.Concat(coasts.SelectMany(coast => JapanOutline.Coasts[coast.AreaCode ?? ""]).Select(JapanOutline.PathOf)),
        [.. coasts.Where(coast => !JapanOutline.Coasts.Contains(coast.AreaCode ?? ""))
            .Select(coast => layout.Language.PlaceOf(coast, layout.Names))]);
}
