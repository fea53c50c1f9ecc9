using System.Diagnostics;
using JmaFast.Alerts;

namespace JmaFast;

/// <summary>An advisory of tornadoes and other violent gusts (竜巻注意情報).</summary>
/// <remarks>The headline repeats the places, so a report that <see cref="Report.IsHeaderOnly"/> reads too.</remarks>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct TornadoAlert
{
    private readonly Report _report;

    private TornadoAlert(Report report) => _report = report;

    /// <summary>Reads VPHW50 and VPHW51. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    public static bool TryRead(Report report, out TornadoAlert alert)
    {
        bool matches = report.Hazard == Hazard.Tornado;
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
    /// When it ends. No telegram lifts it. If the telegram's own expiry does not read, this is 90 minutes after its issue.
    /// </summary>
    public DateTimeOffset? ExpiresAt => Lifetime.EndOf(Bulletin, AlertPeriods.Tornado);

    /// <summary>The areas under the advisory.</summary>
    public AlertList<AlertArea> Areas =>
        AlertArea.In(_report, "（一次細分区域等）"u8) is { IsEmpty: false } areas ? areas : AlertArea.In(_report, "（発表細分）"u8);

    /// <summary>The municipalities under the advisory.</summary>
    public AlertList<AlertArea> Cities => AlertArea.In(_report, "（市町村等）"u8);

    /// <summary>The areas where a tornado or such a gust has been seen. Only VPHW51 lists them.</summary>
    public AlertList<AlertArea> Sightings => AlertArea.InHeadline(_report, "（目撃情報あり）"u8);
}
