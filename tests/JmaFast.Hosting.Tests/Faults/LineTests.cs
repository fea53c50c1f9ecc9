using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class LineTests : RigTests
{
    [Fact]
    public async Task A_line_whose_telegrams_are_all_unreadable_is_not_healthy_until_one_is_read()
    {
        await Rig.StartAsync();
        List<string> states = [];
        foreach (bool isDamaged in new[] { true, false, true, true, true, false })
        {
            await Rig.SendAsync(now => isDamaged ? Quake(now)[..500] : Quake(now));
            JsonNode health = await Rig.GetHealthAsync();
            states.Add($"{health["status"]} {health["sources"]![0]!["state"]} {health["sources"]![0]!["gaps"]!.AsArray().Count}");
        }

        Assert.Equal(
            [
                "degraded unreadable 1", "healthy working 1", "healthy working 2", "healthy working 2", "unhealthy unreadable 2",
                "healthy working 2",
            ],
            states);
    }

    [Theory]
    [InlineData("Eqvol", 3, "working")]
    [InlineData("Eqvol", 25, "stalled")]
    [InlineData("Extra", 3, "stalled")]
    public async Task A_feed_without_news_is_stalled_only_if_that_is_not_how_a_quiet_day_looks(
        string feed, int hours, string expected)
    {
        using var site = new FeedSite(Rig, feed);
        DateTimeOffset at = Start.AddHours(-hours);
        site.Publish(new Sent(1, at, Quake(at)), new Sent(2, at, Invented.Forecast(at)));
        await Rig.StartAsync();

        JsonNode health =
            await Rig.WaitForHealthAsync(health => $"{health["sources"]![0]!["state"]}" is not ("disconnected" or "catchingUp"));
        Assert.Equal(expected, $"{health["sources"]![0]!["state"]}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_log_that_blocks_or_throws_holds_up_no_alert_and_its_dropped_lines_are_counted(bool blocks)
    {
        using var mended = new ManualResetEventSlim();
        await Rig.StartAsync();
        Rig.BeforeLogging = () =>
        {
            if (blocks)
            {
                mended.Wait(Rig.Timeout);
            }
            else if (!mended.IsSet)
            {
                throw new IOException("No space left on device");
            }
        };
        await Task.Run(async () =>
        {
            for (int i = 0; i < 5000; i++)
            {
                await Rig.SendAsync("");
            }
        }).WaitAsync(Rig.Timeout / 2);

        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");
        await Rig.WaitForHealthAsync(health => (int?)health["log"]?["dropped"] > 900);

        mended.Set();
        await Rig.SendAsync("");
        await Rig.Log.FindAsync("lines of this log could not be written");
    }
}
