using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Applies the stored telegrams again once the receiver's time has gone back. That brings back what had expired too soon, and applies what had
/// seemed too old. The newest goes first, so nothing that has been lifted is announced.
/// </summary>
internal sealed class SecondLook
{
    private readonly Channel<bool> _setBacks = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private volatile int _asked, _done;
    private volatile bool _hasLeftSome;

    public bool IsOwed => _asked != _done;

    public void Ask()
    {
        Interlocked.Increment(ref _asked);
        _setBacks.Writer.TryWrite(true);
    }

    /// <summary>The time may have gone back too far, so that some telegrams seemed to be from the future and were left.</summary>
    public void AskIfSomeWereLeft()
    {
        if (_hasLeftSome || IsOwed)
        {
            Ask();
        }
    }

    public async Task RunAsync(ReceiverState state, ILogger log, CancellationToken cancellation)
    {
        var backoff = new Backoff(TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(1));
        while (IsOwed || await _setBacks.Reader.ReadAsync(cancellation).ConfigureAwait(false))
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
                await Task.Factory.StartNew(() => Apply(state, log, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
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
        bool hasLeftSome = false;
        using var replay = new Replay(state.Store, log);
        replay.Read(state.Store.ReadIdsNewestDateFirst(), ApplyOne, cancellation);
        _hasLeftSome = hasLeftSome;

        void ApplyOne(StoredTelegram row, Report report)
        {
            // One that came from the future took its place by its arrival, and keeps it even if its date has passed since.
            if (!(new Bulletin(report).SentAt - row.ReceivedAt > state.Intake.Situations.Live.Options.ClockTolerance))
            {
                hasLeftSome |= !state.Intake.TryApplyAgain(report, row.HasTestFlag);
            }
        }
    }
}
