using JmaFast.Elements;
using JmaFast.Meteorology;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class BulletinTests
{
    [Theory]
    [InlineData("通常", Status.Normal, true)]
    [InlineData("訓練", Status.Drill, false)]
    [InlineData("試験", Status.Test, false)]
    [InlineData("通常1", Status.Unknown, false)]
    [InlineData("", Status.Unknown, false)]
    public void Only_a_normal_telegram_is_real(string text, Status status, bool real)
    {
        TsunamiAlert alert = new Fixture(TsunamiTitle) { Status = text }.Report.AsTsunami();
        Assert.Equal((status, real), (alert.Status, alert.Bulletin.IsReal));
    }

    [Theory]
    [InlineData("津波警報・注意報・予報a", TelegramKind.TsunamiWarning, "VTSE41 VTSE40")]
    [InlineData("津波警報・注意報・予報", TelegramKind.TsunamiWarning, "VTSE41 VTSE40")]
    [InlineData("津波情報a", TelegramKind.TsunamiInformation, "VTSE51 VTSE50")]
    [InlineData("津波情報", TelegramKind.TsunamiInformation, "VTSE51 VTSE50")]
    [InlineData("気象警報・注意報（Ｒ０６）（土砂）", TelegramKind.LandslideWarning, "VPWW56")]
    [InlineData("気象警報・注意報（Ｒ０６）（土砂災害）", TelegramKind.LandslideWarning, "VPWW56")]
    [InlineData("気象警報・注意報（Ｒ０６）（集約通報）", TelegramKind.WeatherWarningDigest, "VPWS50")]
    [InlineData("火山灰警報・注意報", TelegramKind.AshWarning, "VFVO70")]
    [InlineData("リアルタイム震度", TelegramKind.RealTimeIntensity, "VXSE47")]
    [InlineData("台風の暴風域に入る確率", TelegramKind.TyphoonStormProbability, "VPTA50 VPTA51 VPTA52 VPTA53 VPTA54 VPTA55")]
    [InlineData("津波情報b", TelegramKind.Unknown, "")]
    public void The_title_gives_the_kind(string title, TelegramKind kind, string codes) =>
        Assert.Equal((kind, codes), (new Fixture(title).Report.Kind, new Fixture(title).Report.Kind.DataTypeCodes));

    [Fact]
    public void An_alert_with_a_new_title_still_reads_and_no_other_view_takes_it()
    {
        Report report = (Tsunami("51") with { Title = "津波警報・注意報・予報b", InfoKind = "津波警報・注意報・予報" }).Report;
        Assert.Equal((TelegramKind.Unknown, TsunamiLevel.Warning), (report.Kind, report.AsTsunami().MaxLevel));
        Assert.False(EarthquakeAlert.TryRead(report, out EarthquakeAlert other));
        Assert.Equal(Status.Unknown, other.Status);
    }

    [Fact]
    public void Real_time_intensities_are_no_early_warning_whatever_their_info_kind() =>
        Assert.False(Eew.TryRead(new Fixture("リアルタイム震度") { InfoKind = "緊急地震速報" }.Report, out _));

    [Theory]
    [InlineData("12", 12, "A", "A")]
    [InlineData("01-02", null, "A B", "A", "B")]
    [InlineData("", null, "")]
    public void A_serial_is_text_and_event_ids_are_a_list(string serial, int? number, string eventId, params string[] ids)
    {
        var bulletin = new Bulletin(new Fixture(TsunamiTitle) { Serial = serial, EventId = eventId }.Report);
        Assert.Equal((serial, number, ids.Length), (bulletin.Serial.ToString(), bulletin.SerialNumber, bulletin.EventIds.Count));
        Assert.Equal(ids.FirstOrDefault(""), bulletin.EventIds.FirstOrDefault().ToString());
    }

    [Theory]
    [InlineData("津波予報領域表現", "<Name>津波注意報</Name><Code>62</Code>", "320", "380", "津波注意報 62")]
    [InlineData("沖合の津波観測に関する情報", "<Name>沖合の津波観測に関する情報</Name>", "21090", "21091", "沖合の津波観測に関する情報 ")]
    [InlineData("気象特別警報報知（警報注意報種別毎）", "<Name>大雨特別警報</Name><Code>33</Code>", "160012", "160021", "大雨特別警報 33")]
    public void A_headline_says_what_for_each_place(string block, string kind, string first, string second, string what)
    {
        string headline =
            $"<Text>見出し</Text><Information type='{block}'><Item><Kind>{kind}</Kind><Areas><Area><Code>{first}</Code></Area>"
            + $"<Area><Code>{second}</Code></Area></Areas></Item></Information>";
        var bulletin = new Bulletin(new Fixture("新しい情報") { Headline = headline }.Report);
        Assert.Equal(
            [$"{block} {what} {first}", $"{block} {what} {second}"],
            bulletin.Items.Select(item => $"{item.Block} {item.Name} {item.Code} {item.AreaCode}"));
        Assert.Equal(("見出し", Time("2027-09-01T10:00:00+09:00")), (bulletin.Headline.ToString(), bulletin.IssuedAt));
    }

    [Theory]
    [InlineData("<TargetDateTime xsi:nil='true'/>", null, DateTimePrecision.Unknown, false, null)]
    [InlineData(
        "<TargetDateTime>2027-04-01T21:00:00+09:00</TargetDateTime><TargetDTDubious>日頃</TargetDTDubious>",
        "2027-04-01T21:00:00+09:00",
        DateTimePrecision.Day,
        true,
        null)]
    [InlineData(
        "<TargetDateTime>2027-04-01T21:00:00+09:00</TargetDateTime><TargetDTDubious>頃</TargetDTDubious>",
        "2027-04-01T21:00:00+09:00",
        DateTimePrecision.Unknown,
        true,
        null)]
    [InlineData(
        "<TargetDateTime>2027-04-01T21:00:00+09:00</TargetDateTime><TargetDuration>PT3H</TargetDuration>",
        "2027-04-01T21:00:00+09:00",
        DateTimePrecision.Unknown,
        false,
        "PT3H")]
    public void The_target_time_keeps_its_doubt(
        string times, string? value, DateTimePrecision precision, bool approximate, string? width)
    {
        QualifiedTime time = new Bulletin(new Fixture("噴火に関する火山観測報") { Times = times }.Report).Target;
        Assert.Equal(
            (Time(value), precision, approximate, width),
            (time.Value, time.Precision, time.IsApproximate, time.Width?.ToString()));
    }

    [Fact]
    public void A_refID_joins_only_within_its_own_series()
    {
        static string Series(int id, string day) =>
            $"<TimeSeriesInfo><TimeDefines><TimeDefine timeId='{id}'><Name>{day}</Name></TimeDefine></TimeDefines>"
            + "</TimeSeriesInfo>";
        Report report = new Fixture("府県天気予報", Element(
            "MeteorologicalInfos", Series(1, "今日") + Series(1, "明日") + Series(2, "明後日")))
        { BodyKind = "meteorology1" }.Report;
        var names = new List<string>();
        foreach (TimeSeriesInfo series in report.Body.Meteorology.MeteorologicalInfos.FirstOrDefault().TimeSeriesInfo)
        {
            names.Add(series.TimeOf(1).Name);
            Assert.False(series.TimeOf(null).Exists);
        }

        Assert.Equal(["今日", "明日", ""], names);
    }
}
