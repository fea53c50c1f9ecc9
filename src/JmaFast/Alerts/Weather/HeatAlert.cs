using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.Places;

namespace JmaFast;

/// <summary>A heatstroke alert (熱中症警戒アラート), or one of the heat advisories that came before it.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct HeatAlert
{
    private readonly Report _report;

    private HeatAlert(Report report) => _report = report;

    /// <summary>Reads VPFT50 and VPCT50. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    public static bool TryRead(Report report, out HeatAlert alert)
    {
        bool matches = report.Hazard == Hazard.Heat;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>The prefecture, which only the title names; empty for a region, and for a name that is not known.</summary>
    public PrefectureSet Prefectures => PlaceTable.OfTitle(Bulletin.Title);

    /// <summary>The start of the day that it is for, in Japan.</summary>
    /// <remarks>
    /// The alert of 17:00 is for the next day, though its target time may be that of its issue. So a target from 16:00
    /// on counts as the next day.
    /// </remarks>
    public DateTimeOffset? Day
    {
        get
        {
            // Japan is 9 hours ahead of UTC, and 8 more turn 16:00 into midnight.
            DateTimeOffset? shifted =
                Lifetime.After((Bulletin.Target.Value ?? Bulletin.IssuedAt)?.ToUniversalTime(), TimeSpan.FromHours(9 + 8));
            return shifted is { Date: var day } && day > DateTime.MinValue
                ? new DateTimeOffset(day, TimeSpan.FromHours(9))
                : null;
        }
    }

    /// <summary>The end of that day. No telegram lifts it.</summary>
    public DateTimeOffset? ExpiresAt => Bulletin.ValidUntil ?? Lifetime.After(Day, TimeSpan.FromDays(1));

    /// <summary>The whole message, with the expected temperatures and what people should do.</summary>
    public Utf8Text Text => _report.Body.Meteorology.Comment.Text.FirstOrDefault(static text => !text.Value.IsEmpty).Value;
}
