using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>What a viewer must hear beside the codes.</summary>
public class SpokenTextTests
{
    [Fact]
    public void An_ash_warning_has_its_instruction_to_leave()
    {
        Assert.True(AshAlert.TryRead(Case("ash-precautions"), out AshAlert alert));
        Assert.Equal("作り話：丁岳が噴火中です。作り話：今すぐ町を離れてください。", $"{alert.Activity}{alert.Precautions}");
    }

    [Fact]
    public void A_far_eruption_has_its_free_comment() =>
        Assert.Equal("作り話：これは地震ではなく、戊島の噴火です。", Case("far-eruption").AsEarthquake().FreeFormComment.ToString());

    [Fact]
    public void An_early_warning_has_the_regions_of_its_headline() =>
        Assert.Equal(["架空"], Case("eew-regions").AsEew().WarnedPrefectures.Select(region => region.Name));

    [Fact]
    public void A_quake_is_announced_with_the_minute_of_its_detection() =>
        Assert.Equal(Time("2031-04-01T08:01:00+09:00"), Case("quake-minute").AsEarthquake().Quake.AnnouncedTime);

    [Fact]
    public void An_ash_forecast_has_its_own_codes()
    {
        VolcanoAlert alert = Case("ash-forecast").AsVolcano();
        Assert.Equal(VolcanicCode.PreliminaryAshForecast, alert.Volcanoes.FirstOrDefault().Kind);
        Assert.Equal(
            ["AtLeast30Cm 300 HeavyAshfall", "LapilliFall  LapilliFall"],
            alert.Areas.Select(town => $"{town.AshKind} {town.MinAshDepthMm} {town.Kind}"));
    }
}
