using System.Diagnostics;
using JmaFast.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// From the start of <c>jmafast serve</c> until it prints an early warning, with a week of invented traffic in its store.
/// </summary>
internal static class RestartTime
{
    private const int Steps = 7 * 24 * 6, SmallInStep = 18, Rounds = 9;

    // JMA issues about a thousand reports of early warnings in a busy week.
    private const int StepsBetweenEews = 10, ReportsOfEew = 10;

    public static async Task ReportAsync(string tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        (string Name, int Steps, bool HasDigests)[] kinds =
            [("An empty store", 0, false), ("A week without digests", Steps, false), ("A week with digests", Steps, true)];
        string[] stores = Array.ConvertAll(kinds, kind => Path.Combine(folder.FullName, $"{kind.Name}.db"));
        List<(int Count, long Bytes)> contents = [];
        foreach (((_, int steps, bool hasDigests), string store) in kinds.Zip(stores))
        {
            contents.Add(await FillAsync(store, steps, hasDigests));
        }

        (double Warning, double Read)[][] rounds =
            [.. Enumerable.Range(1, Rounds).Select(round => Array.ConvertAll(stores, store => Restart(tool, store, round)))];
        Console.WriteLine(
            "| A restart with | Telegrams | As they came, MB | Store, MB | To an EEW, s | Ratio | Until all is read, s |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach ((int at, (int count, long bytes)) in contents.Index())
        {
            (double warning, double ratio) =
                (Median(round => round[at].Warning), Median(round => round[at].Warning / round[0].Warning));
            Console.WriteLine(
                Invariant($"| {kinds[at].Name} | {count:N0} | {bytes / 1e6:N0} | {new FileInfo(stores[at]).Length / 1e6:N0} ")
                + Invariant($"| {warning:0.00} | {ratio:0.00} | {Median(round => round[at].Read):0.0} |"));
        }

        folder.Delete(recursive: true);

        double Median(Func<(double Warning, double Read)[], double> value) => AlertTimer.Percentile(rounds.Select(value), 0.5);
    }

    private static (double Warning, double Read) Restart(string tool, string store, int serial)
    {
        byte[][] frames = SocketLine.FramesOf(Traffic.Eew(serial));
        long start = Stopwatch.GetTimestamp();
        using var station = StationProcess.Serve(tool, store, "--output", "changes");
        using var line = new SocketLine(station.Port);
        Task sending =
            Task.Factory.StartNew(() => line.Send(frames), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!(station.Output.ReadLine()
            ?? throw new IOException("The receiver has ended.")).Contains(Traffic.EpicentreOf(serial), StringComparison.Ordinal))
        {
            // That was an expiry.
        }

        double warning = Stopwatch.GetElapsedTime(start).TotalSeconds;
        _ = station.Output.BaseStream.CopyToAsync(Stream.Null);
        sending.Wait();

        // This answers only when the store has been read.
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(station.Board, "api/situation?status=test"));
        http.Send(request).EnsureSuccessStatusCode().Dispose();
        return (warning, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static async Task<(int Count, long Bytes)> FillAsync(string store, int steps, bool hasDigests)
    {
        DateTimeOffset first = Traffic.Now.AddDays(-7).AddMinutes(9);
        var clock = new FakeTimeProvider(first.ToUniversalTime());
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<TimeProvider>(clock)
            .AddJmaFast(receiver => receiver.Configure(options => (options.StorePath, options.Socket.Port) = (store, 0)));
        using IHost host = builder.Build();
        await host.StartAsync();

        string[] samples = Array.ConvertAll(
            ["weather-warning", "earthquake", "weather-warning", "volcano-warning", "weather-warning", "ash-warning"],
            Traffic.Sample);
        byte[][] digests = [Traffic.Digest(first, first, false), Traffic.Digest(first, first, true)];
        (int count, long bytes) = (0, 0);
        using (var line = new SocketLine(host.Services.GetRequiredService<Receiver>().LocalEndPoint!.Port))
        {
            for (int step = 0; step < steps; step++)
            {
                DateTimeOffset now = first.AddMinutes(10 * step);
                Traffic.SetSentAt(digests[step % 2], now);
                byte[][] telegrams =
                [
                    .. Enumerable.Range(0, SmallInStep)
                        .Select(each => Traffic.Dated(samples[each % samples.Length], now.AddSeconds(each - SmallInStep))),
                    .. Enumerable.Range(1, step % StepsBetweenEews == 0 ? ReportsOfEew : 0)
                        .Select(serial => Traffic.PastEew(now, serial)),
                    .. hasDigests ? [digests[step % 2]] : Array.Empty<byte[]>(),
                ];
                line.Send([.. telegrams.SelectMany(SocketLine.FramesOf)]);
                (count, bytes) = (count + telegrams.Length, bytes + telegrams.Sum(telegram => (long)telegram.Length));

                // Ten minutes at once would count as a silent line.
                clock.Advance(TimeSpan.FromMinutes(5));
                line.Send(SocketLine.FramesOf(telegrams[0]));
                clock.Advance(TimeSpan.FromMinutes(5));
            }
        }

        await host.StopAsync();
        return (count, bytes);
    }
}
