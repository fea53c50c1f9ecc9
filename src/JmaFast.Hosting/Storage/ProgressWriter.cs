namespace JmaFast.Hosting;

/// <summary>Stores one source's gaps whenever they have changed. Any thread may use it.</summary>
internal sealed class GapWriter(StoreWriter writer)
{
    private readonly Lock _lock = new();
    private byte[] _lastSaved = [];

    public void Save(SupervisedSource source)
    {
        lock (_lock)
        {
            // While a source catches up, the time until which it has worked is not stored. A restart's gap must begin there all the same.
            SourceGap[] ifRestarted = source.Health is { IsCatchingUp: true, LastHeardAt: { } heardAt } ? [Positions.RestartGap(heardAt)] : [];
            byte[] gaps = SavedGaps.ToBytes([.. source.Report().Gaps, .. ifRestarted]);
            if (!gaps.AsSpan().SequenceEqual(_lastSaved))
            {
                writer.SavePosition(SavedGaps.KeyOf(source.Name), _lastSaved = gaps);
            }
        }
    }
}
