using System.Diagnostics;
using JmaFast.Broadcast;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>From a telegram's bytes to its whole <see cref="AlertRecord"/>. The two sides take turns in one process, so that a busy host slows both alike.</summary>
internal static class RecordReport
{
    private const int Turns = 201;
    private const int CallsPerClockReading = 20;
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(10);

    public static int Run()
    {
        var peer = new XmlReaderRecords();
        var jobs = BenchmarkSet.AlertNames.Select(name => (Name: name, Bytes: BenchmarkSet.Read(name))).ToArray();
        Checks.Settle(() =>
        {
            foreach ((_, byte[] bytes) in jobs)
            {
                (AlertRecord ours, AlertRecord peers) = (AlertRecord.Parse(bytes), peer.Read(bytes));
                if (ours != peers)
                {
                    throw new InvalidOperationException($"The two sides make different records:\n{ours.ToJson()}\n{peers.ToJson()}");
                }
            }
        });

        Console.WriteLine("| Bytes to a record | JmaFast, µs | XmlReader | JmaFast allocates | XmlReader allocates | Share |\n| --- | --: | --: | --: | --: | --: |");
        foreach ((string name, byte[] bytes) in jobs)
        {
            (Cost Ours, Cost Peers)[] turns = [.. Enumerable.Range(0, Turns).Select(_ => (Measure(() => AlertRecord.Parse(bytes)), Measure(() => peer.Read(bytes))))];
            double time = Median(turns.Select(turn => turn.Ours.Microseconds));
            double ratio = Median(turns.Select(turn => turn.Peers.Microseconds / turn.Ours.Microseconds));
            (double ours, double peers) = (Median(turns.Select(turn => turn.Ours.Bytes)), Median(turns.Select(turn => turn.Peers.Bytes)));
            Console.WriteLine(Invariant($"| {name} | {time:N2} | {ratio:F2}× | {ours:N0} B | {peers:N0} B | {ours / peers:F2} |"));
        }

        return 0;
    }

    private static Cost Measure(Func<AlertRecord> job)
    {
        (long start, long allocated, int calls) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread(), 0);
        while (calls % CallsPerClockReading != 0 || Stopwatch.GetElapsedTime(start) < Turn || calls == 0)
        {
            GC.KeepAlive(job());
            calls++;
        }

        return new(Stopwatch.GetElapsedTime(start).TotalMicroseconds / calls, (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / calls);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Turns / 2);

    private readonly record struct Cost(double Microseconds, double Bytes);
}
