using JmaFast.Warming;

namespace JmaFast;

public sealed partial class TelegramParser
{
    /// <summary>
    /// Makes the first real telegram fast: reads built-in drill telegrams through a pipe, the alert views and a tracker until the
    /// JIT has optimised that code. Call it once at start-up. It blocks for two or three seconds, and under
    /// Native AOT for a moment.
    /// </summary>
    public static void Warmup() => WarmupRun.Run(null);

    /// <summary>
    /// As <see cref="Warmup()"/>, and warms your own code too, which is otherwise compiled when the first real telegram arrives.
    /// </summary>
    /// <param name="handler">
    /// Called some hundreds of times on this thread, with an early warning, a tsunami warning and other invented telegrams.
    /// Their status is <see cref="Status.Drill"/>: the handler must not put them on air. They are
    /// <see cref="Report.IsWarmup"/>, so a tracker says to deliver them each time, and remembers none.
    /// </param>
    public static void Warmup(Action<Report> handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        WarmupRun.Run(handler);
    }
}
