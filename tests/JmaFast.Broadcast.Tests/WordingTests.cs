using System.Globalization;

namespace JmaFast.Broadcast.Tests;

public class WordingTests
{
    [Fact]
    public void The_example_words_an_earthquake_as_JMA_does()
    {
        byte[] bytes = Cases.Read("quake-minute", ">6.1<", ">7.0<");
        var output = new StringWriter();

        // <example>
        AlertRecord alert = AlertRecord.Parse(bytes);
        foreach (QuakeRecord quake in alert.Earthquakes ?? [])
        {
            // 8:01頃 架空沖 M7.0 深さ10km
            output.WriteLine($"{Wording.TimeOf(quake)} {quake.Name} {Wording.MagnitudeOf(quake)} {Wording.DepthOf(quake)}");
        }

        string json = alert.ToJson(); // what jmafast decode prints
        bool same = AlertJson.Read(json) == alert; // true: records compare by value
        // </example>

        Assert.Equal(("8:01頃 架空沖 M7.0 深さ10km", true), (output.ToString().TrimEnd(), same));
    }

    [Fact]
    public void Numbers_and_times_are_the_same_in_any_culture_and_zone()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," }, DateTimeFormat = { TimeSeparator = "." } };
        try
        {
            Assert.Equal(
                "M7.0 1日18:43",
                $"{Wording.Of(new MagnitudeValue(MagnitudeState.Known, 7))} "
                + $"{Wording.TimeOf(new DateTimeOffset(2031, 4, 1, 9, 43, 0, TimeSpan.Zero))}");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(WarningRank.Emergency, 5, "#0C000C")]
    [InlineData(WarningRank.Emergency, 4, "#0C000C")]
    [InlineData(WarningRank.Danger, 4, "#AA00AA")]
    [InlineData(WarningRank.Warning, 4, "#AA00AA")]
    [InlineData(WarningRank.Warning, null, "#FF2800")]
    [InlineData(WarningRank.Advisory, 2, "#F2E700")]
    [InlineData(WarningRank.Unknown, null, "#C8C8CB")]
    public void A_warning_has_the_colour_of_its_rank_or_of_a_higher_level(WarningRank rank, int? level, string css) =>
        Assert.Equal(css, Palette.Of(rank, level).ToString());

    [Fact]
    public void A_warning_that_the_notice_raises_is_named_for_its_level() =>
        Assert.Equal(
            ["レベル４大雨危険警報", "大雨警報"],
            AlertRecord.Parse(Cases.Read("level-4-in-notice", "甲野市　乙川町", "甲野市")).Warnings!.Select(Wording.NameOf));
}
