using System.Globalization;
using System.Xml.Linq;

namespace JmaFast.Testing.Tests;

/// <summary>The plausible series, read through the alert views and the tracker. Expected values come from XDocument.</summary>
public sealed class SeriesTests : IDisposable
{
    private static readonly Gen<TestTelegram[]> AnySeries =
        Gen.OneOf(TelegramGen.EewSeries(), TelegramGen.EarthquakeSeries(), TelegramGen.TsunamiSeries());

    private readonly TelegramParser _parser = new();

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void A_series_has_not_even_a_warning() =>
        Seeded.AnySeriesTelegram.Holds(300, telegram => Assert.Empty(_parser.Parse(telegram.Bytes).Validate()));

    [Fact]
    public void A_scenario_is_valid_and_its_arrivals_have_repeats_late_ones_corrections_and_cancellations()
    {
        var seen = new HashSet<string>();
        TelegramGen.Scenario(Status.Drill).Holds(60, scenario =>
        {
            Assert.All(scenario.Telegrams, telegram => Assert.Empty(_parser.Parse(telegram.Bytes).Validate()));
            Assert.True(scenario.Arrivals.ToHashSet().SetEquals(scenario.Telegrams));
            XElement[] roots = [.. scenario.Telegrams.Select(telegram => telegram.Load())];
            DateTimeOffset[] times =
                [
                    scenario.Start,
                    .. roots.Select(root => DateTimeOffset.Parse(root.Field("DateTime"), CultureInfo.InvariantCulture)),
                    scenario.End,
                ];
            Assert.Equal(times.Order(), times);
            Assert.All(roots, root => Assert.Equal("訓練", root.Field("Status")));
            seen.UnionWith(roots.Select(root => root.Field("InfoType")));
            seen.Add(scenario.Arrivals.Count > scenario.Telegrams.Count ? "repeated" : "発表");
            seen.Add(scenario.Arrivals.Distinct().SequenceEqual(scenario.Telegrams) ? "発表" : "late");
        });
        Assert.Equal(["late", "repeated", "取消", "発表", "訂正"], seen.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_tracker_follows_a_series_and_knows_its_respellings()
    {
        var seen = new HashSet<TelegramVerdict>();
        AnySeries.SelectMany(series => TelegramGen.Respelling(series[^1].Bytes), (series, again) => (series, again))
            .Holds(200, pair =>
            {
                var tracker = new TelegramTracker();
                TelegramVerdict[] expected = [TelegramVerdict.New, .. pair.series.Skip(1)
                    .Select(each => each.Load().Field("InfoType") switch
                    {
                        "訂正" => TelegramVerdict.Correction,
                        "取消" => TelegramVerdict.Cancellation,
                        _ => TelegramVerdict.Update,
                    }), TelegramVerdict.Duplicate];
                Assert.Equal(expected, pair.series.Append(pair.again).Select(each => tracker.Track(_parser.Parse(each.Bytes))));
                Assert.Single(tracker.GetUnits());
                seen.UnionWith(expected);
            });
        Assert.Equal(5, seen.Count);
    }

    [Fact]
    public void In_any_order_only_a_telegram_newer_than_all_before_it_is_delivered() =>
        AnySeries.SelectMany(
            series => Gen.Shuffle(Enumerable.Range(0, series.Length).ToArray()), (series, order) => (series, order))
            .Holds(200, pair =>
            {
                var tracker = new TelegramTracker();
                Assert.Equal(
                    pair.order.Select((index, at) => pair.order.Take(at).All(before => before < index)),
                    pair.order.Select(index => tracker.Track(_parser.Parse(pair.series[index].Bytes)).ShouldDeliver));
            });

    [Fact]
    public void An_early_warning_reads_as_written() => EachOf(TelegramGen.EewSeries(), (bytes, xml) =>
    {
        Assert.True(Eew.TryRead(_parser.Parse(bytes), out Eew eew));
        Assert.Equal(
            (Status.Test, IsCancellation(xml), xml.All("NextAdvisory").Any()), (eew.Status, eew.IsCancellation, eew.IsFinal));
        Assert.True(eew.IsCancellation || eew.IsWarning == xml.All("WarningComment").Any());
        AssertQuake(xml, eew.Quake);
        var areas = new List<(string, string?, DateTimeOffset?)>();
        foreach (EewArea area in eew.Areas)
        {
            areas.Add((area.Code.ToString(), area.Intensity.From.Text, area.ArrivalTime));
        }

        Assert.Equal(
            xml.All("Pref")
                .Select(pref => pref.All("Area").Single())
                .Select(area => (area.Field("Code"), (string?)area.Field("From"),
                    area.All("Kind").Single().Field("Code")[1] == '0'
                        ? (DateTimeOffset?)area.All("ArrivalTime").Single()
                        : null)),
            areas);
    });

    [Fact]
    public void An_earthquake_report_reads_as_written() => EachOf(TelegramGen.EarthquakeSeries(), (bytes, xml) =>
    {
        Assert.True(EarthquakeAlert.TryRead(_parser.Parse(bytes), out EarthquakeAlert alert));
        Assert.Equal(IsCancellation(xml), alert.IsCancellation);
        AssertQuake(xml, alert.Quake);
        var stations = new List<string>();
        foreach (ObservedShaking station in alert.Stations)
        {
            stations.Add(station.Intensity == SeismicIntensity.NotReceived ? "震度５弱以上未入電" : station.Intensity.Text);
        }

        Assert.Equal(xml.All("Int").Select(each => each.Value), stations);
        Assert.True(alert.IsCancellation || alert.MaxIntensity.Text == xml.Field("MaxInt"));
    });

    [Fact]
    public void A_tsunami_warning_reads_as_written() => EachOf(TelegramGen.TsunamiSeries(), (bytes, xml) =>
    {
        Assert.True(TsunamiAlert.TryRead(_parser.Parse(bytes), out TsunamiAlert alert));
        Assert.Equal(IsCancellation(xml), alert.IsCancellation);
        AssertQuake(xml, alert.Quakes.FirstOrDefault());
        var forecasts = new List<(TsunamiLevel, HeightQualifier, double?)>();
        foreach (TsunamiForecast forecast in alert.Forecasts)
        {
            forecasts.Add((forecast.Level, forecast.HighestWave.Height.Qualifier, forecast.HighestWave.Height.Metres));
        }

        Assert.Equal(
            xml.All("Item")
                .Select(item =>
                    (LevelOf(item.All("Kind").Single().Field("Name")), QualifierOf(item), NumberOf(item, "TsunamiHeight"))),
            forecasts);
    });

    private static bool IsCancellation(XElement xml) => xml.Field("InfoType") == "取消";

    private static double? NumberOf(XElement xml, string name) =>
        (double?)xml.All(name).SingleOrDefault() is { } value and not double.NaN ? value : null;

    private static TsunamiLevel LevelOf(string name) => name switch
    {
        "大津波警報" or "大津波警報：発表" => TsunamiLevel.MajorWarning,
        "津波警報" => TsunamiLevel.Warning,
        "津波注意報" => TsunamiLevel.Advisory,
        "警報解除" or "津波注意報解除" => TsunamiLevel.Lifted,
        "津波なし" => TsunamiLevel.None,
        _ => TsunamiLevel.Forecast,
    };

    private static HeightQualifier QualifierOf(XElement item) =>
        item.All("TsunamiHeight").SingleOrDefault()?.Attribute("description")?.Value switch
        {
            null or "" => HeightQualifier.Unknown,
            "巨大" => HeightQualifier.Huge,
            "高い" => HeightQualifier.High,
            "１０ｍ超" => HeightQualifier.Over,
            "０．２ｍ未満" => HeightQualifier.Below,
            _ => HeightQualifier.Exact,
        };

    private static void AssertQuake(XElement xml, Quake quake)
    {
        bool isAssumed = xml.All("Condition").Any(each => each.Value == "仮定震源要素");
        string[] parts = isAssumed || IsCancellation(xml)
            ? []
            : xml.Field("Coordinate").Split(['+', '-', '/'], StringSplitOptions.RemoveEmptyEntries);
        double?[] numbers = [.. parts.Select(part => double.Parse(part, CultureInfo.InvariantCulture)), null, null, null];
        Assert.Equal((!IsCancellation(xml), isAssumed), (quake.Exists, quake.IsAssumed));
        Assert.Equal(
            (numbers[0], numbers[1], numbers[2] / 1000),
            (quake.Position?.Latitude, quake.Position?.Longitude, quake.Depth.Kilometres));
        Assert.Equal(isAssumed ? null : NumberOf(xml, "Magnitude"), quake.Magnitude.Value);
    }

    private static void EachOf(Gen<TestTelegram[]> gen, Action<byte[], XElement> check) =>
        gen.Holds(100, series => Array.ForEach(series, each => check(each.Bytes, each.Load())));
}
