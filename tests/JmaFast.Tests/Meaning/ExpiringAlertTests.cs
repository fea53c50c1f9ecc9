using Microsoft.Extensions.Time.Testing;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>The alerts that time ends, and how the tracker follows them and the lifted ones.</summary>
public class ExpiringAlertTests
{
    private const string Town = "<Item><Kind><Code>{0}</Code></Kind><Area><Name>{1}</Name><Code>1720100</Code></Area></Item>";

    private static readonly Fixture Tornado = new(
        "竜巻注意情報（目撃情報付き）",
        $"<Warning type='竜巻注意情報（市町村等）'>{Town.Replace("{0}", "0").Replace("{1}", "甲野市")}"
        + $"{Town.Replace("{0}", "1").Replace("{1}", "乙川町")}</Warning>")
    {
        BodyKind = "meteorology1",
        Times = "<ValidDateTime>2027-09-01T11:10:00+09:00</ValidDateTime>",
        Headline = "<Information type='竜巻注意情報（目撃情報あり）'><Item><Kind><Code>1</Code></Kind><Areas><Area><Name>北部</Name></Area>"
            + "</Areas></Item></Information>",
    };

    [Fact]
    public void A_tornado_advisory_lists_only_the_places_under_it()
    {
        Assert.True(TornadoAlert.TryRead(Tornado.Report, out TornadoAlert alert));
        Assert.Equal(["乙川町 Ishikawa"], alert.Cities.Select(city => $"{city.Name} {city.Prefectures}"));
        Assert.Equal(["北部"], alert.Sightings.Select(area => area.Name));
        Assert.Equal(Time("2027-09-01T11:10:00+09:00"), alert.ExpiresAt);
    }

    [Fact]
    public void Record_rain_has_its_amount_and_place()
    {
        FlashAlert alert = Case("record-rain").AsFlash();
        FlashReading rain = alert.Readings.FirstOrDefault();
        Assert.Equal((FlashKind.RecordRain, "北部"), (alert.Kind, alert.Areas.FirstOrDefault().Name.ToString()));
        Assert.Equal(
            ("甲野市 約 mm", 110, Time("2031-07-01T11:50:00+09:00")),
            ($"{rain.Name} {rain.Condition} {rain.Unit}", rain.Amount, rain.Time));
    }

    [Theory]
    [InlineData("2031-08-02T05:00:00+09:00", 2)]
    [InlineData("2031-08-01T20:00:00Z", 2)]
    [InlineData("2031-08-02T17:00:00+09:00", 3)]
    [InlineData("2031-08-03T00:00:00+09:00", 3)]
    public void A_heat_alert_has_its_text_and_is_for_one_day(string target, int day)
    {
        Assert.True(
            HeatAlert.TryRead(
                Case("heat", "<TargetDateTime>2031-08-02T05:00:00+09:00", $"<TargetDateTime>{target}"), out HeatAlert alert));
        Assert.Equal("作り話：甲野の暑さ指数は３４の見込みです。", alert.Text.ToString());
        Assert.Equal(
            (Time($"2031-08-0{day}T00:00:00+09:00"), Time($"2031-08-0{day + 1}T00:00:00+09:00")), (alert.Day, alert.ExpiresAt));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("<Local><AreaName>陸上</AreaName>", "</Local>")]
    public void A_timeline_expects_level_4_from_15_00(string open, string close)
    {
        Assert.True(
            WarningTimeline.TryRead(
                Case("timeline", "<Base>", $"<Base>{open}", "</Base>", $"{close}</Base>"), out WarningTimeline timeline));
        TimelineArea town = timeline.Areas.FirstOrDefault();
        Assert.Equal(
            [$"大雨浸水危険度 4 Danger 15-18 {(open == "" ? "" : "陸上")}"],
            town.Risks.Select(risk => $"{risk.Type} {risk.Level} {risk.Rank} {risk.Start:HH}-{risk.End:HH} {risk.Locality}"));
        Assert.Equal("甲野市", town.Name.ToString());
    }

    [Theory]
    [InlineData("record-rain", "2031-07-01T15:00:00+09:00", true)]
    [InlineData("heat", "2031-08-03T00:00:00+09:00", true)]
    [InlineData("subsequent-quake", "2031-05-08T12:00:00+09:00", true)]
    [InlineData("nankai-advisory", "2031-05-08T11:30:00+09:00", true)]
    [InlineData("nankai-investigating", "2031-05-02T09:30:00+09:00", false)]
    [InlineData("timeline", "2031-07-01T18:00:00+09:00", false)]
    [InlineData("tornado", "2027-09-01T11:10:00+09:00", true)]
    [InlineData("tornado without expiry", "2027-09-01T11:30:00+09:00", true)]
    public void The_tracker_ends_an_alert_when_it_expires(string name, string end, bool isWarning)
    {
        Report report = name switch
        {
            "tornado" => Tornado.Report,
            "tornado without expiry" => (Tornado with { Times = "" }).Report,
            _ => Case(name),
        };
        var clock = new FakeTimeProvider(Time(end)!.Value.AddSeconds(-1));
        var tracker = new TelegramTracker(clock);
        tracker.Commit(report);
        Assert.Equal((UnitState.InForce, isWarning), (tracker.Find(report)!.State, tracker.Find(report)!.HasWarning));
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal((UnitState.Expired, false), (tracker.Find(report)!.State, tracker.Find(report)!.HasWarning));
    }

    [Theory]
    [InlineData("flood-level-5", "flood-lifted")]
    [InlineData("landslide-60-towns", "landslide-lifted")]
    public void The_tracker_has_a_warning_until_it_is_lifted(string warning, string lifting)
    {
        var tracker = new TelegramTracker(new FakeTimeProvider(Time("2032-01-01T00:00:00Z")!.Value));
        tracker.Commit(Case(warning));
        Assert.True(Assert.Single(tracker.GetInForce()).HasWarning);
        tracker.Commit(Case(lifting));
        Assert.False(Assert.Single(tracker.GetInForce()).HasWarning);
    }

    [Theory]
    [InlineData("0001-01-01T00:00:00Z")]
    [InlineData("9999-12-31T23:59:59Z")]
    public void A_time_at_the_end_of_the_calendar_throws_nothing_and_loses_no_alert(string time)
    {
        foreach (string title in new[] { "熱中症警戒アラート", "記録的短時間大雨情報", "竜巻注意情報", "北海道・三陸沖後発地震注意情報" })
        {
            Assert.Equal(
                TelegramVerdict.New, new TelegramTracker().Track(new Fixture(title) { Issued = time, Times = "" }.Report));
        }
    }

    [SharedFact]
    public void JMAs_tornado_advisories_have_the_towns_of_their_headline() => Assert.All(SharedFiles.Telegrams("*VPHW*"), file =>
    {
        Assert.True(TornadoAlert.TryRead(Parse(File.ReadAllBytes(file)).Report, out TornadoAlert alert));
        Assert.Equal(
            alert.Bulletin.Items.Where(item => item.Block == "竜巻注意情報（市町村等）").Select(item => item.AreaName),
            alert.Cities.Select(city => city.Name));
        Assert.Equal(
            (alert.Bulletin.Headline.StartsWith("【目撃情報あり】") && file.Contains("VPHW51"), true),
            (alert.Sightings.Any(), alert.Areas.Any()));
    });

    [SharedTheory]
    [InlineData("82_01_02_250630", FlashKind.RecordRain, "美幌町 100 約１００ミリ Hokkaido", "美幌 93 ９３ミリ Hokkaido")]
    [InlineData("82_01_03_241031", FlashKind.HeavySnow, "長浜市余呉町柳ケ瀬 37 ３７センチ Shiga")]
    [InlineData("82_01_01_241031", FlashKind.RainBand, "北西部  線状降水帯発生 Chiba", "北東部  線状降水帯発生 Chiba", "南部  線状降水帯発生 Chiba")]
    [InlineData("18_01_01_100806", FlashKind.RecordRain)]
    public void JMAs_flash_bulletins_have_what_their_headline_says(string file, FlashKind kind, params string[] readings)
    {
        FlashAlert alert = Shared(file).AsFlash();
        Assert.Equal((kind, true), (alert.Kind, alert.Areas.Any()));
        Assert.Equal(
            readings,
            alert.Readings.Select(reading => $"{reading.Name} {reading.Amount} {reading.Description} {reading.Prefectures}"));
    }
}
