using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>A job as a Markdown table: JmaFast's time and allocation, and how many times as long each peer takes.</summary>
internal static class RatioTable
{
    public static string Of(JobResult job)
    {
        string[] peers = job.Readers[1..];
        IEnumerable<string>[] rows =
        [
            [job.Name, "JmaFast, µs", "Allocated", .. peers],
            ["---", "--:", "--:", .. peers.Select(_ => "--:")],
            .. job.Telegrams.Select(telegram => Row(job, telegram, peers)),
            ["**Geometric mean**", "", "", .. peers.Select(peer => Invariant($"**{job.Ratio(peer):F2}×**"))],
        ];
        return string.Concat(rows.SkipLast(job.Telegrams.Length == 1 ? 1 : 0).Select(cells => $"| {string.Join(" | ", cells)} |\n"));
    }

    private static string[] Row(JobResult job, string telegram, string[] peers)
    {
        Timing ours = job.Find(JobResult.Ours, telegram);
        return [telegram, Invariant($"{ours.Microseconds:N2}"), Invariant($"{ours.Allocated} B"), .. peers.Select(peer => Invariant($"{job.Ratio(peer, telegram):F2}×"))];
    }
}
