using JmaFast.Testing;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>Runs the manual's examples of an archive and of a scenario.</summary>
public class ManualTests
{
    [Theory]
    [InlineData("2027-09-01T10:01+09:00", false)]
    [InlineData("2027-09-20T00:00+09:00", true)]
    public void An_archive_gives_what_was_in_force_at_a_past_time(DateTimeOffset at, bool hasTsunamiWarning)
    {
        string[] files = Repository.Samples;

        // <example>
        var situation = new Situation(
            new FakeTimeProvider(at.ToUniversalTime()), new() { Status = Status.Drill, MaxAge = TimeSpan.MaxValue });
        using var parser = new TelegramParser();
        foreach (string file in files)
        {
            Report report = parser.Parse(File.ReadAllBytes(file));
            if (report.Control.DateTime <= at)
            {
                situation.Apply(report);
            }
        }

        SituationSnapshot then = situation.GetSnapshot();
        // </example>

        Assert.Equal(hasTsunamiWarning, then.Alerts.Any(alert => alert is { Hazard: Hazard.Tsunami, AreaName: "石川県能登" }));
        Assert.Equal(!hasTsunamiWarning, then.Alerts.Any(alert => alert.Hazard == Hazard.Eew));
    }

    // <example>
    [Fact]
    public void Late_and_repeated_telegrams_leave_the_same_alerts_in_force() =>
        TelegramGen.Scenario()
            .Sample(scenario => InForce(scenario, scenario.Arrivals).SequenceEqual(InForce(scenario, scenario.Telegrams)));

    private static IReadOnlyList<SituationAlert> InForce(TestScenario scenario, IEnumerable<TestTelegram> telegrams)
    {
        var clock = new FakeTimeProvider(scenario.Start.ToUniversalTime());
        var situation = new Situation(clock, new() { Status = Status.Test });
        using var parser = new TelegramParser();
        foreach (TestTelegram telegram in telegrams)
        {
            Report report = parser.Parse(telegram.Bytes);
            if (report.Control.DateTime is { } sent && sent > clock.GetUtcNow())
            {
                clock.SetUtcNow(sent); // No telegram arrives before it was sent.
            }

            situation.Apply(report); // Your handler gets the result's Changes here.
        }

        return situation.GetSnapshot().ForPrefectures(Prefecture.Miyagi).Alerts;
    }
    // </example>

    [Fact]
    public void The_scenarios_leave_alerts_in_Miyagi_so_that_the_example_compares_something() => Assert.Contains(
        Enumerable.Range(1, 20).Select(seed => TelegramGen.Scenario().Generate(new PCG(1, (ulong)seed), null, out _)),
        scenario => InForce(scenario, scenario.Telegrams).Count > 0);
}
