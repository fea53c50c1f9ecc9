using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;

namespace JmaFast;

/// <summary>The districts of one municipality that a river may flood (浸水想定地区).</summary>
[DebuggerDisplay("{CityName} {Districts}")]
public readonly ref struct FloodPlain : IAlertItem<FloodPlain>
{
    private readonly ViewList<Warning>.Enumerator _blocks;
    private readonly ViewList<Item>.Enumerator _items;
    private readonly ViewList<Area>.Enumerator _areas;

    private FloodPlain(ViewList<Warning>.Enumerator blocks, ViewList<Item>.Enumerator items, ViewList<Area>.Enumerator areas)
    {
        _blocks = blocks;
        _items = items;
        _areas = areas;
    }

    /// <summary>The element, with every value as written.</summary>
    public Area Source => _areas.Current;

    /// <summary>The municipality's name; absent when the telegram names only a prefecture.</summary>
    public Utf8Text CityName => Source.City.Value;

    /// <summary>The municipality's code. It is that of the whole city, where weather warnings split some cities.</summary>
    public Utf8Text CityCode => Source.CityCode;

    /// <summary>The municipality's prefecture; empty when it is not known.</summary>
    public PrefectureSet Prefectures =>
        PrefectureSet.Of(PlaceKind.Municipality, CityCode.Span).Or(PlaceCodes.Leading(Source.PrefectureCode.Span));

    /// <summary>The names of the districts. It is empty when the telegram names none.</summary>
    public TextList Districts =>
        Source.SubCityList.Text == "-"u8 || Source.SubCityList.Text == "－"u8 ? default : Source.SubCityList;

    /// <summary>The station whose water level bears on them; absent for a flood that has begun.</summary>
    public Utf8Text StationName =>
        Source.CodeType == "水位観測所"u8 ? Source.Name : _items.Current.Stations.Station.FirstOrDefault().Name;

    /// <summary>Whether they lie in the way of a flood that has begun (氾濫発生), rather than of one that may come.</summary>
    public bool IsFlooding => _items.Current.Kind.Any(static kind => kind.Code == "2"u8 || kind.Name.Contains("氾濫発生"u8));

    static bool IAlertItem<FloodPlain>.MoveNext(scoped ref FloodPlain item)
    {
        var blocks = item._blocks;
        var items = item._items;
        var areas = item._areas;
        while (true)
        {
            if (areas.MoveNext())
            {
                // The other areas are rivers.
                if (areas.Current is var area
                    && (area.CityCode.Exists || area.City.Exists || area.SubCityList.Exists || area.PrefectureCode.Exists))
                {
                    item = new(blocks, items, areas);
                    return true;
                }
            }
            else if (items.MoveNext())
            {
                areas = items.Current.Areas.Area.GetEnumerator();
            }
            else if (blocks.MoveNext())
            {
                items = blocks.Current.Item.GetEnumerator();
            }
            else
            {
                return false;
            }
        }
    }

    internal static AlertList<FloodPlain> In(Body body) => new(new(body.Warning.GetEnumerator(), default, default));
}
