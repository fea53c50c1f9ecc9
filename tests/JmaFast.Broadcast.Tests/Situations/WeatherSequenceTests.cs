using System.Xml.Linq;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// JMA's sequences of weather, flood and volcano telegrams. Each expectation is read from the telegrams, here by
/// XDocument or as a literal.
/// </summary>
public sealed class WeatherSequenceTests
{
    private readonly Desk _desk = new();

    private IEnumerable<(string, string)> InForce => _desk.Alerts.Select(alert => (alert.AreaCode!, alert.Code!)).Order();

    [SharedFact]
    public void Each_warning_of_a_digest_has_its_own_time()
    {
        byte[] digest = Xml.Shared("*VPWS50").Single();
        _desk.Play(digest);
        Assert.Equal(WarningsOf(digest), InForce);
        Assert.Equal(Xml.Time("2026-11-11T21:52+09:00"), _desk.Snapshot.ForAreas("4735900").Alerts.Single().IssuedAt);
        Assert.Equal(Xml.Time("2026-11-11T04:07+09:00"), _desk.Snapshot.ForAreas("4737500").Alerts.Single().IssuedAt);

        // The digest of midnight says that 久米島町 has had nothing since 21:52. So a warning of 21:51 is over, and
        // one of 21:53 is news.
        byte[] WarningAt(string time) =>
            Cases.Read("digest-late-warning", "9920100", "4736100")
                .Later(Xml.Time($"2026-11-11T{time}+09:00") - Xml.Time("2031-07-01T03:00Z"));
        Assert.Empty(_desk.Play(WarningAt("21:51")));
        Assert.Equal(ChangeKind.Issued, Assert.Single(_desk.Play(WarningAt("21:53"))).Kind);
        Assert.Empty(_desk.Play(digest));
    }

    [SharedFact]
    public void An_older_telegram_counts_only_for_the_dangers_that_the_new_ones_do_not_give()
    {
        byte[] older = Xml.Shared("15_17_01_250123_VPWW54").Single();
        byte[][] newer = Xml.Shared("15_17_01_251222_");
        _desk.Play(older);
        Assert.Equal(WarningsOf(older), InForce);

        // VPWW55 gives the state of heavy rain (03 and 10), and VPWW56 that of landslides.
        _desk.Play(newer);
        Assert.Equal(
            newer.SelectMany(WarningsOf).Concat(WarningsOf(older).Where(warning => warning.Code is not ("03" or "10"))).Order(),
            InForce);
    }

    [SharedFact]
    public void A_landslide_alert_is_the_level_4_warning_of_the_towns_whose_code_is_3()
    {
        foreach (byte[] telegram in Xml.Shared("17_02_"))
        {
            _desk.Play(telegram);
            Assert.Equal(
                Xml.Load(telegram)
                    .At("Warning/Item")
                    .Where(item => item.Text("Kind/Code") == "3")
                    .Select(item => (item.Text("Area/Code"), "49"))
                    .Order(),
                InForce);
            Assert.All(_desk.Alerts, alert => Assert.Equal(4, alert.Level));
        }

        Assert.Empty(_desk.Alerts);
    }

    [SharedFact]
    public void An_emergency_notice_lists_its_towns_and_ends_by_naming_only_the_prefecture()
    {
        foreach (byte[] telegram in Xml.Shared("62_01_"))
        {
            _desk.Play(telegram);
            IEnumerable<XElement> items =
                Municipal(Xml.Load(telegram).At("Headline/Information")).SelectMany(block => block.At("Item"));
            Assert.Equal(
                items.SelectMany(item => item.At("Area").Select(area => (area.Text("Code"), item.Text("Kind/Code")))).Order(),
                InForce);
        }

        Assert.Empty(_desk.Alerts);
    }

    [SharedFact]
    public void A_river_keeps_all_7_towns_though_its_second_report_lists_1()
    {
        foreach (byte[] telegram in Xml.Shared("16_11_"))
        {
            _desk.Play(telegram);
            SituationAlert river = Assert.Single(_desk.Alerts);
            Assert.Equal(
                ("820211000103", 5, (PrefectureSet)Prefecture.Yamagata), (river.AreaCode, river.Level, river.Prefectures));
            Assert.Equal(["0620500", "0620800", "0621200", "0634100", "0636300", "0636500", "0636700"], river.Cities!);
        }
    }

    [SharedFact]
    public void A_tornado_advisory_holds_in_its_towns_until_its_stated_time()
    {
        foreach (byte[] telegram in Xml.Shared("19_*VPHW"))
        {
            var desk = new Desk();
            desk.Play(telegram);
            Assert.Equal(
                WarningsOf(telegram).Select(warning => warning.Town), desk.Alerts.Select(alert => alert.AreaCode).Order());
            Assert.Equal(Xml.Time(Xml.Load(telegram).Text("ValidDateTime")), desk.Situation.NextExpiry);
        }
    }

    [SharedFact]
    public void Two_titles_report_one_tornado_advisory_and_the_second_adds_the_sighting()
    {
        Assert.Equal(58, _desk.Play(Xml.Shared("19_10_01_")).Length);
        Assert.Equal(
            Enumerable.Repeat(ChangeKind.Updated, 58), _desk.Play(Xml.Shared("19_10_02_")).Select(change => change.Kind));
        Assert.All(_desk.Alerts, alert => Assert.NotNull(alert.Sightings));
    }

    [SharedFact]
    public void The_flashes_of_one_parent_replace_each_other()
    {
        _desk.Play(Xml.Shared("82_03_").Reverse());
        Assert.Equal(
            Enumerable.Repeat<DateTimeOffset?>(Xml.Time("2023-07-10T05:09+09:00"), 3),
            _desk.Alerts.Select(alert => alert.ExpiresAt));
        Assert.All(_desk.Alerts, alert => Assert.Equal("JPFK202307100159_202307100209", alert.EventId));
    }

    [SharedFact]
    public void A_heat_alert_lasts_for_its_day()
    {
        SituationAlert heat = Assert.Single(_desk.Play(Xml.Shared("57_03_01_"))).Alert!;
        Assert.Equal(((PrefectureSet)Prefecture.Saitama, Xml.Time("2024-08-12T00:00+09:00")), (heat.Prefectures, heat.ExpiresAt));
    }

    [SharedFact]
    public void An_ash_warning_is_listed_by_municipality()
    {
        byte[] telegram = Xml.Shared("*VFVO70").Single();
        _desk.Play(telegram);
        IEnumerable<XElement> items = Xml.Load(telegram)
            .At("Body/VolcanoInfo")
            .Where(block => block.Attribute("type")!.Value.Contains("市町村", StringComparison.Ordinal))
            .SelectMany(block => block.At("Item"));
        Assert.NotEmpty(_desk.Alerts);
        Assert.Equal(
            items.SelectMany(item => item.At("Area").Select(area => (area.Text("Code"), item.Text("Kind/Code")))).Order(),
            InForce);
    }

    private static IEnumerable<XElement> Municipal(IEnumerable<XElement> blocks) =>
        blocks.Where(block => block.Attribute("type")!.Value.EndsWith("（市町村等）", StringComparison.Ordinal));

    private static IEnumerable<(string Town, string Code)> WarningsOf(byte[] telegram) =>
        Municipal(Xml.Load(telegram).At("Body/Warning")).SelectMany(block => block.At("Item"))
            .SelectMany(
                item => item.At("Kind")
                    .Where(kind => kind.Text("Status") is not ("解除" or "なし" or "発表警報・注意報はなし"))
                    .Select(kind => (item.Text("Area/Code"), kind.Text("Code"))))
            .Order();
}
