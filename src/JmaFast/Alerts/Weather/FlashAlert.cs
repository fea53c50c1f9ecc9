using System.Diagnostics;
using JmaFast.Alerts;

namespace JmaFast;

/// <summary>A flash bulletin on extreme weather: record rainfall, a stationary band of rain, heavy snow or a high tide.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct FlashAlert
{
    private readonly Report _report;

    private FlashAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VPOA50, VPBS50 and VPBS51. A cancellation reads too. Any other telegram gives false and an empty view.
    /// </summary>
    public static bool TryRead(Report report, out FlashAlert alert)
    {
        bool matches = report.Hazard == Hazard.Flash;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>What it reports.</summary>
    public FlashKind Kind =>
        Tag.Exists || !_report.Exists || _report.Kind is TelegramKind.WeatherFlash or TelegramKind.TideFlash
            ? FlashKind.FromUtf8(Tag.Span)
            : FlashKind.RecordRain;

    /// <summary>The telegram's own word for that, such as 記録雨. VPOA50 has none.</summary>
    public Utf8Text Tag => HeadlineItem.BlockOf(_report, "情報タグ"u8).Item.FirstOrDefault().Kind.FirstOrDefault().Condition;

    /// <summary>
    /// When it stops being news. No telegram lifts it and it states no expiry, so by this library's policy that is 3
    /// hours after its issue.
    /// </summary>
    public DateTimeOffset? ExpiresAt => Lifetime.EndOf(Bulletin, AlertPeriods.Flash);

    /// <summary>The areas that it is for.</summary>
    public AlertList<AlertArea> Areas =>
        AlertArea.InHeadline(_report, "情報タグ"u8) is { IsEmpty: false } tagged ? tagged : AlertArea.In(_report, "（発表細分）"u8);

    /// <summary>
    /// What was measured or analysed, and where. VPOA50 has none: it gives its amounts only in <see cref="Bulletin.Headline"/>.
    /// </summary>
    public AlertList<FlashReading> Readings
    {
        get
        {
            PrefectureSet prefectures = default;
            foreach (AlertArea area in Areas)
            {
                prefectures |= area.Prefectures;
            }

            return FlashReading.In(_report.Body.Meteorology, prefectures);
        }
    }
}
