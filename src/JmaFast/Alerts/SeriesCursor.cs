using JmaFast.Meteorology;

namespace JmaFast.Alerts;

/// <summary>Walks the items of every time series in a weather body. An item is one area or station.</summary>
internal ref struct SeriesCursor(Body body)
{
    private ViewList<MeteorologicalInfos>.Enumerator _blocks = body.MeteorologicalInfos.GetEnumerator();
    private ViewList<TimeSeriesInfo>.Enumerator _series;
    private ViewList<Item>.Enumerator _items;

    public readonly Utf8Text Block => _blocks.Current.Type;

    public readonly TimeSeriesInfo Series => _series.Current;

    public readonly Item Item => _items.Current;

    public bool IsFirstInSeries { readonly get; private set; }

    public bool MoveNext()
    {
        IsFirstInSeries = false;
        while (!_items.MoveNext())
        {
            IsFirstInSeries = true;
            if (_series.MoveNext())
            {
                _items = _series.Current.Item.GetEnumerator();
            }
            else if (_blocks.MoveNext())
            {
                _series = _blocks.Current.TimeSeriesInfo.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        return true;
    }
}
