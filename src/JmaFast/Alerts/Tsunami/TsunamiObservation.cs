using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Places;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The waves observed at one gauge.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct TsunamiObservation : IAlertItem<TsunamiObservation>
{
    private readonly ViewList<TsunamiItem>.Enumerator _coasts;
    private readonly ViewList<TsunamiStation>.Enumerator _stations;
    private readonly bool _allOffshore;

    private TsunamiObservation(
        ViewList<TsunamiItem>.Enumerator coasts, ViewList<TsunamiStation>.Enumerator stations, bool allOffshore)
    {
        _coasts = coasts;
        _stations = stations;
        _allOffshore = allOffshore;
    }

    /// <summary>The gauge's name.</summary>
    public Utf8Text Name => _stations.Current.Name;

    /// <summary>The gauge's code.</summary>
    public Utf8Text Code => _stations.Current.Code;

    /// <summary>The name of its coast. An offshore gauge has none, or ＧＰＳ波浪計 in the older telegrams.</summary>
    public Utf8Text AreaName => _coasts.Current.Area.Name;

    /// <summary>The code of its coast. An offshore gauge has none, or 990 in the older telegrams.</summary>
    public Utf8Text AreaCode => _coasts.Current.Area.Code;

    /// <summary>The gauge's prefecture, or the one that it lies off; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PlaceCodes.OfTsunamiPlace(Code.Span).Or(PlaceCodes.OfTsunamiPlace(AreaCode.Span));

    /// <summary>Whether the gauge is offshore, where waves are much lower than at the coast.</summary>
    public bool IsOffshore => _allOffshore || AreaCode == "990"u8 || (Sensor.Exists && AreaCode.IsEmpty);

    /// <summary>The kind of a special instrument, such as 水圧計.</summary>
    public Utf8Text Sensor => _stations.Current.Sensor;

    /// <summary>The first wave.</summary>
    public FirstWave FirstWave => new(_stations.Current.FirstHeight, observed: true);

    /// <summary>The highest wave so far.</summary>
    public HighestWave HighestWave => new(_stations.Current.MaxHeight);

    static bool IAlertItem<TsunamiObservation>.MoveNext(scoped ref TsunamiObservation item)
    {
        var coasts = item._coasts;
        var stations = item._stations;
        while (!stations.MoveNext())
        {
            if (!coasts.MoveNext())
            {
                return false;
            }

            stations = coasts.Current.Station.GetEnumerator();
        }

        item = new(coasts, stations, item._allOffshore);
        return true;
    }

    internal static AlertList<TsunamiObservation> In(TsunamiDetail observation, bool allOffshore) =>
        new(new(observation.Item.GetEnumerator(), default, allOffshore));
}
