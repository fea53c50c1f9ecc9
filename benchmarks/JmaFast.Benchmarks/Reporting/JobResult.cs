namespace JmaFast.Benchmarks;

/// <summary>The timings of one job: for each of its inputs, the turns that its sides took.</summary>
internal sealed record JobResult(Job Job, Turns[] Turns)
{
    /// <summary>The geometric mean of how many times as long as JmaFast a side takes.</summary>
    public double MeanRatio(int side) => Math.Exp(Turns.Average(turns => Math.Log(turns.Ratio(side, 0))));
}
