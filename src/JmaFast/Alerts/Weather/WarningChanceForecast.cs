using System.Diagnostics;

namespace JmaFast;

/// <summary>How likely warnings are in the coming days (早期注意情報, 警報級の可能性). It is a forecast, and puts nothing in force.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct WarningChanceForecast
{
    private readonly Report _report;

    private WarningChanceForecast(Report report) => _report = report;

    /// <summary>
    /// Reads VPFD60, VPFD61 and VPFW60. A cancellation reads too. Any other telegram gives false and an empty view.
    /// </summary>
    public static bool TryRead(Report report, out WarningChanceForecast alert)
    {
        bool matches = report.Kind is TelegramKind.WarningChanceToTomorrow or TelegramKind.WarningChanceToDayAfter
            or TelegramKind.WarningChanceLater;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>Each area, each kind of warning and each period, also where a warning is not likely.</summary>
    public AlertList<WarningChance> Chances => WarningChance.In(_report.Body.Meteorology);
}
