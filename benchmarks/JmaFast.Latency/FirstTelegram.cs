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
    private const string WarmAndDrill = "JmaFast, Warmup(handler) and one drill";
    private const string PeerCold = "XmlReader, no warm-up";
    private const string PeerDrill = "XmlReader, one drill";

    private static readonly string[] Scenarios = [Cold, Warm, WarmAndDrill, PeerCold, PeerDrill];

    public static void Report()
    {
        ILookup<string, double> times = Enumerable.Range(0, Processes).SelectMany(_ => Scenarios).ToLookup(scenario => scenario, InNewProcess);
        Console.WriteLine("| First EEW of a process | Median |\n|---|--:|");
        foreach (string scenario in Scenarios)
        {
            Console.WriteLine(FormattableString.Invariant($"| {scenario} | {AlertTimer.Percentile(times[scenario], 0.5):N1} |"));
        }

        Console.WriteLine();
    }

    public static double Measure(string scenario)
    {
        byte[] real = BenchmarkSet.Read(BenchmarkSet.AlertNames[0]);
        byte[] drill = Repository.Read("samples/eew.xml");
        var sink = new ValueSink();
        var timer = new AlertTimer(scenario is PeerCold or PeerDrill ? AlertPipe.WithXmlReader(sink) : AlertPipe.WithJmaFast(sink));
        if (scenario == Warm)
        {
            TelegramParser.Warmup();
        }
        else if (scenario == WarmAndDrill)
        {
            TelegramParser.Warmup(report => ViewAlerts.Read(report, sink));
        }

        if (scenario is WarmAndDrill or PeerDrill)
        {
            timer.Microseconds(drill);
        }

        return timer.Microseconds(real);
    }

    private static double InNewProcess(string scenario)
    {
        using Process child = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, ["first", scenario]) { RedirectStandardOutput = true })!;
        return double.Parse(child.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }
}
