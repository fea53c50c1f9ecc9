using System.Text;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class PlaceTests
{
    [Theory]
    [InlineData(PlaceKind.Municipality, "1720400", "Ishikawa")]
    [InlineData(PlaceKind.WeatherArea, "011000", "Hokkaido")]
    [InlineData(PlaceKind.WeatherRegion, "011000", "Miyazaki, Kagoshima")]
    [InlineData(PlaceKind.QuakeArea, "390", "Ishikawa")]
    [InlineData(PlaceKind.Coast, "390", "Aichi")]
    [InlineData(PlaceKind.Coast, "312", "Chiba, Tokyo, Kanagawa")]
    [InlineData(PlaceKind.TsunamiGauge, "31205", "Chiba")]
    [InlineData(PlaceKind.TsunamiGauge, "31299", "Chiba, Tokyo, Kanagawa")]
    [InlineData(PlaceKind.Volcano, "314", "Yamanashi, Shizuoka")]
    [InlineData(PlaceKind.EewPrefecture, "9462", "Kagoshima")]
    [InlineData(PlaceKind.River, "830305000100", "Tokyo, Kanagawa")]
    [InlineData(PlaceKind.River, "830305002000", "Tokyo")]
    [InlineData(PlaceKind.Municipality, "9920100", "")]
    [InlineData(PlaceKind.Municipality, "0000000", "")]
    [InlineData(PlaceKind.Municipality, "17204", "")]
    [InlineData(PlaceKind.Municipality, "17204ab", "")]
    [InlineData(PlaceKind.Volcano, "900", "")]
    [InlineData(PlaceKind.Unknown, "", "")]
    public void A_code_gives_its_prefectures_within_its_own_table(PlaceKind kind, string code, string expected) =>
        Assert.Equal(expected, Of(kind, code).ToString());

    [Theory]
    [InlineData("eew", "Toyama, Ishikawa")]
    [InlineData("weather-warning", "Toyama")]
    public void A_telegram_gives_the_prefectures_that_it_names(string sample, string expected)
    {
        using var parser = new TelegramParser();
        Assert.Equal(expected, parser.Parse(Repository.Read($"samples/{sample}.xml")).GetPrefectures().ToString());
    }

    [Fact]
    public void Finding_the_prefectures_of_a_telegram_allocates_nothing()
    {
        using var parser = new TelegramParser();
        byte[] eew = Repository.Read("samples/eew.xml");
        PrefectureSet found = default;
        Assert.Equal(0, Allocations.Of(() => found = parser.Parse(eew).GetPrefectures()));
        Assert.Equal([Prefecture.Toyama, Prefecture.Ishikawa], found);
    }

    [Fact]
    public void A_telegram_that_names_no_place_concerns_every_prefecture_but_gives_none()
    {
        using var parser = new TelegramParser();
        Report report = parser.Parse(Encoding.UTF8.GetBytes(Parsing.Fixture.WithBody("")));
        Assert.Equal((true, 0), (report.Concerns(Prefecture.Ishikawa), report.GetPrefectures().Count));
    }

    [Theory]
    [InlineData("石川県", Prefecture.Ishikawa)]
    [InlineData("石川", Prefecture.Ishikawa)]
    [InlineData("iSHIKAWA", Prefecture.Ishikawa)]
    [InlineData("17", Prefecture.Ishikawa)]
    [InlineData("京都", Prefecture.Kyoto)]
    [InlineData("01", Prefecture.Hokkaido)]
    [InlineData("北海", Prefecture.Unknown)]
    [InlineData("99", Prefecture.Unknown)]
    [InlineData("Unknown", Prefecture.Unknown)]
    [InlineData("", Prefecture.Unknown)]
    public void A_prefecture_reads_by_name_or_code(string text, Prefecture expected) =>
        Assert.Equal((expected != Prefecture.Unknown, expected), (Prefecture.TryParseName(text, out Prefecture read), read));

    [Fact]
    public void The_example_asks_one_question_of_every_family()
    {
        using var parser = new TelegramParser();
        var shown = new List<string>();
        foreach (string file in Repository.Samples)
        {
            Report report = parser.Parse(File.ReadAllBytes(file));
            void Show(Report passed) => shown.Add(Path.GetFileNameWithoutExtension(file));

            // <example>
            if (report.Concerns([Prefecture.Toyama, Prefecture.Ishikawa]))
            {
                Show(report);
            }
            // </example>
        }

        Assert.Equal(["earthquake", "eew", "eew-forecast", "tsunami-warning", "weather-warning"], shown.Order());
    }

    [Fact]
    public void An_early_warning_goes_by_its_areas_and_not_by_its_region_or_epicentre()
    {
        // Its region is 北陸, which has Fukui in it.
        Assert.Equal((true, false), (Sample("eew").Concerns(Prefecture.Toyama), Sample("eew").Concerns(Prefecture.Fukui)));
        Assert.True(Case("quake-minute", ">999<", ">390<").Concerns(Prefecture.Okinawa));
    }

    [Fact]
    public void One_place_of_an_unknown_prefecture_lets_a_telegram_pass()
    {
        Assert.True(Case("level-4-in-notice", "9920100", "1720100").Concerns(Prefecture.Okinawa));
        Assert.False(Case("level-4-in-notice", "9920100", "1720100", "9930100", "1730100").Concerns(Prefecture.Okinawa));
    }

    [Theory]
    [InlineData("埼玉県", Prefecture.Saitama)]
    [InlineData("石狩・空知・後志地方", Prefecture.Hokkaido)]
    [InlineData("奄美地方", Prefecture.Kagoshima)]
    [InlineData("八重山地方", Prefecture.Okinawa)]
    public void A_heat_alert_goes_by_its_title(string place, Prefecture prefecture)
    {
        Report alert = Case("heat", "架空県", place);
        Assert.Equal((true, false), (alert.Concerns(prefecture), alert.Concerns(Prefecture.Tokyo)));
    }

    [Fact]
    public void An_ending_that_names_no_town_concerns_the_towns_that_it_may_end_a_warning_in()
    {
        Assert.True(Case("surge-notice-ends").ConcernsArea("9920100"));
        Assert.False(Case("surge-notice-ends").ConcernsArea("1720100"));
        Assert.True(Case("flood-lifted").ConcernsArea("9920100"));

        // The 手取川 runs through Ishikawa.
        Report lifted = Case("flood-lifted", "990000000100", "840411000100");
        Assert.Equal(
            (true, true, false, false),
            (lifted.ConcernsArea("1721000"), lifted.ConcernsArea("84041100010000001"), lifted.ConcernsArea("1620100"),
                lifted.ConcernsArea("390")));
        Assert.Equal((true, false), (lifted.Concerns(Prefecture.Ishikawa), lifted.Concerns(Prefecture.Toyama)));
    }

    [Fact]
    public void The_end_of_a_tsunami_warning_concerns_a_coast_that_it_leaves_out_and_a_forecast_alone_does_not()
    {
        static Report OnNoto(string code) => Parse(Tsunami(code).Xml.Replace(">999<", ">360<")).Report;
        Assert.Equal(
            (true, true, true),
            (OnNoto("60").Concerns(Prefecture.Fukui), OnNoto("60").ConcernsArea("370"), OnNoto("60").ConcernsArea("36001")));
        Assert.Equal((false, false), (OnNoto("71").Concerns(Prefecture.Fukui), OnNoto("51").ConcernsArea("370")));
    }

    [SharedFact]
    public void Every_row_of_JMAs_place_tables_has_its_prefecture()
    {
        Dictionary<string, Prefecture> byName =
            Rows("AreaInformationPrefectureEarthquake").ToDictionary(row => row[1], row => (Prefecture)int.Parse(row[0], null));
        Assert.All(
            byName,
            pair => Assert.Equal(
                (pair.Key, pair.Value), (pair.Value.JapaneseName, Assert.Single(Of(PlaceKind.Prefecture, pair.Value.Text)))));

        // A municipality's full name starts with its prefecture's, and a part of one has that one's first five digits.
        // The other tables are held against these, through the codes that they share.
        ILookup<string, Prefecture> wholeCities = Rows("AreaInformationCity")
            .SelectMany(
                row => byName.Where(pair => row[1].StartsWith(pair.Key, StringComparison.Ordinal))
                    .Select(pair => (Code: row[0][..5], pair.Value)))
            .ToLookup(city => city.Code, city => city.Value);
        Dictionary<string, Prefecture> cities =
            Rows("AreaInformationCity").ToDictionary(row => row[0], row => wholeCities[row[0][..5]].Distinct().Single());
        Assert.All(cities, city => AssertIn(city.Value, PlaceKind.Municipality, city.Key));
        Assert.All(Rows("AreaForecastLocalE_AreaInformationCity_PointSeismicIntensity"), row =>
        {
            AssertIn(cities[row[3]], PlaceKind.QuakeArea, row[0]);
            AssertIn(cities[row[3]], PlaceKind.IntensityStation, row[6]);
        });

        Dictionary<string, Prefecture> groups =
            Rows("AreaInformationCity")
                .Where(row => row[4] != "")
                .DistinctBy(row => row[4])
                .ToDictionary(row => row[4], row => cities[row[0]]);
        Assert.All(Rows("AreaForecastLocalM_WarningTable").Concat(Rows("AreaForecastLocalM_TornadoTable")), row =>
            Assert.All([row[0], row[2], row[4]], code => AssertIn(groups[row[0]], PlaceKind.WeatherArea, code)));

        Dictionary<string, string> islands =
            new() { ["伊豆諸島"] = "東京", ["小笠原"] = "東京", ["奄美(群島)"] = "鹿児島", ["大東島"] = "沖縄", ["宮古島"] = "沖縄", ["八重山"] = "沖縄" };
        Prefecture Named(string name) =>
            byName.Single(
                pair => islands.GetValueOrDefault(name, name).StartsWith(pair.Key[..^1], StringComparison.Ordinal)).Value;
        Assert.All(Rows("AreaForecastLocalEEW"), row => AssertIn(Named(row[1]), PlaceKind.EewPrefecture, row[0]));

        // The regions cover the country, and only those of remote islands overlap another.
        ILookup<bool, PrefectureSet> regions =
            Rows("AreaForecastEEW").ToLookup(row => islands.ContainsKey(row[1]), row => Of(PlaceKind.EewRegion, row[0]));
        Assert.Equal(byName.Values, regions[false].SelectMany(set => set).Order());
        Assert.Equal([Prefecture.Tokyo, Prefecture.Tokyo, Prefecture.Kagoshima], regions[true].SelectMany(set => set));

        // The table of rivers names a prefecture for only some, so the rest are held against the region that
        // their second digit gives.
        int[][] basins =
        [
            [], [1], [2, 3, 4, 5, 6, 7], [8, 9, 10, 11, 12, 13, 14, 19, 22], [7, 15, 16, 17, 20, 21], [20, 21, 22, 23, 24],
            [18, 24, 25, 26, 27, 28, 29, 30],
            [31, 32, 33, 34, 35], [36, 37, 38, 39], [40, 41, 42, 43, 44, 45, 46],
        ];
        Assert.All(Rows("AreaFloodForecast"), row =>
        {
            PrefectureSet river = Of(PlaceKind.River, row[0]);
            Assert.NotEmpty(river);
            Assert.All(river, prefecture =>
                Assert.Contains((int)prefecture, row[0][0] == '8' ? basins[row[0][1] - '0'] : [int.Parse(row[0][..2], null)]));
            Assert.All(
                byName.Where(pair => row[1].StartsWith(pair.Key, StringComparison.Ordinal)),
                pair => Assert.Contains(pair.Value, river));
        });
    }

    [SharedFact]
    public void Every_coast_has_the_prefecture_in_its_name() => Assert.All(Rows("../codes/AreaTsunami"), row =>
    {
        PrefectureSet coast = Of(PlaceKind.Coast, row[0]);
        Assert.NotEmpty(coast);
        Assert.All(
            Enum.GetValues<Prefecture>()[1..].Where(each => row[1].StartsWith(each.JapaneseName, StringComparison.Ordinal)),
            each => Assert.Equal(each, Assert.Single(coast)));
    });

    [SharedFact]
    public void In_JMAs_telegrams_the_tables_agree_with_the_places_that_are_named_together() =>
        Assert.All(SharedFiles.AllTelegrams(), file =>
        {
            Report report = Parse(File.ReadAllBytes(file)).Report;
            VolcanoAlert.TryRead(report, out VolcanoAlert volcanic);
            PrefectureSet towns = [.. volcanic.Areas.Select(town => town.Prefectures).SelectMany(set => set)];
            Assert.All(volcanic.Volcanoes.Select(volcano => volcano.Prefectures), set =>
                Assert.True(!set.IsEmpty && (towns.IsEmpty || towns.Overlaps(set))));

            TsunamiAlert.TryRead(report, out TsunamiAlert tsunami);
            Assert.All(tsunami.Observations.Select(gauge => gauge.Prefectures), set => Assert.Single(set));

            Eew.TryRead(report, out Eew eew);
            PrefectureSet regions = [.. eew.WarnedRegions.Select(region => region.Prefectures).SelectMany(set => set)];
            Assert.All(eew.WarnedAreas.Select(area => area.Prefectures), set => Assert.True(regions.Overlaps(set)));

            FloodAlert.TryRead(report, out FloodAlert flood);
            PrefectureSet river = PrefectureSet.Of(PlaceKind.River, flood.AreaCode.Span);
            Assert.True(!flood.AreaCode.StartsWith("8") || flood.AreaCode.Length != 12 || river == flood.Prefectures);
        });

    [SharedFact]
    public void In_JMAs_series_whatever_concerned_a_warning_concerns_its_lifting()
    {
        int liftings = 0;
        var previous = new Dictionary<string, Telegram>();
        foreach (Telegram telegram in SharedFiles.AllTelegrams().Select(file => Parse(File.ReadAllBytes(file))))
        {
            // The files of one series are next to each other, in order.
            Report report = telegram.Report;
            string series = $"{report.Control.Title} {report.Control.EditorialOffice} {report.Head.EventID}";
            if (previous.TryGetValue(series, out Telegram? before)
                && before.Report.Control.DateTime < report.Control.DateTime
                && HasWarning(before)
                && !HasWarning(telegram)
                && (report.Hazard != Hazard.Weather || before.Report.Head.Title == report.Head.Title))
            {
                liftings++;
                Assert.All(
                    Enum.GetValues<Prefecture>(),
                    each => Assert.True(!before.Report.Concerns(each) || telegram.Report.Concerns(each), $"{series} {each}"));
                Assert.All(
                    new Bulletin(before.Report).Items.Select(item => item.AreaCode),
                    code => Assert.True(telegram.Report.ConcernsArea(code), $"{series} {code}"));
            }

            previous[series] = telegram;
        }

        Assert.InRange(liftings, 8, int.MaxValue);

        static bool HasWarning(Telegram telegram) =>
            !new Bulletin(telegram.Report).IsCancellation && Tracking.LastingWarnings.AreIn(telegram.Report);
    }

    private static PrefectureSet Of(PlaceKind kind, string code) => PrefectureSet.Of(kind, Encoding.UTF8.GetBytes(code));

    private static void AssertIn(Prefecture expected, PlaceKind kind, string code) =>
        Assert.Equal((code, (PrefectureSet)expected), (code, Of(kind, code)));

    private static string[][] Rows(string table) =>
        [.. File.ReadLines(SharedFiles.PathOf($"jma/places/{table}.csv")).Select(line => line.Split(','))];
}
