using System.Diagnostics;
using JmaFast.Alerts;

namespace JmaFast;

/// <summary>The level 4 landslide warning (土砂災害警戒情報) of each municipality in a prefecture.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct LandslideAlert
{
    private readonly Report _report;

    private LandslideAlert(Report report) => _report = report;

    /// <summary>Reads VXWW50. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false, since it would read as if it named no place.
    /// </remarks>
    public static bool TryRead(Report report, out LandslideAlert alert)
    {
        bool matches = report.Hazard == Hazard.Weather && report.Family != TelegramFamily.WeatherWarning && !report.HidesWarnings;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>
    /// One item for each municipality, lifted ones included. Each has the kind
    /// <see cref="WeatherWarningCode.LandslideDangerWarning"/>, as the same warning has in VPWW56. A municipality that has
    /// nothing has no kind.
    /// </summary>
    public AlertList<WeatherWarning> Warnings => WeatherWarning.In(_report, WarningScheme.Landslide(_report));

    /// <summary>
    /// Whether any municipality is under the warning. It is true for a telegram that lists none, which cannot
    /// tell. It has no expiry.
    /// </summary>
    public bool AnyInForce =>
        Warnings.IsEmpty ? _report.Exists && !IsCancellation : Warnings.Any(static warning => warning.IsInForce);

    /// <summary>The announcements that come with the telegram.</summary>
    public ViewList<Utf8Text> Notices => _report.Body.Meteorology.Notice;
}
