using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;

namespace JmaFast;

/// <summary>One municipality in one time series of a <see cref="WarningTimeline"/>.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct TimelineArea : IAlertItem<TimelineArea>
{
    private readonly SeriesCursor _cursor;

    private TimelineArea(SeriesCursor cursor) => _cursor = cursor;

    /// <summary>The element, with the expected amounts of rain, wind, snow and waves.</summary>
    public Item Source => _cursor.Item;

    /// <summary>The municipality's name.</summary>
    public Utf8Text Name => Source.Area.Name;

    /// <summary>The municipality's code.</summary>
    public Utf8Text Code => Source.Area.Code;

    /// <summary>The municipality's prefecture; empty when it is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfWeatherPlace(Code);

    /// <summary>Each hazard in each period, also where nothing is expected.</summary>
    public AlertList<ExpectedRisk> Risks => ExpectedRisk.In(_cursor.Series, Source);

    static bool IAlertItem<TimelineArea>.MoveNext(scoped ref TimelineArea item)
    {
        SeriesCursor cursor = item._cursor;
        bool found = cursor.MoveNext();
        item = new(cursor);
        return found;
    }

    internal static AlertList<TimelineArea> In(Body body) => new(new(new SeriesCursor(body)));
}
