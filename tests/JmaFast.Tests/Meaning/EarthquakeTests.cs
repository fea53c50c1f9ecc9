using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>
/// The worked cases of JMA's 2012 manual on hypocentres, intensities and comments, each in every telegram for
/// which it gives them.
/// </summary>
public class EarthquakeTests
{
    private static readonly string[] Titles = [TsunamiTitle, TsunamiInformationTitle, OffshoreTitle, "震源に関する情報", QuakeTitle];

    [Theory]
    [InlineData("+39.0+140.9-10000/", "深さ　１０ｋｍ", true, 39.0, 140.9, DepthKind.Exact, 10.0)]
    [InlineData("+39.0+140.9-10000", "深さは１０ｋｍ", true, 39.0, 140.9, DepthKind.Exact, 10.0)]
    [InlineData("-17.2+178.6-570000/", "深さ５７０ｋｍ", false, -17.2, 178.6, DepthKind.Exact, 570.0)]
    [InlineData("+37.5+138.6+0/", "ごく浅い", true, 37.5, 138.6, DepthKind.VeryShallow, 0.0)]
    [InlineData("+37.5+138.6-670000/", "北緯３７．５度　深さは６００ｋｍ以上", true, 37.5, 138.6, DepthKind.AtLeast, 600.0)]
    [InlineData("+37.5+138.6-700000/", "深さ 700 km 以上", false, 37.5, 138.6, DepthKind.AtLeast, 700.0)]
    [InlineData("+37.5+138.6-700000/", "以上", false, 37.5, 138.6, DepthKind.AtLeast, 700.0)]
    [InlineData("+37.5+138.6/", "深さ不明", true, 37.5, 138.6, DepthKind.Unknown, null)]
    [InlineData("", "震源要素不明", false, null, null, DepthKind.Unknown, null)]
    public void A_hypocentre_has_a_position_and_a_qualified_depth(
        string text, string words, bool tokyo, double? latitude, double? longitude, DepthKind depth, double? km)
    {
        foreach (string title in Titles)
        {
            string area =
                $"<Name>駿河湾</Name><Code type='震央地名'>485</Code><eb:Coordinate description='{words}' "
                + $"{(tokyo ? "datum='日本測地系'" : "")}>{text}</eb:Coordinate>";
            Quake quake = QuakeOf(title, Earthquake(area, "<eb:Magnitude>6.6</eb:Magnitude>"));
            Assert.Equal((latitude, longitude), (quake.Position?.Latitude, quake.Position?.Longitude));
            Assert.Equal(latitude is null ? null : tokyo ? GeodeticDatum.Tokyo : GeodeticDatum.World, quake.Position?.Datum);
            Assert.Equal(new DepthValue(depth, km), quake.Depth);
            Assert.False(double.IsNegative(quake.Depth.Kilometres ?? 0));
            Assert.Equal(
                "駿河湾 485 6.6",
                FormattableString.Invariant($"{quake.Name.ToString()} {quake.Code.ToString()} {quake.Magnitude.Value}"));
        }
    }

    [Theory]
    [InlineData("6.6", "Ｍ６．６", MagnitudeState.Known, 6.6)]
    [InlineData("0.0", "Ｍ０．０", MagnitudeState.Known, 0.0)]
    [InlineData("-0.4", "Ｍ－０．４", MagnitudeState.Known, -0.4)]
    [InlineData("NaN", "Ｍ不明", MagnitudeState.Unknown, null)]
    [InlineData("NaN", "Ｍ８を超える巨大地震", MagnitudeState.Above8, null)]
    [InlineData("NaN", "M 8 を超える巨大地震", MagnitudeState.Above8, null)]
    [InlineData("INF", "", MagnitudeState.Unknown, null)]
    [InlineData("六", "Ｍ６．０", MagnitudeState.Unknown, null)]
    public void A_magnitude_is_a_number_unknown_or_above_eight(string text, string words, MagnitudeState state, double? value) =>
        Assert.All(Titles, title =>
            Assert.Equal(
                new MagnitudeValue(state, value),
                QuakeOf(title, Earthquake(rest: $"<eb:Magnitude description='{words}'>{text}</eb:Magnitude>")).Magnitude));

    [Fact]
    public void An_epicentre_may_have_a_detailed_name_and_a_landmark() => Assert.All(Titles, title =>
    {
        Quake quake = QuakeOf(title, Earthquake("""
            <DetailedName>チリ中部沿岸</DetailedName><DetailedCode>1135</DetailedCode>
            <NameFromMark>御前崎の北東４０ｋｍ付近</NameFromMark><MarkCode>305</MarkCode><Direction>北東</Direction><Distance unit="km">40</Distance>
            """));
        var area = quake.Source.Hypocenter.Area;
        Assert.Equal(
            "チリ中部沿岸 1135 御前崎の北東４０ｋｍ付近 305 北東 40",
            $"{quake.DetailedName} {area.DetailedCode.Value} {quake.NameFromLandmark} {area.MarkCode.Value} {area.Direction} "
            + $"{area.Distance.Value}");
    });

    [Theory]
    [InlineData("+34.8+138.5-20000/", "+3447.1+13829.9-23000/", 34.785, 23)]
    [InlineData("+3447.1+13829.9-23000/", "+34.8+138.5-20000/", 34.785, 23)]
    [InlineData("+34.8+138.5-20000/", "+3487.1+13829.9-23000/", 34.8, 20)]
    [InlineData("", "+34.8+138.5-20000/", 34.8, 20)]
    public void Of_two_coordinates_the_one_in_minutes_is_the_position(string first, string second, double latitude, double km)
    {
        Quake quake =
            QuakeOf("顕著な地震の震源要素更新のお知らせ", Earthquake(Element("eb:Coordinate", first) + Element("eb:Coordinate", second)));
        Assert.Equal((latitude, km), (quake.Position?.Latitude, quake.Depth.Kilometres));
    }

    [Fact]
    public void Intensities_are_an_ordered_scale()
    {
        string[] texts = ["不明", "0", "1", "2", "3", "4 ", "5-", "震度５弱以上未入電", "5+", "6-", "6+", "7"];
        SeismicIntensity[] read = [.. texts.Select(text => Shaking($"<MaxInt>{text}</MaxInt>").MaxIntensity)];
        Assert.Equal(
            [
                "Unknown", "Zero", "One", "Two", "Three", "Four", "FiveLower", "NotReceived", "FiveUpper", "SixLower", "SixUpper",
                "Seven",
            ],
            read.Select(value => value.ToString()));
        Assert.Equal(read.Order(), read);
    }

    [Theory]
    [InlineData("震度速報", "4", null, "350", "4", null, SeismicIntensity.Four)]
    [InlineData(QuakeTitle, "4", "上方修正", "442", "5-", "追加", SeismicIntensity.FiveLower)]
    public void Prefectures_and_areas_have_their_own_intensity(
        string title, string max, string? revised, string code, string areaMax, string? areaRevised, SeismicIntensity expected)
    {
        EarthquakeAlert alert = Shaking(
            $"<Pref><Code>40</Code><MaxInt>{max}</MaxInt>{Element("Revise", revised)}<Area><Code>{code}</Code>"
                + $"<MaxInt>{areaMax}</MaxInt>{Element("Revise", areaRevised)}</Area></Pref>",
            title);
        Assert.Equal([$"40 Four {revised}"], alert.Prefectures.Select(Describe));
        Assert.Equal([$"{code} {expected} {areaRevised}"], alert.Areas.Select(Describe));
        Assert.True(alert.Cities.IsEmpty);
    }

    [Theory]
    [InlineData("<Condition>震度５弱以上未入電</Condition>", "2221200 NotReceived ", "")]
    [InlineData("<MaxInt>4</MaxInt><Condition>震度５弱以上未入電</Condition><Revise>追加</Revise>", "2221200 NotReceived 追加", "4")]
    [InlineData("<MaxInt>5+</MaxInt><Revise>上方修正</Revise>", "2221200 FiveUpper 上方修正", "5+")]
    [InlineData("", "2221200 Unknown ", "")]
    public void A_city_that_awaits_a_strong_reading_never_shows_as_weak(string city, string expected, string text)
    {
        EarthquakeAlert alert = Shaking($"<Pref><Area><City><Code>2221200</Code>{city}</City></Area></Pref>");
        Assert.Equal([expected], alert.Cities.Select(Describe));
        Assert.Equal(text, alert.Cities.FirstOrDefault().IntensityText.ToString());
    }

    [Fact]
    public void A_wider_place_whose_only_reading_is_awaited_is_not_received_too()
    {
        EarthquakeAlert alert = Shaking("<Pref><Area><City><Condition>震度５弱以上未入電</Condition></City></Area></Pref>");
        Assert.Equal(SeismicIntensity.NotReceived, alert.Areas.FirstOrDefault().Intensity);
        Assert.Equal(SeismicIntensity.NotReceived, alert.Prefectures.FirstOrDefault().Intensity);
    }

    [Theory]
    [InlineData("<Int>震度５弱以上未入電</Int>", "2220531 NotReceived ")]
    [InlineData("<Int>4</Int><Revise>追加</Revise>", "2220531 Four 追加")]
    public void A_station_reads_or_is_awaited(string station, string expected) =>
        Assert.Equal(
            [expected],
            Shaking(
                $"<Pref><Area><City><IntensityStation><Code>2220531</Code>{station}</IntensityStation>"
                + "</City></Area></Pref>").Stations.Select(Describe));

    [Fact]
    public void Long_period_stations_lie_directly_under_their_area()
    {
        EarthquakeAlert alert = Shaking(
            "<MaxLgInt>3</MaxLgInt><Pref><Area><MaxLgInt>3</MaxLgInt><IntensityStation><Int>4</Int>"
            + "<LgInt>2</LgInt></IntensityStation></Area></Pref>",
            "長周期地震動に関する観測情報");
        Assert.Equal(
            (LongPeriodClass.Three, LongPeriodClass.Three), (alert.MaxLongPeriod, alert.Areas.FirstOrDefault().LongPeriod));
        Assert.Equal(
            [(SeismicIntensity.Four, LongPeriodClass.Two)],
            alert.Stations.Select(station => (station.Intensity, station.LongPeriod)));
    }

    [Theory]
    [InlineData("0217", TsunamiOutlook.NotStated, FixedComment.AwaitInformation)]
    [InlineData("0215", TsunamiOutlook.NoThreat, FixedComment.NoTsunami)]
    [InlineData("0212", TsunamiOutlook.SeaLevelChange, FixedComment.QuakeHarmlessSeaLevelChange)]
    [InlineData("0211 0241", TsunamiOutlook.WarningInForce, FixedComment.TsunamiWarningInForce, FixedComment.EewIssued)]
    [InlineData(
        "0229 0221 0228",
        TsunamiOutlook.Investigating,
        FixedComment.TsunamiUnderInvestigation,
        FixedComment.PacificWideTsunamiPossible,
        FixedComment.TsunamiIfShallow)]
    [InlineData("0999", TsunamiOutlook.NotStated, FixedComment.Unknown)]
    [InlineData("", TsunamiOutlook.NotStated)]
    public void Comments_are_a_set_and_no_code_is_not_no_tsunami(
        string codes, TsunamiOutlook outlook, params FixedComment[] expected)
    {
        EarthquakeAlert alert = new Fixture(
            QuakeTitle, $"<Comments><ForecastComment><Code>{codes}</Code></ForecastComment></Comments>").Report.AsEarthquake();
        Assert.Equal(expected, alert.Comments.ForecastComment.Codes.ToList());
        Assert.Equal(outlook, alert.TsunamiOutlook);
        Assert.Equal(codes == "0215", alert.Comments.Contains(FixedComment.NoTsunami));
    }

    [Theory]
    [InlineData("0262", FixedComment.OtherIntensityStations)]
    [InlineData("0256 0262", FixedComment.HypocenterCorrected, FixedComment.OtherIntensityStations)]
    public void Other_comments_are_a_set_too(string codes, params FixedComment[] expected)
    {
        EarthquakeAlert alert =
            new Fixture(QuakeTitle, $"<Comments><VarComment><Code>{codes}</Code></VarComment></Comments>").Report.AsEarthquake();
        Assert.Equal(expected, alert.Comments.VarComment.Codes.ToList());
        Assert.True(alert.Comments.Contains(expected[0]));
    }

    [Theory]
    [InlineData("震度速報", "Pref/Code=地震情報／都道府県等", "Pref/Area/Code=地震情報／細分区域")]
    [InlineData(QuakeTitle, "Pref/Area/City/Code=気象・地震・火山情報／市町村等", "Pref/Area/City/IntensityStation/Code=震度観測点")]
    public void Code_definitions_name_their_tables_and_are_no_places(string title, params string[] definitions)
    {
        EarthquakeAlert alert = Shaking(CodeDefinitions.Xml(definitions), title);
        Assert.Equal(definitions, CodeDefinitions.Read(alert.Observation.CodeDefine));
        Assert.Equal(0, alert.Prefectures.Count);
    }

    [Theory]
    [InlineData("遠地地震に関する情報", true)]
    [InlineData("震源・震度情報", false)]
    public void Only_the_head_title_tells_a_far_field_quake(string title, bool farField) =>
        Assert.Equal(farField, new Fixture(QuakeTitle) { HeadTitle = title }.Report.AsEarthquake().IsFarField);

    [Theory]
    [InlineData("112", NankaiStage.Investigating)]
    [InlineData("120", NankaiStage.MegaquakeWarning)]
    [InlineData("130", NankaiStage.MegaquakeAdvisory)]
    [InlineData("190", NankaiStage.InvestigationEnded)]
    [InlineData("200", NankaiStage.RegularCommentary)]
    [InlineData("219", NankaiStage.ExtraCommentary)]
    [InlineData("121", NankaiStage.Unknown)]
    public void The_code_gives_a_Nankai_telegrams_stage(string code, NankaiStage stage)
    {
        Report report = new Fixture(
            "南海トラフ地震臨時情報",
            $"<EarthquakeInfo><InfoSerial><Name>名</Name><Code>{code}</Code></InfoSerial><Text>文</Text></EarthquakeInfo>").Report;
        Assert.True(NankaiAlert.TryRead(report, out NankaiAlert alert));
        Assert.Equal($"{stage} 名 文", $"{alert.Stage} {alert.KindName} {alert.Text}");
    }

    private static string Describe(ObservedShaking place) => $"{place.Code} {place.Intensity} {place.Revision}";

    private static EarthquakeAlert Shaking(string observation, string title = QuakeTitle) =>
        new Fixture(title, $"<Intensity><Observation>{observation}</Observation></Intensity>").Report.AsEarthquake();

    private static Quake QuakeOf(string title, string body)
    {
        Report report = new Fixture(title, body).Report;
        return TsunamiAlert.TryRead(report, out TsunamiAlert tsunami)
            ? tsunami.Quakes.FirstOrDefault()
            : report.AsEarthquake().Quake;
    }
}
