using System.Diagnostics;
using System.Globalization;
using System.Threading.Channels;
using JmaFast.Nats;
using JmaFast.Sources;
using JmaFast.TestSupport;
using NATS.Client.Core;
using NATS.Client.JetStream;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// The delay of one hop through a real server on loopback, beside a bare JetStream publish and delivery of the same bytes.
/// </summary>
internal static class NatsReport
{
    private const int WarmUpRounds = 4000, Rounds = 2001;

    public static async Task<int> RunAsync()
    {
        if (NatsServer.Program is null)
        {
            Console.WriteLine("The NATS hop was skipped: nats-server is not installed.");
            return 0;
        }

        using NatsServer server = await NatsServer.StartAsync();
        using var stop = new CancellationTokenSource();
        using var reader = new PayloadReader(new());
        await using NatsConnection sending = new(new NatsOpts { Url = server.Url });
        await using NatsConnection receiving = new(new NatsOpts { Url = server.Url });
        await using var publisher = new NatsPublisher(sending);
        var arrivals = Channel.CreateUnbounded<long>();
        var bare = new NatsJSContext(sending);
        await bare.CreateStreamAsync(new("BARE", ["bare"]));
        INatsJSConsumer consumer = await new NatsJSContext(receiving).CreateOrUpdateConsumerAsync("BARE", new("bare"));
        Task running = Task.WhenAll(
            ConsumeAsync(), new NatsSource(receiving, new() { Consumer = "station" }).RunAsync(HandleAsync, stop.Token));

        Console.WriteLine(
            "| One NATS hop | JmaFast, median µs | p99 | Bare JetStream, median µs | p99 | Ratio of the medians |\n| --- | --: "
            + "| --: | --: | --: | --: |");
        foreach (string name in BenchmarkSet.AlertNames)
        {
            byte[] sample = BenchmarkSet.Read(name);
            (List<double> ours, List<double> peers) = ([], []);
            for (int round = 0; round < WarmUpRounds + Rounds; round++)
            {
                // Each needs its own content, or the server would drop it as a duplicate.
                byte[] telegram = [.. sample, .. Wire.Bytes(Invariant($"<!--{round}-->"))];
                reader.Read(telegram, isStatedAsXml: true);
                ours.Add(await TimeAsync(() => publisher.PublishAsync(new ParsedMessage(reader))));
                peers.Add(await TimeAsync(() => bare.PublishAsync("bare", telegram).AsTask()));
            }

            Console.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"| {name} | {At(ours, 0.5):N0} | {At(ours, 0.99):N0} | {At(peers, 0.5):N0} | "
                        + $"{At(peers, 0.99):N0} | {At(ours, 0.5) / At(peers, 0.5):F2} |"));
        }

        await stop.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return 0;

        async Task<double> TimeAsync(Func<Task> publish)
        {
            long start = Stopwatch.GetTimestamp();
            await publish();
            TimeSpan delay = Stopwatch.GetElapsedTime(start, await arrivals.Reader.ReadAsync());

            // The acknowledgement of one side must not run into the other's time.
            await receiving.PingAsync();
            return delay.TotalMicroseconds;
        }

        ValueTask HandleAsync(SourceMessage message, CancellationToken cancellation) =>
            message.TryGetReport(out _, out TelegramError error)
                ? arrivals.Writer.WriteAsync(Stopwatch.GetTimestamp(), cancellation)
                : throw new InvalidDataException(error.Message);

        async Task ConsumeAsync()
        {
            await foreach (INatsJSMsg<byte[]> message in consumer.ConsumeAsync<byte[]>(cancellationToken: stop.Token))
            {
                arrivals.Writer.TryWrite(Stopwatch.GetTimestamp());
                await message.AckAsync();
            }
        }
    }

    private static double At(List<double> times, double share) =>
        times.Skip(WarmUpRounds).Order().ElementAt((int)(Rounds * share));

    /// <summary>A message that its line has parsed already.</summary>
    private sealed class ParsedMessage(PayloadReader reader) : SourceMessage
    {
        public override string Origin => "line";

        public override DateTimeOffset ReceivedAt => default;

        public override ReadOnlyMemory<byte> Body => reader.Body;

        public override bool TryGetReport(out Report report, out TelegramError error) =>
            reader.TryGetReport(out report, out error);
    }
}
