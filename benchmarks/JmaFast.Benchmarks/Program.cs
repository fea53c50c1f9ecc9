using JmaFast.Benchmarks;

return args switch
{
    ["streaming", .. string[] rest] => JmaFast.Benchmarks.Streaming.StreamingReport.Run(rest),
    ["scaling", .. string[] rest] => JmaFast.Benchmarks.Scaling.ScalingReport.Run(rest),
    ["records"] => RecordReport.Run(),
    ["situation"] => SituationReport.Run(),
    ["dmdata"] => DmdataReport.Run(),
    ["nats"] => await NatsReport.RunAsync(),
    ["values"] => Readings.CheckValues(),
    ["EachFile"] => Comparison.RunEachFile(),
    ["benchmarkdotnet", string start] => SeparateProcesses.Run(start),
    _ => Comparison.Run(args),
};
