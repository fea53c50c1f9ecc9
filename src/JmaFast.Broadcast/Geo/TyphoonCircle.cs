using static System.Double;

namespace JmaFast.Broadcast;

/// <summary>One of a typhoon's circles, on a round earth.</summary>
/// <param name="Name">What it encloses, as GeoJSON names it.</param>
/// <param name="Centre">Its own centre, which need not be the typhoon's.</param>
/// <param name="RadiusKm">Its radius.</param>
internal sealed record TyphoonCircle(string Name, GeoPoint Centre, double RadiusKm)
{
    private const double EarthRadiusKm = 6371;
    private const int Corners = 72;

    // Clockwise from the north, 45 degrees apart.
    private static readonly string?[] Compass = ["北", "北東", "東", "南東", "南", "南西", "西", "北西"];

    public static IEnumerable<TyphoonCircle> AllAt(TyphoonPosition position)
    {
        if (position.Center?.ToWorld() is not { } centre)
        {
            return [];
        }

        string storm = position.Kind == TyphoonPositionKind.Forecast ? "stormWarning" : "storm";
        TyphoonCircle[] circles =
        [
            new("forecast", centre, position.ForecastRadiusKm ?? 0),
            Of(storm, centre, position.StormRadii.Select(WindRadiusRecord.From)),
            Of("gale", centre, position.GaleRadii.Select(WindRadiusRecord.From)),
        ];

        // No true circle reaches a quarter of the way round the earth.
        return circles.Where(circle => circle.RadiusKm is > 0 and < EarthRadiusKm * Pi / 2);
    }

    public List<GeoPoint> Outline() =>
        [.. Enumerable.Range(0, Corners).Select(corner => Move(Centre, 360.0 * corner / Corners, RadiusKm))];

    // "500 km to the north and 300 km to the south" is a circle of 400 km, whose centre is 100 km north of the typhoon's.
    // Radii of any other shape give the circle that holds them all.
    private static TyphoonCircle Of(string name, GeoPoint centre, List<WindRadiusRecord> radii)
    {
        if (radii is [{ Kilometres: { } near } one, { Kilometres: { } far } other]
            && Array.IndexOf(Compass, one.Direction) is >= 0 and var side
            && other.Direction == Compass[(side + (Compass.Length / 2)) % Compass.Length])
        {
            return new(name, Move(centre, 45 * side, (near - far) / 2), (near + far) / 2);
        }

        return new(name, centre, radii.Max(radius => radius.Kilometres) ?? 0);
    }

    /// <summary>The point at some distance along a great circle. A negative distance goes the other way.</summary>
    private static GeoPoint Move(GeoPoint start, double bearingDegrees, double kilometres)
    {
        (double latitude, double bearing, double arc) =
            (DegreesToRadians(start.Latitude), DegreesToRadians(bearingDegrees), kilometres / EarthRadiusKm);
        double sine = Clamp((Sin(latitude) * Cos(arc)) + (Cos(latitude) * Sin(arc) * Cos(bearing)), -1, 1);
        double eastward = Atan2(Sin(bearing) * Sin(arc) * Cos(latitude), Cos(arc) - (Sin(latitude) * sine));
        return start with
        {
            Latitude = Round(RadiansToDegrees(Asin(sine)), 6),
            Longitude = Round(Ieee754Remainder(start.Longitude + RadiansToDegrees(eastward), 360), 6),
        };
    }
}
