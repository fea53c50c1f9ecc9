using System.Diagnostics;
using JmaFast.Meteorology;

namespace JmaFast;

/// <summary>A typhoon's analysed position and its forecast track.</summary>
[DebuggerDisplay("{Bulletin}")]
public readonly ref struct TyphoonAlert
{
    private readonly Report _report;

    private TyphoonAlert(Report report) => _report = report;

    /// <summary>
    /// Reads VPTW60 to VPTW65, and the older VPTW40 to VPTW55. A cancellation reads too. Any other telegram gives
    /// false and an empty view.
    /// </summary>
    public static bool TryRead(Report report, out TyphoonAlert alert)
    {
        bool matches = report.Family == TelegramFamily.Typhoon;
        alert = new(matches ? report : default);
        return matches;
    }

    /// <summary>What every telegram says: its kind, times, event ids and headline.</summary>
    public Bulletin Bulletin => new(_report);

    /// <inheritdoc cref="Bulletin.Status"/>
    public Status Status => Bulletin.Status;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    public bool IsCancellation => Bulletin.IsCancellation;

    /// <summary>The international name; empty for a depression that is yet to become a typhoon.</summary>
    public Utf8Text Name => Naming.Name;

    /// <summary>The name in katakana.</summary>
    public Utf8Text NameKana => Naming.NameKana;

    /// <summary>The year and the typhoon's number in it, such as 2410; empty for a depression.</summary>
    public Utf8Text Number => Naming.Number;

    /// <summary>A remark, such as 台風発生 or 台風消滅（温帯低気圧化）.</summary>
    public Utf8Text Remark => Naming.Remark;

    /// <summary>The analysed position; absent when the telegram has none.</summary>
    public TyphoonPosition Current
    {
        get
        {
            foreach (TyphoonPosition position in Positions)
            {
                if (position.Kind == TyphoonPositionKind.Analysis)
                {
                    return position;
                }
            }

            return default;
        }
    }

    /// <summary>The analysis, any estimate, and the forecasts.</summary>
    public AlertList<TyphoonPosition> Positions => TyphoonPosition.In(_report.Body.Meteorology);

    private TyphoonNamePart Naming => Positions.FirstOrDefault().PropertyWith("TyphoonNamePart"u8).TyphoonNamePart;
}
