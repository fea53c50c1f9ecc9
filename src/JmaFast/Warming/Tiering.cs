using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace JmaFast.Warming;

/// <summary>Repeats some work until tiered compilation has finished with it.</summary>
internal static class Tiering
{
    // The runtime promotes a method after 30 calls, which it counts only once it has compiled nothing new for 100 ms.
    private const int CallsPerRound = 35;
    private const int QuietRounds = 2;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(120);

    /// <summary>
    /// Runs <paramref name="work"/> until two rounds compile nothing, or for <paramref name="timeLimit"/> in a process
    /// that keeps compiling other code.
    /// </summary>
    public static void Settle(Action work, TimeSpan timeLimit)
    {
        long start = Stopwatch.GetTimestamp();
        for (int quiet = 0; RuntimeFeature.IsDynamicCodeCompiled
            && quiet < QuietRounds
            && Stopwatch.GetElapsedTime(start) < timeLimit;)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            Round(work);
            Thread.Sleep(Pause);
            quiet = JitInfo.GetCompiledMethodCount() == compiled ? quiet + 1 : 0;
        }

        // Compiling and sleeping have emptied the caches.
        Round(work);
    }

    private static void Round(Action work)
    {
        for (int call = 0; call < CallsPerRound; call++)
        {
            work();
        }
    }
}
