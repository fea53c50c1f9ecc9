namespace JmaFast.Hosting;

/// <summary>Arranges what is in force for the board.</summary>
internal static class BoardAlerts
{
    public static BoardTile?[] TilesOf(IReadOnlyList<SituationAlert> alerts, Prefecture[] prefectures)
    {
        Dictionary<Prefecture, SituationAlert> gravest = [];

        // A tile has room for one alert, and a mere forecast must not hide a warning.
        foreach (SituationAlert alert in alerts.OrderBy(alert => (alert.Rank == AlertRank.Forecast, Presentation.Of(alert).Order)))
        {
            foreach (Prefecture prefecture in alert.Prefectures)
            {
                gravest.TryAdd(prefecture, alert);
            }
        }

        return Array.ConvertAll(prefectures, prefecture => gravest.GetValueOrDefault(prefecture) is { } alert ? TileOf(alert) : null);
    }

    /// <param name="alerts">The alerts, the gravest first.</param>
    /// <param name="listsEveryPlace">Whether municipalities are named however many they are. Otherwise a long list is counted by prefecture.</param>
    public static BoardGroup[] GroupsOf(IReadOnlyList<SituationAlert> alerts, bool listsEveryPlace) =>
    [
        .. alerts.OrderBy(alert => Presentation.Of(alert).Order)
            .GroupBy(
                alert => (alert.Hazard, alert.Rank, Name: Wording.NameOf(alert), Colour: Palette.Of(alert), Event: alert.Eew is null ? null : alert.EventId))
            .Select(same => GroupOf(Badge.Of(same.Key.Name, same.Key.Colour), [.. same], listsEveryPlace)),
    ];

    public static string Join(params IEnumerable<string?> words) => string.Join('　', words.Where(word => !string.IsNullOrEmpty(word)));

    public static string NameOfPlace(SituationAlert alert) =>
        alert.AreaName ?? alert.AreaCode ?? Join(alert.Prefectures.Select(prefecture => prefecture.JapaneseName));

    private static BoardTile TileOf(SituationAlert alert) => new(Badge.Of(Presentation.Of(alert).ShortName, Palette.Of(alert)), Wording.NameOf(alert));

    private static BoardGroup GroupOf(Badge badge, SituationAlert[] alerts, bool listsEveryPlace)
    {
        SituationAlert first = alerts[0];
        bool isGrave = first.Rank >= AlertRank.Danger || (Changes.IsUrgent(first.Hazard) && first.Rank >= AlertRank.Warning);
        bool isMinor = first.Rank is AlertRank.Advisory or AlertRank.Forecast && !Changes.IsUrgent(first.Hazard);
        int mostNamed = listsEveryPlace ? int.MaxValue : isGrave ? 60 : isMinor ? 12 : 30;
        return new(
            badge,
            isGrave,
            isMinor,
            DetailOf(first),
            Wording.TimeOf(alerts.Max(alert => alert.IssuedAt), "M/d H:mm", " 発表"),
            alerts.Length,
            first.Hazard is Hazard.Weather or Hazard.Tornado or Hazard.Ash
                ? [.. alerts.GroupBy(PrefectureOf, (prefecture, same) => MunicipalitiesOf(prefecture, [.. same], alerts.Length <= mostNamed))]
                : [.. alerts.OrderByDescending(SizeOf).Select(alert => new BoardPlace(NameOfPlace(alert), [], RemarkOn(alert)))]);
    }

    private static string PrefectureOf(SituationAlert alert) => alert.Prefectures.Count == 1 ? alert.Prefectures.First().JapaneseName : "府県不明";

    private static BoardPlace MunicipalitiesOf(string prefecture, SituationAlert[] alerts, bool namesEach) => namesEach
        ? new(prefecture, [.. alerts.Select(NameOfPlace)], alerts.Any(alert => alert.Sightings is not null) ? "目撃情報あり" : "")
        : new(prefecture, [], $"{alerts.Length}地域");

    private static double SizeOf(SituationAlert alert) => alert.Waves is { } waves ? Presentation.SizeOf(waves) : (int?)alert.Shaking?.From ?? 0;

    private static string DetailOf(SituationAlert alert) => Join(
        alert.Eew?.Quake?.Name is { } epicentre ? $"{epicentre}で地震" : null,
        alert.Hazard == Hazard.Eew ? Presentation.Of(alert).Action : null,
        alert.Rank == AlertRank.Unknown ? "種別不明　原文を確認" : null);

    private static string RemarkOn(SituationAlert alert) => Join(
        alert.Shaking is { } area ? $"震度{Wording.Of(new IntensityRange(area.From, area.To))}" : null,
        alert is { Waves: { } waves, Rank: not AlertRank.Forecast } ? Wording.HeightOf(waves) : null,
        alert.Observations?.MaxBy(Presentation.SizeOf) is { Metres: not null } highest ? $"観測 {Wording.HeightOf(highest)}" : null,
        alert.Hazard is Hazard.Megaquake or Hazard.Unknown ? alert.Headline : null,
        alert.IsFutureDated ? "発表時刻に疑義" : null);
}
