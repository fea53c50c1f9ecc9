using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>The first real early warning of a process. Each figure is the median of fresh processes, taken in turn.</summary>
internal static class FirstTelegram
{
    private const int Processes = 9;

    private const string Cold = "JmaFast, no warm-up";
    private const string Warm = "JmaFast, Warmup()";
    private const string WarmHandler = "JmaFast, Warmup(handler)";
    private const string WarmAndDrill = "JmaFast, Warmup(handler) and one drill";
    private const string PeerCold = "XmlReader, no warm-up";
    private const string PeerDrill = "XmlReader, one drill";

    private const string FromBytes = "From bytes";
    private const string ThroughPipe = "Through a pipe";
    private const string AfterIdle = "Through a pipe, after 0.5 s idle";

    private static readonly string[] Scenarios = [Cold, Warm, WarmHandler, WarmAndDrill, PeerCold, PeerDrill];
    private static readonly string[] Ways = [FromBytes, ThroughPipe, AfterIdle];

    public static void Report()
    {
        ILookup<(string, string), double> times =
            (from _ in Enumerable.Range(
                0,
                Processes)
             from way in Ways
             from scenario in Scenarios
             select (scenario, way)).ToLookup(run => run, InNewProcess);
        Console.WriteLine($"| First EEW of a process | {string.Join(" | ", Ways)} |\n|---|--:|--:|--:|");
        foreach (string scenario in Scenarios)
        {
            IEnumerable<string> cells = Ways.Select(way =>
                AlertTimer.Percentile(times[(scenario, way)], 0.5).ToString("N1", CultureInfo.InvariantCulture));
            Console.WriteLine($"| {scenario} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }

    public static double Measure(string scenario, string way)
    {
        byte[] real = BenchmarkSet.Read(BenchmarkSet.AlertNames[0]);
        byte[] drill = Repository.Read("samples/eew.xml");
        var sink = new ValueSink();
        bool isPeer = scenario is PeerCold or PeerDrill;
        using TelegramParser? parser = way == FromBytes && !isPeer ? new TelegramParser() : null;
        XmlReaderAlerts? peer = way == FromBytes && isPeer ? new XmlReaderAlerts() : null;
        AlertTimer? timer = way == FromBytes
            ? null
            : new AlertTimer(isPeer ? AlertPipe.WithXmlReader(sink) : AlertPipe.WithJmaFast(sink));
        if (scenario == Warm)
        {
            TelegramParser.Warmup();
        }
        else if (scenario is WarmHandler or WarmAndDrill)
        {
            TelegramParser.Warmup(report => ViewAlerts.Read(report, sink));
        }

        if (scenario is WarmAndDrill or PeerDrill)
        {
            Time(drill);
        }

        if (way == AfterIdle)
        {
            Thread.Sleep(500);
        }

        return Time(real);

        double Time(byte[] telegram)
        {
            if (timer is not null)
            {
                return timer.Microseconds(telegram);
            }

            // Bytes that have just arrived are in the cache.
            telegram = [.. telegram];
            long start = Stopwatch.GetTimestamp();
            if (parser is not null)
            {
                ViewAlerts.Read(parser.Parse(telegram), sink);
            }
            else
            {
                peer!.Read(new ReadOnlySequence<byte>(telegram), sink);
            }

            return (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency;
        }
    }

    private static double InNewProcess((string Scenario, string Way) run)
    {
        using Process child =
            Process.Start(
                new ProcessStartInfo(
                    Environment.ProcessPath!, ["first", run.Scenario, run.Way])
                { RedirectStandardOutput = true })!;
        return double.Parse(child.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }
}
