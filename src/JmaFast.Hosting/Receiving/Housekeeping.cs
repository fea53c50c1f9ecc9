using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// What a receiver does by the clock: it logs and journals changes of health, checks the store's file, saves positions,
/// and drops what is old.
/// </summary>
internal sealed class Housekeeping(
    ReceiverState state, IReadOnlyList<ProgressWriter> progressWriters, SituationOptions situationOptions, ILogger log)
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(1);

    private readonly Uptime _uptime = new(state.Clock);
    private string[] _faults = [];

    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(WatchInterval, state.Clock);
        (TimeSpan savedAt, string lastStates) = (_uptime.Now, "");

        // This tells the next start that a receiver has run, however soon this one is killed.
        SaveSourcePositions();
        SaveTimes();
        while (await timer.WaitForNextTickAsync(cancellation).ConfigureAwait(false))
        {
            state.Writer.CheckFile();
            var health = ReceiverHealth.Of(state);
            NoteFaults(health);
            state.Intake.History.Sort();
            if (health.StatesOfParts() is var states && states != lastStates)
            {
                string summary = Log.Line(health.Summary);
                log.HealthChanged(states == "" ? LogLevel.Information : LogLevel.Warning, summary);
                lastStates = states;
            }

            if (_uptime.Now - savedAt >= SaveInterval)
            {
                savedAt = _uptime.Now;
                SaveSourcePositions();
                SaveTimes();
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
                    () => Prune(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                    .ConfigureAwait(false);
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
        foreach (ProgressWriter progress in progressWriters)
        {
            progress.Save();
        }
    }

    public void SaveTimes()
    {
        Positions.SaveTime(state.Writer, Positions.Expiries, state.Intake.FindExpiriesHandledUntil());
        Positions.SaveClock(state.Writer, state.Clock);
    }

    private void NoteFaults(ReceiverHealth health)
    {
        string[] faults = [.. BoardHealth.FaultsOf(health, saysWhenHeard: false)];
        foreach (string fault in _faults.Except(faults).Concat(faults.Except(_faults)))
        {
            _ = state.Desk.Note(new(health.At, fault) { IsRecovery = _faults.Contains(fault) });
        }

        _faults = faults;
    }

    private int Prune(CancellationToken cancellation)
    {
        // This is asked first. A telegram may put the time right at any moment, and that does not confirm a time
        // that was read before.
        bool isConfirmed = state.Clock.IsConfirmed;
        DateTimeOffset now = state.Clock.GetUtcNow();
        if (isConfirmed && state.Writer.Health.State != StoreState.Failing)
        {
            state.Store.RedateArrivalsAfter(now + ReceiverClock.Tolerance, now);
        }

        // A clock that has leapt ahead must not make everything old, so unless a telegram has confirmed it, ages count back from
        // the newest. A full store gets no newer one, so there the time that this process has run counts too.
        DateTimeOffset newest =
            state.Store.ReadNewestDate(ofRealTelegrams: true) ?? state.Store.ReadNewestDate(ofRealTelegrams: false) ?? now;
        newest = isConfirmed ? now : newest;
        newest += state.Writer.Health.State == StoreState.Failing ? _uptime.Now : TimeSpan.Zero;
        now = newest < now ? newest : now;

        int count = new Retention(state.Store, situationOptions, log).Prune(now, state.Options.Retention, cancellation);
        state.Store.AsRun.Prune(now, state.Options.AsRunRetention);
        return count;
    }
}
