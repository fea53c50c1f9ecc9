using System.Globalization;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// An early warning in a warm process: after the caches were flushed, and while another thread churns the heap.
/// </summary>
internal static class SteadyLatency
{
    private const int FlushedSamples = 41;
    private const int ChurnedSamples = 200_000;

    public static void Report()
    {
        byte[] telegram = BenchmarkSet.Read(BenchmarkSet.AlertNames[0]);
        var sink = new ValueSink();
        (string Name, AlertTimer Timer)[] readers =
            [("JmaFast", new(AlertPipe.WithJmaFast(sink))), ("XmlReader", new(AlertPipe.WithXmlReader(sink)))];
        for (long until = Environment.TickCount64 + 2000; Environment.TickCount64 < until;)
        {
            Array.ForEach(readers, reader => reader.Timer.Microseconds(telegram));
        }

        Console.WriteLine(
            "| Warm process | Caches flushed, median | Heap churned, p50 | p99 | p99.9 | Maximum |\n|---|--:|--:|--:|--:|--:|");
        foreach ((string name, AlertTimer timer) in readers)
        {
            double flushed = AfterFlush(timer, telegram);
            double[] churned = DuringChurn(timer, telegram);
            Console.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"| {name} | {flushed:N1} | {AlertTimer.Percentile(churned, 0.5):N1} | {AlertTimer.Percentile(churned, 0.99):N1} "
                    + $"| {AlertTimer.Percentile(churned, 0.999):N1} | {churned.Max():N0} |"));
        }

        Console.WriteLine();
    }

    // Writing several times the largest cache evicts the data, and the code from every level that holds both.
    private static double AfterFlush(AlertTimer timer, byte[] telegram)
    {
        byte[] ballast = new byte[256 << 20];
        return AlertTimer.Percentile(Enumerable.Range(0, FlushedSamples).Select(_ => timer.Microseconds(telegram, Flush)), 0.5);

        void Flush()
        {
            for (int i = 0; i < ballast.Length; i += 64)
            {
                ballast[i]++;
            }
        }
    }

    private static double[] DuringChurn(AlertTimer timer, byte[] telegram)
    {
        double[] times = new double[ChurnedSamples];
        using var stop = new CancellationTokenSource();
        var churn = new Thread(() =>
        {
            // Some objects live long enough to be promoted, so the older generations are collected too.
            object[] kept = new object[50_000];
            for (long made = 0; !stop.IsCancellationRequested; made++)
            {
                kept[made % 16 == 0 ? made / 16 % kept.Length : 0] = new byte[64 + (made % 512)];
            }
        });
        churn.Start();
        for (int i = 0; i < times.Length; i++)
        {
            Thread.SpinWait(200);
            times[i] = timer.Microseconds(telegram);
        }

        stop.Cancel();
        churn.Join();
        return times;
    }
}
