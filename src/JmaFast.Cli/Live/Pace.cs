using System.Buffers;
using System.Runtime.CompilerServices;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>
/// When <c>replay</c> sends each telegram. Through a long wait it sends health checks, or the receiver would hang up.
/// </summary>
/// <param name="clock">The clock.</param>
/// <param name="interval">The least time between one telegram and the next.</param>
/// <param name="isOnTime">Whether a telegram also waits for its own time of sending.</param>
internal sealed class Pace(TimeProvider clock, TimeSpan interval, bool isOnTime)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    public TimeSpan WaitFor(Report report, bool followsAnother)
    {
        TimeSpan least = followsAnother ? interval : TimeSpan.Zero;
        return isOnTime && report.Control.DateTime - clock.GetUtcNow() is { } ahead && ahead > least ? ahead : least;
    }

    /// <summary>Waits, and gives what is to be sent meanwhile.</summary>
    public async IAsyncEnumerable<Outcome> WaitAsync(TimeSpan wait, [EnumeratorCancellation] CancellationToken cancellation)
    {
        long start = clock.GetTimestamp();
        while (wait - clock.GetElapsedTime(start) > LongestSilence)
        {
            await Task.Delay(LongestSilence, clock, cancellation);
            var check = new ArrayBufferWriter<byte>();
            SocketFrameWriter.WriteHealthCheck(check);
            yield return new Outcome(check.WrittenMemory, null, HasFailed: false);
        }

        await Task.Delay(TimeSpan.FromTicks(Math.Max(0, (wait - clock.GetElapsedTime(start)).Ticks)), clock, cancellation);
    }
}
