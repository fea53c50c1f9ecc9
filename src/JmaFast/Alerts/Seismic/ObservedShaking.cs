using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The shaking observed in a prefecture, area or municipality, or at a station.</summary>
[DebuggerDisplay("{Name} {Intensity}")]
public readonly ref struct ObservedShaking : IAlertItem<ObservedShaking>
{
    private readonly Scope _scope;
    private readonly ViewList<IntensityPref>.Enumerator _prefectures;
    private readonly ViewList<IntensityArea>.Enumerator _areas;
    private readonly ViewList<IntensityCity>.Enumerator _cities;
    private readonly ViewList<IntensityStation>.Enumerator _stations;

    private ObservedShaking(
        Scope scope,
        ViewList<IntensityPref>.Enumerator prefectures,
        ViewList<IntensityArea>.Enumerator areas,
        ViewList<IntensityCity>.Enumerator cities,
        ViewList<IntensityStation>.Enumerator stations)
    {
        _scope = scope;
        _prefectures = prefectures;
        _areas = areas;
        _cities = cities;
        _stations = stations;
    }

    internal enum Scope
    {
        Prefecture,
        Area,
        City,
        Station,
    }

    /// <summary>The place's name.</summary>
    public Utf8Text Name => _scope switch
    {
        Scope.Prefecture => Prefecture.Name,
        Scope.Area => Area.Name,
        Scope.City => City.Name,
        _ => Station.Name,
    };

    /// <summary>The place's code.</summary>
    public Utf8Text Code => _scope switch
    {
        Scope.Prefecture => Prefecture.Code,
        Scope.Area => Area.Code,
        Scope.City => City.Code,
        _ => Station.Code,
    };

    /// <summary>The name of the prefecture that the place is in.</summary>
    public Utf8Text PrefectureName => Prefecture.Name;

    /// <summary>The prefecture that the place is in; empty when that is not known.</summary>
    public PrefectureSet Prefectures => PrefectureSet.Of(PlaceKind.Prefecture, Prefecture.Code.Span) is { IsEmpty: false } stated
        ? stated
        : PrefectureSet.Of(_scope <= Scope.Area ? PlaceKind.QuakeArea : PlaceKind.Municipality, Code.Span);

    /// <summary>
    /// The intensity to report. It is <see cref="SeismicIntensity.NotReceived"/> for a municipality that the telegram marks so,
    /// even if another of its stations read 4 or less, and for a wider place that has no other reading.
    /// </summary>
    public SeismicIntensity Intensity
    {
        get
        {
            SeismicIntensity stated = SeismicIntensity.FromUtf8(IntensityText.Span);
            bool notReceived = _scope switch
            {
                Scope.Prefecture => IntensityText.IsEmpty && AwaitsReading(Prefecture),
                Scope.Area => IntensityText.IsEmpty && AwaitsReading(Area),
                Scope.City => stated < SeismicIntensity.FiveLower && AwaitsReading(City),
                _ => false,
            };
            return notReceived ? SeismicIntensity.NotReceived : stated;
        }
    }

    /// <summary>The highest reading as written; absent when none has come.</summary>
    public Utf8Text IntensityText =>
        _scope switch
        {
            Scope.Prefecture => Prefecture.MaxInt,
            Scope.Area => Area.MaxInt,
            Scope.City => City.MaxInt,
            _ => Station.Int,
        };

    /// <summary>The long-period class, which only VXSE62 gives.</summary>
    public LongPeriodClass LongPeriod => LongPeriodClass.FromUtf8(LongPeriodText.Span);

    /// <summary>The long-period class as written.</summary>
    public Utf8Text LongPeriodText =>
        _scope switch
        {
            Scope.Prefecture => Prefecture.MaxLgInt,
            Scope.Area => Area.MaxLgInt,
            Scope.City => City.MaxLgInt,
            _ => Station.LgInt,
        };

    /// <summary>How it differs from the previous report: 追加, 上方修正 or 下方修正; absent when it does not.</summary>
    public Utf8Text Revision =>
        _scope switch
        {
            Scope.Prefecture => Prefecture.Revise,
            Scope.Area => Area.Revise,
            Scope.City => City.Revise,
            _ => Station.Revise,
        };

    private IntensityPref Prefecture => _prefectures.Current;

    private IntensityArea Area => _areas.Current;

    private IntensityCity City => _cities.Current;

    private IntensityStation Station => _stations.Current;

    static bool IAlertItem<ObservedShaking>.MoveNext(scoped ref ObservedShaking item)
    {
        Scope scope = item._scope;
        var prefectures = item._prefectures;
        var areas = item._areas;
        var cities = item._cities;
        var stations = item._stations;
        for (Scope? reached = null; reached != scope;)
        {
            if (scope == Scope.Station && stations.MoveNext())
            {
                reached = Scope.Station;
            }
            else if (scope >= Scope.City && cities.MoveNext())
            {
                reached = Scope.City;
                stations = cities.Current.IntensityStation.GetEnumerator();
            }
            else if (scope >= Scope.Area && areas.MoveNext())
            {
                // Long-period stations lie directly under their area.
                reached = Scope.Area;
                cities = areas.Current.City.GetEnumerator();
                stations = areas.Current.IntensityStation.GetEnumerator();
            }
            else if (prefectures.MoveNext())
            {
                reached = Scope.Prefecture;
                areas = prefectures.Current.Area.GetEnumerator();
            }
            else
            {
                return false;
            }
        }

        item = new(scope, prefectures, areas, cities, stations);
        return true;
    }

    internal static AlertList<ObservedShaking> In(IntensityDetail observation, Scope scope) =>
        new(new(scope, observation.Pref.GetEnumerator(), default, default, default));

    private static bool AwaitsReading(IntensityCity city) =>
        SeismicIntensity.FromUtf8(city.Condition.Span) == SeismicIntensity.NotReceived;

    private static bool AwaitsReading(IntensityArea area)
    {
        bool awaits = SeismicIntensity.FromUtf8(area.Condition.Span) == SeismicIntensity.NotReceived;
        foreach (IntensityCity city in area.City)
        {
            awaits |= AwaitsReading(city);
        }

        return awaits;
    }

    private static bool AwaitsReading(IntensityPref prefecture)
    {
        bool awaits = false;
        foreach (IntensityArea area in prefecture.Area)
        {
            awaits |= AwaitsReading(area);
        }

        return awaits;
    }
}
