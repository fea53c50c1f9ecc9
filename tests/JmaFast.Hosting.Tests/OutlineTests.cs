using System.Text.Json.Nodes;

namespace JmaFast.Hosting.Tests;

/// <summary>Holds the schematic Japan against JMA's own coasts.</summary>
public sealed class OutlineTests
{
    [Fact]
    public void It_has_66_coasts_and_each_is_one_that_a_prefecture_has()
    {
        Assert.Equal(66, JapanOutline.Coasts.Count);
        Assert.All(JapanOutline.Coasts, coast => Assert.False(PrefectureSet.Of(PlaceKind.Coast, Wire.Bytes(coast.Key)).IsEmpty));
    }

    // A schematic leaves small islands out, so only most of a true coast has to be near its line.
    [SharedFact]
    public void Each_coast_lies_where_JMA_has_it()
    {
        JsonNode map = JsonNode.Parse(File.ReadAllText(SharedFiles.PathOf("jma/maps/AreaTsunami_GIS_20240520_01.geojson")))!;
        Dictionary<string, Corner[]> real = map["features"]!.AsArray()
            .Where(feature => (string?)feature!["properties"]!["code"] != "0")
            .ToDictionary(feature => (string)feature!["properties"]!["code"]!, feature =>
                CornersOf(feature!["geometry"]!["coordinates"]!).ToArray());
        Assert.Equal(real.Keys.Order(), JapanOutline.Coasts.Select(coast => coast.Key).Order());

        Assert.All(real, coast =>
        {
            Corner[] drawn = [.. JapanOutline.Coasts[coast.Key].SelectMany(AlongLine)];
            double farthest = drawn.Max(point => coast.Value.Min(other => Kilometres(point, other)));
            double covered = coast.Value.Average(point => drawn.Any(other => Kilometres(point, other) < 25) ? 1 : 0);
            Assert.True(farthest < 25 && covered >= 0.6, $"Coast {coast.Key} strays {farthest:0} km, and covers {covered:P0}.");
        });
    }

    private static IEnumerable<Corner> CornersOf(JsonNode coordinates) => coordinates[0] is JsonValue
        ? [new((double)coordinates[0]!, (double)coordinates[1]!)]
        : coordinates.AsArray().SelectMany(inner => CornersOf(inner!));

    private static IEnumerable<Corner> AlongLine(Corner[] line) => line.Zip(line.Skip(1)).SelectMany(
        _ => Enumerable.Range(1, 4),
        (edge, quarter) => new Corner(
            double.Lerp(edge.First.Longitude, edge.Second.Longitude, quarter / 4.0),
            double.Lerp(edge.First.Latitude, edge.Second.Latitude, quarter / 4.0)))
        .Prepend(line[0]);

    private static double Kilometres(Corner one, Corner other) =>
        111 * double.Hypot(
            (one.Longitude - other.Longitude) * Math.Cos(double.DegreesToRadians(one.Latitude)), one.Latitude - other.Latitude);
}
