using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Xunit.Abstractions;

namespace JmaFast.Sources.Tests.Chaos;

/// <summary>
/// Two lines and a feed, merged, with every fault at once. The seed fixes the telegrams and each sender's dice; how the threads
/// interleave differs from run to run. JMAFAST_TELEGRAMS sets the size.
/// </summary>
public sealed class DeliveryProperty(ITestOutputHelper output)
{
    [Theory]
    [InlineData(1)]
    public async Task Every_telegram_that_is_not_superseded_is_handled_and_none_is_acknowledged_before_that(int seed)
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("JMAFAST_TELEGRAMS") ?? "5000", CultureInfo.InvariantCulture);
        var traffic = new Traffic(seed, count);
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(120 + (count / 100)));
        using var sender = new TcpListener(IPAddress.Loopback, 0);
        sender.Start();
        using var feed = new FaultyFeed(traffic, seed + 1);
        FaultyLine[] lines =
            [
                new(traffic, Routes.LineA, "LINA", seed + 2, feed.NextPollAsync),
                new(traffic, Routes.LineB, "LINB", seed + 3, feed.NextPollAsync),
            ];
        var station = new RestartingStation(traffic, lines, feed, sender.LocalEndpoint, seed + 4);

        Task receiving = station.RunAsync(stop.Token);
        Task sending = Task.WhenAll(
            lines[0].SendAllAsync(station.ConnectAsync, stop.Token),
            lines[1].SendAllAsync(sender.AcceptSocketAsync, stop.Token),
            feed.AllHandled);
        Task first = await Task.WhenAny(sending, receiving, traffic.Broken);
        await stop.CancelAsync();
        await Task.WhenAny(receiving);
        output.WriteLine(traffic.ToString());
        await (traffic.Broken.IsCompleted ? traffic.Broken : first);

        Assert.Same(sending, first);
        Assert.DoesNotContain(traffic.Telegrams, telegram => !station.HasAired(telegram) && !station.HasAiredNewerThan(telegram));
        output.WriteLine(
            $"{traffic.Telegrams.Count(station.HasAired),9:N0} of {count:N0} telegrams aired; a newer one was aired in place of "
            + "each of the others");
        Assert.All(
            [
                "line: connections cut", "line: stalls", "line: repeats", "feed: gaps", "feed: stalls", "handler: exceptions",
                "restarts: crashes",
                "restarts: clean",
            ],
            fault => Assert.True(traffic[fault] > 0, $"The run had no {fault}."));
    }
}
