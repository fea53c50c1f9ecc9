using System.Buffers.Text;
using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>One report of an early warning. It keeps less than a whole record, which would take longer to make.</summary>
/// <param name="Stamp">Its telegram.</param>
/// <param name="Eew">
/// Its content. <see cref="EewRecord.WarnedAreas"/> has only the areas that the headline warns and the body does not.
/// </param>
/// <param name="Quake">The quake; null in a cancellation.</param>
internal sealed record EewReport(Stamp Stamp, EewRecord Eew, QuakeRecord? Quake) : Statement(Stamp)
{
    // An area's code has three digits.
    private const int AreaCodes = 1000;

    protected override int TotalSeverity => (int)Eew.From + Eew.Areas.Count(area => area.IsWarning);

    public static EewReport Of(Stamp stamp, Eew eew)
    {
        IReadOnlyList<EewAreaRecord> areas = Copy.List(eew.Areas, EewAreaRecord.Of);
        return new(
            stamp,
            EewRecord.Of(eew, areas, WarnedOnlyInHeadline(eew, areas)),
            eew.Quake is { Source.Exists: true } quake ? QuakeRecord.From(quake) : null);
    }

    protected override bool SaysTheSame(Statement other) =>
        other is EewReport report && Eew == report.Eew && Quake == report.Quake;

    protected override string ToJson() => new AlertRecord { Eew = Eew, Earthquakes = Quake is null ? null : [Quake] }.ToJson();

    private static IReadOnlyList<PlaceRecord> WarnedOnlyInHeadline(Eew eew, IReadOnlyList<EewAreaRecord> areas)
    {
        Span<bool> isWarned = stackalloc bool[AreaCodes];
        for (int i = 0; i < areas.Count; i++)
        {
            if (areas[i] is { IsWarning: true, Code: { Length: 3 } code }
                && int.TryParse(code, NumberStyles.None, null, out int number))
            {
                isWarned[number] = true;
            }
        }

        List<PlaceRecord>? others = null;
        foreach (AlertArea area in eew.WarnedAreas)
        {
            if (!(area.Code.Span is { Length: 3 } code
                && Utf8Parser.TryParse(code, out uint number, out int digits)
                && digits == 3
                && isWarned[(int)number]))
            {
                (others ??= []).Add(PlaceRecord.From(area));
            }
        }

        return Frozen.Of(others);
    }
}
