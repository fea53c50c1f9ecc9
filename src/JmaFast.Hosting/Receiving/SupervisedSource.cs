using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Runs a source again after it has failed, so that its failure stops no other. The clock and the source's watch
/// see each message first.
/// </summary>
internal sealed class SupervisedSource(
    string name, ITelegramSource source, SourceWatch watch, ReceiverClock clock, PostponedTelegrams postponed, ILogger log)
        : ITelegramSource
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private volatile string? _fault;

    public string Name => name;

    public ITelegramSource Source => source;

    public SourceHealth Health => source.Health;

    public SourceReport Report() => watch.Judge(name, Health, _fault);

    public async Task RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        // A merged source of one lets that source's lines call the handler side by side.
        var lines = new MergedSource(source) { HasUrgentLane = true };
        var backoff = new Backoff(FirstPause, LongestPause);
        while (true)
        {
            var running = new Uptime(clock);
            try
            {
                _fault = null;
                await lines.RunAsync(LookAndHandleAsync, cancellationToken).ConfigureAwait(false);
                log.SourceEnded(name);
                return;
            }
            catch (DmdataException fault) when (DmdataCodes.MeansStop(fault.Code))
            {
                _fault = $"{fault.Message} Restart the receiver to connect again.";
                log.SourceToldToStop(name, fault);
                return;
            }
            catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
            {
                if (running.Now > LongestPause)
                {
                    backoff.Reset();
                }

                TimeSpan pause = backoff.Next();
                Task paused = Task.Delay(pause, clock, cancellationToken);
                _fault = fault.Message;
                log.SourceFailed(name, pause.TotalSeconds, fault);
                await paused.ConfigureAwait(false);
            }
        }

        ValueTask LookAndHandleAsync(SourceMessage message, CancellationToken cancellation)
        {
            Look(message);
            return handler(message, cancellation);
        }
    }

    private void Look(SourceMessage message)
    {
        if (!message.TryGetReport(out Report report, out TelegramError error))
        {
            watch.NoteError(message, error);
            return;
        }

        watch.NoteReadable();

        // Until the store has been read, the clock cannot tell such a telegram from a copy. It sees the telegram
        // when that is applied.
        if (!postponed.WouldTake(report.Hazard) && Sighting.Of(report, message.HasTestFlag) is { } telegram)
        {
            clock.Check(telegram, message.IsLive, () => Report().Gaps.Any(gap => MayHaveHeldBack(gap, telegram)));
        }
    }

    private bool MayHaveHeldBack(SourceGap gap, Sighting telegram) =>
        gap.From - telegram.SentAt <= ReceiverClock.Tolerance && !(clock.GetUtcNow() - gap.To > ReceiverClock.Tolerance);
}
