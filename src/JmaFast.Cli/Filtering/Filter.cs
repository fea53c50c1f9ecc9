using JmaFast.Broadcast;
using JmaFast.Legacy;

namespace JmaFast.Cli;

/// <summary>Chooses whole telegrams. One passes when it matches a value of each set that is not empty.</summary>
internal sealed class Filter(KindName[] kinds, Status[] statuses, string[] areas, PrefectureSet prefectures)
{
    public static Filter None { get; } = new([], [], [], []);

    /// <summary>The times and the intensity to choose by; null for any.</summary>
    public Search? Search { get; init; }

    /// <summary>
    /// Whether a telegram is chosen by its own status, even if its line flagged it as a test. The live commands promise that.
    /// </summary>
    public bool IgnoresTestFlag { get; init; }

    /// <summary>
    /// Whether it chooses by place. A summary is then not shortened, since that could hide the place that was asked for.
    /// </summary>
    public bool HasPlaces => areas.Length > 0 || !prefectures.IsEmpty;

    public bool PassesKind(TelegramKind kind) => PassesKind(kind, kind.Family, kind.Hazard);

    // The places come last, because only they need a walk through the telegram.
    public bool Passes(Report report, bool hasTestFlag = false) =>
        PassesKind(report) && (statuses.Length == 0 || PassesStatus(report.GetStatus(hasTestFlag && !IgnoresTestFlag)))
        && Search?.Passes(report) != false
        && PassesArea(report, static (report, area) => report.ConcernsArea(area)) && report.Concerns(prefectures);

    /// <summary>
    /// The older formats have other tables of places, so they pass any prefecture. They have no known intensity.
    /// </summary>
    public bool Passes(LegacyReport report)
    {
        var head = new OlderHead(report);
        return PassesKind(TelegramKind.FromUtf8(head.KindTitle.Span)) && PassesStatus(head.Status)
            && (Search is null || (Search.PassesTime(head.IssuedAt) && Search.PassesIntensity(SeismicIntensity.Unknown)))
            && PassesArea(report, static (report, area) => report.ConcernsArea(area));
    }

    /// <summary>
    /// Whether a change concerns the places. Kinds and statuses are chosen before the situation, by
    /// <see cref="PassesKind(Report)"/> and <see cref="PassesStatus"/>.
    /// </summary>
    public bool Passes(SituationChange change) => change.Concerns(prefectures) && change.ConcernsAreas(areas);

    public SituationSnapshot Narrow(SituationSnapshot snapshot) => snapshot.ForPrefectures(prefectures).ForAreas(areas);

    public bool PassesKind(Report report) => PassesKind(report.Kind, report.Family, report.Hazard);

    public bool PassesStatus(Status status) => statuses.Length == 0 || statuses.Contains(status);

    private bool PassesArea<TReport>(TReport report, Func<TReport, string, bool> concerns)
        where TReport : allows ref struct
    {
        foreach (string area in areas)
        {
            if (concerns(report, area))
            {
                return true;
            }
        }

        return areas.Length == 0;
    }

    private bool PassesKind(TelegramKind kind, TelegramFamily family, Hazard hazard) =>
        kinds.Length == 0 || kinds.Any(name => name.Covers(kind, family, hazard));
}
