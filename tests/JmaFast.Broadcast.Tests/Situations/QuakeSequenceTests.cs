using System.Xml.Linq;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>
/// JMA's sequences of earthquakes, early warnings and tsunamis. Each expectation is read from the telegrams, here by
/// XDocument or as a literal.
/// </summary>
public sealed class QuakeSequenceTests
{
    private readonly Desk _desk = new();

    [SharedFact]
    public void One_quake_that_got_two_ids_is_not_joined_by_time()
    {
        byte[][] telegrams = Xml.Shared("32-35_04_");
        _desk.Play(telegrams[..5]);

        // The fifth is a VXSE51 with 6 areas, newer than the VXSE53 with 19 areas and 67 cities.
        Assert.Equal([("20100125161517", "大隅半島東方沖", 6, 67), ("20100125161221", null, 5, 0)], Quakes());
        _desk.Play(telegrams[5]);
        Assert.Equal(("20100125161517", "大隅半島東方沖", 20, 73), Quakes().First());
        Assert.Equal(TsunamiOutlook.NoThreat, _desk.Snapshot.Earthquakes[0].TsunamiOutlook);

        IEnumerable<(string, string?, int, int)> Quakes() =>
            _desk.Snapshot.Earthquakes.Select(quake =>
                (quake.EventId, quake.Name, quake.Intensity!.Areas.Count, quake.Intensity.Cities.Count));
    }

    [SharedFact]
    public void A_quake_is_made_of_the_reports_that_are_not_cancelled()
    {
        (double?, int?) After(params string[] numbers)
        {
            _desk.Play(Xml.Shared([.. numbers.Select(number => $"32-35_06_{number}_")]));
            SituationQuake quake = Assert.Single(_desk.Snapshot.Earthquakes);
            return ((double?)quake.Magnitude, quake.Intensity?.Cities.Count);
        }

        Assert.Equal((7.0, null), After("01"));
        Assert.Equal((7.0, 620), After("03"));
        Assert.Equal((7.0, 620), After("02"));
        Assert.Equal((7.0, 716), After("05", "04"));
        Assert.Equal((7.2, 716), After("09", "07", "08"));
        Assert.Equal((7.2, null), After("06"));
        Assert.Equal(ChangeKind.Cancelled, Assert.Single(_desk.Play(Xml.Shared("32-35_06_10_"))).Kind);
        Assert.Empty(_desk.Play(Xml.Shared("32-35_06_")));
    }

    [SharedFact]
    public void An_early_warning_has_the_areas_of_its_newest_report()
    {
        byte[][] reports = Xml.Shared("77_01_");
        foreach (byte[] report in reports[..32])
        {
            _desk.Play(report);
            Assert.Equal(
                AreasOf(report),
                _desk.Alerts.Where(alert => alert.AreaCode is not null)
                    .Select(alert => (alert.AreaCode!, alert.Rank == AlertRank.Warning))
                    .Order());
            Assert.All(_desk.Alerts, alert => Assert.Equal(Xml.SentAt(report).AddMinutes(3), alert.ExpiresAt));
        }

        Assert.Equal(Enumerable.Repeat(ChangeKind.Cancelled, 41), _desk.Play(reports[32]).Select(change => change.Kind));
    }

    [SharedFact]
    public void A_forecast_turns_into_a_warning_once_though_two_titles_say_so()
    {
        SituationChange[] changes = _desk.Play(Xml.Shared("77_01_01_", "77_01_02_", "77_01_03_"));
        Assert.Equal([ChangeKind.Issued, ChangeKind.Updated, ChangeKind.Updated], changes.Select(change => change.Kind));

        changes = _desk.Play([.. Xml.Shared("37_01_01_"), .. Xml.Shared("77_01_04_")]);
        Assert.Equal(
            (1, 8, 0),
            (changes.Count(each => each.Kind == ChangeKind.Raised), changes.Count(each => each.Kind == ChangeKind.Issued),
                changes.Count(each => each.IsEnd)));
        Assert.Equal(9, _desk.Alerts.Count);
    }

    [SharedFact]
    public void Cancelling_the_warning_leaves_the_forecast()
    {
        _desk.Play(Xml.Shared("37_01_01_", "37_01_02_", "77_01_32_"));
        Assert.Equal(
            35,
            _desk.Play(Xml.Shared("37_01_03_"))
                .Count(change => change is { Kind: ChangeKind.Cancelled, Alert.Rank: AlertRank.Warning }));
        Assert.Equal(Enumerable.Repeat(AlertRank.Forecast, 41), _desk.Alerts.Select(alert => alert.Rank));
    }

    [SharedFact]
    public void Each_coast_has_the_level_of_the_newest_tsunami_telegram()
    {
        var drill = Desk.For(Status.Drill);
        foreach (byte[] telegram in Xml.Shared("32-39_12_*VTSE41", "32-39_12_*VTSE51"))
        {
            drill.Play(telegram, Xml.Shared("32-39_12_05_")[0].Later(-3));
            Assert.Empty(_desk.Play(telegram));
            Assert.Equal(CoastsOf(telegram), drill.Alerts.Select(alert => (alert.AreaCode!, alert.Rank)).Order());
        }

        // The last VTSE51 has no ValidDateTime, and the VTSE41 before it has.
        Assert.Equal(
            Enumerable.Repeat<DateTimeOffset?>(Xml.Time("2016-09-02T10:00+09:00"), 29),
            drill.Alerts.Select(alert => alert.ExpiresAt));
        Assert.Contains(drill.Alerts, alert => alert.Observations is not null);
        Assert.Equal(29, drill.WaitUntil(Xml.Time("2016-09-02T10:00+09:00")).Count(change => change.Kind == ChangeKind.Expired));
    }

    [SharedTheory]
    [InlineData("38-39_02_", 3, 7)]
    [InlineData("20220918*VTSE41", 1, 4)]
    public void A_coast_under_a_forecast_vanishes_when_the_advisory_is_lifted(string pattern, int advisories, int forecasts)
    {
        byte[][] telegrams = Xml.Shared(pattern);
        _desk.Play(telegrams[0]);
        Assert.Equal(
            [.. Enumerable.Repeat(AlertRank.Advisory, advisories), .. Enumerable.Repeat(AlertRank.Forecast, forecasts)],
            _desk.Alerts.Select(alert => alert.Rank));
        Assert.Equal(advisories + forecasts, _desk.Play(telegrams).Count(change => change.Kind == ChangeKind.Lifted));
        Assert.Empty(_desk.Alerts);
    }

    [SharedFact]
    public void Each_Nankai_report_replaces_the_last_though_its_id_is_new()
    {
        Assert.Equal(
            [
                (ChangeKind.Issued, "調査中", 1), (ChangeKind.Updated, "調査中", 1), (ChangeKind.Updated, "調査中", 1),
                (ChangeKind.Raised, "巨大地震警戒", 14),
                (ChangeKind.Lowered, "巨大地震注意", 7), (ChangeKind.Updated, "巨大地震注意", 7), (ChangeKind.Lifted, "巨大地震注意", 7),
            ],
            _desk.Play(Xml.Shared("74_01_"))
                .Select(change =>
                    (change.Kind, change.Alert!.Name, (change.Alert.ExpiresAt - change.Alert.IssuedAt)!.Value.TotalDays)));
    }

    // A code of 10 to 19 is a warning. The body of the sixth report leaves out an area that its headline still warns.
    private static IEnumerable<(string, bool)> AreasOf(byte[] report) => Xml.Load(report).At("Forecast/Pref/Area")
        .Select(area => (area.Text("Code"), area.Text("Category/Kind/Code")[0] == '1'))
        .Union(
            Xml.Load(report)
                .At("Headline/Information/Item/Areas/Area/Code")
                .Where(code => code.Value.Length == 3)
                .Select(code => (code.Value, true)))
        .Order();

    private static IEnumerable<(string, AlertRank)> CoastsOf(byte[] telegram) =>
        Xml.Load(telegram)
            .At("Tsunami/Forecast/Item")
            .Select(item => (item.Text("Area/Code"), RankOf(item)))
            .Where(coast => coast.Item2 != AlertRank.Unknown)
            .Order();

    private static AlertRank RankOf(XElement coast) => coast.Text("Category/Kind/Code") switch
    {
        "52" or "53" => AlertRank.Emergency,
        "51" => AlertRank.Warning,
        "62" => AlertRank.Advisory,
        "71" or "72" or "73" => AlertRank.Forecast,
        _ => AlertRank.Unknown,
    };
}
