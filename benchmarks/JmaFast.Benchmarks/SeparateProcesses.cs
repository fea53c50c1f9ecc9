using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Running;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// The same jobs under BenchmarkDotNet, where each side has a process to itself. It is a cross-check of the figures
/// that are taken in turns.
/// </summary>
[MemoryDiagnoser]
public class SeparateProcesses
{
    private Action _call = null!;

    public static IEnumerable<string> Cases =>
        Jobs.All.SelectMany(job =>
            job.Inputs.SelectMany(input => job.Sides.Select(side => $"{job.Name}/{input.Name}/{side.Name}")));

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    /// <summary>Runs the cases whose names start with some text, such as <c>Parse/EEW warning</c>.</summary>
    internal static int Run(string start)
    {
        ManualConfig config = DefaultConfig.Instance
            .AddFilter(
                new BenchmarkDotNet.Filters.SimpleFilter(benchmark =>
                    ((string)benchmark.Parameters[nameof(Case)]).StartsWith(start, StringComparison.Ordinal)))
            .WithSummaryStyle(BenchmarkDotNet.Reports.SummaryStyle.Default.WithMaxParameterColumnWidth(80))
            .WithArtifactsPath(Repository.PathOf("artifacts/benchmarks"))
            .WithBuildTimeout(TimeSpan.FromMinutes(10));
        var reports = BenchmarkRunner.Run<SeparateProcesses>(config).Reports;
        return !reports.IsEmpty && reports.All(report => report.Success) ? 0 : 1;
    }

    [GlobalSetup]
    public void Prepare()
    {
        string[] names = Case.Split('/');
        Job job = Jobs.All.Single(job => job.Name == names[0]);
        _call =
            job.Sides.Single(side => side.Name == names[2]).Prepare(job.Inputs.Single(input => input.Name == names[1]).Read());
        Checks.Settle(_call);
    }

    [Benchmark]
    public void Call() => _call();
}
