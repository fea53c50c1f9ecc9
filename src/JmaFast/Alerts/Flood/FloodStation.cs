using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Meteorology;
using JmaFast.Values;

namespace JmaFast;

/// <summary>The water at one station on a river.</summary>
/// <remarks>
/// A station's levels run from 0 to 5, and say which of its marks the water has passed. The warning's own level is
/// <see cref="FloodAlert.Level"/>.
/// </remarks>
[DebuggerDisplay("{Name} {Level}")]
public readonly ref struct FloodStation : IAlertItem<FloodStation>
{
    private readonly SeriesCursor _cursor;

    private FloodStation(SeriesCursor cursor, PrefectureSet prefectures)
    {
        _cursor = cursor;
        Prefectures = prefectures;
    }

    /// <summary>The element, with the whole forecast of the water.</summary>
    public Item Source => _cursor.Item;

    /// <summary>The station's name.</summary>
    public Utf8Text Name => Source.Station.Name;

    /// <summary>The station's code.</summary>
    public Utf8Text Code => Source.Station.Code.FirstOrDefault().Value;

    /// <summary>Where it stands, in words.</summary>
    public Utf8Text Location => Source.Station.Location;

    /// <summary>The prefectures of its stretch of river. The station's code does not tell which of them it stands in.</summary>
    public PrefectureSet Prefectures { get; }

    /// <summary>
    /// The present height of the water; null when there is no reading, and at a station that measures the flow.
    /// </summary>
    public double? WaterLevelMetres
    {
        get
        {
            foreach (WaterLevel water in Property.WaterLevelPart.WaterLevel)
            {
                if (water.Type == "水位"u8 && water.Unit == "m"u8 && IsPresent(water.RefID))
                {
                    return water.Value.Finite();
                }
            }

            return null;
        }
    }

    /// <summary>The present level; null when there is no reading.</summary>
    public int? Level => HighestOf(presentOnly: true);

    /// <summary>The highest level, at present or in the forecast.</summary>
    public int? HighestLevel => HighestOf(presentOnly: false);

    private Property Property => Source.Kind.FirstOrDefault().Property.FirstOrDefault();

    static bool IAlertItem<FloodStation>.MoveNext(scoped ref FloodStation item)
    {
        for (SeriesCursor cursor = item._cursor; cursor.MoveNext();)
        {
            if (cursor.Item.Station.Exists)
            {
                item = new(cursor, item.Prefectures);
                return true;
            }
        }

        return false;
    }

    internal static AlertList<FloodStation> In(Body body, PrefectureSet prefectures) => new(new(new(body), prefectures));

    // JMA writes 9 for a level that it has not worked out.
    private static int? Higher(int? highest, Utf8Text type, double? value) =>
        type == "レベル"u8 && value is >= 0 and <= 5 && !(highest > value) ? (int)value : highest;

    private bool IsPresent(int? refId) =>
        refId is not null && refId == _cursor.Series.TimeDefines.TimeDefine.FirstOrDefault().TimeId;

    private int? HighestOf(bool presentOnly)
    {
        int? highest = null;
        foreach (WaterLevel water in Property.WaterLevelPart.WaterLevel)
        {
            highest = !presentOnly || IsPresent(water.RefID) ? Higher(highest, water.Type, water.Value) : highest;
        }

        foreach (Discharge flow in Property.DischargePart.Discharge)
        {
            highest = !presentOnly || IsPresent(flow.RefID) ? Higher(highest, flow.Type, flow.Value) : highest;
        }

        return highest;
    }
}
