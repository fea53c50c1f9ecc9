using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// The first early warning of a user's program. Each figure is the median of new processes, in which the two readers take turns.
/// </summary>
internal static class FirstAlert
{
    private const int Rounds = 41;

    /// <param name="program">The program that <c>benchmarks/first-alert</c> has built.</param>
    public static void Report(string program)
    {
        Console.WriteLine(
            "| In a new process | JmaFast, ms | Methods compiled | XmlReader, ms | XmlReader |\n|---|--:|--:|--:|--:|");
        foreach (string name in BenchmarkSet.AlertNames[..2])
        {
            string file = program + ".xml";
            File.WriteAllBytes(file, BenchmarkSet.Read(name));
            (Run Ours, Run Peer)[] rounds =
            [
                .. Enumerable.Range(0, Rounds).Select(_ => (Start(program, "JmaFast", file), Start(program, "XmlReader", file))),
            ];
            (double ours, double peer) = (Median(round => round.Ours.Milliseconds), Median(round => round.Peer.Milliseconds));
            double ratio = Median(round => round.Peer.Milliseconds / round.Ours.Milliseconds);
            Console.WriteLine(
                Invariant($"| {name} | {ours:F1} | {Median(round => round.Ours.CompiledMethods)} | {peer:F1} | {ratio:F2}× |"));

            double Median(Func<(Run Ours, Run Peer), double> value) => AlertTimer.Percentile(rounds.Select(value), 0.5);
        }
    }

    private static Run Start(string program, string reader, string file)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, [reader, file]) { RedirectStandardOutput = true })!;
        int[] figures = Array.ConvertAll(
            process.StandardOutput.ReadToEnd().Split(' '), text => int.Parse(text, CultureInfo.InvariantCulture));
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(figures[0] / 1e3, figures[1])
            : throw new InvalidOperationException($"{reader} did not read the early warning.");
    }

    private readonly record struct Run(double Milliseconds, int CompiledMethods);
}
