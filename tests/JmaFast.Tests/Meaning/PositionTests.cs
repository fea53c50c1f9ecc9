using JmaFast.Elements;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class PositionTests
{
    [Theory]
    [InlineData("+34.3+135.2+0/", 34.3, 135.2, 0.0)]
    [InlineData("-05.1+151.3/", -5.1, 151.3, null)]
    [InlineData("-36.1-072.6-60000/", -36.1, -72.6, -60000.0)]
    [InlineData("+3447.1+13829.9-23000/", 34.785, 138.498333, -23000.0)]
    [InlineData("+3020+13010/", 30.333333, 130.166667, null)]
    [InlineData("-0030.0-00045.0/", -0.5, -0.75, null)]
    [InlineData("+353929.16+1394428.88+24.5/", 35.6581, 139.741356, 24.5)]
    [InlineData("+5+140/", 5, 140, null)]
    [InlineData("+3559.99999999999999999+1355959.99999999999999999/", 36, 136, null)]
    [InlineData(" +39.0+140.9-10000 ", 39, 140.9, -10000.0)]
    [InlineData("+39.0+140.9-1x000/", 39, 140.9, null)]
    public void The_count_of_digits_tells_degrees_from_minutes_and_seconds(
        string text, double latitude, double longitude, double? height)
    {
        GeoPoint point = CoordinateOf(text).Point!.Value;
        Assert.Equal(latitude, point.Latitude, 1e-6);
        Assert.Equal(longitude, point.Longitude, 1e-6);
        Assert.Equal(height, point.HeightMetres);
    }

    [Theory]
    [InlineData("")]
    [InlineData("/")]
    [InlineData("+35.0/")]
    [InlineData("35.0+135.0/")]
    [InlineData("+91.0+135.0/")]
    [InlineData("+35.0+181.0/")]
    [InlineData("+3560.0+13500.0/")]
    [InlineData("+3599.99999999999999999+13500.0/")]
    [InlineData("+350000+1350099.99999999999999999/")]
    [InlineData("+356000+1350000/")]
    [InlineData("+353060+1350000/")]
    [InlineData("+135.0+35.0/")]
    [InlineData("+3e1+135.0/")]
    [InlineData("+35.0.1+135.0/")]
    [InlineData("+35.0+135.0/+36.0+135.0/")]
    public void A_malformed_point_is_no_position(string text) => Assert.Null(CoordinateOf(text).Point);

    [Theory]
    [InlineData("+45.1+135.0/+37.5+150.0/+35.0+140.0/+45.1+135.0/", new[] { 45.1, 37.5, 35, 45.1 })]
    [InlineData("/+30+160/\n +3330+16600/+441500-1780000", new[] { 30, 33.5, 44.25 })]
    [InlineData("+45.1+135.0/+37.5/+35.0+140.0/", new double[0])]
    [InlineData("", new double[0])]
    public void A_path_has_all_its_points_or_none(string text, double[] latitudes)
    {
        GeoPath path = CoordinateOf(text).Points;
        List<GeoPoint> points = [.. path];
        Assert.Equal(latitudes, points.Select(point => point.Latitude));
        Assert.Equal(latitudes.Length, path.Count);
    }

    [SharedFact]
    public void Every_point_line_and_polygon_of_JMA_reads()
    {
        var pattern = new System.Text.RegularExpressions.Regex(
            @"<(?:\w+:)?(?:Coordinate|CraterCoordinate|BasePoint|Line|Polygon)\b[^>]*(?<!/)>([^<]+)<");
        string[] texts =
        [
            .. SharedFiles.Telegrams()
                .SelectMany(file => pattern.Matches(File.ReadAllText(file)))
                .Select(match => match.Groups[1].Value)
                .Distinct(),
        ];
        Assert.True(texts.Length > 1000);
        Assert.All(
            texts,
            text =>
                Assert.Equal(
                    text.Split('/', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Length,
                    CoordinateOf(text).Points.Count));
    }

    [Theory]
    [InlineData("", GeodeticDatum.World)]
    [InlineData("datum='世界測地系'", GeodeticDatum.World)]
    [InlineData("datum='日本測地系'", GeodeticDatum.Tokyo)]
    [InlineData("datum='火星測地系'", GeodeticDatum.Unknown)]
    public void A_position_is_given_in_its_stated_datum(string attribute, GeodeticDatum datum) =>
        Assert.Equal(new GeoPoint(35, 135, null, datum), CoordinateOf("+35.0+135.0/", attribute).Point);

    [Fact]
    public void Japans_geodetic_origin_converts_to_within_a_metre_or_so_of_its_world_position()
    {
        // 35°39′17.5148″ N 139°44′40.5020″ E became 35°39′29.1572″ N 139°44′28.8759″ E in 2002.
        GeoPoint world = CoordinateOf("+353917.5148+1394440.5020+25/", "datum='日本測地系'").Point!.Value.ToWorld()!.Value;
        Assert.Equal(35 + (39 / 60.0) + (29.1572 / 3600), world.Latitude, 1e-5);
        Assert.Equal(139 + (44 / 60.0) + (28.8759 / 3600), world.Longitude, 1e-5);
        Assert.Equal((25, GeodeticDatum.World), (world.HeightMetres, world.Datum));
        Assert.Equal(world, world.ToWorld());
        Assert.Null((world with { Datum = GeodeticDatum.Unknown }).ToWorld());
    }

    private static Coordinate CoordinateOf(string text, string attributes = "") =>
        new Fixture(QuakeTitle, Earthquake($"<eb:Coordinate {attributes}>{text}</eb:Coordinate>")).Report
            .Body.Seismology.Earthquake.FirstOrDefault().Hypocenter.Area.Coordinate.FirstOrDefault();
}
