namespace JmaFast.Hosting;

/// <summary>
/// Stores what the next start must know about one source: its gaps, and the time from which to fetch. Any thread may use it.
/// </summary>
internal sealed class ProgressWriter(StoreWriter writer, SupervisedSource source)
{
    private readonly Lock _lock = new();
    private SourceGap[]? _savedGaps;

    public void Save()
    {
        SaveGaps();
        SourceHealth health = source.Health;
        IEnumerable<DateTimeOffset?> openGapStarts =
            health.Gaps.Where(gap => gap.To is null).Select(gap => (DateTimeOffset?)gap.From);
        if (!health.IsCatchingUp && openGapStarts.Append(health.LastHeardAt).Min() is { } completeUntil)
        {
            Positions.SaveTime(writer, Positions.HeardKeyOf(source.Name), completeUntil);
        }
    }

    /// <summary>Stores the gaps, if they have changed.</summary>
    public void SaveGaps()
    {
        lock (_lock)
        {
            // While a source catches up, the time from which to fetch must not move, and may be unknown. A restart's gap needs
            // a start all the same.
            SourceReport report = source.Report();
            SourceGap[] ifRestarted = report is { IsCatchingUp: true, LastHeardAt: { } heardAt }
                ? [Positions.RestartGap(heardAt)]
                : [];
            SourceGap[] gaps = [.. report.Gaps, .. ifRestarted];
            if (_savedGaps is null || !gaps.SequenceEqual(_savedGaps))
            {
                writer.SavePosition(SavedGaps.KeyOf(source.Name), SavedGaps.ToBytes(gaps));
                _savedGaps = gaps;
            }
        }
    }
}
