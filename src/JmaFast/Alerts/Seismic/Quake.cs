using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Elements;
using JmaFast.Seismology;
using JmaFast.Values;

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

    /// <summary>The name of the epicentre's region.</summary>
    public Utf8Text Name => Source.Hypocenter.Area.Name;

    /// <summary>The code of that region.</summary>
    public Utf8Text Code => Source.Hypocenter.Area.Code.Value;

    /// <summary>A closer name for a quake abroad, such as チリ中部沿岸.</summary>
    public Utf8Text DetailedName => Source.Hypocenter.Area.DetailedName;

    /// <summary>The epicentre from a landmark, such as 御前崎の北東４０ｋｍ付近.</summary>
    public Utf8Text NameFromLandmark => Source.Hypocenter.Area.NameFromMark;

    /// <summary>Whether the hypocentre is a stand-in (仮定震源要素). Position, depth and magnitude are then unknown.</summary>
    public bool IsAssumed => Source.Condition.Has("仮定震源要素"u8);

    /// <summary>The epicentre in the datum that the telegram states, the most precise one where there are two; null when unknown or assumed.</summary>
    public GeoPoint? Position => IsAssumed ? null : Coordinate.Point;

    /// <summary>The depth.</summary>
    public DepthValue Depth => IsAssumed ? default : DepthValue.Of(Coordinate);

    /// <summary>The magnitude.</summary>
    public MagnitudeValue Magnitude => IsAssumed ? default : MagnitudeValue.Of(Source.Magnitude.FirstOrDefault());

    internal Coordinate Coordinate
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

    static bool IAlertItem<Quake>.MoveNext(scoped ref Quake item)
    {
        var quakes = item._quakes;
        bool found = quakes.MoveNext();
        item = new(quakes);
        return found;
    }

    internal static AlertList<Quake> In(Report report) => new(new(report.Body.Seismology.Earthquake.GetEnumerator()));

    internal static Quake FirstIn(Report report)
    {
        var quakes = report.Body.Seismology.Earthquake.GetEnumerator();
        quakes.MoveNext();
        return new(quakes);
    }

    // A sign and four or more digits.
    private static bool IsInMinutes(Coordinate coordinate) => coordinate.Value.Span[1..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') >= 4;
}
