using JmaFast.Meteorology;

namespace JmaFast.Alerts;

/// <summary>
/// Finds the area that each station of a weekly forecast stands for. The telegram does not say, but lists one station for each
/// area, in the same order. Where the two lists differ in length, no station has an area, unless there is only one. The
/// default value finds none.
/// </summary>
internal ref struct StationAreas(ViewList<Item> areas)
{
    private readonly ViewList<Item> _areas = areas;
    private readonly int _count = areas.Count;
    private ViewList<Item>.Enumerator _paired;
    private bool _isPaired;

    public readonly Area Current => _isPaired ? _paired.Current.Area : OnlyArea;

    private readonly Area OnlyArea => _count == 1 ? _areas.FirstOrDefault().Area : default;

    /// <summary>Keeps in step with a cursor that has just moved.</summary>
    public void Follow(scoped in SeriesCursor cursor)
    {
        if (cursor.IsFirstInSeries)
        {
            _paired = cursor.Series.Item.Count == _count ? _areas.GetEnumerator() : default;
        }

        _isPaired = _paired.MoveNext();
    }
}
