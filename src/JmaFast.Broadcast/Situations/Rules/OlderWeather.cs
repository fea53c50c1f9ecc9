using System.Text;

namespace JmaFast.Broadcast;

/// <summary>
/// What VPWW50, 53 and 54, VPNO50 and VXWW50 add in one municipality. They count only for the dangers on which the
/// telegrams of 2026 have said nothing.
/// </summary>
/// <remarks>
/// A <i>list</i> (VPWW50, 53 or 54) gives all of a town's warnings. A <i>notice</i> (VPNO50) gives only its emergency warnings,
/// and VPWW50 writes those as plain warnings. Take one town's three telegrams:
/// <code>
/// 10:00  list    rain warning, wind advisory     the town has both
/// 10:30  notice  rain emergency                  the emergency is added, since no newer list drops the rain warning
/// 12:00  notice  nothing for this town           the emergency is over, and the list of 10:00 holds again
/// </code>
/// So the newest list says which warnings hold, and the newest word on emergencies says which of them are emergencies. Had the
/// list of 10:00 named the emergency itself, the notice of 12:00 would turn that into a plain warning.
/// </remarks>
internal static class OlderWeather
{
    private const string LandslideOnly = "土砂災害";

    private static readonly string Rain = WeatherWarningCode.HeavyRainWarning.Topic;
    private static readonly string Landslide = WeatherWarningCode.LandslideWarning.Topic;
    private static readonly WeatherCell[] Lists = [WeatherCell.OlderH27, WeatherCell.Older, WeatherCell.OlderWithoutEmergency];

    public static IEnumerable<SituationAlert> AlertsOf(
        string place, AlertStatement?[] cells, IEnumerable<KeyValuePair<string, AlertStatement>> notices)
    {
        AlertStatement[] newestLists = NewestOf(ListsIn(cells));
        AlertStatement[] newestOnEmergencies = NewestOf(WordsOnEmergencies(place, cells, notices));
        return ListedWarnings(newestLists, newestOnEmergencies)
            .Concat(Emergencies(newestOnEmergencies, newestLists))
            .Concat(cells[(int)WeatherCell.LandslideAlert]?.Alerts ?? [])
            .Where(alert => !IsCoveredByNewerKind(alert, cells))
            .Select(alert =>
                IsListedAsLandslide(alert, cells) ? alert with { Id = WeatherAlerts.IdOf(place, Landslide) } : alert);
    }

    /// <summary>
    /// The older telegrams warn of landslides under the name of rain. So a warning can pass between those two topics,
    /// and still be the same.
    /// </summary>
    public static bool AreOneWarning(SituationAlert one, SituationAlert other) =>
        (one.Condition == LandslideOnly || other.Condition == LandslideOnly)
        && IsRainOrLandslide(one)
        && IsRainOrLandslide(other);

    public static bool IsFlood(SituationAlert alert) =>
        alert.Code == WeatherWarningCode.FloodWarning.Text || alert.Code == WeatherWarningCode.FloodAdvisory.Text;

    public static bool WarnsOfFlood(AlertStatement?[] cells) =>
        Array.Exists(Lists, list => cells[(int)list]?.Alerts.Any(IsFlood) == true);

    private static AlertStatement?[] ListsIn(AlertStatement?[] cells) => Array.ConvertAll(Lists, list => cells[(int)list]);

    /// <summary>The telegrams that can tell whether the town has an emergency, even by no longer naming it.</summary>
    private static AlertStatement?[] WordsOnEmergencies(
        string place, AlertStatement?[] cells, IEnumerable<KeyValuePair<string, AlertStatement>> notices)
    {
        AlertStatement?[] namingTheTown =
            [cells[(int)WeatherCell.OlderH27], cells[(int)WeatherCell.Older], cells[(int)WeatherCell.EmergencyNotice]];
        return [.. namingTheTown, .. notices.Where(notice => IsOfItsRegion(notice.Key)).Select(notice => notice.Value)];

        // A notice is kept under the start of its places' codes, or under its office.
        bool IsOfItsRegion(string key) =>
            place.StartsWith(key, StringComparison.Ordinal) || namingTheTown.Any(cell => cell?.Stamp.Office == key);
    }

    /// <summary>What the lists say. A newer word on emergencies leaves only the plain warning of a listed emergency.</summary>
    private static IEnumerable<SituationAlert> ListedWarnings(AlertStatement[] lists, AlertStatement[] onEmergencies) =>
        from list in lists
        let hasNewerWord = onEmergencies.Any(word => word.Stamp.IsAfter(list.Stamp))
        from alert in list.Alerts
        select alert.Rank == AlertRank.Emergency && hasNewerWord ? WithoutEmergency(alert) : alert;

    /// <summary>The emergencies, and what may be one, unless a newer list has dropped the warning.</summary>
    private static IEnumerable<SituationAlert> Emergencies(AlertStatement[] onEmergencies, AlertStatement[] lists) =>
        from word in onEmergencies
        from alert in word.Alerts
        where alert.Rank is AlertRank.Emergency or AlertRank.Unknown
        where lists.Where(list => list.Stamp.IsAfter(word.Stamp)).All(newer => Warns(newer, alert.Id))
        select alert;

    private static bool IsRainOrLandslide(SituationAlert alert) =>
        KindOf(alert).Topic is var topic && (topic == Rain || topic == Landslide);

    private static WeatherWarningCode KindOf(SituationAlert alert) =>
        WeatherWarningCode.FromUtf8(Encoding.UTF8.GetBytes(alert.Code ?? ""));

    private static AlertStatement[] NewestOf(AlertStatement?[] statements) =>
        [.. statements.OfType<AlertStatement>()
            .Where(statement => !statements.Any(other => other?.Stamp.IsAfter(statement.Stamp) == true))];

    private static bool Warns(AlertStatement telegram, string id) =>
        telegram.Alerts.Any(alert => alert.Id == id && alert.Rank != AlertRank.Advisory);

    /// <summary>Whether a telegram of 2026 has given the state of this alert's danger.</summary>
    private static bool IsCoveredByNewerKind(SituationAlert alert, AlertStatement?[] cells)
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
        alert with
        {
            Code = $"0{alert.Code?[^1]}",
            Name = alert.Name?.Replace("特別警報", "警報", StringComparison.Ordinal),
            Rank = AlertRank.Warning,
            Level = null,
        };
}
