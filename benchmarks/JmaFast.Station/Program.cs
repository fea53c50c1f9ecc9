using JmaFast.Benchmarks;

await (args switch
{
    ["host", string store] => StationHost.RunAsync(store),
    ["handler"] => HandlerLatency.ReportAsync(),
    ["caption", string tool] => CaptionLatency.ReportAsync(tool),
    ["restart", string tool] => RestartTime.ReportAsync(tool),
    _ => throw new ArgumentException("Run benchmarks/serve."),
});
