using System.Text.Json.Nodes;

namespace JmaFast.Cli.Tests;

public class GeoJsonTests
{
    [Fact]
    public async Task A_run_is_one_collection_whose_features_carry_their_status()
    {
        JsonArray features =
            await FeaturesAsync([.. Sample.Of("eew"), .. Sample.Of("weather-warning"), .. Sample.Of("volcano-warning")]);
        Assert.Equal(
            ["hypocenter drill", "volcano drill"],
            features.Select(feature => $"{feature!["properties"]!["feature"]} {feature["properties"]!["status"]}"));
    }

    [Theory]
    [InlineData("", 139.75, 35.65)]
    // Near Tokyo the world datum lies about 11.7 seconds north and 11.6 seconds west of the old one.
    [InlineData("日本測地系", 139.7468, 35.6532)]
    public async Task A_hypocentre_is_longitude_first_and_in_the_world_datum(string datum, double longitude, double latitude)
    {
        JsonNode point = Assert.Single(await FeaturesAsync(Sample.With(
            "震源に関する情報",
            $"""<Earthquake><Hypocenter><Area><eb:Coordinate datum="{datum}">+35.65+139.75-10000/</eb:Coordinate></Area></Hypocenter></Earthquake>""",
            "seismology")))!;
        Assert.Equal(longitude, (double)point["geometry"]!["coordinates"]![0]!, 0.0001);
        Assert.Equal(latitude, (double)point["geometry"]!["coordinates"]![1]!, 0.0001);
        Assert.Equal(10, (double)point["properties"]!["depthKm"]!);
    }

    [Theory]
    [InlineData("<Hypocenter>", "<Condition>仮定震源要素</Condition><Hypocenter>")]
    [InlineData("<InfoType>発表<", "<InfoType>取消<")]
    public async Task An_assumed_or_cancelled_hypocentre_is_not_mapped(string old, string changed) =>
        Assert.Empty(await FeaturesAsync(Sample.Of("eew", old, changed)));

    [Fact]
    public async Task A_typhoon_gives_its_positions_and_a_track_cut_at_the_antimeridian() => Assert.Equal(
        ["[178,20]", "[-178,24]", "[[[178,20],[180,22]],[[-180,22],[-178,24]]]"],
        (await FeaturesAsync(Sample.Typhoon)).Take(3).Select(feature => feature!["geometry"]!["coordinates"]!.ToJsonString()));

    [Theory]
    [InlineData("+30+130/+30+140/+40+140/+30+130/", "Polygon [[[130,30],[140,30],[140,40],[130,30]]]")]
    [InlineData("+30+130/+40+140/+30+140/", "Polygon [[[130,30],[140,30],[140,40],[130,30]]]")]
    [InlineData("+30-180/+40+180/+30+170/", "Polygon [[[180,30],[180,40],[170,30],[180,30]]]")]
    [InlineData(
        "+30+170/+30-170/+40-170/+40+170/",
        "MultiPolygon [[[[170,30],[180,30],[180,40],[170,40],[170,30]]],[[[-180,30],[-170,30],[-170,40],[-180,40],[-180,30]]]]")]
    [InlineData("+30+130/+40+140/", " ")]
    [InlineData("+30+130/+30+140/+4x+140/+35+135/", " ")]
    public async Task A_ring_is_closed_anticlockwise_and_cut_at_the_antimeridian(string points, string expected)
    {
        JsonNode area = Assert.Single(await FeaturesAsync(Sample.With("全般海上警報（定時）", $"""
            <Warning><Item><Kind><Name>海上濃霧警報</Name></Kind><Area><eb:Polygon>{points}</eb:Polygon></Area></Item></Warning>
            """)))!;
        Assert.Equal(expected, $"{area["geometry"]?["type"]} {area["geometry"]?["coordinates"]!.ToJsonString()}");
        Assert.Equal("海上濃霧警報", (string?)area["properties"]!["name"]);
    }

    private static async Task<JsonArray> FeaturesAsync(byte[] telegrams)
    {
        Tool run = await Tool.PipeAsync(telegrams, "decode", "--output", "geojson", "-");
        JsonNode collection = JsonNode.Parse(run.Output)!;
        Assert.Equal((0, "FeatureCollection"), (run.Status, (string?)collection["type"]));
        return collection["features"]!.AsArray();
    }
}
