using System.Buffers;
using System.IO.Pipelines;

namespace JmaFast.Hosting;

/// <summary>One open stream. It buffers little, so a client that does not read soon makes a write time out.</summary>
internal sealed class EventClient(PipeWriter body, TimeProvider clock, CancellationToken end)
{
    public static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(10);

    private const int PieceSize = 32 * 1024;

    private int _unflushed;
    private long _wakingsSeen;

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, PieceSize - _unflushed);
            body.Write(bytes.Span[..length]);
            bytes = bytes[length..];
            if ((_unflushed += length) == PieceSize)
            {
                await FlushAsync().ConfigureAwait(false);
            }
        }
    }

    /// <exception cref="TimeoutException">The client does not read.</exception>
    public async ValueTask FlushAsync()
    {
        _unflushed = 0;
        await body.FlushAsync(end).AsTask().WaitAsync(LongestWrite, clock).ConfigureAwait(false);
        end.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Sends what has been written, and waits for a change after this number. It gives false if the time ran out first.
    /// </summary>
    /// <param name="changes">The log of changes.</param>
    /// <param name="number">The number of the last change that has been sent.</param>
    /// <param name="longest">The time until the next heartbeat.</param>
    /// <param name="wakeAt">A time on the receiver's clock at which the wait ends too.</param>
    public async Task<bool> FlushAndWaitAsync(ChangeLog changes, long number, TimeSpan longest, DateTimeOffset? wakeAt = null)
    {
        await FlushAsync().ConfigureAwait(false);

        // A heartbeat proves that the connection lives, so it goes by the real time, whatever the receiver's clock is.
        Task changed = changes.WaitAfter(number, ref _wakingsSeen);
        Task waited = wakeAt is { } time ? WaitUntilAsync(changed, longest, time) : changed.WaitAsync(longest, end);
        await waited.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        end.ThrowIfCancellationRequested();
        return changes.Last > number;
    }

    private async Task WaitUntilAsync(Task changed, TimeSpan longest, DateTimeOffset time)
    {
        var alarm = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using ITimer timer =
            clock.CreateTimer(_ => alarm.TrySetResult(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        var uptime = new Uptime(clock);
        if (uptime.TryRingAt(timer, time - clock.GetUtcNow()) && time > clock.GetUtcNow())
        {
            Task woken = Task.WhenAny(changed, alarm.Task);
            await woken.WaitAsync(longest, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Otherwise the log would keep one waiter for each heartbeat until its next change.
            alarm.TrySetResult();
        }
    }
}
