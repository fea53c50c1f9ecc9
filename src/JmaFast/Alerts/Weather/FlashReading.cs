using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Meteorology;
using JmaFast.Places;
using JmaFast.Values;

namespace JmaFast;

/// <summary>One amount or event that a flash bulletin reports for an area or a station.</summary>
[DebuggerDisplay("{Name} {Description}")]
public readonly ref struct FlashReading : IAlertItem<FlashReading>
{
    private readonly ViewList<MeteorologicalInfos>.Enumerator _blocks;
    private readonly ViewList<MeteorologicalInfo>.Enumerator _times;
    private readonly ViewList<Item>.Enumerator _places;
    private readonly ViewList<Kind>.Enumerator _kinds;
    private readonly PrefectureSet _telegramPrefectures;

    private FlashReading(
        ViewList<MeteorologicalInfos>.Enumerator blocks,
        ViewList<MeteorologicalInfo>.Enumerator times,
        ViewList<Item>.Enumerator places,
        ViewList<Kind>.Enumerator kinds,
        PrefectureSet telegramPrefectures)
    {
        _blocks = blocks;
        _times = times;
        _places = places;
        _kinds = kinds;
        _telegramPrefectures = telegramPrefectures;
    }

    /// <summary>The element, with every value as written.</summary>
    public Kind Source => _kinds.Current;

    /// <summary>The name of the area, municipality or station.</summary>
    public Utf8Text Name => IsStation ? _places.Current.Station.Name : _places.Current.Area.Name;

    /// <summary>Its code.</summary>
    public Utf8Text Code => IsStation ? _places.Current.Station.Code.FirstOrDefault().Value : _places.Current.Area.Code;

    /// <summary>Whether a station measured it. An amount for an area is worked out from radar.</summary>
    public bool IsStation => _places.Current.Station.Exists;

    /// <summary>The place's prefecture; empty when it is not known. A station has that of the telegram's areas.</summary>
    public PrefectureSet Prefectures => IsStation ? _telegramPrefectures : PlaceCodes.OfWeatherPlace(Code);

    /// <summary>What was measured, such as 前１時間解析雨量 (the rain of the last hour) or 線状降水帯.</summary>
    public Utf8Text Type => Quantity.Attribute("type"u8);

    /// <summary>The amount; null for an event.</summary>
    public double? Amount => Quantity.Node.Number.Finite();

    /// <summary>The amount's unit, such as mm or cm.</summary>
    public Utf8Text Unit => Quantity.Attribute("unit"u8);

    /// <summary>How to read the amount: 約 (about) or 以上 (or more); absent when it is exact.</summary>
    public Utf8Text Condition => Quantity.Attribute("condition"u8);

    /// <summary>The amount or the event in JMA's words, such as 約１１０ミリ or 線状降水帯発生.</summary>
    public Utf8Text Description =>
        Quantity.Child("EventName"u8) is { Exists: true } name ? name.Text : Quantity.Attribute("description"u8);

    /// <summary>When it was measured, or happened.</summary>
    public DateTimeOffset? Time =>
        Quantity.Child("Time"u8).Node.Time ?? Part.Child("Time"u8).Node.Time ?? _times.Current.DateTime.Value;

    // Rain, snow, tides and events each have a part of their own, and all of them have the same shape, so they are read untyped.
    private TelegramElement Part =>
        Source.Property.FirstOrDefault().AsElement().Children.FirstOrDefault(static child => child.Name.EndsWith("Part"u8));

    private TelegramElement Quantity =>
        (Part.Child("Base"u8) is { Exists: true } inner ? inner : Part).Children.FirstOrDefault(
            static child => child.Attribute("type"u8).Exists && child.Name != "Sentence"u8);

    static bool IAlertItem<FlashReading>.MoveNext(scoped ref FlashReading item)
    {
        var blocks = item._blocks;
        var times = item._times;
        var places = item._places;
        var kinds = item._kinds;
        while (!kinds.MoveNext())
        {
            if (places.MoveNext())
            {
                kinds = places.Current.Kind.GetEnumerator();
            }
            else if (times.MoveNext())
            {
                places = times.Current.Item.GetEnumerator();
            }
            else if (blocks.MoveNext())
            {
                times = blocks.Current.MeteorologicalInfo.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        item = new(blocks, times, places, kinds, item._telegramPrefectures);
        return true;
    }

    internal static AlertList<FlashReading> In(Body body, PrefectureSet telegramPrefectures) =>
        new(new(body.MeteorologicalInfos.GetEnumerator(), default, default, default, telegramPrefectures));
}
