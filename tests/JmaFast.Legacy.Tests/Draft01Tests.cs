using JmaFast.Legacy.Draft01.Seismology;

namespace JmaFast.Legacy.Tests;

/// <summary>The fixtures follow the draft's tables, and its examples depart from them; both must read.</summary>
public sealed class Draft01Tests : IDisposable
{
    private static readonly TimeSpan Japan = TimeSpan.FromHours(9);

    private readonly LegacyParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void A_warning_gives_its_full_width_amount_as_a_number()
    {
        Draft01.Report report = Parse(Documents.Fixture("draft-0.1-warning"));
        Draft01.Meteorology.Area area = report.Body.Meteorology.Warnings.FirstOrDefault().Item.FirstOrDefault().Area;

        Assert.Equal(Draft01.BodyKind.Meteorology, report.Body.Kind);
        Assert.Equal(130, area.Property.FirstOrDefault().Content.FirstOrDefault().Precipitation.Value);
    }

    [Fact]
    public void An_early_warning_reads_as_the_tables_lay_it_out()
    {
        Body body = Parse(Documents.Fixture("draft-0.1-eew")).Body.Seismology;

        Assert.Equal(4.5, body.Earthquake.Hypocenter.Accuracy.Epicenter.Value);
        Assert.Equal(90, body.Earthquake.Hypocenter.Area.Distance.Value);
        Assert.Equal("5+", body.Intensity.Forecast.MaxInt.To);
        Assert.Equal("31", body.Intensity.Forecast.Pref.FirstOrDefault().Category.Kind.Code);
    }

    [Fact]
    public void A_tsunami_observation_gives_its_heights()
    {
        TsunamiStation station =
            Parse(Documents.Fixture("draft-0.1-tsunami")).Body.Seismology.Tsunami.Observation.Item
                .FirstOrDefault().Station
                .FirstOrDefault();

        Assert.Equal(0.4, station.FirstHeight.TsunamiHeight.Value);
        Assert.Equal("以上", station.CurrentHeight.TsunamiHeight.Bound);
    }

    [Fact]
    public void A_time_may_lack_its_seconds() => Assert.Equal(
        new DateTimeOffset(2008, 9, 1, 9, 4, 0, Japan),
        Parse(Documents.Fixture("draft-0.1-eew").Replace("09:04:48", "09:04")).Body.Seismology.Earthquake.OriginTime);

    [SharedFact]
    public void The_example_early_warning_reads_where_it_departs_from_the_tables()
    {
        Body body = Parse(Specifications.Example("draft-0.1-eew")).Body.Seismology;
        IntensityArea area = body.Intensity.Forecast.Pref.FirstOrDefault().Area.FirstOrDefault();

        Assert.Equal(4, body.Earthquake.Accuracy.Epicenter.Rank);
        Assert.Null(body.Earthquake.Accuracy.Epicenter.Value);
        Assert.Equal("6-", area.MaxInt.Value);
        Assert.Equal("10", area.Category.Code);
        Assert.Null(area.ArrivalTime);
    }

    [SharedFact]
    public void The_example_tsunami_warning_reads_under_its_other_spellings()
    {
        Draft01.Report report = Parse(Specifications.Example("draft-0.1-tsunami"));
        Body body = report.Body.Seismology;

        Assert.Equal("20030926045025", report.Head.ID);
        Assert.Equal(5, body.Tsunami.Forecast.Item.FirstOrDefault().MaxHeight.TsunamiHeight.Value);
        Assert.Equal(new DateTimeOffset(2008, 2, 18, 11, 30, 0, Japan), body.Earthquake.OriginTime);
        Assert.Equal("104", body.Earthquake.Hypocenter.Area.MarkCode.Value);
        Assert.Equal("東南東", body.Earthquake.Hypocenter.Area.Direction);
        Assert.Equal(60, body.Earthquake.Hypocenter.Area.Distance.Value);
    }

    private Draft01.Report Parse(string xml) => _parser.Parse(Documents.Utf8(xml)).Draft01;
}
