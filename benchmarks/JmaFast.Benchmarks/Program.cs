using JmaFast.Benchmarks;

return args switch
{
    ["streaming", .. string[] rest] => JmaFast.Benchmarks.Streaming.StreamingReport.Run(rest),
    _ => Comparison.Run(args),
};
