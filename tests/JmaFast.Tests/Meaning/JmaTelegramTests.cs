using System.Text.RegularExpressions;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>The known traps, in the telegrams of JMA that show them.</summary>
public class JmaTelegramTests
{
    [SharedFact]
    public void Every_telegram_has_a_kind_with_the_data_type_of_its_file_name() => Assert.All(SharedFiles.AllTelegrams(), file =>
    {
        using var parser = new TelegramParser();
        TelegramKind kind = parser.ParseHeader(File.ReadAllBytes(file)).Kind;
        string code = Regex.Match(Path.GetFileName(file), @"[A-Z]{4}(\d\d|ii)").Value;

        // JMA filed an eruption observation or two under the commentary's code.
        Assert.Contains(
            kind == TelegramKind.EruptionObservation && code == "VFVO51" ? "VFVO52" : code, kind.DataTypeCodes.Split(' '));
    });

    [SharedTheory]
    [InlineData("AdditionalCommentEarthquake")]
    [InlineData("EarthquakeForecast")]
    [InlineData("EarthquakeInformation")]
    [InlineData("Significancy")]
    [InlineData("TsunamiWarning")]
    [InlineData("VolcanicWarning")]
    [InlineData("WeatherWarning")]
    public void A_code_dictionary_lists_exactly_the_codes_that_JMA_uses(string name) => Assert.Equal(
        File.ReadLines(SharedFiles.PathOf($"jma/codes/{name}.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[1] != "")
            .Select(cells => cells[0].PadLeft(2, '0')),
        File.ReadLines(Repository.PathOf($"dictionaries/codes/{name}.tsv"))
            .Skip(2)
            .Select(line => line.Split('\t')[4].Trim('"')));

    [SharedFact]
    public void A_weather_codes_rank_and_level_agree_with_JMAs_name_for_it() =>
        Assert.All(File.ReadLines(SharedFiles.PathOf("jma/codes/WeatherWarning.csv")), line =>
        {
            string[] cells = line.Split(',');
            string name = cells[1];
            WeatherWarningCode code = WeatherWarningCode.FromUtf8(System.Text.Encoding.UTF8.GetBytes(cells[0].PadLeft(2, '0')));
            WarningRank rank = name switch
            {
                _ when name.Contains("特別警報") => WarningRank.Emergency,
                _ when name.Contains("危険警報") => WarningRank.Danger,
                _ when name.Contains("警報") => WarningRank.Warning,
                _ when name.Contains("注意報") => WarningRank.Advisory,
                _ => WarningRank.Unknown,
            };
            Assert.Equal(
                (rank, Regex.Match(name, "レベル(.)") is { Success: true } level ? level.Groups[1].Value[0] - '０' : (int?)null),
                (code.Rank, code.Level));
        });

    [SharedFact]
    public void A_drill_is_not_real() => Assert.Equal(Status.Drill, Shared("32-39_12_02_250206").AsTsunami().Status);

    [SharedFact]
    public void Depths_are_very_shallow_or_unknown_with_the_position_known()
    {
        Quake shallow = Shared("20210216071046", "issued").AsEarthquake().Quake;
        Assert.Equal(
            (new GeoPoint(34.3, 135.2, 0, GeodeticDatum.Tokyo), new DepthValue(DepthKind.VeryShallow, 0)),
            (shallow.Position, shallow.Depth));
        Quake unknown = Shared("20231120170318", "issued").AsEarthquake().Quake;
        Assert.Equal(
            (new GeoPoint(-5.1, 151.3, null, GeodeticDatum.World), default, default),
            (unknown.Position, unknown.Depth, unknown.Magnitude));
    }

    [SharedFact]
    public void Updated_hypocentres_and_volcanoes_are_in_degrees_and_minutes()
    {
        Assert.Equal(
            new GeoPoint(34.785, 138.4983333333, -23000, GeodeticDatum.World),
            Shared("32-35_03_02_240613").AsEarthquake().Quake.Position);
        Assert.Equal(
            new GeoPoint(36.4063333333, 138.523, 2568, GeodeticDatum.World),
            Shared("43_01_01_200522").AsVolcano().Volcanoes.FirstOrDefault().Position);
    }

    [SharedFact]
    public void A_giant_quake_has_no_numbers()
    {
        TsunamiAlert alert = Shared("32-39_11_02_250206").AsTsunami();
        Assert.Equal(new MagnitudeValue(MagnitudeState.Above8, null), alert.Quakes.FirstOrDefault().Magnitude);
        Assert.Equal(
            ["MajorWarning Huge ", "Warning High ", "Advisory Unknown "],
            alert.Forecasts.Select(coast =>
                $"{coast.Level} {coast.HighestWave.Height.Qualifier} {coast.HighestWave.Height.Metres}")
                .Distinct()
                .Take(3));
    }

    [SharedFact]
    public void Unreceived_intensities_are_those_that_JMAs_own_headline_lists()
    {
        EarthquakeAlert alert = Shared("32-35_06_03_240613").AsEarthquake();
        Assert.Equal(
            ["0338100", "0546300", "0636500"],
            alert.Cities.Select(city => city.Intensity == SeismicIntensity.NotReceived ? city.Code.ToString() : null)
                .OfType<string>()
                .Order());
        Assert.Contains(SeismicIntensity.NotReceived, alert.Stations.Select(station => station.Intensity));
    }

    [SharedFact]
    public void A_one_station_warning_has_an_open_range_and_no_origin_time()
    {
        Eew eew = Shared("36_04_01_110223", "retired").AsEew();
        Assert.Equal(
            (new IntensityRange(SeismicIntensity.FiveLower, SeismicIntensity.Over), null, false),
            (eew.MaxIntensity, eew.Quake.OriginTime, eew.Quake.IsAssumed));
    }

    [SharedFact]
    public void Early_warning_areas_keep_their_arrival_and_their_repeated_prefectures()
    {
        List<string> areas =
            Shared("37_01_02_240613").AsEew().Areas.Select(area => $"{area.Code} {area.Arrival} {area.ArrivalTime?.TimeOfDay}");
        Assert.Equal(35, areas.Count);
        Assert.Subset(areas.ToHashSet(), new HashSet<string> { "622 NotPredicted ", "752 Arrived ", "620 Expected 23:15:12" });
        Assert.Equal(
            ["622", "632", "752", "751", "621", "750", "620", "703", "592"],
            Shared("37_01_01_240613").AsEew().Areas.Select(area => area.Code.ToString()));
    }

    [SharedFact]
    public void Tsunami_heights_keep_their_qualifier_and_conditions()
    {
        AlertList<TsunamiForecast> coasts = Shared("32-39_11_11_250206").AsTsunami().Forecasts;
        Assert.Equal(new(HeightQualifier.Over, 10, false), coasts.First(coast => coast.Code == "210").HighestWave.Height);
        Assert.Equal(new(HeightQualifier.Exact, 10, false), coasts.First(coast => coast.Code == "250").HighestWave.Height);
        Assert.Equal(new(HeightQualifier.Below, 0.2, false), coasts.First(coast => coast.Code == "120").HighestWave.Height);
        Assert.Equal(
            new(HeightQualifier.AtLeast, 2.8, true),
            Shared("32-39_12_10_250206").AsTsunami().Observations.First(gauge => gauge.Code == "38032").HighestWave.Height);
        Assert.Equal(
            [TsunamiCondition.Important, TsunamiCondition.Missing],
            Shared("38_01_01_250624")
                .AsTsunami().Observations
                .First(gauge => gauge.Code == "10001").HighestWave.Conditions
                .ToList());
    }

    [SharedFact]
    public void Comments_are_sets_and_an_old_call_to_evacuate_is_no_all_clear()
    {
        Assert.Equal(
            [FixedComment.TsunamiWarningInForce, FixedComment.EewIssued],
            Shared("32-35_07_06_240613").AsEarthquake().Comments.ForecastComment.Codes.ToList());
        Assert.False(Shared("32-39_05_10_100831", "retired").AsTsunami().Comments.Contains(FixedComment.NoCoastUnderWarning));
        Assert.True(Shared("32-39_05_39_100831", "retired").AsTsunami().Comments.Contains(FixedComment.NoCoastUnderWarning));
    }

    [SharedFact]
    public void A_far_field_quake_has_no_intensity()
    {
        EarthquakeAlert alert = Parse(File.ReadAllBytes(SharedFiles.Telegrams("32-39_05_01_100831*")[0])).Report.AsEarthquake();
        Assert.Equal(
            (true, SeismicIntensity.Unknown, 8.5, TsunamiOutlook.Investigating),
            (alert.IsFarField, alert.MaxIntensity, alert.Quake.Magnitude.Value, alert.TsunamiOutlook));
    }

    [SharedFact]
    public void A_Nankai_advisory_is_told_by_its_code()
    {
        Assert.True(NankaiAlert.TryRead(Shared("74_01_05_200512"), out NankaiAlert alert));
        Assert.Equal(NankaiStage.MegaquakeAdvisory, alert.Stage);
    }

    [SharedFact]
    public void Serials_and_event_ids_are_not_always_one_number()
    {
        var parts = new Bulletin(Shared("06_04_02_200826"));
        Assert.Equal(("01-02", null), (parts.Serial.ToString(), parts.SerialNumber));
        var twoQuakes = new Bulletin(Shared("38-39_02_04_250206"));
        Assert.Equal((2, true), (twoQuakes.EventIds.Count, twoQuakes.EventIds.Contains("20151114061750"u8)));
    }

    [SharedFact]
    public void A_municipality_may_have_nothing_and_code_08_changes_its_level()
    {
        WeatherWarning none = Parse(File.ReadAllBytes(SharedFiles.Telegrams("15_02_01_091210*")[0])).Report
            .AsWeather().Warnings
            .First(
                warning => warning.AreaCode == "4020200");
        Assert.Equal((WeatherWarningState.None, false), (none.State, none.IsInForce));
        Assert.Equal(4, Shared("15_11_01_150916").AsWeather().Warnings.First(warning => warning.KindCode == "08").Level);
        Assert.Equal(3, Shared("15_16_02_241031_VPWW57").AsWeather().Warnings.First(warning => warning.KindCode == "08").Level);
    }
}
