using BenchmarkDotNet.Reports;

namespace JmaFast.Benchmarks;

/// <summary>One reader on one telegram: its median time, and the bytes that it allocates.</summary>
internal sealed record Timing(string Reader, string Telegram, double Microseconds, long? Allocated);

/// <summary>The timings of one job.</summary>
internal sealed record JobResult(string Name, Timing[] Timings)
{
    public const string Ours = "JmaFast";

    public string[] Telegrams => [.. Timings.Select(timing => timing.Telegram).Distinct().OrderBy(name => Array.IndexOf(BenchmarkSet.Names, name))];

    /// <summary>JmaFast, then its peers from the fastest.</summary>
    public string[] Readers => [.. Timings.Select(timing => timing.Reader).Distinct().OrderBy(reader => reader == Ours ? 0 : Ratio(reader))];

    public static JobResult Of(Summary summary) => new(
        summary.BenchmarksCases[0].Descriptor.Type.Name,
        [.. summary.Reports.Select(report => new Timing(
            report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            (string)report.BenchmarkCase.Parameters[nameof(Timing.Telegram)],
            report.ResultStatistics!.Median / 1000,
            report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)))]);

    public Timing Find(string reader, string telegram) => Timings.Single(timing => timing.Reader == reader && timing.Telegram == telegram);

    /// <summary>How many times as long as JmaFast a reader takes.</summary>
    public double Ratio(string reader, string telegram) => Find(reader, telegram).Microseconds / Find(Ours, telegram).Microseconds;

    /// <summary>The geometric mean of those ratios.</summary>
    public double Ratio(string reader) => Math.Exp(Telegrams.Average(telegram => Math.Log(Ratio(reader, telegram))));
}
