using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// From just before an early warning's frame is written to the first line of its handler. Idle and loaded receivers
/// take turns, each in a new process.
/// </summary>
internal static class HandlerLatency
{
    private const int Rounds = 4, WarningsInRound = 500;

    private static readonly double[] Shares = [0.5, 0.9, 0.99, 1];

    public static async Task ReportAsync()
    {
        // The last keeps both cores busy, however fast the receiver is.
        Setting[] settings = [new(null), new(TimeSpan.FromSeconds(1 / 30.0)), new(TimeSpan.Zero)];
        for (int round = 0; round < Rounds; round++)
        {
            foreach (Setting setting in settings)
            {
                await RunAsync(setting, new Random(round));
            }
        }

        Console.WriteLine(
            "| From an EEW's last byte to its handler, ms | Median | p90 | p99 | Slowest | p99, in idle p99s |\n"
            + "|---|--:|--:|--:|--:|--:|");
        foreach (Setting setting in settings)
        {
            string name = setting.DigestInterval is null
                ? "Idle"
                : Invariant($"With 200 clients, and {setting.Digests / setting.Seconds:0} digests a second");
            IEnumerable<string> times = Shares.Select(share => Invariant($"{AlertTimer.Percentile(setting.Times, share):0.00}"));
            double ratio = AlertTimer.Percentile(setting.Times, 0.99) / AlertTimer.Percentile(settings[0].Times, 0.99);
            Console.WriteLine(Invariant($"| {name} | {string.Join(" | ", times)} | {ratio:0.0} |"));
        }

        Console.WriteLine();
    }

    private static async Task RunAsync(Setting setting, Random random)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        using (var station = new StationProcess(Environment.ProcessPath!, "host", Path.Combine(folder.FullName, "store.db")))
        await using (Load? load = setting.DigestInterval is { } interval ? await Load.StartAsync(station, interval) : null)
        {
            (long start, int before) = (Stopwatch.GetTimestamp(), load?.Digests ?? 0);
            setting.Times.AddRange(
                await Task.Factory.StartNew(
                    () => Measure(station, random), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            setting.Digests += (load?.Digests ?? 0) - before;
            setting.Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        folder.Delete(recursive: true);
    }

    private static double[] Measure(StationProcess station, Random random)
    {
        using var line = new SocketLine(station.Port);
        double[] times = new double[WarningsInRound];
        for (int i = 0; i < times.Length; i++)
        {
            byte[][] frames = SocketLine.FramesOf(Traffic.Eew(i + 1));
            Thread.Sleep(random.Next(20, 60));
            long start = Stopwatch.GetTimestamp();
            line.Send(frames);
            times[i] = Stopwatch.GetElapsedTime(
                start, long.Parse(station.Output.ReadLine()!, CultureInfo.InvariantCulture)).TotalMilliseconds;
        }

        return times;
    }

    /// <summary>One load, and what has been measured under it. Without an interval the receiver is idle.</summary>
    private sealed record Setting(TimeSpan? DigestInterval)
    {
        public List<double> Times { get; } = [];

        public int Digests { get; set; }

        public double Seconds { get; set; }
    }
}
