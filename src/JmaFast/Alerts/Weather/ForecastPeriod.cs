using System.Diagnostics;
using JmaFast.Alerts;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;
using JmaFast.Values;
using JmaFast.Views;

namespace JmaFast;

/// <summary>The forecast for one area or station in one period.</summary>
[DebuggerDisplay("{Name} {Start}")]
public readonly ref struct ForecastPeriod : IAlertItem<ForecastPeriod>
{
    private readonly SeriesCursor _cursor;
    private readonly ViewList<TimeDefine>.Enumerator _times;
    private readonly PrefectureSet _telegramPrefectures;
    private readonly StationAreas _areas;

    private ForecastPeriod(
        SeriesCursor cursor, ViewList<TimeDefine>.Enumerator times, PrefectureSet telegramPrefectures, StationAreas areas)
    {
        _cursor = cursor;
        _times = times;
        _telegramPrefectures = telegramPrefectures;
        _areas = areas;
    }

    /// <summary>The name of the area or station.</summary>
    public Utf8Text Name => IsStation ? _cursor.Item.Station.Name : _cursor.Item.Area.Name;

    /// <summary>The code of the area or station.</summary>
    public Utf8Text Code => IsStation ? _cursor.Item.Station.Code.FirstOrDefault().Value : _cursor.Item.Area.Code;

    /// <summary>Whether the place is a station. Temperatures are for stations, and the rest for areas.</summary>
    public bool IsStation => _cursor.Item.Station.Exists;

    /// <summary>The name of the area that a weekly forecast's station stands for; otherwise absent.</summary>
    /// <remarks>
    /// The telegram lists one station for each area, in the same order. Where it does not, the area is absent
    /// rather than guessed.
    /// </remarks>
    public Utf8Text AreaName => IsStation ? _areas.Current.Name : default;

    /// <summary>The code of that area.</summary>
    public Utf8Text AreaCode => IsStation ? _areas.Current.Code : default;

    /// <summary>
    /// The place's prefecture, which for a station is that of the telegram's areas; empty when that is not known.
    /// </summary>
    public PrefectureSet Prefectures => IsStation ? _telegramPrefectures : PlaceCodes.OfWeatherPlace(Code);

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

    /// <summary>The lower end of the range that a weekly forecast gives for <see cref="MinTemperature"/>.</summary>
    public double? MinTemperatureFrom => Find("Temperature"u8, "最低気温予測範囲（下端）"u8).Node.Number.Finite();

    /// <summary>The upper end of the range that a weekly forecast gives for <see cref="MinTemperature"/>.</summary>
    public double? MinTemperatureTo => Find("Temperature"u8, "最低気温予測範囲（上端）"u8).Node.Number.Finite();

    /// <summary>The lower end of the range that a weekly forecast gives for <see cref="MaxTemperature"/>.</summary>
    public double? MaxTemperatureFrom => Find("Temperature"u8, "最高気温予測範囲（下端）"u8).Node.Number.Finite();

    /// <summary>The upper end of the range that a weekly forecast gives for <see cref="MaxTemperature"/>.</summary>
    public double? MaxTemperatureTo => Find("Temperature"u8, "最高気温予測範囲（上端）"u8).Node.Number.Finite();

    /// <summary>The temperature at <see cref="Start"/>, in degrees Celsius.</summary>
    public double? Temperature =>
        Find("Temperature"u8, "気温"u8) is var value && value.Attribute("type"u8) == "気温"u8 ? value.Node.Number.Finite() : null;

    /// <summary>How reliable a weekly forecast's day is: A, B or C.</summary>
    public Utf8Text Reliability => Find("ReliabilityClass"u8).Text;

    static bool IAlertItem<ForecastPeriod>.MoveNext(scoped ref ForecastPeriod item)
    {
        SeriesCursor cursor = item._cursor;
        StationAreas areas = item._areas;
        var times = item._times;
        while (!times.MoveNext())
        {
            if (!cursor.MoveNext())
            {
                return false;
            }

            areas.Follow(cursor);
            times = cursor.Block.Contains("平年値"u8) ? default : cursor.Series.TimeDefines.TimeDefine.GetEnumerator();
        }

        item = new(cursor, times, item._telegramPrefectures, areas);
        return true;
    }

    internal static AlertList<ForecastPeriod> In(Body body, bool isWeekly)
    {
        var firstArea = new SeriesCursor(body);
        while (!firstArea.Item.Area.Exists && firstArea.MoveNext())
        {
        }

        StationAreas areas = isWeekly && firstArea.Item.Area.Exists ? new(firstArea.Series.Item) : default;
        return new(new(new(body), default, PlaceCodes.OfWeatherPlace(firstArea.Item.Area.Code), areas));
    }

    // Every value lies two levels below a Property, whichever part holds it, so the parts are walked untyped.
    private TelegramElement Find(scoped ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> typeEnding = default)
    {
        if (_times.Current.TimeId is not { } id)
        {
            return default;
        }

        foreach (Kind kind in _cursor.Item.Kind)
        {
            foreach (Property property in kind.Property)
            {
                foreach (TelegramElement part in property.AsElement().Children)
                {
                    foreach (TelegramElement value in part.Children)
                    {
                        if (value.Name == name
                            && Numbers.ParseInt32(value.Attribute("refID"u8).Span) == id
                            && value.Attribute("type"u8).EndsWith(typeEnding))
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
