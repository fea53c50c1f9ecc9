using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>What a receiver does by the clock: it logs changes of health, saves positions, and drops old telegrams and pages.</summary>
internal sealed class Housekeeping(ReceiverState state, SituationOptions situationOptions, ILogger log)
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(1);

    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(WatchInterval, state.Clock);
        DateTimeOffset savedAt = state.Clock.GetUtcNow();
        string lastStates = "";
        while (await timer.WaitForNextTickAsync(cancellation).ConfigureAwait(false))
        {
            var health = ReceiverHealth.Of(state);
            if (health.StatesOfParts() is var states && states != lastStates)
            {
                string summary = Log.Line(health.Summary);
                log.HealthChanged(states == "" ? LogLevel.Information : LogLevel.Warning, summary);
                lastStates = states;
            }

            if ((state.Clock.GetUtcNow() - savedAt).Duration() >= SaveInterval)
            {
                savedAt = state.Clock.GetUtcNow();
                SaveSourcePositions();
                SaveExpiryPosition();
            }
        }
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(PruneInterval, state.Clock);
        do
        {
            try
            {
                // After a long stop this takes seconds, for which it must not keep a thread from the sources.
                int count = await Task.Factory.StartNew(
                    () => Prune(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default).ConfigureAwait(false);
                log.Pruned(count);
            }
            catch (ReceiverStoreException fault)
            {
                log.PruningFailed(fault);
            }
        }
        while (await timer.WaitForNextTickAsync(cancellation).ConfigureAwait(false));
    }

    public void SaveSourcePositions()
    {
        foreach (SupervisedSource source in state.Sources)
        {
            SourceHealth health = source.Health;
            if (health.Gaps.Where(gap => gap.To is null).Select(gap => (DateTimeOffset?)gap.From).Append(health.LastHeardAt).Min() is { } time)
            {
                Positions.SaveTime(state.Writer, Positions.HeardKeyOf(source.Name), time);
            }
        }
    }

    public void SaveExpiryPosition() => Positions.SaveTime(state.Writer, Positions.Expiries, state.Intake.FindExpiriesHandledUntil());

    private int Prune(CancellationToken cancellation)
    {
        DateTimeOffset now = state.Clock.GetUtcNow();
        bool isFull = state.Writer.Health.State == StoreState.Failing;
        int count = new Retention(state.Store, situationOptions, log).Prune(now, state.Options.Retention, isFull, cancellation);
        state.Store.AsRun.Prune(now, state.Options.AsRunRetention);
        return count;
    }
}
