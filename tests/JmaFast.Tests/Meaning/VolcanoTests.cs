using JmaFast.Elements;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class VolcanoTests
{
    [Theory]
    [InlineData("噴火警報・予報", "11", VolcanicCode.Level1, 1, false)]
    [InlineData("噴火警報・予報", "15", VolcanicCode.Level5, 5, true)]
    [InlineData("噴火警報・予報", "22", VolcanicCode.CraterDanger, null, true)]
    [InlineData("噴火警報・予報", "35", VolcanicCode.ActiveSubmarineVolcano, null, false)]
    [InlineData("噴火警報・予報", "16", VolcanicCode.Unknown, null, false)]
    [InlineData("火山灰予報", "22", VolcanicCode.PreliminaryAshForecast, null, false)]
    [InlineData("火山灰予報", "15", VolcanicCode.Unknown, null, false)]
    public void A_volcano_has_a_level_only_where_its_code_is_one(
        string topic, string code, VolcanicCode kind, int? level, bool warning)
    {
        VolcanoAlert alert = new Fixture(topic, $"""
            <VolcanoInfo type='{topic}（対象火山）'><Item><Kind><Code>{code}</Code></Kind><Areas codeType='火山名'><Area><Code>999</Code></Area></Areas></Item></VolcanoInfo>
            <VolcanoInfo type='{topic}（対象市町村等）'><Item><Kind/><Areas><Area><Code>1</Code></Area><Area><Code>2</Code></Area></Areas></Item></VolcanoInfo>
            """)
        { BodyKind = "volcanology1", InfoKind = topic }.Report.AsVolcano();
        Assert.Equal(
            [("999", kind, level, warning)],
            alert.Volcanoes.Select(item => (item.Code.ToString(), item.Kind, item.AlertLevel, item.IsWarning)));
        Assert.Equal(["1", "2"], alert.Areas.Select(item => item.Code.ToString()));
    }

    [Theory]
    [InlineData("condition='以上'>2200", 2200)]
    [InlineData("condition='不明'>", null)]
    [InlineData("condition='噴煙なし'>0", null)]
    public void An_eruption_keeps_its_times_doubt_and_its_plume(string plume, int? metres)
    {
        VolcanoAlert alert = new Fixture("噴火に関する火山観測報", $"""
            <VolcanoInfo><Item><EventTime><EventDateTime significant='yyyy-mm-ddThh' dubious='頃' precision='PT2H'>2027-09-01T09:00:00+09:00</EventDateTime></EventTime>
            <Kind><Code>62</Code></Kind><Areas codeType='火山名'><Area/></Areas></Item></VolcanoInfo>
            <VolcanoObservation><ColorPlume><eb:PlumeHeightAboveCrater unit='m' {plume}</eb:PlumeHeightAboveCrater></ColorPlume></VolcanoObservation>
            """)
        { BodyKind = "volcanology1" }.Report.AsVolcano();
        VolcanicItem volcano = alert.Volcanoes.FirstOrDefault();
        Assert.Equal((VolcanicCode.ProbableEruption, metres), (volcano.Kind, alert.PlumeHeightMetres));
        Assert.Equal(
            new QualifiedTime(
                Time("2027-09-01T09:00:00+09:00"), DateTimePrecision.Hour, true, new IsoDuration(0, TimeSpan.FromHours(2))),
            volcano.EventTime);
    }

    [Fact]
    public void Ash_codes_are_never_read_as_eruption_codes()
    {
        Report report = Sample("ash-warning");
        Assert.False(VolcanoAlert.TryRead(report, out _));
        Assert.True(AshAlert.TryRead(report, out AshAlert alert));
        Assert.Equal(["43 Warning Advisory True", "44 Advisory Advisory True"], alert.Prefectures.Select(Describe));
        Assert.Equal(
            ["4321400 Warning Advisory True", "4343300 None Advisory False", "4420800 Advisory Advisory True"],
            alert.Cities.Select(Describe));
        Assert.Equal("503", alert.Sources.FirstOrDefault().Area.Code.ToString());

        static string Describe(AshWarning warning) =>
            $"{warning.Code} {warning.Level} {warning.PreviousLevel} {warning.IsInForce}";
    }
}
