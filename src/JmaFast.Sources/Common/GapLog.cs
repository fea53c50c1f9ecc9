namespace JmaFast.Sources;

/// <summary>The last gaps of a source that have ended. It is not thread-safe.</summary>
internal sealed class GapLog
{
    private const int MostGaps = 32;

    private readonly List<SourceGap> _gaps = [];

    public IReadOnlyList<SourceGap> Gaps => _gaps;

    public void Add(SourceGap gap)
    {
        if (_gaps.Count == MostGaps)
        {
            _gaps.RemoveAt(0);
        }

        _gaps.Add(gap);
    }

    public void RemoveThoseFrom(DateTimeOffset from) => _gaps.RemoveAll(gap => gap.From == from);
}
