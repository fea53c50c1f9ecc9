using CsCheck;
using Microsoft.Extensions.Time.Testing;
using static JmaFast.Tests.Meaning.Fixture;

namespace JmaFast.Tests.Meaning;

public class ShuffleTests
{
    [SharedFact]
    public void JMAs_early_warning_series_ends_cancelled_in_any_order() =>
        AssertAnyOrderEnds(Series("77_01_*", 33), "EewGroundMotionForecast 20240417231454 Cancelled 32 14:17:00");

    [SharedFact]
    public void Without_its_cancellation_the_series_ends_on_its_last_report_in_any_order() =>
        AssertAnyOrderEnds(Series("77_01_*", 33)[..32], "EewGroundMotionForecast 20240417231454 InForce 32 14:16:58");

    [SharedFact]
    public void JMAs_tsunami_series_ends_the_same_in_any_order() => AssertAnyOrderEnds(
        Series("32-39_12_*", 11),
        "OffshoreTsunami 20160901071000 InForce 1 22:15:30",
        "TsunamiInformation 20160901071000 InForce 7 00:55:00",
        "TsunamiWarning 20160901071000 Expired  00:55:00");

    [Fact]
    public void A_series_whose_ids_grow_ends_the_same_in_any_order()
    {
        Fixture a = Tsunami("62"), b = a with { EventId = "B" };
        Fixture[] series =
        [
            a,
            b.At(1),
            a.At(2) with { EventId = "A B" },
            b.At(3) with { EventId = "B C", InfoType = "取消" },
            a.At(4) with { EventId = "C", Serial = "1" },
            a.At(4) with { Serial = "2" },
        ];
        AssertAnyOrderEnds([.. series.Select(each => Parse(each.Xml))], "TsunamiWarning A,B,C InForce 2 01:00:04");
    }

    private static Telegram[] Series(string pattern, int count)
    {
        Telegram[] series =
        [
            .. SharedFiles.Telegrams(pattern)
                .Where(file => file.Contains("samples"))
                .Select(file => Parse(File.ReadAllBytes(file))),
        ];
        Assert.Equal(count, series.Length);
        return series;
    }

    private static void AssertAnyOrderEnds(Telegram[] series, params string[] expected)
    {
        Gen<int[]> arrivals = Gen.Int[1, 3].Array[series.Length].SelectMany(
            copies => Gen.Shuffle(copies.SelectMany((count, i) => Enumerable.Repeat(i, count)).ToArray()));

        // Sample seeds only its first case, so the cases are drawn here from one seeded stream.
        var random = new PCG(1, 2027);
        for (int run = 0; run < 300; run++)
        {
            int[] order = arrivals.Generate(random, null, out _);
            var tracker = new TelegramTracker(new FakeTimeProvider(Time("2027-09-01T02:00:00Z")!.Value));
            int[] delivered = [.. order.Where(i => tracker.Track(series[i]).ShouldDeliver)];
            Assert.Distinct(delivered);
            Assert.Equal(
                expected,
                tracker.GetUnits()
                    .Select(
                        unit => $"{unit.Kind} {string.Join(',', unit.EventIds)} {unit.State} {unit.SerialNumber} "
                            + $"{unit.SentAt?.TimeOfDay}")
                    .Order());
            Assert.All(tracker.GetUnits(), unit => Assert.Contains(Array.IndexOf(series, unit.Telegram), delivered));
        }
    }
}
