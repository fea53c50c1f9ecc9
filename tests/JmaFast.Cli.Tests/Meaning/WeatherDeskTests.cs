using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace JmaFast.Cli.Tests;

/// <summary>The chance of warnings, the weekly forecast and a typhoon's circles, through <c>decode</c>.</summary>
public class WeatherDeskTests
{
    private const string OneDay = """
        <TimeDefines><TimeDefine timeId="1"><DateTime>2027-09-03T00:00:00+09:00</DateTime><Duration>P1D</Duration></TimeDefine></TimeDefines>
        """;

    [Theory]
    [InlineData(">高", "high")]
    [InlineData(">中", "medium")]
    [InlineData(">なし", "none")]
    [InlineData("condition='値なし'>", "notGraded")]
    [InlineData("condition='提供なし'>", "notProvided")]
    [InlineData(">極高", "unknown")]
    public async Task The_chance_of_a_warning_has_its_area_period_and_grade(string value, string likelihood)
    {
        byte[] telegram = Sample.With("警報級の可能性（明後日以降）", Series($"""
            <Item><Kind><Property><PossibilityRankOfWarningPart>
            <eb:PossibilityRankOfWarning refID="1" type="雨の警報級の可能性" {value}</eb:PossibilityRankOfWarning>
            </PossibilityRankOfWarningPart></Property></Kind><Area><Name>石川県</Name><Code>170000</Code></Area></Item>
            """));
        JsonNode chance = Assert.Single((await DecodeAsync(telegram))["warningChances"]!.AsArray())!;
        Assert.Equal(
            $"170000 雨の警報級の可能性 2027-09-03T00:00:00+09:00 2027-09-04T00:00:00+09:00 {likelihood}",
            $"{chance["code"]} {chance["type"]} {chance["start"]} {chance["end"]} {chance["likelihood"]}");
        string summary = (await Tool.PipeAsync(telegram, "show", "-")).Output;
        Assert.Equal(
            likelihood is "high" or "medium" or "unknown", summary.Contains("3日00:00～4日00:00", StringComparison.Ordinal));
    }

    [SharedFact]
    public async Task The_chances_in_JMAs_samples_are_those_that_XDocument_finds()
    {
        string[] files = SharedFiles.Telegrams("*_VPF?6?.xml");
        Assert.Equal(5, files.Length);
        foreach (string file in files)
        {
            JsonNode decoded = await DecodeAsync(await File.ReadAllBytesAsync(file));
            Assert.Equal(
                XDocument.Load(file).Descendants().Where(each => each.Name.LocalName == "PossibilityRankOfWarning")
                    .Select(each => $"{each.Attribute("type")!.Value} {each.Attribute("condition")?.Value ?? each.Value}"),
                decoded["warningChances"]!.AsArray().Select(each => $"{each!["type"]} {each["likelihoodText"]}"));
        }
    }

    [Theory]
    [InlineData("加賀 能登", "金沢 輪島", "加賀,能登")]
    [InlineData("石川県", "金沢 輪島", "石川県,石川県")]
    [InlineData("加賀 能登", "金沢 輪島 七尾", ",,")]
    public async Task A_weekly_station_has_its_ranges_and_its_area_unless_that_would_be_a_guess(
        string areas, string stations, string expected)
    {
        const string Temperatures = """
            <Kind><Property><TemperaturePart><eb:Temperature type="最低気温" refID="1">20</eb:Temperature>
            <eb:Temperature type="最低気温予測範囲（上端）" refID="1">22</eb:Temperature><eb:Temperature type="最低気温予測範囲（下端）" refID="1">-1</eb:Temperature>
            <eb:Temperature type="最高気温予測範囲（上端）" refID="1">33</eb:Temperature><eb:Temperature type="最高気温予測範囲（下端）" refID="1">28</eb:Temperature>
            </TemperaturePart></Property></Kind>
            """;
        string body = Series(string.Concat(areas.Split(' ').Select(name => $"<Item><Area><Name>{name}</Name></Area></Item>")))
            + Series(
                string.Concat(
                    stations.Split(' ').Select(name => $"<Item>{Temperatures}<Station><Name>{name}</Name></Station></Item>")));
        JsonNode?[] periods = [.. (await DecodeAsync(Sample.With("府県週間天気予報", body)))["forecast"]!.AsArray()];

        Assert.Equal(expected, string.Join(',', periods.Skip(areas.Split(' ').Length).Select(each => each!["areaName"])));
        Assert.Equal("-1 22 28 33", RangesOf(periods[^1]!));
        Assert.Null(periods[0]!["areaName"]);
    }

    [SharedFact]
    public async Task JMAs_weekly_samples_pair_Tokyos_stations_and_give_Kobes_ranges()
    {
        JsonArray tokyo = (await DecodeAsync(SharedFiles.Telegram("27_01_01")))["forecast"]!.AsArray();
        Assert.Equal(
            ["東京 130010", "八丈島 130100", "父島 130040"],
            tokyo.Where(each => each!["areaCode"] is not null).Select(each => $"{each!["name"]} {each["areaCode"]}").Distinct());
        JsonArray hyogo = (await DecodeAsync(SharedFiles.Telegram("27_02_01")))["forecast"]!.AsArray();
        Assert.Equal("25 28 31 34", RangesOf(hyogo.First(each => each!["minTemperature"] is not null)!));
    }

    // A degree of latitude is 111.2 km. At 30 degrees north, one of longitude is 96.3 km.
    [Theory]
    [InlineData(":111.2", 29, 31, 2.31)]
    [InlineData("北:333.6 南:111.2", 29, 33, 4.67)]
    [InlineData("北:111.2 南:333.6", 27, 31, 4.57)]
    [InlineData("北:111.2 東:222.4", 28, 32, 4.62)]
    public async Task A_gale_area_is_a_polygon_that_reaches_as_far_as_each_side_says(
        string radii, double south, double north, double width)
    {
        IEnumerable<string> axes = radii.Split(' ').Select(each => each.Split(':'))
            .Select(each =>
                $"<eb:Axis><eb:Direction>{each[0]}</eb:Direction><eb:Radius unit='km'>{each[1]}</eb:Radius></eb:Axis>");
        JsonNode circle = Assert.Single(await CirclesAsync(Sample.With("台風解析・予報情報（５日予報）（Ｈ３０）", $"""
            <MeteorologicalInfos><MeteorologicalInfo><DateTime type="実況">2027-09-05T00:00:00Z</DateTime><Item><Kind><Property>
            <CenterPart><eb:Coordinate type="中心位置（度）">+30.0+135.0/</eb:Coordinate></CenterPart>
            <WarningAreaPart type="強風域"><eb:Circle><eb:Axes>{string.Concat(axes)}</eb:Axes></eb:Circle></WarningAreaPart>
            </Property></Kind></Item></MeteorologicalInfo></MeteorologicalInfos>
            """)));
        (double X, double Y)[] ring =
            [.. circle["geometry"]!["coordinates"]![0]!.AsArray().Select(point => ((double)point![0]!, (double)point[1]!))];

        Assert.Equal("Polygon gale", $"{circle["geometry"]!["type"]} {circle["properties"]!["circle"]}");
        Assert.Equal(ring[0], ring[^1]);
        Assert.Equal(south, ring.Min(point => point.Y), 0.01);
        Assert.Equal(north, ring.Max(point => point.Y), 0.01);
        Assert.Equal(width, ring.Max(point => point.X) - ring.Min(point => point.X), 0.02);
    }

    [Fact]
    public async Task A_forecast_circle_across_the_antimeridian_is_cut_there()
    {
        string near = System.Text.Encoding.UTF8.GetString(Sample.Typhoon).Replace("-178.0", "-179.8", StringComparison.Ordinal);
        JsonNode circle = Assert.Single(await CirclesAsync(System.Text.Encoding.UTF8.GetBytes(near)));
        Assert.Equal(
            "MultiPolygon forecast 95",
            $"{circle["geometry"]!["type"]} {circle["properties"]!["circle"]} {circle["properties"]!["radiusKm"]}");
    }

    [SharedFact]
    public async Task Each_circle_in_JMAs_typhoons_is_one_polygon_with_the_mean_of_its_radii()
    {
        foreach (string file in SharedFiles.Telegrams("*VPTW6*.xml"))
        {
            IEnumerable<double> radii =
                from part in XDocument.Load(file).Descendants()
                where part.Name.LocalName is "WarningAreaPart" or "ProbabilityCircle"
                let sides = part.Descendants()
                    .Where(each => (string?)each.Attribute("unit") == "km" && each.Value.Trim() is not ("" or "0"))
                where sides.Any()
                select sides.Average(each => double.Parse(each.Value, CultureInfo.InvariantCulture));
            JsonNode[] circles = await CirclesAsync(await File.ReadAllBytesAsync(file));
            Assert.Equal(radii.Order(), circles.Select(each => (double)each["properties"]!["radiusKm"]!).Order());
            Assert.All(circles, each => Assert.EndsWith("Polygon", (string?)each["geometry"]!["type"], StringComparison.Ordinal));
        }
    }

    private static string Series(string items) =>
        $"<MeteorologicalInfos><TimeSeriesInfo>{OneDay}{items}</TimeSeriesInfo></MeteorologicalInfos>";

    private static string RangesOf(JsonNode day) =>
        $"{day["minTemperatureFrom"]} {day["minTemperatureTo"]} {day["maxTemperatureFrom"]} {day["maxTemperatureTo"]}";

    private static async Task<JsonNode> DecodeAsync(byte[] telegram, params string[] options) =>
        JsonNode.Parse((await Tool.PipeAsync(telegram, ["decode", "-", .. options])).Output)!;

    private static async Task<JsonNode[]> CirclesAsync(byte[] telegram) =>
    [
        .. (await DecodeAsync(telegram, "--output", "geojson"))["features"]!.AsArray().OfType<JsonNode>()
            .Where(feature => (string?)feature["properties"]!["feature"] == "typhoonCircle"),
    ];
}
