using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class WeatherTests
{
    private const string BeforeLevels = "2026-05-27T23:59:00+09:00";
    private const string Older = "気象警報・注意報（Ｈ２７）";
    private const string Digest = "気象警報・注意報（Ｒ０６）（集約通報）";

    [Theory]
    [InlineData("発表", WeatherWarningState.Issued, true)]
    [InlineData("継続", WeatherWarningState.Continued, true)]
    [InlineData("警報から注意報", WeatherWarningState.Downgraded, true)]
    [InlineData("危険警報から注意報", WeatherWarningState.Downgraded, true)]
    [InlineData("新しい状況", WeatherWarningState.Unknown, true)]
    [InlineData(null, WeatherWarningState.Unknown, true)]
    [InlineData("解除", WeatherWarningState.Lifted, false)]
    [InlineData("発表警報・注意報はなし", WeatherWarningState.None, false)]
    public void A_warning_is_in_force_unless_it_is_lifted_or_there_is_none(
        string? status, WeatherWarningState state, bool inForce)
    {
        WeatherAlert alert = Weather(Older, "<Code>10</Code>" + Element("Status", status)).Report.AsWeather();
        Assert.Equal(
            [("9920100", state, inForce)],
            alert.Warnings.Select(warning => (warning.AreaCode.ToString(), warning.State, warning.IsInForce)));
        Assert.Equal(inForce, alert.AnyInForce);
    }

    [Theory]
    [InlineData("10", WarningRank.Advisory, 2, 2)]
    [InlineData("03", WarningRank.Warning, 3, 3)]
    [InlineData("43", WarningRank.Danger, 4, null)]
    [InlineData("33", WarningRank.Emergency, 5, 5)]
    [InlineData("29", WarningRank.Advisory, 2, null)]
    [InlineData("09", WarningRank.Warning, 3, null)]
    [InlineData("49", WarningRank.Danger, 4, null)]
    [InlineData("39", WarningRank.Emergency, 5, null)]
    [InlineData("19", WarningRank.Advisory, 2, 2)]
    [InlineData("08", WarningRank.Warning, 3, 4)]
    [InlineData("48", WarningRank.Danger, 4, null)]
    [InlineData("38", WarningRank.Emergency, 5, 4)]
    [InlineData("04", WarningRank.Warning, null, 3)]
    [InlineData("05", WarningRank.Warning, null, null)]
    [InlineData("35", WarningRank.Emergency, null, null)]
    [InlineData("14", WarningRank.Advisory, null, null)]
    [InlineData("42", WarningRank.Unknown, null, null)]
    [InlineData("11", WarningRank.Unknown, null, null)]
    public void A_codes_level_depends_on_the_telegram(string code, WarningRank rank, int? level, int? olderLevel)
    {
        Assert.Equal([(code, rank, level)], Read(Digest));
        Assert.Equal([(code, rank, olderLevel)], Read(Older));

        List<(string, WarningRank, int?)> Read(string title) =>
            (Weather(title, Element("Code", code)) with { Issued = BeforeLevels }).Report.AsWeather().Warnings.Select(
                warning => (warning.KindCode.ToString(), warning.Rank, warning.Level));
    }

    [Theory]
    [InlineData("<Code>03</Code><Condition>浸水害</Condition>", null)]
    [InlineData("<Code>03</Code><Condition>土砂災害、浸水害</Condition>", 3)]
    [InlineData("<Code>19</Code><WarningNotice/>", 3)]
    [InlineData("<Name>レベル５高潮特別警報</Name><Code>38</Code>", 5)]
    public void An_older_level_follows_the_warnings_details(string kind, int? level) =>
        Assert.Equal(
            level, (Weather(Older, kind) with { Issued = BeforeLevels }).Report.AsWeather().Warnings.FirstOrDefault().Level);

    [Fact]
    public void An_emergency_notice_has_its_municipalities_in_the_headline()
    {
        const string Kinds = "<Kind><Name>大雨特別警報</Name><Code>33</Code></Kind><Kind><Name>暴風特別警報</Name><Code>35</Code></Kind>";
        WeatherAlert alert =
            Notice(
                "【特別警報（大雨、暴風）】",
                Block("府県予報区等", Kinds, "160000") + Block("市町村等をまとめた地域等", Kinds, "160012") + Block("市町村等", Kinds, "1620100"));
        Assert.Equal(
            ["1620100 HeavyRainEmergencyWarning Emergency True", "1620100 StormEmergencyWarning Emergency True"],
            alert.Warnings.Select(warning => $"{warning.AreaCode} {warning.Kind} {warning.Rank} {warning.IsInForce}"));
        Assert.Equal(["160000 33", "160000 35"], alert.Bulletin.Items.Select(item => $"{item.AreaCode} {item.Code}")[..2]);
        Assert.Equal(
            ("【特別警報（大雨、暴風）】", 0, null),
            (alert.Bulletin.Headline.ToString(), alert.Bulletin.EventIds.Count, alert.Bulletin.SerialNumber));
    }

    [Fact]
    public void An_emergency_notice_that_lifts_everything_is_no_cancellation_and_lists_no_municipality()
    {
        WeatherAlert alert = Notice("【特別警報解除】", Block("府県予報区等", "<Kind><Name>解除</Name><Code>00</Code></Kind>", "160000"));
        Assert.Equal((false, false, 0), (alert.AnyInForce, alert.IsCancellation, alert.Warnings.Count));
        Assert.False(alert.Warnings.FirstOrDefault().IsInForce);
        Assert.Equal(["160000 解除 00"], alert.Bulletin.Items.Select(item => $"{item.AreaCode} {item.Name} {item.Code}"));
    }

    [Fact]
    public void A_typhoon_has_its_centre_winds_and_forecast_circle()
    {
        static string At(string type, string properties) =>
            $"<MeteorologicalInfo><DateTime type='{type}'>2027-09-01T09:00:00+09:00</DateTime><Item><Kind>{properties}</Kind>"
            + "</Item></MeteorologicalInfo>";
        static string Axis(string side, string radius) =>
            $"<eb:Axis><eb:Direction>{side}</eb:Direction><eb:Radius unit='海里'>1</eb:Radius><eb:Radius unit='km' "
            + $"{radius}</eb:Radius></eb:Axis>";
        string now = At("実況", $"""
            <Property><TyphoonNamePart><Name>DRILL</Name><Number>2799</Number></TyphoonNamePart></Property>
            <Property><CenterPart><eb:Coordinate type='中心位置（度分）'>+3020+13010/</eb:Coordinate><eb:Coordinate type='中心位置（度）'>+30.3+130.2/</eb:Coordinate>
              <eb:Speed unit='ノット' condition='ゆっくり'/><eb:Speed unit='km/h' condition='ゆっくり'/><eb:Pressure>935</eb:Pressure></CenterPart></Property>
            <Property><WindPart><eb:WindSpeed type='最大風速' unit='ノット'>95</eb:WindSpeed><eb:WindSpeed type='最大風速' unit='m/s' condition='なし'>50</eb:WindSpeed></WindPart>
              <WarningAreaPart type='暴風域'><eb:Circle><eb:Axes>{Axis("", "condition='なし'>")}</eb:Axes></eb:Circle></WarningAreaPart>
              <WarningAreaPart type='強風域'><eb:Circle><eb:Axes>{Axis("東", ">390")}{Axis("西", ">280")}</eb:Axes></eb:Circle></WarningAreaPart></Property>
            """);
        string later = At(
            "予報　２４時間後",
            $"<Property><CenterPart><ProbabilityCircle><eb:BasePoint>+32.0+131.0/</eb:BasePoint>"
                + $"<eb:Axes>{Axis("", ">65")}</eb:Axes></ProbabilityCircle></CenterPart></Property>");
        Assert.True(
            TyphoonAlert.TryRead(
                Meteorology("台風解析・予報情報（５日予報）（Ｈ３０）", Element("MeteorologicalInfos", now + later)), out TyphoonAlert typhoon));

        TyphoonPosition current = typhoon.Current;
        Assert.Equal("DRILL 2799 ゆっくり", $"{typhoon.Name} {typhoon.Number} {current.SpeedCondition}");
        Assert.Equal(
            (935, 50, null, null, 0),
            (current.PressureHpa, current.MaxWindMetresPerSecond, current.MaxGustMetresPerSecond, current.SpeedKmPerHour,
                current.StormRadii.Count));
        Assert.Equal(["東 390", "西 280"], current.GaleRadii.Select(radius => $"{radius.Direction} {radius.Kilometres}"));
        Assert.Equal(
            [(TyphoonPositionKind.Analysis, 30.3, null), (TyphoonPositionKind.Forecast, 32, 65)],
            typhoon.Positions.Select(position => (position.Kind, position.Center?.Latitude, position.ForecastRadiusKm)));
    }

    [Fact]
    public void A_forecast_joins_each_value_to_its_own_series_period()
    {
        static string Series(string block, string first, string second, string place, string parts) => $"""
            <MeteorologicalInfos type='{block}'><TimeSeriesInfo>
              <TimeDefines><TimeDefine timeId='1'><Name>{first}</Name></TimeDefine><TimeDefine timeId='2'><Name>{second}</Name></TimeDefine></TimeDefines>
              <Item><Kind><Property>{parts}</Property></Kind><{place}><Code>9</Code></{place}></Item>
            </TimeSeriesInfo></MeteorologicalInfos>
            """;
        const string Temperatures = """
            <TemperaturePart><eb:Temperature type='最低気温予測範囲（上端）' refID='1'>5</eb:Temperature><eb:Temperature type='朝の最低気温' refID='1'>-3</eb:Temperature>
            <eb:Temperature type='日中の最高気温' refID='2'>0</eb:Temperature></TemperaturePart>
            """;
        string body = Series(
            "区域予報",
            "今日",
            "明日",
            "Area",
            "<WeatherPart><eb:Weather refID='2'>雨</eb:Weather><eb:Weather refID='1'>晴れ</eb:Weather></WeatherPart>")
            + Series(
                "区域予報",
                "朝",
                "昼",
                "Area",
                "<ProbabilityOfPrecipitationPart><eb:ProbabilityOfPrecipitation refID='1'/><eb:ProbabilityOfPrecipitation "
                    + "refID='2'>0</eb:ProbabilityOfPrecipitation></ProbabilityOfPrecipitationPart>")
            + Series("地点予報", "明日朝", "明日日中", "Station", Temperatures)
            + Series("日別平年値", "平年", "平年", "Station", Temperatures);
        Assert.True(WeatherForecast.TryRead(Meteorology("府県天気予報（Ｒ１）", body), out WeatherForecast forecast));
        Assert.Equal(
            ["9 今日|晴れ||||", "9 明日|雨||||", "9 朝|||||", "9 昼||0|||", "9 明日朝|||-3||", "9 明日日中||||0|"],
            forecast.Periods.Select(
                period =>
                    $"{period.Code} {period.PeriodName}|{period.Weather}|{period.PrecipitationChance}"
                        + $"|{period.MinTemperature}|{period.MaxTemperature}|{period.Temperature}"));
    }

    private static Report Meteorology(string title, string body) => new Fixture(title, body) { BodyKind = "meteorology1" }.Report;

    private static string Block(string scope, string kinds, string area) =>
        $"<Information type='気象特別警報報知（{scope}）'><Item>{kinds}<Areas><Area><Code>{area}</Code></Area></Areas></Item>"
        + "</Information>";

    private static WeatherAlert Notice(string text, string blocks) =>
        new Fixture("気象特別警報報知") { BodyKind = "meteorology1", EventId = "", Headline = Element("Text", text) + blocks }.Report
            .AsWeather();
}
