using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Values;
using JmaFast.Views;

namespace JmaFast;

/// <summary>The forecast for one area or station in one period.</summary>
[DebuggerDisplay("{Name} {Start}")]
public readonly ref struct ForecastPeriod : IAlertItem<ForecastPeriod>
{
    private readonly ViewList<MeteorologicalInfos>.Enumerator _blocks;
    private readonly ViewList<TimeSeriesInfo>.Enumerator _series;
    private readonly ViewList<Item>.Enumerator _places;
    private readonly ViewList<TimeDefine>.Enumerator _times;

    private ForecastPeriod(
        ViewList<MeteorologicalInfos>.Enumerator blocks,
        ViewList<TimeSeriesInfo>.Enumerator series,
        ViewList<Item>.Enumerator places,
        ViewList<TimeDefine>.Enumerator times)
    {
        _blocks = blocks;
        _series = series;
        _places = places;
        _times = times;
    }

    /// <summary>The name of the area or station.</summary>
    public Utf8Text Name => IsStation ? _places.Current.Station.Name : _places.Current.Area.Name;

    /// <summary>The code of the area or station.</summary>
    public Utf8Text Code => IsStation ? _places.Current.Station.Code.FirstOrDefault().Value : _places.Current.Area.Code;

    /// <summary>Whether the place is a station. Temperatures are for stations, and the rest for areas.</summary>
    public bool IsStation => _places.Current.Station.Exists;

    /// <summary>When the period starts.</summary>
    public DateTimeOffset? Start => _times.Current.DateTime.Value;

    /// <summary>How long it lasts; null for an instant.</summary>
    public IsoDuration? Duration => _times.Current.Duration;

    /// <summary>Its name, such as 明日, if it has one.</summary>
    public Utf8Text PeriodName => _times.Current.Name;

    /// <summary>The weather in short, such as くもり時々雨.</summary>
    public Utf8Text Weather => Find("Weather"u8).Text;

    /// <summary>The weather in full.</summary>
    public Utf8Text WeatherSentence => Find("WeatherForecastPart"u8).Child("Sentence"u8).Text;

    /// <summary>The number of the weather's symbol (テロップ番号).</summary>
    public int? WeatherCode => Find("WeatherCode"u8).Node.WholeNumber;

    /// <summary>The wind, as a sentence.</summary>
    public Utf8Text Wind => Find("WindForecastPart"u8).Child("Sentence"u8).Text;

    /// <summary>The waves, as a sentence.</summary>
    public Utf8Text Waves => Find("WaveHeightForecastPart"u8).Child("Sentence"u8).Text;

    /// <summary>The chance of rain or snow, in percent.</summary>
    public int? PrecipitationChance => Find("ProbabilityOfPrecipitation"u8).Node.WholeNumber;

    /// <summary>The lowest temperature of the period, in degrees Celsius.</summary>
    public double? MinTemperature => Find("Temperature"u8, "最低気温"u8).Node.Number.Finite();

    /// <summary>The highest temperature of the period, in degrees Celsius.</summary>
    public double? MaxTemperature => Find("Temperature"u8, "最高気温"u8).Node.Number.Finite();

    /// <summary>The temperature at <see cref="Start"/>, in degrees Celsius.</summary>
    public double? Temperature => Find("Temperature"u8, "気温"u8) is var value && value.Attribute("type"u8) == "気温"u8 ? value.Node.Number.Finite() : null;

    /// <summary>How reliable a weekly forecast's day is: A, B or C.</summary>
    public Utf8Text Reliability => Find("ReliabilityClass"u8).Text;

    static bool IAlertItem<ForecastPeriod>.MoveNext(scoped ref ForecastPeriod item)
    {
        var blocks = item._blocks;
        var series = item._series;
        var places = item._places;
        var times = item._times;
        while (!times.MoveNext())
        {
            if (places.MoveNext())
            {
                times = series.Current.TimeDefines.TimeDefine.GetEnumerator();
            }
            else if (series.MoveNext())
            {
                places = series.Current.Item.GetEnumerator();
            }
            else if (blocks.MoveNext())
            {
                series = blocks.Current.Type.Has("平年値"u8) ? default : blocks.Current.TimeSeriesInfo.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        item = new(blocks, series, places, times);
        return true;
    }

    internal static AlertList<ForecastPeriod> In(Body body) => new(new(body.MeteorologicalInfos.GetEnumerator(), default, default, default));

    // Every value lies two levels below a Property, whichever part holds it, so the parts are walked untyped.
    private TelegramElement Find(scoped ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> typeEnding = default)
    {
        if (_times.Current.TimeId is not { } id)
        {
            return default;
        }

        foreach (Kind kind in _places.Current.Kind)
        {
            foreach (Property property in kind.Property)
            {
                foreach (TelegramElement part in property.AsElement().Children)
                {
                    foreach (TelegramElement value in part.Children)
                    {
                        if (value.Name == name && Numbers.ParseInt32(value.Attribute("refID"u8).Span) == id && value.Attribute("type"u8).EndsWith(typeEnding))
                        {
                            return value;
                        }
                    }
                }
            }
        }

        return default;
    }
}
