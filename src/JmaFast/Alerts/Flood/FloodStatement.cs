using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;

namespace JmaFast;

/// <summary>What a flood telegram says of the river at one station, and what people there should do (主文).</summary>
[DebuggerDisplay("{Text}")]
public readonly ref struct FloodStatement : IAlertItem<FloodStatement>
{
    private readonly ViewList<Warning>.Enumerator _blocks;
    private readonly ViewList<Item>.Enumerator _items;

    private FloodStatement(ViewList<Warning>.Enumerator blocks, ViewList<Item>.Enumerator items)
    {
        _blocks = blocks;
        _items = items;
    }

    /// <summary>The station's name.</summary>
    public Utf8Text StationName => _items.Current.Stations.Station.FirstOrDefault().Name;

    /// <summary>The station's code.</summary>
    public Utf8Text StationCode => _items.Current.Stations.Station.FirstOrDefault().Code.FirstOrDefault().Value;

    /// <summary>The sentences.</summary>
    public Utf8Text Text => _items.Current.Kind.FirstOrDefault().Property
        .FirstOrDefault(static property => property.Type == "主文"u8 || property.Type == "概況"u8).Text.FirstOrDefault().Value;

    static bool IAlertItem<FloodStatement>.MoveNext(scoped ref FloodStatement item)
    {
        var blocks = item._blocks;
        var items = item._items;
        do
        {
            while (!items.MoveNext())
            {
                if (!blocks.MoveNext())
                {
                    return false;
                }

                items = blocks.Current.Item.GetEnumerator();
            }

            item = new(blocks, items);
        }
        while (item.Text.IsEmpty);

        return true;
    }

    internal static AlertList<FloodStatement> In(Body body) => new(new(body.Warning.GetEnumerator(), default));
}
