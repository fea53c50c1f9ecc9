using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>The levels of the older weather warnings since May 2026.</summary>
public class LevelTests
{
    private const string Heading = "［危険警報・氾濫特別警報の発表状況］\n";

    [Fact]
    public void The_notice_puts_both_towns_at_level_4_and_is_passed_on()
    {
        WeatherAlert alert = Case("level-4-in-notice").AsWeather();
        Assert.Equal(
            ["甲野市 4 Danger", "乙川町 4 Danger"],
            alert.Warnings.Select(warning => $"{warning.AreaName} {warning.Level} {warning.Rank}"));
        Assert.Contains("〈レベル５氾濫特別警報〉丙川", Assert.Single(alert.Notices.ToList()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_surge_emergency_warning_is_level_5_in_both_kinds_since_the_change_and_4_before()
    {
        Assert.Equal([5], Case("surge-notice").AsWeather().Warnings.Select(warning => warning.Level));
        Assert.Equal([5], Case("surge-warning").AsWeather().Warnings.Select(warning => warning.Level));
        Assert.Equal([4], Case("surge-notice", "2031-07-01", "2026-05-27").AsWeather().Warnings.Select(warning => warning.Level));
    }

    [Theory]
    [InlineData("03", "浸水害", "なし", 3)]
    [InlineData("03", "土砂災害、浸水害", "なし", null)]
    [InlineData("03", "土砂災害", "なし", null)]
    [InlineData("03", "浸水害", null, null)]
    [InlineData("03", "浸水害", "", null)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉試験市＊", 4)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉甲野市　試験市*\n〈レベル４高潮危険警報〉乙川町", 4)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉甲野市\n　試験市", 4)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉東試験市　試験市原町", 3)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉甲野市\n〈レベル４高潮危険警報〉試験市", 3)]
    [InlineData("03", "浸水害", "〈レベル４大雨危険警報〉全域", null)]
    [InlineData("03", "浸水害", "〈レベル４氾濫危険警報〉丙川</Notice><Notice>〈レベル４大雨危険警報〉試験市", null)]
    [InlineData("03", "土砂災害", "〈レベル４土砂災害危険警報〉試験市", 4)]
    [InlineData("08", "", "〈レベル４高潮危険警報〉試験市", 4)]
    [InlineData("08", "", "〈レベル４大雨危険警報〉試験市", 3)]
    [InlineData("08", "", null, null)]
    [InlineData("04", "", "なし", 3)]
    [InlineData("04", "", "〈レベル４大雨危険警報〉試験市", 3)]
    [InlineData("04", "", "〈レベル４氾濫危険警報〉丙川", null)]
    [InlineData("04", "", null, null)]
    [InlineData("18", "", "なし", 2)]
    [InlineData("33", "浸水害", "〈レベル４大雨危険警報〉試験市", 5)]
    [InlineData("05", "", "〈レベル４大雨危険警報〉試験市", null)]
    public void A_level_comes_from_the_notice_and_is_null_where_that_cannot_tell(
        string code, string condition, string? notice, int? level)
    {
        Fixture telegram =
            Weather("気象警報・注意報（Ｈ２７）", $"<Name>名</Name><Code>{code}</Code><Status>発表</Status><Condition>{condition}</Condition>");
        WeatherWarning warning = (telegram with
        {
            Body = Element("Notice", notice is null ? null : Heading + notice) + telegram.Body,
        }).Report.AsWeather().Warnings.FirstOrDefault();
        Assert.Equal((level, level == 4), (warning.Level, warning.Rank == WarningRank.Danger));
    }

    [Fact]
    public void A_city_in_the_notice_leaves_the_level_of_its_parts_open() =>
        Assert.Null(
            Case("level-4-in-notice", "<Name>乙川町<", "<Name>乙川町北部<")
                .AsWeather().Warnings
                .First(warning => warning.AreaCode == "9930100").Level);

    [SharedFact]
    public void JMAs_sample_has_level_4_where_its_notice_says_and_no_level_where_a_landslide_or_a_river_may_be_at_4()
    {
        ILookup<string, string> towns = Shared("15_17_01_250123").AsWeather().Warnings
            .Select(warning => (Key: $"{warning.KindCode}:{warning.Level}", Town: warning.AreaName.ToString()))
            .ToLookup(warning => warning.Key, warning => warning.Town);
        Assert.Equal(["松江市"], towns["03:4"]);
        Assert.Equal(["浜田市", "出雲市", "益田市", "大田市", "安来市", "江津市", "津和野町"], towns["03:3"]);
        Assert.Equal(["雲南市", "吉賀町"], towns["03:"]);
        Assert.Equal(["益田市", "江津市", "川本町", "美郷町", "邑南町"], towns["04:"]);
    }
}
