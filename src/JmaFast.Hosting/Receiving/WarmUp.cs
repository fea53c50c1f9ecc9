using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace JmaFast.Hosting;

/// <summary>
/// Takes invented drills through a receiver that is thrown away, so that the first real alert does not wait for the
/// JIT. No user's handler sees them.
/// </summary>
internal static class WarmUp
{
    private static volatile bool _hasRun;

    public static async Task RunAsync(SituationOptions options, ILogger log, CancellationToken cancellation)
    {
        if (_hasRun)
        {
            return;
        }

        try
        {
            var clock = new ReceiverClock(TimeProvider.System, options.EewPeriod);
            using var store = TelegramStore.OpenInMemory();
            await using var writer = new StoreWriter(store, clock, NullLogger.Instance, null);
            writer.Start();
            HandlerMethod[] methods = [new(ShowAsync, null), new(null, static (_, _) => default)];
            using var dispatcher = new Dispatcher(
                [.. methods.Select(
                    method => new HandlerWorker(
                        "warm-up", new() { IncludesDrillsAndTests = true }, method, clock, NullLogger.Instance, null))],
                default);
            var intake = new Intake(new Situations(clock, options), dispatcher, writer, clock, NullLogger.Instance, null);
            intake.AnnouncePostponed(cancellation);
            clock.Check(new(clock.GetUtcNow(), Identity: 0, IsEew: true), isLive: true, mayBeBacklog: () => false);
            await TelegramSources.WarmupAsync(intake.TakeAsync, cancellation).ConfigureAwait(false);
            await dispatcher.DrainAsync().ConfigureAwait(false);
            _hasRun = true;
        }
        catch (Exception fault) when (fault is SocketException or IOException)
        {
            log.WarmUpFailed(fault);
        }
    }

    private static ValueTask ShowAsync(IReadOnlyList<SituationChange> changes, CancellationToken cancellation)
    {
        var history = new History();
        history.Add(changes);
        SituationSnapshot[] snapshots =
            [new()
            {
                Status = changes[0].Status,
                At = changes[0].At,
                Alerts = [.. changes.Select(change => change.Alert).OfType<SituationAlert>()],
            }];
        _ = ServerEvents.Of("change", null, changes[0], AlertJson.WriteJson);
        var rundown = new Rundown(new() { Statuses = [changes[0].Status] });
        rundown.Add(changes);
        _ = new AirEvent(rundown.PageAt(changes[0].At), changes[0].At);
        _ = Fallback.EventOf(rundown.Options, rundown.GetFallback(changes[0].At));
        rundown.Add(changes);
        _ = rundown.PageAt(changes[0].At + rundown.Options.Turn);
        foreach (Language language in new[] { Language.Japanese, Language.English })
        {
            var announcer = new Announcer(new() { Statuses = [changes[0].Status], Language = language });
            announcer.Add(changes);
            _ = announcer.Next(changes[0].At)?.ToJson();
        }

        _ = ServerEvents.Of("board", Board.Of(snapshots, history, []), HttpJson.Default.Board);
        return default;
    }
}
