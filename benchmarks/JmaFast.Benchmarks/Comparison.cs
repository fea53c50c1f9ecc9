using System.Globalization;
using JmaFast.TestSupport;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>Times JmaFast and its peers in turns, and prints the tables.</summary>
internal static class Comparison
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("JMAFAST_ROUNDS"), out int rounds)
        ? rounds
        : 101;

    public static int Run(string[] names)
    {
        if (names.Length == 0 || names.Except(Jobs.All.Select(job => job.Name)).Any())
        {
            Console.Error.WriteLine(
                $"Name some of {string.Join(", ", Jobs.All.Select(job => job.Name))}; or one of EachFile, values, "
                    + $"records, situation, scaling, streaming and benchmarkdotnet.");
            return 2;
        }

        foreach (Job job in Jobs.All.Where(job => names.Contains(job.Name)))
        {
            Action[][] calls = Array.ConvertAll(job.Inputs, input => Prepare(job.Sides, input.Read()));
            Checks.Settle(() => Array.ForEach(calls, sides => Array.ForEach(sides, call => call())));
            var result = new JobResult(job, Array.ConvertAll(calls, sides => new Turns(Rounds, sides)));
            Console.WriteLine(RatioTable.Of(result));
            if (job.Name == "Parse")
            {
                File.WriteAllText(Repository.PathOf("artifacts/benchmarks/parse.svg"), RatioChart.Of(result));
                foreach (NativePeer peer in NativePeer.All.Where(peer => peer.Sides is []))
                {
                    Console.WriteLine($"{peer.Name} was skipped: it needs {peer.Needs}.\n");
                }

                Console.Write(
                    BenchmarkSet.HasJmaFiles
                        ? ""
                        : "JMA's telegrams are not in ../shared, so these figures are for samples/.\n\n");
            }
        }

        return 0;
    }

    /// <summary>Times JmaFast against pugixml on each file by itself, and lists those on which it does worst.</summary>
    public static int RunEachFile()
    {
        if (NativePeer.Pugixml.Sides is not [var pugixml])
        {
            Console.WriteLine($"EachFile was skipped: pugixml needs {NativePeer.Pugixml.Needs}.");
            return 0;
        }

        var files = BenchmarkSet.AsSent.Select(path =>
            (Name: Path.GetFileName(path), Calls: Prepare([Parsers.JmaFast, pugixml], [File.ReadAllBytes(path)])))
            .ToList();
        Checks.Settle(() => files.ForEach(file => file.Calls[0]()));
        var ratios = files.Select(file => (file.Name, Ratio: new Turns(15, TimeSpan.FromMilliseconds(1), file.Calls).Ratio(1, 0)))
            .OrderBy(file => file.Ratio)
            .ToList();
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Of {ratios.Count} files, {ratios.Count(file => file.Ratio < 1)} are parsed faster by pugixml. "
                    + $"The median ratio is {ratios[ratios.Count / 2].Ratio:F2}×, and the least are:\n"));
        ratios[..Math.Min(5, ratios.Count)].ForEach(file => Console.WriteLine(Invariant($"- {file.Name}: {file.Ratio:F2}×")));
        return 0;
    }

    private static Action[] Prepare(Side[] sides, byte[][] telegrams) => Array.ConvertAll(sides, side => side.Prepare(telegrams));
}
