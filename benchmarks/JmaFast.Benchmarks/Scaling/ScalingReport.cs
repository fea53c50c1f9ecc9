using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace JmaFast.Benchmarks.Scaling;

/// <summary>
/// Compares a 44 MB telegram with a 4.4 MB one of the same shape. Each is measured in a process of its own, under
/// a 512 MB heap limit.
/// </summary>
internal static class ScalingReport
{
    private const string Measure = "--measure";
    private const int Small = 4_400_000;
    private const int Large = 44_000_000;

    /// <summary>Prints a row for each of the named shapes, or for all.</summary>
    public static int Run(string[] args)
    {
        if (args is [Measure, string name, string size])
        {
            Console.WriteLine(
                JsonSerializer.Serialize(
                    Measurement.Take(
                        Shape.All.Single(shape => shape.Name == name), int.Parse(size, CultureInfo.InvariantCulture))));
            return 0;
        }

        string[] names = [.. Shape.All.Select(shape => shape.Name)];
        if (args.Except(names).Any())
        {
            Console.Error.WriteLine($"The shapes are: {string.Join(' ', names)}");
            return 2;
        }

        Console.WriteLine(
            "| Shape | Parse, 44 MB | Heap | Heap after a small one | Heap, ratio | First parse | Parse | Stream | JSON |"
            + " Validate | Track |\n"
                + "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (string shape in args is [] ? names : args)
        {
            if (InOwnProcess(shape, Small) is not { } small || InOwnProcess(shape, Large) is not { } large)
            {
                return 1;
            }

            string ratios = string.Join(
                " | ",
                large.Seconds.Zip(small.Seconds, (more, less) => (more / less).ToString("F1", CultureInfo.InvariantCulture)));
            Console.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"| {shape} | {large.Seconds[1] * 1e3:F0} ms | {large.Heap / 1e6:F0} MB | {large.HeapAfterSmall / 1e6:F0} "
                    + $"MB | {(double)large.Heap / small.Heap:F1} | {ratios} |"));
        }

        return 0;
    }

    private static Measurement? InOwnProcess(string shape, int size)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(ScalingReport).Assembly.Location, "scaling", Measure, shape, size.ToString(CultureInfo.InvariantCulture)])
        {
            RedirectStandardOutput = true,

            // Without tiers, the first round already runs optimised code.
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x20000000", ["DOTNET_TieredCompilation"] = "0" },
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? JsonSerializer.Deserialize<Measurement>(output) : null;
    }
}
