using JmaFast.Volcanology;

namespace JmaFast.Alerts;

/// <summary>Walks the places of a volcanic body. An item has a list of areas or, since 2026, a single one.</summary>
internal ref struct VolcanicCursor(Body body)
{
    private ViewList<VolcanoInfo>.Enumerator _blocks = body.VolcanoInfo.GetEnumerator();
    private ViewList<Item>.Enumerator _items;
    private ViewList<Area>.Enumerator _areas;

    public readonly Utf8Text Block => _blocks.Current.Type;

    public readonly Item Item => _items.Current;

    public readonly Area Area => _areas.Current.Exists ? _areas.Current : Item.Area;

    // A single area has no codeType, but each table has a length of its own. Sea areas have four digits, and no prefecture.
    public readonly PrefectureSet Prefectures =>
        PrefectureSet.Of(
            Area.Code.Length switch { 2 => PlaceKind.Prefecture, 3 => PlaceKind.Volcano, _ => PlaceKind.Municipality },
            Area.Code.Span);

    public bool MoveNext()
    {
        while (!_areas.MoveNext())
        {
            if (_items.MoveNext())
            {
                _areas = Item.Areas.Area.GetEnumerator();
                if (Item.Area.Exists)
                {
                    break;
                }
            }
            else if (_blocks.MoveNext())
            {
                _items = _blocks.Current.Item.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        return true;
    }
}
