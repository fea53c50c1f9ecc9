using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class EewTests
{
    private const string Due = "2027-09-01T10:00:30+09:00";

    [Theory]
    [InlineData("00", false, EewArrival.Expected, Due, null)]
    [InlineData("01", false, EewArrival.Arrived, Due, null)]
    [InlineData("09", false, EewArrival.NotPredicted, null, Due)]
    [InlineData("10", true, EewArrival.Expected, Due, null)]
    [InlineData("11", true, EewArrival.Arrived, Due, null)]
    [InlineData("19", true, EewArrival.NotPredicted, null, Due)]
    [InlineData("12", false, EewArrival.Unknown, null, null)]
    public void An_areas_code_tells_warning_and_arrival(
        string code, bool warning, EewArrival arrival, string? due, string? predicted)
    {
        Eew eew = Forecast(
            $"<Pref><Area><Category><Kind><Code>{code}</Code></Kind></Category><ArrivalTime>{Due}</ArrivalTime></Area></Pref>");
        EewArea area = eew.Areas.FirstOrDefault();
        Assert.Equal(
            (warning, warning, arrival, Time(due), Time(predicted)),
            (eew.IsWarning, area.IsWarning, area.Arrival, area.ArrivalTime, area.PredictedAt));
    }

    [Fact]
    public void An_area_without_its_code_is_read_from_its_words()
    {
        EewArea area = Forecast(
            "<Pref><Area><Category><Kind><Name>緊急地震速報（警報）</Name></Kind></Category><Condition>既に主要動到達と推測</Condition>"
            + "</Area></Pref>").Areas.FirstOrDefault();
        Assert.Equal((true, EewArrival.Arrived), (area.IsWarning, area.Arrival));
    }

    [Theory]
    [InlineData("5-", "6+", SeismicIntensity.FiveLower, SeismicIntensity.SixUpper, false, SeismicIntensity.SixUpper)]
    [InlineData("5-", "over", SeismicIntensity.FiveLower, SeismicIntensity.Over, true, SeismicIntensity.FiveLower)]
    [InlineData("4", "不明", SeismicIntensity.Four, SeismicIntensity.Unknown, true, SeismicIntensity.Four)]
    [InlineData("不明", "3", SeismicIntensity.Unknown, SeismicIntensity.Three, false, SeismicIntensity.Three)]
    [InlineData("不明", "不明", SeismicIntensity.Unknown, SeismicIntensity.Unknown, true, SeismicIntensity.Unknown)]
    public void A_range_may_be_open_or_unknown_at_either_end(
        string from, string to, SeismicIntensity low, SeismicIntensity high, bool open, SeismicIntensity shown)
    {
        IntensityRange range = Forecast($"<ForecastInt><From>{from}</From><To>{to}</To></ForecastInt>").MaxIntensity;
        Assert.Equal((low, high, open, shown), (range.From, range.To, range.IsOpenEnded, range.Highest));
    }

    [Fact]
    public void A_long_period_range_may_be_open()
    {
        LongPeriodRange range = Forecast("<ForecastLgInt><From>2</From><To>over</To></ForecastLgInt>").MaxLongPeriod;
        Assert.Equal((LongPeriodClass.Over, true, LongPeriodClass.Two), (range.To, range.IsOpenEnded, range.Highest));
    }

    [Theory]
    [InlineData("<Condition>仮定震源要素</Condition>", true)]
    [InlineData("", false)]
    public void Only_its_condition_makes_a_hypocentre_a_dummy(string condition, bool assumed)
    {
        string body = Earthquake(
            "<Name>試験沖</Name><eb:Coordinate>+37.5+137.2-10000/</eb:Coordinate>", condition + "<eb:Magnitude>1.0</eb:Magnitude>");
        Eew eew = new Fixture(EewTitle, body).Report.AsEew();
        Assert.Equal((assumed, "試験沖"), (eew.Quake.IsAssumed, eew.Quake.Name.ToString()));
        Assert.Equal(
            assumed ? (null, null, null) : (37.5, 10.0, 1.0),
            (eew.Quake.Position?.Latitude, eew.Quake.Depth.Kilometres, eew.Quake.Magnitude.Value));
        Assert.Equal((null, default), (eew.Quake.OriginTime, eew.MaxIntensity));
    }

    [Fact]
    public void A_final_report_lifts_nothing()
    {
        Report report =
            new Fixture("緊急地震速報（警報）", "<NextAdvisory>これが最終報です。</NextAdvisory>" + Earthquake("<Name>試験沖</Name>")).Report;
        Assert.Equal((true, true, false), (report.AsEew().IsFinal, report.AsEew().IsWarning, report.AsEew().IsCancellation));
        Assert.False(Sample("eew").AsEew().IsFinal);
    }

    [Fact]
    public void A_cancelled_warning_warns_of_nothing()
    {
        Eew eew = new Fixture("緊急地震速報（警報）", "<Text>取り消します。</Text>") { InfoType = "取消" }.Report.AsEew();
        Assert.Equal(
            (true, false, false, 0, "取り消します。"),
            (eew.IsCancellation, eew.IsWarning, eew.Quake.Exists, eew.Areas.Count, eew.Text.ToString()));
    }

    [Fact]
    public void A_prefecture_that_comes_twice_keeps_all_its_areas() =>
        Assert.Equal(
            ["9170/390", "9160/381", "9170/391"],
            Sample("eew").AsEew().Areas.Select(area => $"{area.PrefectureCode}/{area.Code}"));

    private static Eew Forecast(string content) =>
        new Fixture(EewTitle, $"<Intensity><Forecast>{content}</Forecast></Intensity>").Report.AsEew();
}
