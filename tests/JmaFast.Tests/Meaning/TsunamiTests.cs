using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>
/// The worked cases of JMA's 2012 manual on tsunamis, in the wording before and after its revision, and its transitional forms.
/// </summary>
public class TsunamiTests
{
    private const string At = "2027-09-01T10:30:00+09:00";
    private const string Later = "2027-09-01T10:45:00+09:00";

    private static readonly string[] ForecastTitles = [TsunamiTitle, TsunamiInformationTitle, "津波警報・注意報・予報", "津波情報"];

    [Theory]
    [InlineData("津波注意報・津波予報", TsunamiLevel.Advisory, "62", "71")]
    [InlineData("津波予報", TsunamiLevel.Forecast, "72", "60")]
    [InlineData("津波予報", TsunamiLevel.Lifted, "60", "60")]
    [InlineData("大津波警報・津波警報・津波注意報・津波予報", TsunamiLevel.MajorWarning, "71", "53", "51", "62")]
    [InlineData("津波予報", TsunamiLevel.Unknown, "60", "54")]
    [InlineData("津波警報", TsunamiLevel.Warning, "51", "54")]
    public void The_gravest_level_comes_from_the_coasts_and_not_the_title(string title, TsunamiLevel level, params string[] codes)
    {
        TsunamiAlert alert = (Tsunami(codes) with { HeadTitle = title }).Report.AsTsunami();
        Assert.Equal((title, level), (alert.Bulletin.Title.ToString(), alert.MaxLevel));
    }

    [Fact]
    public void Each_code_has_its_level() => Assert.Equal(
        [
            "MajorWarning", "MajorWarning", "Warning", "Advisory", "Forecast", "Forecast", "Forecast", "Lifted", "Lifted", "None",
            "Unknown",
        ],
        Tsunami("52", "53", "51", "62", "71", "72", "73", "50", "60", "00", "61").Report
            .AsTsunami().Forecasts
            .Select(coast => coast.Level.ToString()));

    [Theory]
    [InlineData("62", "00", TsunamiCode.Advisory, TsunamiLevel.Advisory, TsunamiLevel.None)]
    [InlineData("53", "00", TsunamiCode.MajorWarningIssued, TsunamiLevel.MajorWarning, TsunamiLevel.None)]
    [InlineData("52", "53", TsunamiCode.MajorWarning, TsunamiLevel.MajorWarning, TsunamiLevel.MajorWarning)]
    [InlineData("52", "00", TsunamiCode.MajorWarning, TsunamiLevel.MajorWarning, TsunamiLevel.None)]
    public void A_coast_has_its_level_and_the_one_before(
        string code, string last, TsunamiCode kind, TsunamiLevel level, TsunamiLevel previous) =>
        Assert.All(ForecastTitles, title =>
        {
            TsunamiForecast coast = Read(
                title,
                "Forecast",
                $"<Item><Category><Kind><Code>{code}</Code></Kind><LastKind><Code>{last}</Code></LastKind></Category></Item>")
                .Forecasts.FirstOrDefault();
            Assert.Equal((kind, level, previous), (coast.Kind, coast.Level, coast.PreviousLevel));
        });

    [Theory]
    [InlineData(At, null, "追加", TsunamiArrival.Expected)]
    [InlineData(At, "ただちに津波来襲と予測", "更新", TsunamiArrival.Imminent)]
    [InlineData(null, "直ちに津波来襲と予測", "更新", TsunamiArrival.Imminent)]
    [InlineData(null, "津波到達中と推測", "更新", TsunamiArrival.Arriving)]
    [InlineData(null, "既に津波到達と推測", "更新", TsunamiArrival.Arriving)]
    [InlineData(null, "第１波の到達を確認", "更新", TsunamiArrival.Arrived)]
    [InlineData(null, "津波到達を確認", "更新", TsunamiArrival.Arrived)]
    [InlineData(At, "新しい言い方", null, TsunamiArrival.Unknown)]
    [InlineData(null, null, null, TsunamiArrival.Unknown)]
    public void The_first_wave_of_a_coast_or_station_is_due_or_has_come(
        string? time, string? condition, string? revision, TsunamiArrival arrival) =>
        Assert.All(ForecastTitles, title =>
        {
            string first = Element(
                "FirstHeight", Element("ArrivalTime", time) + Element("Condition", condition) + Element("Revise", revision));
            string station =
                $"<Station><Name>試験港</Name><Code>71101</Code><HighTideDateTime>{Later}</HighTideDateTime>{first}</Station>";
            TsunamiForecast coast = Read(title, "Forecast", Coast("51", first + station)).Forecasts.FirstOrDefault();
            TideStationForecast tide = coast.Stations.FirstOrDefault();
            Assert.Equal(
                (arrival, Time(time), revision ?? ""),
                (coast.FirstWave.Arrival, coast.FirstWave.Time, coast.FirstWave.Revision.ToString()));
            Assert.Equal(
                (arrival, Time(time), "試験港 71101", Time(Later)),
                (tide.FirstWave.Arrival, tide.FirstWave.Time, $"{tide.Name} {tide.Code}", tide.HighTide));
        });

    [Theory]
    [InlineData("10", "１０ｍ超", "重要", HeightQualifier.Over, 10.0)]
    [InlineData("10", "１０ｍ以上", null, HeightQualifier.AtLeast, 10.0)]
    [InlineData("3", "３ｍ", null, HeightQualifier.Exact, 3.0)]
    [InlineData("2", "２ｍ", null, HeightQualifier.Exact, 2.0)]
    [InlineData("0.5", "0.5 m", null, HeightQualifier.Exact, 0.5)]
    [InlineData("0.2", "０．２ｍ未満", null, HeightQualifier.Below, 0.2)]
    [InlineData("NaN", "巨大", "重要", HeightQualifier.Huge, null)]
    [InlineData("NaN", "高い", null, HeightQualifier.High, null)]
    [InlineData("NaN", "", null, HeightQualifier.Unknown, null)]
    [InlineData("3", "３ｍ程度", null, HeightQualifier.Unknown, 3.0)]
    public void Only_the_description_qualifies_a_forecast_or_estimated_height(
        string number, string words, string? condition, HeightQualifier qualifier, double? metres)
    {
        string max = Element(
            "MaxHeight",
            Element("DateTime", At) + Element("Condition", condition) + Height(number, words, number == "NaN" ? "不明" : null));
        var expected = (new TsunamiHeightValue(qualifier, metres, false), words, condition is not null);
        Assert.All(ForecastTitles, title =>
            Assert.Equal(expected, Describe(Read(title, "Forecast", Coast("52", max)).Forecasts.FirstOrDefault().HighestWave)));
        HighestWave estimate = Read(OffshoreTitle, "Estimation", Element("Item", max)).Estimates.FirstOrDefault().HighestWave;
        Assert.Equal((expected, Time(At)), (Describe(estimate), estimate.Time));

        static (TsunamiHeightValue, string, bool) Describe(HighestWave wave) =>
            (wave.Height, wave.HeightText.ToString(), wave.Conditions.Contains(TsunamiCondition.Important));
    }

    [Theory]
    [InlineData(At, "押し", null, null, null, HeightQualifier.Unknown, null)]
    [InlineData(At, "押し", "微弱", null, null, HeightQualifier.Unknown, null, TsunamiCondition.Faint)]
    [InlineData(At, "押し", null, "0.2", "０．２ｍ", HeightQualifier.Exact, 0.2)]
    [InlineData(At, "引き", null, "3.5", "３．５ｍ以上", HeightQualifier.AtLeast, 3.5)]
    [InlineData(null, null, "第１波識別不能", null, null, HeightQualifier.Unknown, null, TsunamiCondition.Unidentifiable)]
    public void An_observed_first_wave_has_come(
        string? time,
        string? initial,
        string? condition,
        string? number,
        string? words,
        HeightQualifier qualifier,
        double? metres,
        params TsunamiCondition[] conditions) =>
        Assert.All([TsunamiInformationTitle, OffshoreTitle], title =>
        {
            FirstWave wave = Gauge(
                title,
                Element(
                    "FirstHeight",
                    Element("ArrivalTime", time) + Element("Initial", initial) + Element("Condition", condition)
                    + Height(number, words))).FirstWave;
            Assert.Equal(
                (TsunamiArrival.Arrived, Time(time), initial ?? "", new TsunamiHeightValue(qualifier, metres, false)),
                (wave.Arrival, wave.Time, wave.Initial.ToString(), wave.Height));
            Assert.Equal(conditions, wave.Conditions.ToList());
        });

    [Theory]
    [InlineData("微弱", null, null, false, HeightQualifier.Unknown, null, TsunamiCondition.Faint)]
    [InlineData(null, "0.3", "０．３ｍ", true, HeightQualifier.Exact, 0.3)]
    [InlineData("観測中", null, null, false, HeightQualifier.Unknown, null, TsunamiCondition.Observing)]
    [InlineData("今後最大波到達", null, null, false, HeightQualifier.Unknown, null, TsunamiCondition.Observing)]
    [InlineData("沿岸では津波はさらに高くなります。", "0.3", "０．３ｍ", false, HeightQualifier.Exact, 0.3, TsunamiCondition.HigherAtCoast)]
    [InlineData("重要", "5.5", "５．５ｍ以上", false, HeightQualifier.AtLeast, 5.5, TsunamiCondition.Important)]
    [InlineData(
        "重要\u3000欠測", "3.6", "３．６ｍ以上", true, HeightQualifier.AtLeast, 3.6, TsunamiCondition.Important, TsunamiCondition.Missing)]
    [InlineData("欠測 新語", null, null, false, HeightQualifier.Unknown, null, TsunamiCondition.Missing, TsunamiCondition.Unknown)]
    public void An_observed_height_has_its_conditions_apart(
        string? condition,
        string? number,
        string? words,
        bool rising,
        HeightQualifier qualifier,
        double? metres,
        params TsunamiCondition[] conditions) =>
        Assert.All([TsunamiInformationTitle, OffshoreTitle], title =>
        {
            HighestWave wave = Gauge(
                title,
                Element(
                    "MaxHeight",
                    Element("Condition", condition) + Height(number, words, rising ? "上昇中" : null)
                    + Element("Revise", "更新"))).HighestWave;
            Assert.Equal((new TsunamiHeightValue(qualifier, metres, rising), "更新"), (wave.Height, wave.Revision.ToString()));
            Assert.Equal(conditions, wave.Conditions.ToList());
        });

    [Theory]
    [InlineData(OffshoreTitle, "<Name/><Code/>", true)]
    [InlineData("津波情報", "<Name>ＧＰＳ波浪計</Name><Code>990</Code>", true)]
    [InlineData("津波情報", "<Name>試験海岸</Name><Code>999</Code>", false)]
    public void An_offshore_gauge_belongs_to_no_coast(string title, string area, bool offshore) =>
        Assert.Equal(
            offshore,
            Read(title, "Observation", $"<Item><Area>{area}</Area><Station/></Item>").Observations.FirstOrDefault().IsOffshore);

    [Theory]
    [InlineData(At, null, null)]
    [InlineData(null, At, Later)]
    [InlineData(null, At, At)]
    public void An_estimated_arrival_is_a_time_or_an_older_range(string? time, string? from, string? to)
    {
        string first =
            Element("ArrivalTime", time) + Element("ArrivalTimeFrom", from) + Element("ArrivalTimeTo", to)
            + Element("Condition", "早いところでは既に津波到達と推定");
        FirstWave wave =
            Read("津波情報", "Estimation", $"<Item><FirstHeight>{first}</FirstHeight></Item>").Estimates.FirstOrDefault().FirstWave;
        Assert.Equal((Time(At), Time(to), TsunamiArrival.Arriving), (wave.Time, wave.LatestTime, wave.Arrival));
    }

    [Fact]
    public void An_older_estimate_may_be_a_range_of_heights()
    {
        HighestWave wave = Estimate(
            "<TsunamiHeightFrom unit='m' description='６ｍ'>6</TsunamiHeightFrom><TsunamiHeightTo unit='m' "
            + "description='１０ｍ以上'>10</TsunamiHeightTo>");
        Assert.Equal(
            (default, new(HeightQualifier.Exact, 6, false), new(HeightQualifier.AtLeast, 10, false)),
            (wave.Height, wave.HeightFrom, wave.HeightTo));
    }

    [Fact]
    public void A_withheld_estimate_has_no_height()
    {
        HighestWave wave = Estimate("<Condition>推定中</Condition>");
        Assert.Equal(default, wave.Height);
        Assert.Equal([TsunamiCondition.Estimating], wave.Conditions.ToList());
    }

    [Fact]
    public void A_transitional_major_warning_without_a_height_is_not_a_small_one()
    {
        TsunamiForecast coast = Read("津波警報・注意報・予報", "Forecast", Coast("52")).Forecasts.FirstOrDefault();
        Assert.Equal(
            (TsunamiLevel.MajorWarning, HeightQualifier.Unknown, null),
            (coast.Level, coast.HighestWave.Height.Qualifier, coast.HighestWave.Height.Metres));
    }

    [Fact]
    public void A_height_in_another_unit_is_not_taken_for_metres() =>
        Assert.Equal(default, Estimate("<eb:TsunamiHeight unit='cm' description='３０ｃｍ'>30</eb:TsunamiHeight>").Height);

    [Theory]
    [InlineData("0107", "警報を発表している沿岸はありません。", FixedComment.NoCoastUnderWarning)]
    [InlineData("0107", "すぐに逃げてください。", FixedComment.Unknown)]
    [InlineData("", "すぐに逃げてください。")]
    public void The_all_clear_comment_holds_only_where_its_text_agrees(
        string code, string text, params FixedComment[] expected) => Assert.Equal(
        expected,
        new Fixture(
            TsunamiTitle,
            $"<Comments><WarningComment><Text>{text}</Text><Code>{code}</Code></WarningComment>"
                + $"</Comments>").Report.AsTsunami().Comments.WarningComment.Codes.ToList());

    [Theory]
    [InlineData("Forecast", "Item/Area/Code=津波予報区", "Item/Category/Kind/Code=警報等情報要素／津波警報・注意報・予報", "Item/Station/Code=潮位観測点")]
    [InlineData("Observation", "Item/Area/Code=津波予報区", "Item/Station/Code=潮位観測点")]
    [InlineData("Estimation", "Item/Area/Code=沿岸地域")]
    public void Code_definitions_name_their_tables_and_are_no_coasts(string part, params string[] definitions)
    {
        TsunamiAlert alert = Read(TsunamiInformationTitle, part, CodeDefinitions.Xml(definitions));
        var detail = part == "Forecast"
            ? alert.Tsunami.Forecast
            : part == "Observation" ? alert.Tsunami.Observation : alert.Tsunami.Estimation;
        Assert.Equal(definitions, CodeDefinitions.Read(detail.CodeDefine));
        Assert.Equal(0, alert.Forecasts.Count + alert.Observations.Count + alert.Estimates.Count);
    }

    private static string Height(string? number, string? words, string? condition = null) =>
        number is null
            ? ""
            : $"<eb:TsunamiHeight unit='m' description='{words}' "
                + $"{(condition is null ? "" : $"condition='{condition}'")}>{number}</eb:TsunamiHeight>";

    private static TsunamiAlert Read(string title, string part, string items) =>
        new Fixture(title, Element("Tsunami", Element(part, items))).Report.AsTsunami();

    private static TsunamiObservation Gauge(string title, string content) =>
        Read(title, "Observation", $"<Item><Station>{content}</Station></Item>").Observations.FirstOrDefault();

    private static HighestWave Estimate(string content) =>
        Read("津波情報", "Estimation", $"<Item><MaxHeight>{content}</MaxHeight></Item>").Estimates.FirstOrDefault().HighestWave;
}
