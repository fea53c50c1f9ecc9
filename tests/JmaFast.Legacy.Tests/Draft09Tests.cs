namespace JmaFast.Legacy.Tests;

public sealed class Draft09Tests : IDisposable
{
    private readonly LegacyParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void A_weather_warning_reads_under_the_draft_s_names()
    {
        Draft09.Report report = Parse("meteorology");
        Draft09.Meteorology.Kind kind =
            report.Body.Meteorology.Warnings.FirstOrDefault().Item.FirstOrDefault().Kind.FirstOrDefault();

        Assert.Equal("試験", report.Control.Type);
        Assert.Equal("20090302115500", report.Head.ID);
        Assert.Equal("発表", report.Head.InfoStatus);
        Assert.Equal(
            "強風注意報", report.Head.Headline.Informations.FirstOrDefault().Item.FirstOrDefault().Kind.FirstOrDefault().Name);
        Assert.Equal(16, kind.Property.FirstOrDefault().WindSpeedPart.Base.WindSpeed.FirstOrDefault().Value);
    }

    [Fact]
    public void An_earthquake_report_reads()
    {
        Draft09.Report report = Parse("seismology");

        Assert.Equal(Draft09.BodyKind.Seismology, report.Body.Kind);
        Assert.Equal(5.6, report.Body.Seismology.Earthquake.Magnitude.FirstOrDefault().Value);
        Assert.Equal(7, report.Body.Seismology.EarthquakeCount.Item.FirstOrDefault().FeltNumbers);
    }

    [Fact]
    public void A_volcano_observation_reads() =>
        Assert.Equal(1200, Parse("volcanology").Body.Volcanology.VolcanoObservations.ColorPlume.PlumeHeightAboveCrater.Value);

    private Draft09.Report Parse(string body) => _parser.Parse(Documents.Utf8(Documents.Fixture($"draft-0.9-{body}"))).Draft09;
}
