using System.Diagnostics;
using System.Globalization;
using System.Text;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// An early warning through <c>jmafast listen</c>, from the sending of its frame to its reply, which follows the
/// flush of its output.
/// </summary>
internal static class ListenLatency
{
    private const int Processes = 7;
    private const int WarningsBesideLoad = 8;

    public static void Report(string tool)
    {
        byte[][] warning = SocketLine.FramesOf(BenchmarkSet.Read(BenchmarkSet.AlertNames[1]));
        byte[][] large = SocketLine.FramesOf(LargeTelegram());
        Console.WriteLine("| `--output` | The first EEW, median | Beside the other line, median | p90 |\n|---|--:|--:|--:|");
        foreach (string output in new[] { "show", "decode", "json" })
        {
            (double First, double[] BesideLoad)[] runs =
                [.. Enumerable.Range(0, Processes).Select(round => Measure(tool, output, warning, large, new Random(round)))];
            double first = AlertTimer.Percentile(runs.Select(run => run.First), 0.5);
            double[] besideLoad = [.. runs.SelectMany(run => run.BesideLoad)];
            (double median, double p90) = (AlertTimer.Percentile(besideLoad, 0.5), AlertTimer.Percentile(besideLoad, 0.9));
            Console.WriteLine(FormattableString.Invariant($"| `{output}` | {first:N1} | {median:N1} | {p90:N1} |"));
        }
    }

    private static (double First, double[] BesideLoad) Measure(
        string tool, string output, byte[][] warning, byte[][] large, Random random)
    {
        using Process listen = Process.Start(
            new ProcessStartInfo(
                tool,
                ["listen", "--port", "0", "--output", output])
            { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            new Thread(() => listen.StandardOutput.BaseStream.CopyTo(Stream.Null)) { IsBackground = true }.Start();
            int port = int.Parse(listen.StandardError.ReadLine()!.Split(':')[^1].TrimEnd('.'), CultureInfo.InvariantCulture);
            using SocketLine urgent = new(port), other = new(port);

            // A real line is open, and quiet, before its first warning.
            Thread.Sleep(300);
            double first = urgent.Send(warning);

            using var stop = new CancellationTokenSource();
            var load = new Thread(() =>
            {
                while (!stop.IsCancellationRequested)
                {
                    other.Send(large);
                }
            });
            load.Start();
            double[] besideLoad = new double[WarningsBesideLoad];
            for (int i = 0; i < besideLoad.Length; i++)
            {
                Thread.Sleep(random.Next(50, 150));
                besideLoad[i] = urgent.Send(warning);
            }

            stop.Cancel();
            load.Join();
            return (first, besideLoad);
        }
        finally
        {
            listen.Kill();
            listen.WaitForExit();
        }
    }

    // JMA's largest sample or, without its samples, our own weather warning with its items repeated.
    private static byte[] LargeTelegram()
    {
        string folder = Repository.PathOf("../shared/jma/telegrams/samples");
        if (Directory.Exists(folder))
        {
            return File.ReadAllBytes(Directory.GetFiles(folder, "*.xml").MaxBy(file => new FileInfo(file).Length)!);
        }

        string sample = Encoding.UTF8.GetString(Repository.Read("samples/weather-warning.xml"));
        Range item = sample.LastIndexOf(
            "<Item>", StringComparison.Ordinal)..(sample.LastIndexOf("</Item>", StringComparison.Ordinal)
            + "</Item>".Length);
        return Encoding.UTF8.GetBytes(
            sample.Insert(
                item.Start.Value,
                string.Concat(Enumerable.Repeat(sample[item], 4_000_000 / Encoding.UTF8.GetByteCount(sample[item])))));
    }
}
