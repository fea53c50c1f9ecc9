using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using JmaFast.TestSupport;
using Perfolizer.Horology;

namespace JmaFast.Benchmarks;

/// <summary>Runs JmaFast and its peers under BenchmarkDotNet, and writes the tables and the chart.</summary>
internal static class Comparison
{
    private static readonly Type[] Jobs = [typeof(Parse), typeof(Parse128), typeof(TypedValues), typeof(PipeToAlert), typeof(Corpus)];

    /// <summary>Runs the named jobs, or all of them.</summary>
    public static int Run(string[] names)
    {
        if (names.Except(Jobs.Select(job => job.Name)).Any())
        {
            Console.Error.WriteLine($"Give no argument for every comparison; some of {string.Join(", ", Jobs.Select(job => job.Name))}; records; scaling; or streaming.");
            return 2;
        }

        TypedValues.CheckValues();
        PipeToAlert.CheckValues();
        bool hasPugixml = Pugixml.TryBuild();
        string folder = Repository.PathOf("artifacts/benchmarks");
        Summary[] summaries = BenchmarkRunner.Run(
            [.. Jobs.Where(job => names.Length == 0 || names.Contains(job.Name)).Select(job => BenchmarkConverter.TypeToBenchmarks(job, Configure(job, folder, hasPugixml)))]);
        if (summaries.Length == 0 || summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
        {
            return 1;
        }

        JobResult[] results = [.. summaries.Select(JobResult.Of)];
        string tables = string.Join("\n", results.Select(RatioTable.Of))
            + (hasPugixml ? "" : "\npugixml was skipped: it needs g++ and libpugixml-dev.\n")
            + (BenchmarkSet.HasJmaFiles ? "" : "\nJMA's telegrams are not in ../shared, so these figures are for samples/.\n");
        Console.WriteLine("\n" + tables);
        File.WriteAllText(Path.Combine(folder, "comparison.md"), tables);
        if (results.FirstOrDefault(result => result.Name == nameof(Parse)) is { } parse)
        {
            File.WriteAllText(Path.Combine(folder, "parse.svg"), RatioChart.Of(parse));
        }

        return 0;
    }

    private static ManualConfig Configure(Type type, string folder, bool hasPugixml)
    {
        // With glibc's default thresholds, pugixml spends most of its time in page faults.
        List<EnvironmentVariable> environment = [new("MALLOC_TRIM_THRESHOLD_", "1000000000"), new("MALLOC_MMAP_THRESHOLD_", "1000000000")];
        if (type == typeof(Parse128))
        {
            environment.AddRange([new("DOTNET_EnableAVX", "0"), new("DOTNET_EnableAVX2", "0")]);
        }

        // Processes differ in their JIT profile and in what the machine is doing, so each figure draws on three.
        Job job = Job.Default.WithLaunchCount(3).WithWarmupCount(2).WithIterationCount(9).WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithUnrollFactor(1).WithEvaluateOverhead(false).WithEnvironmentVariables([.. environment]);
        return DefaultConfig.Instance
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddFilter(new SimpleFilter(benchmark => hasPugixml || benchmark.Descriptor.WorkloadMethod.Name != nameof(Pugixml)))
            .WithArtifactsPath(folder)
            .WithBuildTimeout(TimeSpan.FromMinutes(10));
    }
}
