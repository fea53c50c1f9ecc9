using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Places;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>High tide and the expected first wave at one tide station.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct TideStationForecast : IAlertItem<TideStationForecast>
{
    private readonly ViewList<TsunamiStation>.Enumerator _stations;

    private TideStationForecast(ViewList<TsunamiStation>.Enumerator stations) => _stations = stations;

    /// <summary>The station's name.</summary>
    public Utf8Text Name => _stations.Current.Name;

    /// <summary>The station's code.</summary>
    public Utf8Text Code => _stations.Current.Code;

    /// <summary>The station's prefecture; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfTsunamiPlace(Code.Span);

    /// <summary>The time of high tide.</summary>
    public DateTimeOffset? HighTide => _stations.Current.HighTideDateTime;

    /// <summary>When the first wave is due.</summary>
    public FirstWave FirstWave => new(_stations.Current.FirstHeight);

    static bool IAlertItem<TideStationForecast>.MoveNext(scoped ref TideStationForecast item) =>
        Unsafe.AsRef(in item._stations).MoveNext();

    internal static AlertList<TideStationForecast> In(TsunamiItem coast) => new(new(coast.Station.GetEnumerator()));
}
