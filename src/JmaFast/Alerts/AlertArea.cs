using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;

namespace JmaFast;

/// <summary>A place that an alert is for: a region, an area, a municipality or a river.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct AlertArea : IAlertItem<AlertArea>
{
    // A list walks either the items of one block of the body, or the areas of one block of the headline.
    private readonly ViewList<Item>.Enumerator _bodyItems;
    private readonly ViewList<Information.Item>.Enumerator _headlineItems;
    private readonly ViewList<Information.Area>.Enumerator _headlineAreas;
    private readonly PrefectureSet _telegramPrefectures;

    private AlertArea(
        ViewList<Item>.Enumerator bodyItems,
        ViewList<Information.Item>.Enumerator headlineItems,
        ViewList<Information.Area>.Enumerator headlineAreas,
        PrefectureSet telegramPrefectures)
    {
        _bodyItems = bodyItems;
        _headlineItems = headlineItems;
        _headlineAreas = headlineAreas;
        _telegramPrefectures = telegramPrefectures;
    }

    /// <summary>The place's name.</summary>
    public Utf8Text Name => IsInBody ? _bodyItems.Current.Area.Name : _headlineAreas.Current.Name;

    /// <summary>The place's code.</summary>
    public Utf8Text Code => IsInBody ? _bodyItems.Current.Area.Code : _headlineAreas.Current.Code;

    /// <summary>The prefectures that it lies in or touches; empty when they are not known.</summary>
    public PrefectureSet Prefectures =>
        IsInBody
            ? PlaceCodes.OfWeatherPlace(Code)
            : PlaceCodes.PrefecturesOf(_headlineItems.Current.Areas.CodeType, Code).Or(_telegramPrefectures);

    private bool IsInBody => _bodyItems.Current.Exists;

    static bool IAlertItem<AlertArea>.MoveNext(scoped ref AlertArea item)
    {
        // The usual step, to the next area of the same item, is made in place: the whole cursor is too large to copy each time.
        return Unsafe.AsRef(in item._headlineAreas).MoveNext() || MoveToNextItem(ref item);
    }

    /// <summary>
    /// The places of the headline's block whose type ends so. Those whose code tells no prefecture get the telegram's.
    /// </summary>
    internal static AlertList<AlertArea> InHeadline(
        Report report, scoped ReadOnlySpan<byte> blockEnding, PrefectureSet telegramPrefectures = default) =>
        new(new(default, HeadlineItem.BlockOf(report, blockEnding).Item.GetEnumerator(), default, telegramPrefectures));

    /// <summary>
    /// The places of the body's block whose type ends so or, when there is no such block, those of the headline's.
    /// </summary>
    internal static AlertList<AlertArea> In(Report report, scoped ReadOnlySpan<byte> blockEnding)
    {
        foreach (Warning block in report.Body.Meteorology.Warning)
        {
            if (block.Type.EndsWith(blockEnding))
            {
                return new(new(block.Item.GetEnumerator(), default, default, default));
            }
        }

        return InHeadline(report, blockEnding);
    }

    // Code 0 (なし) marks a place that the alert is not for.
    private static bool MoveToNextItem(scoped ref AlertArea item)
    {
        for (var items = item._bodyItems; items.MoveNext();)
        {
            if (items.Current.Kind.FirstOrDefault().Code != "0"u8)
            {
                item = new(items, default, default, default);
                return true;
            }
        }

        for (var items = item._headlineItems; items.MoveNext();)
        {
            var areas = items.Current.Areas.Area.GetEnumerator();
            if (items.Current.Kind.FirstOrDefault().Code != "0"u8 && areas.MoveNext())
            {
                item = new(default, items, areas, item._telegramPrefectures);
                return true;
            }
        }

        return false;
    }
}
