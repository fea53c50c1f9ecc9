using System.Text.Json;

namespace JmaFast.Broadcast;

/// <summary>
/// Writes a feature's geometry as RFC 7946 asks: in the world datum, longitude first, rings closed and
/// anticlockwise, and cut at 180°.
/// </summary>
/// <remarks>A line or ring with too few points, or in an unknown datum, is null.</remarks>
internal static class Geometry
{
    public static void WritePoint(Utf8JsonWriter json, GeoPoint world)
    {
        json.WriteStartObject();
        json.WriteString("type"u8, "Point"u8);
        json.WritePropertyName("coordinates"u8);
        WritePosition(json, new Position(world.Longitude, world.Latitude));
        json.WriteEndObject();
    }

    public static void WriteLine(Utf8JsonWriter json, IEnumerable<GeoPoint> points)
    {
        var parts = new List<List<Position>>();
        int turn = 0;
        foreach ((Position from, Position to) in Edges(WithCrossings(Unwrap(points))))
        {
            // An edge along the meridian stays with the part before it.
            int next = from.X == to.X && parts.Count > 0 ? turn : TurnOf((from.X + to.X) / 2);
            if (parts.Count == 0 || next != turn)
            {
                turn = next;
                parts.Add([from.ShiftedWest(turn)]);
            }

            parts[^1].Add(to.ShiftedWest(turn));
        }

        Write(json, "LineString", parts, WritePositions);
    }

    public static void WritePolygon(Utf8JsonWriter json, List<GeoPoint> points)
    {
        List<Position> ring = WithCrossings(Unwrap(points.Concat(points.Take(1))));
        var parts = new List<List<Position>>();

        // A ring that does not close once unwrapped goes round a pole, and has no inside on a flat map.
        foreach (int turn in ring.Count > 0 && ring[0] == ring[^1]
            ? ring.Select(position => TurnOf(position.X)).Distinct().Order()
            : Enumerable.Empty<int>())
        {
            List<Position> part =
                [.. ring.Select(position => position.ShiftedWest(turn)).Where(position => Math.Abs(position.X) <= 180)];
            if (part[0] != part[^1])
            {
                part.Add(part[0]);
            }

            double area = Edges(part).Sum(edge => (edge.From.X * edge.To.Y) - (edge.To.X * edge.From.Y));
            if (part.Count >= 4 && Math.Abs(area) > 1e-10)
            {
                parts.Add(area > 0 ? part : [.. Enumerable.Reverse(part)]);
            }
        }

        Write(json, "Polygon", parts, (json, part) => WriteArray(json, [part], WritePositions));
    }

    /// <summary>The points without repeats, with longitudes that run on past 180° rather than jump.</summary>
    private static List<Position> Unwrap(IEnumerable<GeoPoint> points)
    {
        var path = new List<Position>();
        foreach (GeoPoint point in points)
        {
            if (point.ToWorld() is not { } world)
            {
                return [];
            }

            var next = new Position(
                world.Longitude + (path.Count == 0 ? 0 : 360 * Math.Round((path[^1].X - world.Longitude) / 360)), world.Latitude);
            if (path.Count == 0 || next != path[^1])
            {
                path.Add(next);
            }
        }

        return path;
    }

    /// <summary>The path with a point added wherever an edge crosses 180°.</summary>
    private static List<Position> WithCrossings(List<Position> path)
    {
        List<Position> result = [.. path.Take(1)];
        foreach ((Position from, Position to) in Edges(path))
        {
            double meridian = (360 * TurnOf(Math.Min(from.X, to.X))) + 180;
            if (meridian < Math.Max(from.X, to.X))
            {
                result.Add(new Position(meridian, from.Y + ((to.Y - from.Y) * (meridian - from.X) / (to.X - from.X))));
            }

            result.Add(to);
        }

        return result;
    }

    private static int TurnOf(double longitude) => (int)Math.Floor((longitude + 180) / 360);

    private static IEnumerable<(Position From, Position To)> Edges(List<Position> path) => path.Zip(path.Skip(1));

    private static void Write(
        Utf8JsonWriter json, string type, List<List<Position>> parts, Action<Utf8JsonWriter, List<Position>> writePart)
    {
        if (parts.Count == 0)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString("type"u8, parts.Count == 1 ? type : "Multi" + type);
        json.WritePropertyName("coordinates"u8);
        if (parts is [var only])
        {
            writePart(json, only);
        }
        else
        {
            WriteArray(json, parts, writePart);
        }

        json.WriteEndObject();
    }

    private static void WritePositions(Utf8JsonWriter json, List<Position> positions) =>
        WriteArray(json, positions, WritePosition);

    // Six decimals are a tenth of a metre. The change of datum can carry a point just past 180°.
    private static void WritePosition(Utf8JsonWriter json, Position position) => WriteArray<double>(
        json,
        [Math.Abs(position.X) > 180 ? position.ShiftedWest(TurnOf(position.X)).X : position.X, position.Y],
        (json, angle) => json.WriteNumberValue(Math.Round(angle, 6)));

    private static void WriteArray<T>(Utf8JsonWriter json, List<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray();
        items.ForEach(item => write(json, item));
        json.WriteEndArray();
    }

    private readonly record struct Position(double X, double Y)
    {
        public Position ShiftedWest(int turns) => this with { X = X - (360 * turns) };
    }
}
