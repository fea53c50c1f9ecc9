using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// An early warning through <c>jmafast listen</c>, from the sending of its frame to its reply, which follows the flush of its output.
/// Two builds of the tool take turns, each in new processes.
/// </summary>
internal static class ListenLatency
{
    private const int Processes = 7;
    private const int WarningsBesideLoad = 8;
    private const int LongestPayload = 720_000;
    private const int ReplyLength = 43;

    public static void Report(string baseline, string current)
    {
        byte[][] warning = FramesOf(BenchmarkSet.Read(BenchmarkSet.AlertNames[1]));
        byte[] large = LargeTelegram();
        Console.WriteLine(FormattableString.Invariant($"### Milliseconds from an EEW's frame to its reply; the other line sends {large.Length / 1e6:N1} MB telegrams\n"));
        Console.WriteLine("| `--output` | EEW | Release 1 | Now | Ratio |\n|---|---|--:|--:|--:|");
        foreach (string output in new[] { "show", "decode", "json" })
        {
            ILookup<string, (double First, double[] BesideLoad)> runs = (from round in Enumerable.Range(0, Processes) from tool in new[] { baseline, current } select (round, tool))
                .ToLookup(run => run.tool, run => Measure(run.tool, output, warning, FramesOf(large), new Random(run.round)));
            Row("The first, median", tool => AlertTimer.Percentile(runs[tool].Select(run => run.First), 0.5));
            Row("Beside the other line, median", tool => AlertTimer.Percentile(runs[tool].SelectMany(run => run.BesideLoad), 0.5));
            Row("Beside the other line, p90", tool => AlertTimer.Percentile(runs[tool].SelectMany(run => run.BesideLoad), 0.9));

            void Row(string name, Func<string, double> time) =>
                Console.WriteLine(FormattableString.Invariant($"| `{output}` | {name} | {time(baseline):N1} | {time(current):N1} | {time(baseline) / time(current):N1}× |"));
        }
    }

    private static (double First, double[] BesideLoad) Measure(string tool, string output, byte[][] warning, byte[][] large, Random random)
    {
        using Process listen = Process.Start(new ProcessStartInfo(tool, ["listen", "--port", "0", "--output", output]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            new Thread(() => listen.StandardOutput.BaseStream.CopyTo(Stream.Null)) { IsBackground = true }.Start();
            int port = int.Parse(listen.StandardError.ReadLine()!.Split(':')[^1].TrimEnd('.'), CultureInfo.InvariantCulture);
            using NetworkStream urgent = Connect(port), other = Connect(port);

            // A real line is open, and quiet, before its first warning.
            Thread.Sleep(300);
            double first = Send(urgent, warning);

            using var stop = new CancellationTokenSource();
            var load = new Thread(() =>
            {
                while (!stop.IsCancellationRequested)
                {
                    Send(other, large);
                }
            });
            load.Start();
            double[] besideLoad = new double[WarningsBesideLoad];
            for (int i = 0; i < besideLoad.Length; i++)
            {
                Thread.Sleep(random.Next(50, 150));
                besideLoad[i] = Send(urgent, warning);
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

    private static NetworkStream Connect(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = 60_000 };
        socket.Connect(IPAddress.Loopback, port);
        return new NetworkStream(socket, ownsSocket: true);
    }

    private static double Send(NetworkStream line, byte[][] frames)
    {
        byte[] replies = new byte[ReplyLength * frames.Length];
        long start = Stopwatch.GetTimestamp();
        Array.ForEach(frames, frame => line.Write(frame));
        line.ReadExactly(replies);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static byte[][] FramesOf(byte[] telegram)
    {
        byte[] payload = [0x15, 0, 0, 1, 0x04, 0, 0, 0, 0, 19, .. new byte[10], .. "\nVXSE43 RJTD 010203"u8, .. telegram];
        return [.. payload.Chunk(LongestPayload).Select(part => (byte[])[.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"{part.Length:D8}bI")), .. part])];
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
        Range item = sample.LastIndexOf("<Item>", StringComparison.Ordinal)..(sample.LastIndexOf("</Item>", StringComparison.Ordinal) + "</Item>".Length);
        return Encoding.UTF8.GetBytes(sample.Insert(item.Start.Value, string.Concat(Enumerable.Repeat(sample[item], 4_000_000 / Encoding.UTF8.GetByteCount(sample[item])))));
    }
}
