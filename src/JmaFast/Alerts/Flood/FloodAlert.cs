using System.Diagnostics;

namespace JmaFast;

/// <summary>A flood warning or advisory for one stretch of a river.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct FloodAlert
{
    private readonly Report _report;

    private FloodAlert(Report report) => _report = report;

    /// <summary>
    /// Reads the flood forecast (VXKO) and the water level information (VXSU). A cancellation reads too. Any other
    /// telegram gives false and an empty view.
    /// </summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false, since it would read as if it named no place.
    /// </remarks>
    public static bool TryRead(Report report, out FloodAlert alert)
    {
        bool matches = report.Hazard == Hazard.Flood && !report.HidesWarnings;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>The name of the stretch, such as 最上川中流.</summary>
    public Utf8Text AreaName => Stretch.Areas.Area.FirstOrDefault().Name;

    /// <summary>The code of the stretch.</summary>
    public Utf8Text AreaCode => Stretch.Areas.Area.FirstOrDefault().Code;

    /// <summary>What is declared. The code decides, unless it is not known or the name gives a higher level.</summary>
    public FloodCode Kind
    {
        get
        {
            (FloodCode coded, FloodCode named) = (FloodCode.FromUtf8(KindCode.Span), FloodCode.FromUtf8(KindName.Span));
            return coded == FloodCode.Unknown || named.Level > (coded.Level ?? 0) ? named : coded;
        }
    }

    /// <summary>The kind's code as written.</summary>
    public Utf8Text KindCode => Stretch.Kind.FirstOrDefault().Code;

    /// <summary>The telegram's own name for the kind, such as レベル５氾濫特別警報.</summary>
    public Utf8Text KindName => Stretch.Kind.FirstOrDefault().Name;

    /// <summary>The alert level, 2 to 5; null when it is lifted or not known.</summary>
    public int? Level => Kind.Level;

    /// <summary>How grave that level is.</summary>
    public WarningRank Rank =>
        Level switch
        {
            2 => WarningRank.Advisory,
            3 => WarningRank.Warning,
            4 => WarningRank.Danger,
            5 => WarningRank.Emergency,
            _ => WarningRank.Unknown,
        };

    /// <summary>Whether it is in force: always, unless the telegram lifts or cancels it. It has no expiry.</summary>
    public bool IsInForce => _report.Exists && !IsCancellation && Kind != FloodCode.Lifted;

    /// <summary>The prefectures that the stretch runs through or may flood; empty when none is known.</summary>
    public PrefectureSet Prefectures
    {
        get
        {
            PrefectureSet prefectures = PrefectureSet.Of(PlaceKind.River, AreaCode.Span);
            foreach (AlertArea area in AlertArea.InHeadline(_report, "（府県予報区等）"u8))
            {
                prefectures |= area.Prefectures;
            }

            foreach (FloodPlain plain in Plains)
            {
                prefectures |= plain.Prefectures;
            }

            return prefectures;
        }
    }

    /// <summary>The rivers of the stretch.</summary>
    public AlertList<AlertArea> Rivers => AlertArea.InHeadline(_report, "（河川）"u8, Prefectures);

    /// <summary>The municipalities and districts that may be flooded, once for each station that bears on them.</summary>
    /// <remarks>A later report may list fewer of them while the flood goes on, and a lifting lists none.</remarks>
    public AlertList<FloodPlain> Plains => FloodPlain.In(_report.Body.Meteorology);

    /// <summary>The water at each station.</summary>
    public AlertList<FloodStation> Stations => FloodStation.In(_report.Body.Meteorology, Prefectures);

    /// <summary>What the telegram says of each station, in sentences.</summary>
    public AlertList<FloodStatement> Statements => FloodStatement.In(_report.Body.Meteorology);

    /// <summary>The announcements that come with the telegram.</summary>
    public ViewList<Utf8Text> Notices => _report.Body.Meteorology.Notice;

    // Every block of the headline has the same kind, so any will do when the stretch's own is missing.
    private Information.Item Stretch =>
        (_report.Head.Headline.Information.FirstOrDefault(
            static block => block.Type.EndsWith("（予報区域）"u8) || block.Type.EndsWith("（発表区間）"u8)) is { Exists: true } own
            ? own
            : _report.Head.Headline.Information.FirstOrDefault()).Item.FirstOrDefault();
}
