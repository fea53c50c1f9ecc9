using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JmaFast.Cli.Tests.Meaning;

public class DecodeTests
{
    private const string QuakeKeys =
        "originTime name code latitude longitude datum depthKm depth magnitude magnitudeState assumed farField";

    [Fact]
    public async Task An_early_warning_is_one_line_with_its_quake_and_areas()
    {
        Tool run = await Tool.RunAsync("decode", Repository.PathOf("samples/eew.xml"));
        JsonNode line = JsonNode.Parse(Assert.Single(run.Lines))!;
        Assert.Equal(
            "'eewWarning' [\"VXSE43\",\"VXSE40\"] 'drill' 'issue' '2027-09-01T10:00:21+09:00' null '1' [\"20270901100012\"] "
            + "'能登半島沖で地震　北陸で強い揺れ'",
            line.Pick("kind dataTypeCodes status infoType issuedAt validUntil serial eventIds headline"));
        Assert.Equal(
            "'2027-09-01T10:00:06+09:00' '能登半島沖' '495' 37.7 136.8 'world' 20 'exact' 7.1 'known' false false",
            line["earthquakes"]![0].Pick(QuakeKeys));
        Assert.Equal("true false '6-' '6+'", line["eew"].Pick("warning final from to"));
        Assert.Equal(
            [
                "'390' '石川県能登' true 'arrived' null '6-' '6+'",
                "'381' '富山県西部' true 'notPredicted' null '5-' '5-'",
                "'391' '石川県加賀' true 'expected' '2027-09-01T10:00:41+09:00' '4' '5-'",
            ],
            line["eew"]!["areas"]!.AsArray().Select(area => area.Pick("code name warning arrival arrivalTime from to")));
        Assert.Equal("(no intensity) (no tsunami) (no warnings)", line.Pick("intensity tsunami warnings"));
    }

    [Fact]
    public void An_assumed_hypocentre_has_four_null_numbers_and_a_final_report_says_so()
    {
        JsonNode line = Decoded.Of(Decoded.Sample("eew")
            .Replace("<Hypocenter>", "<Condition>仮定震源要素</Condition><Hypocenter>")
            .Replace("<Earthquake>", "<NextAdvisory>これが最終報です。</NextAdvisory><Earthquake>")
            .Replace("<From>6-</From><To>6+</To>", "<From>不明</From><To>over</To>"));
        Assert.Equal(
            "'2027-09-01T10:00:06+09:00' '能登半島沖' '495' null null 'world' null 'unknown' null 'unknown' true false",
            line["earthquakes"]![0].Pick(QuakeKeys));
        Assert.Equal("true true 'unknown' '不明' 'over'", line["eew"].Pick("warning final from fromText to"));
    }

    [Fact]
    public void A_cancellation_has_no_sections_and_unknown_words_are_kept()
    {
        string xml =
            Regex.Replace(Decoded.Sample("eew"), "<Earthquake>.*</Comments>", "<Text>取り消します。</Text>", RegexOptions.Singleline);
        Assert.Equal(
            "'cancellation' 'unknown' '演習' null '取り消します。' (no eew) (no earthquakes)",
            Decoded.Of(xml.Replace(">発表<", ">取消<").Replace(">訓練<", ">演習<").Replace(">1</Serial>", "></Serial>"))
                .Pick("infoType status statusText serial text eew earthquakes"));
    }

    [Fact]
    public void An_ash_warning_has_its_own_levels() => Assert.Equal(
        ["'4321400' 'warning' true", "'4343300' 'none' false", "'4420800' 'advisory' true"],
        Decoded.Of(Decoded.Sample("ash-warning"))["ash"]!["cities"]!.AsArray().Select(city => city.Pick("code level inForce")));

    [SharedTheory]
    [InlineData("32-39_11_02_250206", "earthquakes", "288", "magnitude magnitudeState", "null 'above8'")]
    [InlineData("32-39_11_02_250206", "tsunami.forecasts", "210", "level metres qualifier", "'majorWarning' null 'huge'")]
    [InlineData("32-39_11_11_250206", "tsunami.forecasts", "210", "level metres qualifier", "'majorWarning' 10 'over'")]
    [InlineData(
        "32-39_12_10_250206",
        "tsunami.observations",
        "38032",
        "metres qualifier rising conditions",
        "2.8 'atLeast' true [\"important\"]")]
    [InlineData(
        "32-39_12_05_250206",
        "tsunami.estimations",
        "380",
        "qualifier arrival arrivalTime",
        "'huge' 'arriving' '2016-09-01T07:17:00+09:00'")]
    [InlineData("32-35_06_03_240613", "intensity.cities", "0636500", "name intensity received", "'大蔵村' 'notReceived' '4'")]
    [InlineData("78_01_01_240613", "intensity.stations", "0421200", "intensity longPeriod", "'4' '3'")]
    [InlineData(
        "15_16_02_241031_VPWW57", "warnings", "48", "areaCode name rank level inForce", "'2620200' 'レベル４高潮危険警報' 'danger' 4 true")]
    [InlineData(
        "62_01_01_130412", "warnings", "33", "areaCode areaName rank level inForce", "'2920100' '奈良市' 'emergency' 5 true")]
    [InlineData("45_01_01_200522", "volcano.volcanoes", "306", "name level warning heightMetres", "'浅間山' 3 true 2568")]
    [InlineData("24_11_01_190925", "forecast", "130010", "period weather weatherCode", "'今日' 'くもり後一時雨' 212")]
    public void JMAs_telegrams_have_their_sections(string file, string section, string code, string keys, string expected)
    {
        JsonNode items = section.Split('.').Aggregate(Decoded.Of(SharedFiles.Telegram(file)), (node, key) => node[key]!);
        Assert.Equal(expected, items.AsArray().First(item => (string?)item!["code"] == code).Pick(keys));
    }

    [Fact]
    public async Task Track_gives_each_telegram_a_verdict_and_starts_afresh_each_run()
    {
        string eew = Repository.PathOf("samples/eew.xml");
        byte[] older = System.Text.Encoding.UTF8.GetBytes(Decoded.Sample("eew").Replace("01:00:21Z", "01:00:20Z"));
        Tool run = await Tool.PipeAsync(older, "track", eew, eew, "-");
        Assert.Equal(
            ["'new' '1'", "'duplicate' '1'", "'stale' '1'"],
            run.Lines.Select(line => JsonNode.Parse(line).Pick("verdict serial")));
        run = await Tool.PipeAsync(older, "track", "-", eew);
        Assert.Equal(["'new'", "'update'"], run.Lines.Select(line => JsonNode.Parse(line).Pick("verdict")));
    }
}
