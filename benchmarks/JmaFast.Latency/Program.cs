using System.Runtime.CompilerServices;
using JmaFast.Benchmarks;

if (args is ["first", string scenario])
{
    Console.WriteLine(FirstTelegram.Measure(scenario).ToString(System.Globalization.CultureInfo.InvariantCulture));
    return;
}

Console.WriteLine($"### {(RuntimeFeature.IsDynamicCodeCompiled ? "JIT" : "Native AOT")}: microseconds from the last byte written to the alert read\n");
FirstTelegram.Report();
SteadyLatency.Report();
