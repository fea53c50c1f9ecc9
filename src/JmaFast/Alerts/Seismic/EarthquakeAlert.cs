using System.Diagnostics;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>A report of an earthquake: its hypocentre, the shaking observed, or both.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct EarthquakeAlert
{
    private readonly Report _report;

    private EarthquakeAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VXSE51, 52, 53, 61 and 62. A cancellation reads too. Any other telegram gives false and an empty view.
    /// </summary>
    public static bool TryRead(Report report, out EarthquakeAlert alert)
    {
        bool matches = report.Family == TelegramFamily.Earthquake;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>The quake. It is absent from the first flash of intensities.</summary>
    public Quake Quake => Quake.FirstIn(_report);

    /// <summary>Whether it reports a distant quake or eruption (遠地地震). Such a report usually has no intensities.</summary>
    public bool IsFarField => _report.Head.Title.Contains("遠地地震"u8);

    /// <summary>The highest intensity observed.</summary>
    public SeismicIntensity MaxIntensity => SeismicIntensity.FromUtf8(Observation.MaxInt.Span);

    /// <summary>The highest long-period class observed.</summary>
    public LongPeriodClass MaxLongPeriod => LongPeriodClass.FromUtf8(Observation.MaxLgInt.Span);

    /// <summary>The shaking by prefecture.</summary>
    public AlertList<ObservedShaking> Prefectures => ObservedShaking.In(Observation, ObservedShaking.Scope.Prefecture);

    /// <summary>The shaking by area.</summary>
    public AlertList<ObservedShaking> Areas => ObservedShaking.In(Observation, ObservedShaking.Scope.Area);

    /// <summary>The shaking by municipality.</summary>
    public AlertList<ObservedShaking> Cities => ObservedShaking.In(Observation, ObservedShaking.Scope.City);

    /// <summary>The shaking by station.</summary>
    public AlertList<ObservedShaking> Stations => ObservedShaking.In(Observation, ObservedShaking.Scope.Station);

    /// <summary>The gravest thing that the comments say of a tsunami in Japan.</summary>
    public TsunamiOutlook TsunamiOutlook
    {
        get
        {
            TsunamiOutlook gravest = TsunamiOutlook.NotStated;
            foreach (FixedComment comment in Comments.ForecastComment.Codes)
            {
                gravest = comment.Outlook > gravest ? comment.Outlook : gravest;
            }

            return gravest;
        }
    }

    /// <summary>The fixed and free comments.</summary>
    public Comment Comments => _report.Body.Seismology.Comments;

    /// <summary>The free comment. When a distant eruption is reported as an earthquake, only this says so.</summary>
    public Utf8Text FreeFormComment => Comments.FreeFormComment;

    /// <summary>Free text, such as the reason for a cancellation.</summary>
    public Utf8Text Text => _report.Body.Seismology.Text;

    internal IntensityDetail Observation => _report.Body.Seismology.Intensity.Observation;
}
