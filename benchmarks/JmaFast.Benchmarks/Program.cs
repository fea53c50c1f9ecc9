using JmaFast.Benchmarks;

return args switch
{
    ["streaming", .. string[] rest] => JmaFast.Benchmarks.Streaming.StreamingReport.Run(rest),
    ["scaling", .. string[] rest] => JmaFast.Benchmarks.Scaling.ScalingReport.Run(rest),
    ["records"] => RecordReport.Run(),
    ["situation"] => SituationReport.Run(),
    _ => Comparison.Run(args),
};
