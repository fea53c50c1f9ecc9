using System.Diagnostics;

namespace JmaFast;

/// <summary>A prefecture's forecast for the coming days or week.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct WeatherForecast
{
    private readonly Report _report;

    private WeatherForecast(Report report) => _report = report;

    /// <summary>
    /// Reads VPFD50, VPFD51 and VPFW50. A cancellation reads too. Any other telegram gives false and an empty view.
    /// </summary>
    public static bool TryRead(Report report, out WeatherForecast alert)
    {
        bool matches = report.Family == TelegramFamily.Forecast;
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
    /// Each place in each period of each time series. The series have their own periods: days for the weather, six hours for the
    /// chance of rain, and so on. A period has the values of its series, and the rest are absent. Climate normals are left out.
    /// </summary>
    public AlertList<ForecastPeriod> Periods =>
        ForecastPeriod.In(_report.Body.Meteorology, isWeekly: _report.Kind == TelegramKind.PrefecturalWeeklyForecast);
}
