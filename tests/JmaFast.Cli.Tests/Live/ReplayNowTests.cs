using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace JmaFast.Cli.Tests;

public sealed class ReplayNowTests
{
    private static readonly DateTimeOffset Now = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private readonly DrillDating _dating = new(new FakeTimeProvider(Now.ToUniversalTime().AddMilliseconds(400)));

    [Fact]
    public void Every_time_moves_with_the_time_of_sending_and_a_real_telegram_becomes_a_drill()
    {
        // The sample was sent at 10:00:21. Its quake was at 10:00:06, and reaches its third area at 10:00:41.
        byte[] real =
            Wire.Bytes(Terminal.Utf8.GetString(Sample.Of("eew")).Replace("<Status>訓練", "<Status>通常", StringComparison.Ordinal));
        Assert.True(Eew.TryRead(_dating.DrillOf(Telegram.Parse(Wire.Gzip(real)).Report)!.Report, out Eew eew));

        Assert.Equal((Status.Drill, Now, Now), (eew.Status, eew.Bulletin.SentAt, eew.Bulletin.IssuedAt));
        string xml = eew.Bulletin.Report.ToString();
        Assert.Contains("<OriginTime>2031-06-01T08:59:45+09:00<", xml, StringComparison.Ordinal);
        Assert.Contains("<ArrivalTime>2031-06-01T09:00:20+09:00<", xml, StringComparison.Ordinal);
    }

    [Fact]
    public void Telegrams_about_one_thing_keep_their_order_within_a_second()
    {
        DateTimeOffset? SentAt(string sample) =>
            new Bulletin(_dating.DrillOf(Telegram.Parse(Sample.Of(sample)).Report)!.Report).SentAt;

        Assert.Equal([Now, Now, Now.AddSeconds(1)], new[] { SentAt("eew-forecast"), SentAt("tsunami-warning"), SentAt("eew") });
    }

    [Fact]
    public async Task A_receiver_counts_it_as_a_drill_and_one_that_cannot_be_marked_is_not_sent()
    {
        await using var listen = new RunningTool("listen", "--port", "0", "--output", "changes");
        byte[] unmarkable =
            Wire.Bytes(Terminal.Utf8.GetString(Sample.Of("eew")).Replace("<Status>訓練</Status>", "", StringComparison.Ordinal));
        Tool replay = await Tool.PipeAsync(
            [.. unmarkable, .. Sample.Of("volcano-warning")], "replay", "-", "--now", "--port", await listen.ReadPortAsync());

        JsonNode change = JsonNode.Parse(await listen.ReadLineAsync())!;
        Assert.Equal((1, "drill", "阿蘇山"), (replay.Status, (string?)change["status"], (string?)change["alert"]!["areaName"]));
        Assert.Contains("no Control/Status", replay.Error, StringComparison.Ordinal);
    }

    [SharedFact]
    public void Every_telegram_of_JMAs_becomes_a_drill_of_the_same_kind()
    {
        int count = 0;
        foreach (string path in SharedFiles.AllTelegrams())
        {
            if (Telegram.TryParse(File.ReadAllBytes(path), out Telegram? telegram, out _))
            {
                var drill =
                    new Bulletin(new DrillDating(new FakeTimeProvider(Now.ToUniversalTime())).DrillOf(telegram.Report)!.Report);
                Assert.Equal((path, telegram.Report.Kind, Status.Drill, Now), (path, drill.Kind, drill.Status, drill.SentAt));
                count++;
            }
        }

        Assert.InRange(count, 600, int.MaxValue);
    }
}
