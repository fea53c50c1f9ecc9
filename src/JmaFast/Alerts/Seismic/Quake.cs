using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>An earthquake's time, place and size.</summary>
[DebuggerDisplay("{Name}")]
public readonly ref struct Quake : IAlertItem<Quake>
{
    private readonly ViewList<Earthquake>.Enumerator _quakes;

    private Quake(ViewList<Earthquake>.Enumerator quakes) => _quakes = quakes;

    /// <summary>The element, with every value as written. An assumed hypocentre's dummy numbers are there too.</summary>
    public Earthquake Source => _quakes.Current;

    /// <summary>Whether the telegram describes a quake.</summary>
    public bool Exists => Source.Exists;

    /// <summary>When it happened. An early warning may not know.</summary>
    public DateTimeOffset? OriginTime => Source.OriginTime;

    /// <summary>When a station first detected it.</summary>
    public DateTimeOffset? DetectedAt => Source.ArrivalTime;

    /// <summary>
    /// The time that JMA announces in earthquake and tsunami reports: the detection, which can be a minute after
    /// <see cref="OriginTime"/>.
    /// </summary>
    public DateTimeOffset? AnnouncedTime => DetectedAt ?? OriginTime;

    /// <summary>The name of the epicentre's region.</summary>
    public Utf8Text Name => Source.Hypocenter.Area.Name;

    /// <summary>The code of that region.</summary>
    public Utf8Text Code => Source.Hypocenter.Area.Code.Value;

    /// <summary>A closer name for a quake abroad, such as チリ中部沿岸.</summary>
    public Utf8Text DetailedName => Source.Hypocenter.Area.DetailedName;

    /// <summary>The epicentre from a landmark, such as 御前崎の北東４０ｋｍ付近.</summary>
    public Utf8Text NameFromLandmark => Source.Hypocenter.Area.NameFromMark;

    /// <summary>Whether the hypocentre is a stand-in (仮定震源要素). Position, depth and magnitude are then unknown.</summary>
    public bool IsAssumed => Source.Condition.Contains("仮定震源要素"u8);

    /// <summary>
    /// The epicentre in the datum that the telegram states, the most precise one where there are two; null
    /// when unknown or assumed.
    /// </summary>
    public GeoPoint? Position => IsAssumed ? null : Coordinate.Point;

    /// <summary>The depth.</summary>
    public DepthValue Depth => IsAssumed ? default : DepthValue.Of(Coordinate);

    /// <summary>The magnitude.</summary>
    public MagnitudeValue Magnitude => IsAssumed ? default : MagnitudeValue.Of(Source.Magnitude.FirstOrDefault());

    /// <summary>The datum that the telegram states for the position.</summary>
    public GeodeticDatum Datum => Coordinate.GeodeticDatum;

    /// <summary>The position and the depth in JMA's words.</summary>
    public Utf8Text PositionText => Coordinate.Description;

    private Coordinate Coordinate
    {
        get
        {
            Coordinate best = default;
            foreach (Coordinate each in Source.Hypocenter.Area.Coordinate)
            {
                if (!best.Exists || (each.Point is not null && (best.Point is null || IsInMinutes(each))))
                {
                    best = each;
                }
            }

            return best;
        }
    }

    static bool IAlertItem<Quake>.MoveNext(scoped ref Quake item) => Unsafe.AsRef(in item._quakes).MoveNext();

    /// <summary>Every quake that a telegram of any kind describes.</summary>
    public static AlertList<Quake> In(Report report) => new(new(report.Body.Seismology.Earthquake.GetEnumerator()));

    internal static Quake FirstIn(Report report)
    {
        var quakes = report.Body.Seismology.Earthquake.GetEnumerator();
        quakes.MoveNext();
        return new(quakes);
    }

    // A sign and four or more digits.
    private static bool IsInMinutes(Coordinate coordinate) =>
        coordinate.Value.Span[1..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') >= 4;
}
