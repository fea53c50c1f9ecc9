using System.Diagnostics;
using JmaFast.Alerts;

namespace JmaFast;

/// <summary>Weather warnings and advisories by municipality.</summary>
/// <remarks>
/// A telegram states everything in force for its office and its kind. From 2026 each hazard has a kind of its own, so a telegram
/// on heavy rain says nothing of waves. An emergency warning notice lists only emergency warnings, and none once all are lifted.
/// </remarks>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct WeatherAlert
{
    private readonly Report _report;

    private WeatherAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VPWW50, VPWW53 to VPWW61, VPWS50 and the emergency warning notice, VPNO50. A cancellation reads too. Any
    /// other telegram gives false and an empty view.
    /// </summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false where its warnings are in the body, since it would
    /// read as an all-clear.
    /// </remarks>
    public static bool TryRead(Report report, out WeatherAlert alert)
    {
        bool matches = report.Family == TelegramFamily.WeatherWarning && !report.HidesWarnings;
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
    /// One item for each municipality and kind, lifted ones included, and one without a kind for a municipality that has nothing.
    /// </summary>
    public AlertList<WeatherWarning> Warnings => WeatherWarning.In(_report, WarningScheme.Of(_report));

    /// <summary>
    /// The announcements that come with the telegram. Since May 2026, VPWW53 and VPWW54 name the places and rivers at
    /// level 4 and 5 only here.
    /// </summary>
    public ViewList<Utf8Text> Notices => _report.Body.Meteorology.Notice;

    /// <summary>
    /// Whether any municipality has a warning or advisory in force. It is true for a telegram that lacks its
    /// body, which cannot tell.
    /// </summary>
    public bool AnyInForce =>
        Warnings.Any(static warning => warning.IsInForce) || (_report.Exists && !_report.Body.Exists && _report.NeedsBody);
}
