using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Places;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The warning, advisory or forecast for one coast (津波予報区).</summary>
[DebuggerDisplay("{Name} {Level}")]
public readonly ref struct TsunamiForecast : IAlertItem<TsunamiForecast>
{
    private readonly ViewList<TsunamiItem>.Enumerator _items;

    private TsunamiForecast(ViewList<TsunamiItem>.Enumerator items) => _items = items;

    /// <summary>The element, with every value as written.</summary>
    public TsunamiItem Source => _items.Current;

    /// <summary>The coast's name.</summary>
    public Utf8Text Name => Source.Area.Name;

    /// <summary>The coast's code.</summary>
    public Utf8Text Code => Source.Area.Code;

    /// <summary>The prefectures that the coast touches; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfTsunamiPlace(Code.Span);

    /// <summary>What is in force.</summary>
    public TsunamiLevel Level => Kind.Level;

    /// <summary>What was in force before.</summary>
    public TsunamiLevel PreviousLevel => TsunamiCode.FromUtf8(Source.Category.LastKind.Code.Span).Level;

    /// <summary>The level with how it came about.</summary>
    public TsunamiCode Kind => TsunamiCode.FromUtf8(Source.Category.Kind.Code.Span);

    /// <summary>The telegram's own name for the level.</summary>
    public Utf8Text KindName => Source.Category.Kind.Name;

    /// <summary>When the first wave is due anywhere on the coast.</summary>
    public FirstWave FirstWave => new(Source.FirstHeight);

    /// <summary>How high the waves may be.</summary>
    public HighestWave HighestWave => new(Source.MaxHeight);

    /// <summary>High tide and the first wave at the coast's tide stations, which tsunami information gives.</summary>
    public AlertList<TideStationForecast> Stations => TideStationForecast.In(Source);

    static bool IAlertItem<TsunamiForecast>.MoveNext(scoped ref TsunamiForecast item) => Unsafe.AsRef(in item._items).MoveNext();

    internal static AlertList<TsunamiForecast> In(TsunamiDetail forecast) => new(new(forecast.Item.GetEnumerator()));
}
