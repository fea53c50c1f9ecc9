using System.Diagnostics;
using System.Globalization;
using JmaFast.TestSupport;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// The tool from the start of its process to its exit. The programs take turns, so that a busy host slows all alike.
/// </summary>
internal static class StartUp
{
    /// <param name="folder">Where <c>benchmarks/start-up</c> has put the programs.</param>
    public static void Report(string folder)
    {
        string tool = Path.Combine(folder, "tool/jmafast"), native =
            Path.Combine(folder, "native/jmafast"), file = Path.Combine(folder, "warning.xml");
        File.WriteAllBytes(file, BenchmarkSet.Read(BenchmarkSet.AlertNames[1]));
        (string Name, string[] Command)[] programs =
        [
            ("`dotnet new console`, which prints one line", [Path.Combine(folder, "Template/out/Template")]),
            ("A program whose `Main` is empty", [Path.Combine(folder, "Nothing/out/Nothing")]),
            ("`jmafast show`, installed as a tool", [tool, "show", file]),
            ("`jmafast json`", [tool, "json", file]),
            ("`jmafast decode`", [tool, "decode", file]),
            ("`jmafast show --all`", [tool, "show", "--all", file]),
            ("`jmafast show`, Native AOT", [native, "show", file]),
        ];
        double[][] rounds = InTurns(41, Array.ConvertAll(programs, program => program.Command));
        Console.WriteLine("| One process | Milliseconds | Over the template | Over the empty program |\n|---|--:|--:|--:|");
        foreach ((int i, (string name, _)) in programs.Index())
        {
            Console.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"| {name} | {Median(rounds, round => round[i]):F0} | {Median(rounds, round => round[i] / round[0]):F2} "
                        + $"| {Median(rounds, round => round[i] / round[1]):F2} |"));
        }

        string archive = Repository.PathOf("../shared/jma/telegrams") is var shared && Directory.Exists(shared)
            ? shared
            : Repository.PathOf("samples");
        Console.WriteLine("\n| `jmafast json` on the corpus | One core, ms | Two cores, ms |\n|---|--:|--:|");
        foreach ((string name, string path) in new[] { ("Installed as a tool", tool), ("Native AOT", native) })
        {
            rounds =
                InTurns(11, [["taskset", "-c", "0", path, "json", archive], ["taskset", "-c", "0,1", path, "json", archive]]);
            Console.WriteLine(
                Invariant($"| {name} | {Median(rounds, round => round[0]):F0} | {Median(rounds, round => round[1]):F0} |"));
        }
    }

    private static double[][] InTurns(int rounds, string[][] commands) =>
        [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, Milliseconds))];

    private static double Median(double[][] rounds, Func<double[], double> value) =>
        AlertTimer.Percentile(rounds.Select(value), 0.5);

    private static double Milliseconds(string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == 0
            ? Stopwatch.GetElapsedTime(start).TotalMilliseconds
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' exited with {process.ExitCode}.");
    }
}
