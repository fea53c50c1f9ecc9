using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Information;
using JmaFast.Places;

namespace JmaFast;

/// <summary>One thing that a headline announces for one area.</summary>
[DebuggerDisplay("{AreaName} {Name}")]
public readonly ref struct HeadlineItem : IAlertItem<HeadlineItem>
{
    private readonly ViewList<Information.Information>.Enumerator _blocks;
    private readonly ViewList<Item>.Enumerator _items;
    private readonly ViewList<Area>.Enumerator _areas;
    private readonly ViewList<Kind>.Enumerator _kinds;

    private HeadlineItem(
        ViewList<Information.Information>.Enumerator blocks,
        ViewList<Item>.Enumerator items,
        ViewList<Area>.Enumerator areas,
        ViewList<Kind>.Enumerator kinds)
    {
        _blocks = blocks;
        _items = items;
        _areas = areas;
        _kinds = kinds;
    }

    /// <summary>
    /// The block that the item is in. A headline often repeats itself in several, by prefecture, by municipality and so on.
    /// </summary>
    public Utf8Text Block => _blocks.Current.Type;

    /// <summary>What is announced, such as 大雨警報 or 震度５弱.</summary>
    public Utf8Text Name => _kinds.Current.Name;

    /// <summary>Its code, whose table depends on the kind of telegram.</summary>
    public Utf8Text Code => _kinds.Current.Code;

    /// <summary>A remark on it, such as 土砂災害 or 引上げ.</summary>
    public Utf8Text Condition => _kinds.Current.Condition;

    /// <summary>The area's name.</summary>
    public Utf8Text AreaName => _areas.Current.Name;

    /// <summary>The area's code.</summary>
    public Utf8Text AreaCode => _areas.Current.Code;

    /// <summary>The prefectures that the area lies in or touches; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.PrefecturesOf(PlaceKind, AreaCode.Span);

    internal PlaceKind PlaceKind => PlaceKind.FromUtf8(_items.Current.Areas.CodeType.Span);

    static bool IAlertItem<HeadlineItem>.MoveNext(scoped ref HeadlineItem item) => MoveNext(ref item);

    internal static AlertList<HeadlineItem> In(Headline headline) => new(BeforeFirst(headline));

    internal static HeadlineItem BeforeFirst(Headline headline) =>
        new(headline.Information.GetEnumerator(), default, default, default);

    /// <summary>The headline's first block whose type ends so.</summary>
    internal static Information.Information BlockOf(Report report, scoped ReadOnlySpan<byte> ending)
    {
        foreach (Information.Information block in report.Head.Headline.Information)
        {
            if (block.Type.EndsWith(ending))
            {
                return block;
            }
        }

        return default;
    }

    internal static bool MoveNext(scoped ref HeadlineItem item)
    {
        var blocks = item._blocks;
        var items = item._items;
        var areas = item._areas;
        var kinds = item._kinds;
        while (!kinds.MoveNext())
        {
            if (areas.MoveNext())
            {
                kinds = items.Current.Kind.GetEnumerator();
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

        item = new(blocks, items, areas, kinds);
        return true;
    }
}
