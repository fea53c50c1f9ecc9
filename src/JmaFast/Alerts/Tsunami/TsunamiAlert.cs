using System.Diagnostics;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>Tsunami warnings by coast, waves observed, and estimates from offshore gauges.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct TsunamiAlert
{
    private readonly Report _report;

    private TsunamiAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VTSE41, 51 and 52, and the older VTSE40 and 50. A cancellation reads too. Any other telegram gives
    /// false and an empty view.
    /// </summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false where its warnings are in the body, since it would
    /// read as an all-clear.
    /// </remarks>
    public static bool TryRead(Report report, out TsunamiAlert alert)
    {
        bool matches = report.Family == TelegramFamily.Tsunami && !report.HidesWarnings;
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
    /// The gravest level of any coast. It is unknown when the telegram has no forecast, as VTSE52 has not, and when a coast with
    /// an unknown code would otherwise hide behind an all-clear.
    /// </summary>
    public TsunamiLevel MaxLevel
    {
        get
        {
            TsunamiLevel gravest = TsunamiLevel.Unknown;
            bool hasUnknownLevel = false;
            foreach (TsunamiForecast coast in Forecasts)
            {
                TsunamiLevel level = coast.Level;
                gravest = level > gravest ? level : gravest;
                hasUnknownLevel |= level == TsunamiLevel.Unknown;
            }

            return hasUnknownLevel && gravest < TsunamiLevel.Advisory ? TsunamiLevel.Unknown : gravest;
        }
    }

    /// <summary>What is in force or just lifted on each coast.</summary>
    public AlertList<TsunamiForecast> Forecasts => TsunamiForecast.In(Tsunami.Forecast);

    /// <summary>The waves at each coastal or offshore gauge.</summary>
    public AlertList<TsunamiObservation> Observations =>
        TsunamiObservation.In(Tsunami.Observation, _report.Kind == TelegramKind.OffshoreTsunami);

    /// <summary>The waves that offshore readings imply for each coast.</summary>
    public AlertList<TsunamiEstimate> Estimates => TsunamiEstimate.In(Tsunami.Estimation);

    /// <summary>The quakes behind the tsunami.</summary>
    public AlertList<Quake> Quakes => Quake.In(_report);

    /// <summary>The fixed and free comments.</summary>
    public Comment Comments => _report.Body.Seismology.Comments;

    /// <summary>Free text, such as the reason for a cancellation.</summary>
    public Utf8Text Text => _report.Body.Seismology.Text;

    internal Tsunami Tsunami => _report.Body.Seismology.Tsunami;
}
