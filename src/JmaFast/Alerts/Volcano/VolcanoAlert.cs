using System.Diagnostics;
using JmaFast.Elements;
using JmaFast.Volcanology;

namespace JmaFast;

/// <summary>A volcano's warning, state or eruption, and the places that it concerns.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct VolcanoAlert
{
    private readonly Report _report;

    private VolcanoAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VFVO50 to VFVO56, VFVO60 and the warnings to shipping. <see cref="AshAlert"/> reads VFVO70. A cancellation
    /// reads too. Any other telegram gives false and an empty view.
    /// </summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false where its warnings are in the body, since it would
    /// read as an all-clear.
    /// </remarks>
    public static bool TryRead(Report report, out VolcanoAlert alert)
    {
        bool matches = report.Family == TelegramFamily.Volcano && !report.HidesWarnings;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>The volcanoes, each with its warning or what it did. There is usually one.</summary>
    public AlertList<VolcanicItem> Volcanoes => VolcanicItem.In(Body, volcanoes: true);

    /// <summary>
    /// The municipalities and sea areas. One may come twice: with its warning, and with the response asked of it.
    /// </summary>
    public AlertList<VolcanicItem> Areas => VolcanicItem.In(Body, volcanoes: false);

    /// <summary>
    /// The height above the crater of the ash plume or, if there is none, of the white one; null when it is not known.
    /// </summary>
    public int? PlumeHeightMetres =>
        PlumeHeight.Unit == "m"u8 && PlumeHeightCondition != "噴煙なし"u8 && PlumeHeightCondition != "不明"u8
            ? PlumeHeight.Value
            : null;

    /// <summary>A remark on that height, such as 以上, 上昇中 or 雲に入る, which make it a lower bound.</summary>
    public Utf8Text PlumeHeightCondition => PlumeHeight.Condition;

    /// <summary>Where that plume drifts.</summary>
    public Utf8Text PlumeDirection => Plume.PlumeDirection.Value;

    /// <summary>The account of the volcano's activity.</summary>
    public Utf8Text Activity => Body.VolcanoInfoContent.VolcanoActivity;

    /// <summary>What people should do.</summary>
    public Utf8Text Precautions => Body.VolcanoInfoContent.VolcanoPrevention;

    /// <inheritdoc cref="AshAlert.Notice"/>
    public Utf8Text Notice => Body.Notice;

    /// <summary>Free text, such as the reason for a correction or cancellation.</summary>
    public Utf8Text Text => TextOf(Body);

    private Body Body => _report.Body.Volcanology;

    private PlumeHeight PlumeHeight => Plume.PlumeHeightAboveCrater;

    private Plume Plume
    {
        get
        {
            Plume ash = Body.VolcanoObservation.ColorPlume, white = Body.VolcanoObservation.WhitePlume;
            bool hasAsh = ash.Exists && ash.PlumeHeightAboveCrater.Condition != "噴煙なし"u8;
            return hasAsh || !white.Exists ? ash : white;
        }
    }

    internal static Utf8Text TextOf(Body body) => body.Text.Exists ? body.Text : body.VolcanoInfoContent.Text;
}
