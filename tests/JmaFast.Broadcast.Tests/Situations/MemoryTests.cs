using JmaFast.Testing;

namespace JmaFast.Broadcast.Tests.Situations;

public sealed class MemoryTests(Xunit.Abstractions.ITestOutputHelper output)
{
    // The days repeat, with new event ids, so that the 30th and the 365th end the same week.
    private const int DaysInCycle = 5;

    private static readonly DateTimeOffset Start = Xml.Time("2032-01-01T06:00+09:00");

    [Fact]
    public void After_a_year_of_traffic_it_holds_within_10_percent_of_what_it_held_after_a_month()
    {
        (long month, long year) = (BytesHeldAfter(30), BytesHeldAfter(365));
        output.WriteLine($"{month} bytes after a month, {year} after a year.");
        Assert.InRange(month, 50_000, long.MaxValue);
        Assert.InRange(year, 0.9 * month, 1.1 * month);
    }

    private static long BytesHeldAfter(int days)
    {
        var clock = new SettableClock();
        var situation = new Situation(clock);
        using var parser = new TelegramParser();
        byte[][] cases = [.. Cases.Files.Select(File.ReadAllBytes), Cases.Read("heat", "熱中症警戒アラート", "隕石警報")];
        for (int day = 0; day < days; day++)
        {
            DateTimeOffset morning = Start.AddDays(day);
            IEnumerable<byte[]> scenarios = Enumerable.Range(0, 2)
                .SelectMany(
                    half => TelegramGen.Scenario(Status.Normal, morning.AddHours(1 + (10 * half)))
                        .DrawAt((2 * (day % DaysInCycle)) + half).Arrivals)
                .Select(telegram => telegram.Bytes);
            foreach (byte[] telegram in cases.Select(each => OfItsOwnEvent(each, day).Later(morning - Xml.SentAt(each)))
                .Concat(scenarios))
            {
                clock.Now = Xml.SentAt(telegram) is var sent && sent > clock.Now ? sent : clock.Now;
                Assert.False(situation.Apply(parser.Parse(telegram)).IsTooOld);
            }
        }

        return ObjectGraph.BytesOf(situation);
    }

    private static byte[] OfItsOwnEvent(byte[] telegram, int day) =>
        Xml.Load(telegram).Text("EventID") is not "" and var id
            ? telegram.With($"<EventID>{id}", $"<EventID>{day:D3}{id}")
            : telegram;
}
