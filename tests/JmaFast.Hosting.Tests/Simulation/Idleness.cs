using System.Diagnostics;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// Lets the receiver and the mocks finish what they are doing before the fake time moves on. Call it from a
/// thread outside the pool.
/// </summary>
/// <remarks>
/// It only keeps the fake time from running ahead. The rule is checked again if it seems to be broken, so no
/// result rests on this.
/// </remarks>
internal static class Idleness
{
    // Bytes take some tens of microseconds from one loopback socket to the next thread.
    private static readonly TimeSpan Lull = TimeSpan.FromMicroseconds(150), LongestWait = TimeSpan.FromMilliseconds(250);

    /// <summary>The threads of the pool that the test runner keeps busy.</summary>
    public static int Background { get; set; }

    public static int BusyThreads()
    {
        ThreadPool.GetMaxThreads(out int most, out _);
        ThreadPool.GetAvailableThreads(out int available, out _);
        return most - available;
    }

    public static void Await(Task? work = null)
    {
        Assert.True(work?.Wait(Rig.Timeout) != false);
        long start = Stopwatch.GetTimestamp(), lastBusy = start, completed = ThreadPool.CompletedWorkItemCount;
        while (Stopwatch.GetElapsedTime(lastBusy) < Lull && Stopwatch.GetElapsedTime(start) < LongestWait)
        {
            Thread.Yield();
            long before = completed;
            completed = ThreadPool.CompletedWorkItemCount;
            bool isBusy = completed != before || ThreadPool.PendingWorkItemCount > 0 || BusyThreads() > Background;
            lastBusy = isBusy ? Stopwatch.GetTimestamp() : lastBusy;
        }
    }
}
