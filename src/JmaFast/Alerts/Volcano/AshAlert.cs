using System.Diagnostics;
using JmaFast.Volcanology;

namespace JmaFast;

/// <summary>Volcanic ash warnings and advisories.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct AshAlert
{
    private readonly Report _report;

    private AshAlert(Report report) => _report = report;

    /// <summary>Reads VFVO70. A cancellation reads too. Any other telegram gives false and an empty view.</summary>
    /// <remarks>
    /// A report that <see cref="Report.IsHeaderOnly"/> gives false where its warnings are in the body, since it would
    /// read as an all-clear.
    /// </remarks>
    public static bool TryRead(Report report, out AshAlert alert)
    {
        bool matches = report.Family == TelegramFamily.Ash && !report.HidesWarnings;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>What is in force or just lifted in each prefecture.</summary>
    public AlertList<AshWarning> Prefectures => AshWarning.In(_report.Body.Volcanology, prefectures: true);

    /// <summary>What is in force or just lifted in each municipality.</summary>
    public AlertList<AshWarning> Cities => AshWarning.In(_report.Body.Volcanology, prefectures: false);

    /// <summary>The volcanoes that the ash comes from.</summary>
    public ViewList<AshSource> Sources => _report.Body.Volcanology.AshSources.AshSource;

    /// <summary>The account of the volcano's activity.</summary>
    public Utf8Text Activity => _report.Body.Volcanology.VolcanoInfoContent.VolcanoActivity;

    /// <summary>What people should do, such as leave.</summary>
    public Utf8Text Precautions => _report.Body.Volcanology.VolcanoInfoContent.VolcanoPrevention;

    /// <summary>An announcement that comes with the telegram.</summary>
    public Utf8Text Notice => _report.Body.Volcanology.Notice;

    /// <summary>Free text, such as the reason for a correction or cancellation.</summary>
    public Utf8Text Text => VolcanoAlert.TextOf(_report.Body.Volcanology);
}
