namespace JmaFast.Broadcast;

/// <summary>
/// The newest warning for each volcano holds until it is lifted, and so does its warning to shipping. An eruption flash
/// is listed for some hours.
/// </summary>
internal static class VolcanoRule
{
    private const string OnLand = "volcano";

    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        if (report.Kind == TelegramKind.EruptionObservation)
        {
            return [];
        }

        if (report.Kind == TelegramKind.Unknown || !VolcanoAlert.TryRead(report, out VolcanoAlert view))
        {
            return null;
        }

        bool isFlash = report.Kind == TelegramKind.EruptionFlash;
        string warningPrefix = report.Kind == TelegramKind.VolcanicMarineWarning ? "volcanoAtSea" : OnLand;
        string prefix = isFlash ? $"eruption/{stamp.EventId}" : warningPrefix;

        // The EventID of a warning is its volcano's code, so a cancellation finds it.
        string KeyOf(string? volcano) => isFlash ? prefix : $"{prefix}/{volcano ?? stamp.EventId}";
        Subject SubjectOf(string key, IEnumerable<SituationAlert> alerts) =>
            prefix == OnLand ? new VolcanoLevel(key, new(stamp, [.. alerts]), null) : AlertSeries.Of(key, "", stamp, alerts);
        if (stamp.IsCancellation)
        {
            return [SubjectOf(KeyOf(null), [])];
        }

        var record = VolcanoRecord.From(view);
        VolcanicItemRecord[] places =
            [.. record.Areas.Where(area => area.IsWarning || isFlash || area.Kind == VolcanicCode.Unknown)];
        IReadOnlyList<PlaceRecord> towns = Frozen.Of(
            places.Where(place => place.Code?.Length == PlaceKind.Municipality.Digits).DistinctBy(place => place.Code)
                .Select(place => new PlaceRecord { Code = place.Code, Name = place.Name, Prefectures = place.Prefectures }));
        SituationAlert common = stamp.Alert(Hazard.Volcano, "") with
        {
            Cities = Frozen.Of(towns.Select(town => town.Code!)),
            Municipalities = towns,
            Prefectures = PlaceMatch.Union(places.Select(place => place.Prefectures)),
            ExpiresAt = isFlash ? stamp.ExpiryOf(view.Bulletin.ValidUntil, options.FlashPeriod) : null,
            Headline = Copy.Text(view.Bulletin.Headline),
        };
        IEnumerable<SituationAlert> AlertsOf(IEnumerable<VolcanoStateRecord> volcanoes) =>
            volcanoes.Where(volcano => volcano.IsWarning || isFlash || volcano.Kind == VolcanicCode.Unknown)
                .Select(volcano => AlertOf(volcano, common, prefix, isFlash));
        return record.Volcanoes.Count == 0
            ? null
            : [.. record.Volcanoes.GroupBy(volcano => KeyOf(volcano.Code), (key, same) => SubjectOf(key, AlertsOf(same)))];
    }

    /// <summary>
    /// The levels that a commentary restates. To cancel a commentary ends no warning, so a cancellation says nothing.
    /// </summary>
    public static Subject[] ReadCommentary(Report report, Stamp stamp)
    {
        if (stamp.IsCancellation || !VolcanoAlert.TryRead(report, out VolcanoAlert view))
        {
            return [];
        }

        SituationAlert common = stamp.Alert(Hazard.Volcano, "") with { Cities = [], Municipalities = [], IsRestated = true };
        return
        [
            .. VolcanoRecord.From(view).Volcanoes
                .Where(volcano => volcano.Code is not null && (volcano.IsWarning || IsQuiet(volcano.Kind)))
                .GroupBy(
                    volcano => $"{OnLand}/{volcano.Code}",
                    (key, same) => new VolcanoLevel(
                        key,
                        null,
                        new(
                            stamp,
                            [
                                .. same.Where(volcano => volcano.IsWarning)
                                    .Select(volcano => AlertOf(volcano, common, OnLand, isFlash: false)),
                            ]))),
        ];
    }

    private static bool IsQuiet(VolcanicCode kind) =>
        kind is VolcanicCode.Level1 or VolcanicCode.ActiveVolcano or VolcanicCode.ActiveSubmarineVolcano;

    private static SituationAlert AlertOf(VolcanoStateRecord volcano, SituationAlert common, string prefix, bool isFlash) =>
        common.In(
            prefix,
            new()
            {
                Code = volcano.Code ?? common.EventId,
                Name = volcano.Name,
                Prefectures = volcano.Prefectures | common.Prefectures,
            }) with
        {
            Code = volcano.KindCode,
            Name = isFlash ? "噴火速報" : volcano.KindName,
            Level = volcano.AlertLevel,
            Rank = isFlash ? AlertRank.Information : RankOf(volcano.Kind),
        };

    // JMA classes a warning for places where people live as an emergency warning.
    private static AlertRank RankOf(VolcanicCode kind) => kind switch
    {
        VolcanicCode.Level4 or VolcanicCode.Level5 => AlertRank.Emergency,
        VolcanicCode.FoothillsAlert or VolcanicCode.ResidentialAlert => AlertRank.Emergency,
        VolcanicCode.Unknown => AlertRank.Unknown,
        _ => AlertRank.Warning,
    };
}
