using System.Diagnostics;

namespace JmaFast.Benchmarks;

/// <summary>What one call costs.</summary>
internal readonly record struct Cost(double Microseconds, double Bytes);

/// <summary>Times jobs that take turns in one process, so that a busy host slows all alike.</summary>
internal sealed class Turns
{
    private readonly Cost[][] _rounds;

    public Turns(int rounds, params Action[] jobs)
        : this(rounds, TimeSpan.FromMilliseconds(10), jobs)
    {
    }

    public Turns(int rounds, TimeSpan turn, Action[] jobs) =>
        _rounds = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, job => Measure(job, turn)))];

    public double Microseconds(int job) => Median(round => round[job].Microseconds);

    public double Bytes(int job) => Median(round => round[job].Bytes);

    /// <summary>The time of one job over that of another: the median of the rounds' own ratios.</summary>
    public double Ratio(int job, int other) => Median(round => round[job].Microseconds / round[other].Microseconds);

    // The clock is read ever less often, so that reading it adds nothing to a short job.
    private static Cost Measure(Action job, TimeSpan turn)
    {
        (long start, long allocated, int calls) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread(), 0);
        do
        {
            for (int until = calls + 1 + (calls / 8); calls < until; calls++)
            {
                job();
            }
        }
        while (Stopwatch.GetElapsedTime(start) < turn);
        return new(
            Stopwatch.GetElapsedTime(start).TotalMicroseconds / calls,
            (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / calls);
    }

    private double Median(Func<Cost[], double> value) => _rounds.Select(value).Order().ElementAt(_rounds.Length / 2);
}
