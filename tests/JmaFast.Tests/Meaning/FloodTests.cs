using System.Xml.Linq;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>River floods and landslides.</summary>
public class FloodTests
{
    [Fact]
    public void A_level_5_flood_names_its_districts_and_its_lifting_leaves_nothing()
    {
        FloodAlert flood = Case("flood-level-5").AsFlood();
        Assert.Equal(
            (5, WarningRank.Emergency, true, "丙川"), (flood.Level, flood.Rank, flood.IsInForce, flood.AreaName.ToString()));
        Assert.Equal(
            ["9920100 甲野市 川端,下町 True"],
            flood.Plains.Select(plain =>
                $"{plain.CityCode} {plain.CityName} {string.Join(',', plain.Districts.ToList())} {plain.IsFlooding}"));

        FloodAlert lifted = Case("flood-lifted").AsFlood();
        Assert.Equal((null, false, 0), (lifted.Level, lifted.IsInForce, lifted.Plains.Count));
    }

    [Theory]
    [InlineData("20", "氾濫注意情報", 2, true)]
    [InlineData("22", "氾濫注意情報（警戒情報解除）", 2, true)]
    [InlineData("31", "名", 3, true)]
    [InlineData("40", "名", 4, true)]
    [InlineData("53", "名", 5, true)]
    [InlineData("00", "氾濫警戒情報", 3, true)]
    [InlineData("21", "レベル４氾濫危険警報", 4, true)]
    [InlineData("10", "氾濫発生情報", 5, true)]
    [InlineData("51", "氾濫注意情報解除", 5, true)]
    [InlineData("", "氾濫注意情報解除", null, false)]
    [InlineData("77", "名", null, true)]
    public void A_floods_level_is_the_higher_of_its_codes_and_its_names(string code, string name, int? level, bool inForce)
    {
        FloodAlert flood =
            Case("flood-level-5", "<Name>レベル５氾濫特別警報</Name><Code>51<", $"<Name>{name}</Name><Code>{code}<").AsFlood();
        Assert.Equal((level, inForce), (flood.Level, flood.IsInForce));
    }

    [Fact]
    public void A_cancelled_flood_is_not_in_force_and_a_new_title_still_reads()
    {
        Assert.False(Case("flood-level-5", ">発表</InfoType>", ">取消</InfoType>").AsFlood().IsInForce);
        Assert.Equal(5, Case("flood-level-5", "<Title>指定河川洪水予報<", "<Title>新しい洪水予報<").AsFlood().Level);
        Assert.Equal(60, Case("landslide-60-towns", "<Title>土砂災害警戒情報<", "<Title>新しい情報<").AsLandslide().Warnings.Count);
    }

    [Fact]
    public void A_header_alone_does_not_read_as_a_flood_or_landslide_without_places()
    {
        using var parser = new TelegramParser();
        Assert.False(FloodAlert.TryRead(parser.ParseHeader(Cases.Read("flood-level-5")), out _));
        Assert.False(LandslideAlert.TryRead(parser.ParseHeader(Cases.Read("landslide-60-towns")), out _));
    }

    [Fact]
    public void A_station_has_its_present_water_and_its_highest_forecast_level()
    {
        const string Series = """
            <MeteorologicalInfos type="水位・流量情報"><TimeSeriesInfo><TimeDefines><TimeDefine timeId="1"/><TimeDefine timeId="2"/><TimeDefine timeId="3"/>
            </TimeDefines>
            <Item><Kind><Property><WaterLevelPart><eb:WaterLevel type="水位" unit="m" refID="2">6.5</eb:WaterLevel>
            <eb:WaterLevel type="レベル" refID="2">4</eb:WaterLevel>
            <eb:WaterLevel type="水位" unit="m" refID="1">4.25</eb:WaterLevel><eb:WaterLevel type="レベル" refID="1">2</eb:WaterLevel>
            <eb:WaterLevel type="レベル" refID="3">9</eb:WaterLevel>
            </WaterLevelPart></Property></Kind><Station><Name>丙橋</Name><Code>1</Code></Station></Item></TimeSeriesInfo></MeteorologicalInfos>
            """;
        FloodStation station =
            new Fixture("指定河川洪水予報", Series) { BodyKind = "meteorology1" }.Report.AsFlood().Stations.FirstOrDefault();
        Assert.Equal(
            ("丙橋", 4.25, 2, 4), (station.Name.ToString(), station.WaterLevelMetres, station.Level, station.HighestLevel));
    }

    [Fact]
    public void Sixty_towns_are_at_level_4_and_then_one_is_lifted()
    {
        LandslideAlert alert = Case("landslide-60-towns").AsLandslide();
        Assert.Equal(Enumerable.Repeat("49 4 Danger True", 60), alert.Warnings.Select(Describe));
        LandslideAlert lifted = Case("landslide-lifted").AsLandslide();
        Assert.Equal(["甲野市 Lifted False"], lifted.Warnings.Select(town => $"{town.AreaName} {town.State} {town.IsInForce}"));
        Assert.Equal((true, false), (alert.AnyInForce, lifted.AnyInForce));
    }

    [Theory]
    [InlineData("0", "なし", "  Unknown False")]
    [InlineData("3", "解除", "49 4 Danger True")]
    [InlineData("7", "新語", "49 4 Danger True")]
    public void A_landslides_code_decides_and_in_doubt_it_is_in_force(string code, string status, string expected) =>
        Assert.Equal(
            [expected],
            Case("landslide-lifted", "<Code>1</Code><Status>解除<", $"<Code>{code}</Code><Status>{status}<")
                .AsLandslide().Warnings
                .Select(Describe));

    [SharedFact]
    public void JMAs_floods_have_the_level_that_their_headline_sentence_gives_and_every_city_of_their_body() =>
        Assert.All(SharedFiles.AllTelegrams().Where(file => file.Contains("_VXKO") || file.Contains("_VXSU")), file =>
        {
            FloodAlert flood = Parse(File.ReadAllBytes(file)).Report.AsFlood();
            string headline = flood.Bulletin.Headline;
            Assert.InRange(flood.Level.GetValueOrDefault(), 2, 5);
            Assert.True(!headline.StartsWith("【警戒レベル", StringComparison.Ordinal) || headline[6] - '０' == flood.Level);
            Assert.Equal(
                Named(file, "CityCode").Select(code => code.Value),
                flood.Plains.Where(plain => plain.CityCode.Exists).Select(plain => plain.CityCode));
            Assert.Equal(Named(file, "Type").Count(type => type.Value is "主文" or "概況"), flood.Statements.Count);
        });

    [SharedFact]
    public void JMAs_landslide_alerts_have_in_force_the_towns_of_their_headline() =>
        Assert.All(SharedFiles.Telegrams("*VXWW50*"), file =>
        {
            LandslideAlert alert = Parse(File.ReadAllBytes(file)).Report.AsLandslide();
            Assert.Equal(
                alert.Bulletin.Items.Where(item => item.Code == "3").Select(item => item.AreaCode).Order(),
                alert.Warnings.Where(town => town.IsInForce).Select(town => town.AreaCode).Order());
        });

    private static IEnumerable<XElement> Named(string file, string name) =>
        XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == name);

    private static string Describe(WeatherWarning town) => $"{town.KindCode} {town.Level} {town.Rank} {town.IsInForce}";
}
