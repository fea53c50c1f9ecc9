using JmaFast.Broadcast;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>From a telegram's bytes to its whole <see cref="AlertRecord"/>.</summary>
internal static class RecordReport
{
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
                    throw new InvalidOperationException(
                        $"The two sides make different records:\n{ours.ToJson()}\n{peers.ToJson()}");
                }
            }
        });

        Console.WriteLine(
            "| Bytes to a record | JmaFast, µs | XmlReader | JmaFast allocates | XmlReader allocates | Share |\n| --- | --: "
            + "| --: | --: | --: | --: |");
        foreach ((string name, byte[] bytes) in jobs)
        {
            var turns = new Turns(201, () => AlertRecord.Parse(bytes), () => peer.Read(bytes));
            (double ours, double peers) = (turns.Bytes(0), turns.Bytes(1));
            (double time, double ratio) = (turns.Microseconds(0), turns.Ratio(1, 0));
            Console.WriteLine(
                Invariant($"| {name} | {time:N2} | {ratio:F2}× | {ours:N0} B | {peers:N0} B | {ours / peers:F2} |"));
        }

        return 0;
    }
}
