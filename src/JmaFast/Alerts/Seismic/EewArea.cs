using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>The forecast of an earthquake early warning for one area.</summary>
[DebuggerDisplay("{Name} {Kind}")]
public readonly ref struct EewArea : IAlertItem<EewArea>
{
    private readonly ViewList<IntensityPref>.Enumerator _prefectures;
    private readonly ViewList<IntensityArea>.Enumerator _areas;

    private EewArea(ViewList<IntensityPref>.Enumerator prefectures, ViewList<IntensityArea>.Enumerator areas)
    {
        _prefectures = prefectures;
        _areas = areas;
    }

    /// <summary>The element, with every value as written.</summary>
    public IntensityArea Source => _areas.Current;

    /// <summary>The area's name.</summary>
    public Utf8Text Name => Source.Name;

    /// <summary>The area's code.</summary>
    public Utf8Text Code => Source.Code;

    /// <summary>The name of its prefectural forecast region.</summary>
    public Utf8Text PrefectureName => _prefectures.Current.Name;

    /// <summary>The code of that region.</summary>
    public Utf8Text PrefectureCode => _prefectures.Current.Code;

    /// <summary>The prefecture that it lies in; empty when that is not known.</summary>
    public PrefectureSet Prefectures =>
        PrefectureSet.Of(PlaceKind.EewPrefecture, PrefectureCode.Span) is { IsEmpty: false } stated
            ? stated
            : PrefectureSet.Of(PlaceKind.QuakeArea, Code.Span);

    /// <summary>Forecast or warning, and where the shaking stands.</summary>
    public EewCode Kind => EewCode.FromUtf8(Source.Category.Kind.Code.Span);

    /// <summary>Whether the area is under a warning. For an unknown code, the kind's name says.</summary>
    public bool IsWarning =>
        Kind is var kind and not EewCode.Unknown ? kind.IsWarning : Source.Category.Kind.Name.Contains("警報"u8);

    /// <summary>Whether the strong shaking is still to come.</summary>
    public EewArrival Arrival
    {
        get
        {
            if (Kind is var kind and not EewCode.Unknown)
            {
                return kind.Arrival;
            }

            return Source.Condition == "既に主要動到達と推測"u8 ? EewArrival.Arrived : EewArrival.Unknown;
        }
    }

    /// <summary>
    /// When the strong shaking is due. It is null when <see cref="Arrival"/> is not predicted or unknown, so it is
    /// safe to count down to.
    /// </summary>
    public DateTimeOffset? ArrivalTime => Arrival is EewArrival.Expected or EewArrival.Arrived ? Source.ArrivalTime : null;

    /// <summary>
    /// When the PLUM method first predicted this intensity, for <see cref="EewArrival.NotPredicted"/>. It is no arrival time.
    /// </summary>
    public DateTimeOffset? PredictedAt => Arrival == EewArrival.NotPredicted ? Source.ArrivalTime : null;

    /// <summary>The forecast intensity.</summary>
    public IntensityRange Intensity => IntensityRange.Of(Source.ForecastInt);

    /// <summary>The forecast long-period class.</summary>
    public LongPeriodRange LongPeriod => LongPeriodRange.Of(Source.ForecastLgInt);

    static bool IAlertItem<EewArea>.MoveNext(scoped ref EewArea item)
    {
        ref var areas = ref Unsafe.AsRef(in item._areas);
        while (!areas.MoveNext())
        {
            if (!Unsafe.AsRef(in item._prefectures).MoveNext())
            {
                return false;
            }

            areas = item._prefectures.Current.Area.GetEnumerator();
        }

        return true;
    }

    internal static AlertList<EewArea> In(IntensityDetail forecast) => new(new(forecast.Pref.GetEnumerator(), default));
}
