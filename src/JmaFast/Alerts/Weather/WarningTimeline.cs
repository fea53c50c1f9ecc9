using System.Diagnostics;
using JmaFast.Meteorology;

namespace JmaFast;

/// <summary>
/// The hazards that each municipality should expect, period by period. It is a forecast: it puts no warning in force.
/// </summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct WarningTimeline
{
    private readonly Report _report;

    private WarningTimeline(Report report) => _report = report;

    /// <summary>Reads VPWP50. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false, since it would read as if it named no place.
    /// </remarks>
    public static bool TryRead(Report report, out WarningTimeline alert)
    {
        bool matches = (report.Kind == TelegramKind.WeatherWarningTimeline
            || (report.Kind == TelegramKind.Unknown && report.Head.InfoKind == "気象警報・注意報時系列"u8))
            && !report.HidesWarnings;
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
    /// The municipalities. Each comes once for each time series: hazards by three hours, by the day, and so on.
    /// </summary>
    public AlertList<TimelineArea> Areas => TimelineArea.In(_report.Body.Meteorology);

    /// <summary>The end of its last period; null when it has none.</summary>
    public DateTimeOffset? ExpiresAt
    {
        get
        {
            DateTimeOffset? last = null;
            foreach (MeteorologicalInfos block in _report.Body.Meteorology.MeteorologicalInfos)
            {
                foreach (TimeSeriesInfo series in block.TimeSeriesInfo)
                {
                    foreach (TimeDefine period in series.TimeDefines.TimeDefine)
                    {
                        last = ExpectedRisk.EndOf(period) is { } end && !(last > end) ? end : last;
                    }
                }
            }

            return Bulletin.ValidUntil ?? last;
        }
    }
}
