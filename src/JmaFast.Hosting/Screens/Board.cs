namespace JmaFast.Hosting;

/// <summary>All that the board shows apart from health and what is on air, already worded and coloured.</summary>
/// <param name="Prefectures">The names of the 47 prefectures, in the order of their codes.</param>
/// <param name="Selected">The codes of the prefectures that it is narrowed to.</param>
/// <param name="Panels">The real situation, and then each other that has had news in the last day.</param>
internal sealed record Board(IReadOnlyList<string> Prefectures, IReadOnlyList<string> Selected, IReadOnlyList<BoardPanel> Panels)
{
    private static readonly Prefecture[] AllPrefectures =
        [.. Enum.GetValues<Prefecture>().Where(prefecture => prefecture != Prefecture.Unknown)];

    public static Board Of(
        IEnumerable<SituationSnapshot> snapshots,
        History history,
        IReadOnlyList<SourceReport> sources,
        PrefectureSet selected = default) =>
        new(
        [.. AllPrefectures.Select(prefecture => prefecture.JapaneseName)],
        [.. selected.Select(prefecture => prefecture.Text)],
        [.. snapshots.Where(IsShown).Select(each => PanelOf(each, history, sources, selected))]);

    // A drill often ends without lifting its warnings.
    private static bool IsShown(SituationSnapshot snapshot) =>
        snapshot.Status == Status.Normal || snapshot.Earthquakes.Count > 0
        || snapshot.Alerts.Any(alert => snapshot.Status == Status.Unknown || snapshot.At - alert.IssuedAt < TimeSpan.FromDays(1));

    private static BoardPanel PanelOf(
        SituationSnapshot whole, History history, IReadOnlyList<SourceReport> sources, PrefectureSet selected)
    {
        SituationSnapshot shown = whole.ForPrefectures(selected);
        List<HistoryEvent> events = history.EventsOf(whole.Status, selected);
        return new()
        {
            Status = whole.Status,
            Mark = Badge.MarkOf(whole.Status),
            IsEmpty = whole.Alerts.Count + whole.Earthquakes.Count == 0,
            LatestNews =
                events.Where(each => each.Kind is ChangeKind.Issued or ChangeKind.Raised).Max(each => (long?)each.Number) ?? 0,
            Tiles = BoardAlerts.TilesOf(whole.Alerts, AllPrefectures),
            Headlines = BoardAlerts.HeadlinesOf(shown.Alerts, selected),
            Groups = BoardAlerts.GroupsOf(shown.Alerts, selected),
            Map = TsunamiMap.Of(whole.Alerts, whole.Status),
            Quakes = BoardQuakes.RowsOf(shown.Earthquakes, selected),
            Shaking = BoardQuakes.ShakingOf(shown.Earthquakes, selected),
            Changes = BoardHistory.RowsOf(
                events, history.JournalOf(whole.Status), whole.Status == Status.Normal ? sources : [], selected),
        };
    }
}

/// <summary>The situation of one status.</summary>
internal sealed record BoardPanel
{
    public Status Status { get; init; }

    /// <summary>The mark of a drill or a test; null for what is real.</summary>
    public Badge? Mark { get; init; }

    /// <summary>Whether it has nothing anywhere in the country.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>Changes when something is issued or raised, so that the page can bring the panel into view.</summary>
    public long LatestNews { get; init; }

    /// <summary>The gravest alert of each prefecture, in the order of their codes; null where there is none.</summary>
    public required IReadOnlyList<BoardTile?> Tiles { get; init; }

    /// <summary>The alerts on which people must act at once, in short. They never leave the screen.</summary>
    public required IReadOnlyList<BoardHeadline> Headlines { get; init; }

    /// <summary>All that is in force, the gravest first.</summary>
    public required IReadOnlyList<BoardGroup> Groups { get; init; }

    public TsunamiMap? Map { get; init; }

    public required IReadOnlyList<BoardRow> Quakes { get; init; }

    /// <summary>The intensities by place, of the newest quake and of the strong ones.</summary>
    public required IReadOnlyList<BoardShaking> Shaking { get; init; }

    /// <summary>The history, the newest first.</summary>
    public required IReadOnlyList<BoardRow> Changes { get; init; }
}

/// <summary>A prefecture's gravest alert: a word that fits the tile, and its full name.</summary>
internal sealed record BoardTile(Badge Badge, string Name);

/// <summary>One of the gravest warnings, with the names of its places.</summary>
internal sealed record BoardHeadline(Badge Badge, bool IsEew, string Detail, IReadOnlyList<string> Places);

/// <summary>The places that have one warning.</summary>
/// <param name="Badge">The warning's name.</param>
/// <param name="IsMinor">Whether it is below a warning. It is then shown small, and a wall may have no time for it.</param>
/// <param name="Detail">What all the places have in common, such as an epicentre.</param>
/// <param name="Time">When it was last issued.</param>
/// <param name="Count">The number of its places.</param>
/// <param name="Places">The places, or the prefectures with their towns.</param>
internal sealed record BoardGroup(
    Badge Badge, bool IsMinor, string Detail, string Time, int Count, IReadOnlyList<BoardPlace> Places);

/// <summary>A place, with a remark and any smaller places in it.</summary>
internal sealed record BoardPlace(BoardName Name, string Remark, IReadOnlyList<BoardName> Parts);

/// <summary>A name, with the id of its alert if it has one of its own, for the desk to act on.</summary>
internal sealed record BoardName(string Text, string? AlertId = null, bool IsPulled = false);

/// <summary>One quake's places under each intensity.</summary>
internal sealed record BoardShaking(string Title, IReadOnlyList<BoardIntensity> Levels);

internal sealed record BoardIntensity(Badge Badge, IReadOnlyList<string> Places);

/// <summary>
/// One line of the recent earthquakes or of the history. That of a clear has its alert's id, so that it can be undone.
/// </summary>
internal sealed record BoardRow(string Time, Badge Badge, string Title, string Remark, string? AlertId = null);
