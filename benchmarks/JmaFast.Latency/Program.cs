using System.Runtime.CompilerServices;
using JmaFast.Benchmarks;

if (args is ["first", string scenario, string way])
{
    Console.WriteLine(FirstTelegram.Measure(scenario, way).ToString(System.Globalization.CultureInfo.InvariantCulture));
    return;
}

if (args is ["first-alert", string program])
{
    FirstAlert.Report(program);
    return;
}

if (args is ["start-up", string folder])
{
    StartUp.Report(folder);
    return;
}

if (args is ["listen", string tool])
{
    ListenLatency.Report(tool);
    return;
}

Console.WriteLine($"### {(RuntimeFeature.IsDynamicCodeCompiled ? "JIT" : "Native AOT")}: microseconds until the alert is read\n");
FirstTelegram.Report();
SteadyLatency.Report();
