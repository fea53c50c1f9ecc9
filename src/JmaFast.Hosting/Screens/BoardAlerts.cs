namespace JmaFast.Hosting;

/// <summary>Arranges what is in force for the board.</summary>
internal static class BoardAlerts
{
    // For the whole country, a longer list of towns is counted by prefecture, so that a wall gets through it in a minute.
    private const int MostGraveTowns = 500, MostWarnedTowns = 30, MostOtherTowns = 12;
    private const int MostGauges = 2;

    public static BoardTile?[] TilesOf(IReadOnlyList<SituationAlert> alerts, Prefecture[] prefectures)
    {
        ILookup<Prefecture, SituationAlert> byPrefecture = alerts.SelectMany(
            alert => alert.Prefectures, (alert, prefecture) => (alert, prefecture))
            .ToLookup(each => each.prefecture, each => each.alert);
        return Array.ConvertAll(prefectures, prefecture =>
            Presentation.GravestOf(byPrefecture[prefecture]) is { } alert ? TileOf(alert) : null);
    }

    public static BoardHeadline[] HeadlinesOf(IReadOnlyList<SituationAlert> alerts, PrefectureSet selected) =>
    [
        .. from same in ByWarning(alerts.Where(CallsForActionAtOnce))
           let pulled = same.Count(alert => alert.IsPulled)
           let detail = Join(DetailOf(same[0]), pulled > 0 ? $"（{pulled}件 送出停止中）" : null)
           select new BoardHeadline(BadgeOf(same[0]), same[0].Hazard == Hazard.Eew, detail, [.. ShortNamesOf(same, selected)]),
    ];

    /// <param name="alerts">The alerts, the gravest first.</param>
    /// <param name="selected">The prefectures that the board is narrowed to. It then leaves no place of theirs out.</param>
    public static BoardGroup[] GroupsOf(IReadOnlyList<SituationAlert> alerts, PrefectureSet selected) =>
        [.. ByWarning(alerts).Select(same => GroupOf(same, selected))];

    public static string Join(params IEnumerable<string?> words) =>
        string.Join('　', words.Where(word => !string.IsNullOrEmpty(word)));

    public static string NameOfPlace(SituationAlert alert) =>
        alert.AreaName ?? alert.AreaCode ?? Join(alert.Prefectures.Select(prefecture => prefecture.JapaneseName));

    /// <summary>Whether it is an early warning, or an alert to flee from.</summary>
    public static bool CallsForActionAtOnce(SituationAlert alert) => Presentation.Of(alert).Priority >= CaptionPriority.Emergency;

    // Of early warnings, which never share a group, the newest comes first.
    private static IEnumerable<SituationAlert[]> ByWarning(IEnumerable<SituationAlert> alerts) => alerts
        .OrderBy(alert => Presentation.Of(alert).Order)
        .ThenByDescending(alert => alert.Eew is null ? null : alert.EventId, StringComparer.Ordinal)
        .GroupBy(alert => (alert.Hazard, alert.Rank, BadgeOf(alert), Event: alert.Eew is null ? null : alert.EventId))
        .Select(same => same.OrderByDescending(SizeOf).ToArray());

    private static Badge BadgeOf(SituationAlert alert) => Badge.Of(Wording.NameOf(alert), Palette.Of(alert));

    private static BoardTile TileOf(SituationAlert alert) =>
        new(Badge.Of(Presentation.Of(alert).ShortName, Palette.Of(alert)), Wording.NameOf(alert));

    private static bool IsOfTown(SituationAlert alert) => alert.Hazard is Hazard.Weather or Hazard.Tornado or Hazard.Ash;

    private static IEnumerable<string> ShortNamesOf(SituationAlert[] same, PrefectureSet selected)
    {
        if (same[0].Hazard == Hazard.Eew)
        {
            return same.SelectMany(area => area.Prefectures.IsEmpty
                ? [NameOfPlace(area)]
                : area.Prefectures.Where(prefecture => PrefectureSet.Create(prefecture).Concerns(selected))
                    .Select(prefecture => prefecture.JapaneseName)).Distinct();
        }

        if (!IsOfTown(same[0]))
        {
            return same.Select(NameOfPlace);
        }

        return same.Length > MostOtherTowns
            ? same.CountBy(PrefectureOf).Select(each => $"{each.Key} {each.Value}地域")
            : same.GroupBy(PrefectureOf)
                .Select(towns => $"{towns.Key} {string.Join('・', towns.Select(town => Without(towns.Key, NameOfPlace(town))))}");
    }

    private static BoardGroup GroupOf(SituationAlert[] alerts, PrefectureSet selected)
    {
        SituationAlert first = alerts[0];
        CaptionPriority priority = Presentation.Of(first).Priority;
        int mostTowns = priority switch
        {
            _ when !selected.IsEmpty => int.MaxValue,
            >= CaptionPriority.Danger => MostGraveTowns,
            CaptionPriority.Warning => MostWarnedTowns,
            _ => MostOtherTowns,
        };
        return new(
            BadgeOf(first),
            IsMinor: priority < CaptionPriority.Warning,
            DetailOf(first),
            Wording.TimeOf(alerts.Max(alert => alert.IssuedAt), "M/d H:mm", " 発表"),
            alerts.Length,
            IsOfTown(first)
                ? [.. alerts.GroupBy(PrefectureOf, (prefecture, same) =>
                    TownsOf(prefecture, [.. same], namesEach: alerts.Length <= mostTowns))]
                : [.. alerts.Select(alert =>
                    new BoardPlace(
                        NameOf(alert, NameOfPlace(alert)),
                        RemarkOn(alert),
                        [.. PartsOf(alert, selected).Select(text => new BoardName(text))]))]);
    }

    private static BoardName NameOf(SituationAlert alert, string text) => new(text, alert.Id, alert.IsPulled);

    private static string PrefectureOf(SituationAlert alert) =>
        alert.Prefectures.Count == 1 ? alert.Prefectures.First().JapaneseName : "府県不明";

    // A pulled town is always named, so that the desk can find it again.
    private static BoardPlace TownsOf(string prefecture, SituationAlert[] alerts, bool namesEach) => new(
        new(prefecture),
        Join(namesEach ? null : $"{alerts.Length}地域", alerts.Any(alert => alert.Sightings is not null) ? "目撃情報あり" : null),
        [.. alerts.Where(alert => namesEach || alert.IsPulled)
            .Select(alert => NameOf(alert, Without(prefecture, NameOfPlace(alert))))]);

    // A volcano's telegrams start a town's name with its prefecture.
    private static string Without(string prefecture, string town) =>
        town.Length > prefecture.Length && town.StartsWith(prefecture, StringComparison.Ordinal)
            ? town[prefecture.Length..]
            : town;

    private static double SizeOf(SituationAlert alert) =>
        alert.Waves is { } waves ? Presentation.SortingHeightOf(waves) : (int?)alert.Shaking?.From ?? 0;

    private static string DetailOf(SituationAlert alert) => Join(
        alert.Eew?.Quake?.Name is { } epicentre ? $"{epicentre}で地震" : null,
        alert.Rank == AlertRank.Unknown ? "種別不明　原文を確認" : null);

    private static string RemarkOn(SituationAlert alert) => Join(
        alert.Shaking is { } area ? $"震度{Wording.Of(new IntensityRange(area.From, area.To))}" : null,
        alert is { Waves: { } waves, Rank: not AlertRank.Forecast }
            ? Join(Wording.HeightOf(waves), Wording.ArrivalOf(waves))
            : null,
        alert.OverflowPlaces is { } places ? Join(["氾濫発生", .. places]) : null,
        alert is { Hazard: Hazard.Megaquake or Hazard.Unknown } or { Hazard: Hazard.Flash, Readings: null or [] }
            ? alert.Headline
            : null,
        alert.IsFutureDated ? "発表時刻に疑義" : null);

    /// <summary>A coast's observed waves, a bulletin's amounts, or the towns that a river or a volcano threatens.</summary>
    private static IEnumerable<string> PartsOf(SituationAlert alert, PrefectureSet selected)
    {
        IEnumerable<string> gauges = (alert.Observations ?? []).Where(gauge => gauge.Prefectures.Concerns(selected))
            .OrderByDescending(Presentation.SortingHeightOf)
            .Take(selected.IsEmpty ? MostGauges : int.MaxValue)
            .Select(gauge => $"観測 {gauge.Name} {Wording.ReadingOf(gauge)}");
        IEnumerable<string> amounts = (alert.Readings ?? []).Select(reading => $"{reading.Name} {Wording.Of(reading)}");
        IEnumerable<string> towns = (alert.Municipalities ?? [])
            .Where(town => town.Prefectures.Concerns(selected))
            .Select(town => town.Name ?? town.Code ?? "");
        return gauges.Concat(amounts).Concat(towns).Distinct();
    }
}
