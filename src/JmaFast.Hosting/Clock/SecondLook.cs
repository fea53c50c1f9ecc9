using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Applies the stored telegrams again once the receiver's time has moved.</summary>
/// <remarks>
/// After a step back, that brings back what had expired too soon, and applies what had seemed too old. After a step forward, it
/// gives the telegrams that had seemed to be from the future their places by date. Until then they were ranked by arrival, and an
/// older one could win. The newest goes first, so nothing that has been lifted is announced.
/// </remarks>
internal sealed class SecondLook
{
    private readonly Channel<bool> _moves =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private volatile int _asked, _done;
    private volatile bool _hasFutureDated;

    // How far the time has been found to be behind in this process.
    private long _slowTicks;

    public bool IsOwed => _asked != _done;

    public void NoteFutureDated() => _hasFutureDated = true;

    public void NoteTimeMoved(TimeSpan step)
    {
        Volatile.Write(ref _slowTicks, Math.Max(0, _slowTicks + step.Ticks));
        if (step < TimeSpan.Zero || _hasFutureDated || IsOwed)
        {
            Interlocked.Increment(ref _asked);
            _moves.Writer.TryWrite(true);
        }
    }

    public async Task RunAsync(ReceiverState state, ILogger log, CancellationToken cancellation)
    {
        var backoff = new Backoff(TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(1));
        while (IsOwed || await _moves.Reader.ReadAsync(cancellation).ConfigureAwait(false))
        {
            int asked = _asked;
            if (asked == _done)
            {
                continue;
            }

            try
            {
                Positions.SaveClock(state.Writer, state.Clock);
                await state.Writer.FlushAsync().WaitAsync(cancellation).ConfigureAwait(false);

                // With a week of telegrams this takes seconds, for which it must not keep a thread from the sources.
                await Task.Factory.StartNew(
                    () => Apply(state, log, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                    .ConfigureAwait(false);
                _done = asked;
                backoff.Reset();
            }
            catch (ReceiverStoreException fault)
            {
                log.SecondLookFailed(fault);
                await Task.Delay(backoff.Next(), state.Clock, cancellation).ConfigureAwait(false);
            }
        }
    }

    private void Apply(ReceiverState state, ILogger log, CancellationToken cancellation)
    {
        _hasFutureDated = false;
        TimeSpan tolerance = state.Intake.Situations.Live.Options.ClockTolerance;
        TimeSpan slowness = TimeSpan.FromTicks(Volatile.Read(ref _slowTicks));
        using var replay = new Replay(state.Store, log);
        replay.Read(state.Store.ReadIdsNewestDateFirst(), ApplyOne, cancellation);

        void ApplyOne(StoredTelegram row, Report report)
        {
            DateTimeOffset sentAt = new Bulletin(report).SentAt ?? row.ReceivedAt;
            TimeSpan advance = sentAt - row.ReceivedAt;

            // If no slow clock explains its date, that is wrong. It keeps its place by arrival, even if the
            // date has passed since.
            bool isMisdated = advance - slowness > tolerance;
            if (isMisdated || !state.Intake.TryApplyAgain(report, row.HasTestFlag))
            {
                _hasFutureDated = true;
            }
            else if (advance > tolerance)
            {
                // The next start then ranks it in the same way.
                state.Store.RedateArrival(row.Id, sentAt);
            }
        }
    }
}
