using System.Text;

namespace JmaFast.Broadcast;

/// <summary>
/// What VPWW50, 53 and 54, VPNO50 and VXWW50 add in one municipality. They count only for the dangers on which the
/// telegrams of 2026 have said nothing.
/// </summary>
internal static class OlderWeather
{
    private const string LandslideOnly = "土砂災害";

    private static readonly string Rain = WeatherWarningCode.HeavyRainWarning.Topic;
    private static readonly string Landslide = WeatherWarningCode.LandslideWarning.Topic;

    public static IEnumerable<SituationAlert> AlertsOf(string place, AlertStatement?[] cells, IEnumerable<KeyValuePair<string, AlertStatement>> notices)
    {
        AlertStatement?[] withEmergency = [cells[(int)WeatherCell.OlderH27], cells[(int)WeatherCell.Older]];
        AlertStatement?[] graded = [.. withEmergency, cells[(int)WeatherCell.EmergencyNotice]];
        IEnumerable<AlertStatement> covering = notices
            .Where(notice => place.StartsWith(notice.Key, StringComparison.Ordinal) || graded.Any(cell => cell?.Stamp.Office == notice.Key))
            .Select(notice => notice.Value);

        // The newest of the three full telegrams says which warnings hold. The newest that can tell says which of them are emergencies.
        AlertStatement[] full = NewestOf([.. withEmergency, cells[(int)WeatherCell.OlderWithoutEmergency]]);
        AlertStatement[] grading = NewestOf([.. graded, .. covering]);
        IEnumerable<SituationAlert> warnings = full.SelectMany(telegram => telegram.Alerts.Select(alert =>
            alert.Rank == AlertRank.Emergency && grading.Any(newer => newer.Stamp.IsAfter(telegram.Stamp)) ? WithoutEmergency(alert) : alert));
        IEnumerable<SituationAlert> emergencies = grading.SelectMany(telegram => telegram.Alerts.Where(alert =>
            alert.Rank is AlertRank.Emergency or AlertRank.Unknown && !full.Any(newer => newer.Stamp.IsAfter(telegram.Stamp) && !Warns(newer, alert.Id))));

        return warnings.Concat(emergencies).Concat(cells[(int)WeatherCell.LandslideAlert]?.Alerts ?? [])
            .Where(alert => !IsSettled(alert, cells))
            .Select(alert => IsListedAsLandslide(alert, cells) ? alert with { Id = WeatherAlerts.IdOf(place, Landslide) } : alert);
    }

    /// <summary>The older telegrams warn of landslides under the name of rain. So a warning can pass between those two topics, and still be the same.</summary>
    public static bool AreOneWarning(SituationAlert one, SituationAlert other) =>
        (one.Condition == LandslideOnly || other.Condition == LandslideOnly) && IsRainOrLandslide(one) && IsRainOrLandslide(other);

    public static bool IsFlood(SituationAlert alert) =>
        alert.Code == WeatherWarningCode.FloodWarning.Text || alert.Code == WeatherWarningCode.FloodAdvisory.Text;

    public static bool WarnsOfFlood(AlertStatement?[] cells) =>
        cells[(int)WeatherCell.OlderH27]?.Alerts.Any(IsFlood) == true
        || cells[(int)WeatherCell.Older]?.Alerts.Any(IsFlood) == true
        || cells[(int)WeatherCell.OlderWithoutEmergency]?.Alerts.Any(IsFlood) == true;

    private static bool IsRainOrLandslide(SituationAlert alert) => KindOf(alert).Topic is var topic && (topic == Rain || topic == Landslide);

    private static WeatherWarningCode KindOf(SituationAlert alert) => WeatherWarningCode.FromUtf8(Encoding.UTF8.GetBytes(alert.Code ?? ""));

    private static AlertStatement[] NewestOf(AlertStatement?[] statements) =>
        [.. statements.OfType<AlertStatement>().Where(statement => !statements.Any(other => other?.Stamp.IsAfter(statement.Stamp) == true))];

    private static bool Warns(AlertStatement telegram, string id) => telegram.Alerts.Any(alert => alert.Id == id && alert.Rank != AlertRank.Advisory);

    /// <summary>Whether a telegram of 2026 has given the state of this alert's danger.</summary>
    private static bool IsSettled(SituationAlert alert, AlertStatement?[] cells)
    {
        WeatherCell cell = alert.Condition == LandslideOnly ? WeatherCell.Landslide : WeatherCells.Of(KindOf(alert).IssuedIn);

        // A notice does not say whether its rain emergency is for landslides.
        bool isLandslideEmergency = alert is { Condition: null, Rank: AlertRank.Emergency } && cell == WeatherCell.Rain
            && cells[(int)WeatherCell.Landslide]?.Alerts.Any(other => other.Rank == AlertRank.Emergency) == true;
        return isLandslideEmergency || (cell != WeatherCell.Unclassified && cells[(int)cell] is not null);
    }

    // Since May 2026 such a warning has level 4 or none, and is the same warning as VXWW50's. Before, they were two.
    private static bool IsListedAsLandslide(SituationAlert alert, AlertStatement?[] cells) =>
        alert.Condition == LandslideOnly && (alert.Level is null or 4 || cells[(int)WeatherCell.Rain] is not null);

    // Each emergency warning's code is 30 more than its warning's. Which level is left, only the next full telegram can tell.
    private static SituationAlert WithoutEmergency(SituationAlert alert) =>
        alert with { Code = $"0{alert.Code?[^1]}", Name = alert.Name?.Replace("特別警報", "警報", StringComparison.Ordinal), Rank = AlertRank.Warning, Level = null };
}
