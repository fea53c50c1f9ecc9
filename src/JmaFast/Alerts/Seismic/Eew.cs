using System.Diagnostics;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>An earthquake early warning (緊急地震速報): a warning, a forecast or a delivery test.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct Eew
{
    private readonly Report _report;

    private Eew(Report report) => _report = report;

    /// <summary>Reads VXSE40 to VXSE45. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    public static bool TryRead(Report report, out Eew alert)
    {
        bool matches = report.Family == TelegramFamily.Eew;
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
    /// Whether the public is being warned: a warning telegram, or a forecast that has an area under warning.
    /// False for a cancellation.
    /// </summary>
    public bool IsWarning
    {
        get
        {
            if (_report.Kind == TelegramKind.EewWarning)
            {
                return !IsCancellation;
            }

            foreach (EewArea area in Areas)
            {
                if (area.IsWarning)
                {
                    return !IsCancellation;
                }
            }

            // The headline of a forecast lists areas only when they are under warning.
            return _report.Head.Headline.Information.FirstOrDefault().Item.FirstOrDefault().Kind.FirstOrDefault().Code == "31"u8
                && !IsCancellation;
        }
    }

    /// <summary>Whether it is the last report of its series (最終報). That lifts nothing.</summary>
    public bool IsFinal => _report.Body.Seismology.NextAdvisory.Contains("最終報"u8);

    /// <summary>The quake.</summary>
    public Quake Quake => Quake.FirstIn(_report);

    /// <summary>The highest intensity forecast anywhere; unknown at both ends when there is no forecast.</summary>
    public IntensityRange MaxIntensity => IntensityRange.Of(Forecast.ForecastInt);

    /// <summary>The highest long-period class forecast anywhere.</summary>
    public LongPeriodRange MaxLongPeriod => LongPeriodRange.Of(Forecast.ForecastLgInt);

    /// <summary>Every area with a forecast. A prefecture's areas need not be together.</summary>
    public AlertList<EewArea> Areas => EewArea.In(Forecast);

    /// <summary>
    /// The regions under warning, such as 北陸, as the headline lists them. A broadcast names these when the
    /// prefectures do not fit.
    /// </summary>
    public AlertList<AlertArea> WarnedRegions => AlertArea.InHeadline(_report, "（地方予報区）"u8);

    /// <summary>
    /// The prefectures under warning, such as 石川, as the headline lists them. Hokkaido and the remote islands come in parts.
    /// </summary>
    public AlertList<AlertArea> WarnedPrefectures => AlertArea.InHeadline(_report, "（府県予報区）"u8);

    /// <summary>The areas under warning, as the headline lists them. A forecast may name them there alone.</summary>
    public AlertList<AlertArea> WarnedAreas => AlertArea.InHeadline(_report, "（細分区域）"u8);

    /// <summary>The fixed and free comments.</summary>
    public Comment Comments => _report.Body.Seismology.Comments;

    /// <summary>Free text, such as the reason for a cancellation.</summary>
    public Utf8Text Text => _report.Body.Seismology.Text;

    internal IntensityDetail Forecast => _report.Body.Seismology.Intensity.Forecast;
}
