using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Meteorology;
using JmaFast.Values;

namespace JmaFast;

/// <summary>How a typhoon's position was arrived at.</summary>
public enum TyphoonPositionKind
{
    /// <summary>The telegram does not say, or its wording is not known.</summary>
    Unknown,

    /// <summary>Analysed from observations (実況).</summary>
    Analysis,

    /// <summary>Estimated for the coming hour (推定).</summary>
    Estimate,

    /// <summary>Forecast (予報): the centre of a forecast circle.</summary>
    Forecast,
}

/// <summary>A typhoon at one time.</summary>
[DebuggerDisplay("{Kind} {Time}")]
public readonly ref struct TyphoonPosition : IAlertItem<TyphoonPosition>
{
    private readonly ViewList<MeteorologicalInfos>.Enumerator _blocks;
    private readonly ViewList<MeteorologicalInfo>.Enumerator _times;

    private TyphoonPosition(ViewList<MeteorologicalInfos>.Enumerator blocks, ViewList<MeteorologicalInfo>.Enumerator times)
    {
        _blocks = blocks;
        _times = times;
    }

    /// <summary>The element, with every value as written, in knots and nautical miles too.</summary>
    public MeteorologicalInfo Source => _times.Current;

    /// <summary>Analysis, estimate or forecast.</summary>
    public TyphoonPositionKind Kind => Source.DateTime.Type switch
    {
        var type when type.StartsWith("実況"u8) => TyphoonPositionKind.Analysis,
        var type when type.StartsWith("推定"u8) => TyphoonPositionKind.Estimate,
        var type when type.Contains("予報"u8) => TyphoonPositionKind.Forecast,
        _ => TyphoonPositionKind.Unknown,
    };

    /// <summary>The time.</summary>
    public DateTimeOffset? Time => Source.DateTime.Value;

    /// <summary>
    /// The centre, or that of the forecast circle. It is the value in degrees where that reads: the one in
    /// minutes is rounded from it.
    /// </summary>
    public GeoPoint? Center => CenterOf(CenterPart.Coordinate) ?? CenterOf(ForecastCircle.BasePoint);

    /// <summary>The radius of the circle that the centre enters with a chance of 70%; null unless it is a forecast.</summary>
    public double? ForecastRadiusKm => WindRadius.In(ForecastCircle).FirstOrDefault().Kilometres;

    /// <summary>Where the centre is, in words.</summary>
    public Utf8Text Location => CenterPart.Location;

    /// <summary>The class, such as 台風(TY) or 温帯低気圧(LOW).</summary>
    public Utf8Text Class => ClassPart.TyphoonClass.Value;

    /// <summary>The size: 大型, 超大型 or empty.</summary>
    public Utf8Text Size => ClassPart.AreaClass.Value;

    /// <summary>The strength: 強い, 非常に強い, 猛烈な or empty.</summary>
    public Utf8Text Strength => ClassPart.IntensityClass.Value;

    /// <summary>The central pressure.</summary>
    public double? PressureHpa => CenterPart.Pressure.Value.Finite();

    /// <summary>The compass point that it moves towards; empty when it has none.</summary>
    public Utf8Text Direction => CenterPart.Direction.FirstOrDefault().Value;

    /// <summary>Its speed; null when <see cref="SpeedCondition"/> stands in its place.</summary>
    public double? SpeedKmPerHour
    {
        get
        {
            foreach (Speed speed in CenterPart.Speed)
            {
                if (speed.Unit == "km/h"u8)
                {
                    return speed.Value.Finite();
                }
            }

            return null;
        }
    }

    /// <summary>A slow movement in words, such as ゆっくり or ほとんど停滞.</summary>
    public Utf8Text SpeedCondition => CenterPart.Speed.FirstOrDefault().Condition;

    /// <summary>The highest sustained wind; null when none is given.</summary>
    public double? MaxWindMetresPerSecond => WindOf("最大風速"u8);

    /// <summary>The highest gust; null when none is given.</summary>
    public double? MaxGustMetresPerSecond => WindOf("最大瞬間風速"u8);

    /// <summary>
    /// The reach of winds of 25 m/s or more (暴風域); for a forecast, of the area that may have them (暴風警戒域).
    /// Empty when there is none.
    /// </summary>
    public AlertList<WindRadius> StormRadii => RadiiOf("暴風"u8);

    /// <summary>The reach of winds of 15 m/s or more (強風域). Empty when there is none.</summary>
    public AlertList<WindRadius> GaleRadii => RadiiOf("強風"u8);

    private CenterPart CenterPart => PropertyWith("CenterPart"u8).CenterPart;

    private ClassPart ClassPart => PropertyWith("ClassPart"u8).ClassPart;

    private Circle ForecastCircle => CenterPart.ProbabilityCircle.FirstOrDefault();

    static bool IAlertItem<TyphoonPosition>.MoveNext(scoped ref TyphoonPosition item)
    {
        var blocks = item._blocks;
        var times = item._times;
        while (!times.MoveNext())
        {
            if (!blocks.MoveNext())
            {
                return false;
            }

            times = blocks.Current.MeteorologicalInfo.GetEnumerator();
        }

        item = new(blocks, times);
        return true;
    }

    internal static AlertList<TyphoonPosition> In(Body body) => new(new(body.MeteorologicalInfos.GetEnumerator(), default));

    internal Property PropertyWith(scoped ReadOnlySpan<byte> part)
    {
        foreach (Kind kind in Source.Item.FirstOrDefault().Kind)
        {
            foreach (Property property in kind.Property)
            {
                if (property.AsElement().Child(part).Exists)
                {
                    return property;
                }
            }
        }

        return default;
    }

    private static GeoPoint? CenterOf(ViewList<Coordinate> forms)
    {
        GeoPoint? center = null;
        foreach (Coordinate form in forms)
        {
            center = form.Type.EndsWith("（度）"u8) ? form.Point ?? center : center ?? form.Point;
        }

        return center;
    }

    private double? WindOf(scoped ReadOnlySpan<byte> type)
    {
        foreach (WindSpeed wind in PropertyWith("WindPart"u8).WindPart.WindSpeed)
        {
            // A depression's "none" comes with a zero.
            if (wind.Type == type && wind.Unit == "m/s"u8)
            {
                return wind.Value == 0 && wind.Condition == "なし"u8 ? null : wind.Value.Finite();
            }
        }

        return null;
    }

    private AlertList<WindRadius> RadiiOf(scoped ReadOnlySpan<byte> type)
    {
        foreach (WarningAreaPart area in PropertyWith("WarningAreaPart"u8).WarningAreaPart)
        {
            if (area.Type.StartsWith(type))
            {
                return WindRadius.In(area.Circle);
            }
        }

        return default;
    }
}
