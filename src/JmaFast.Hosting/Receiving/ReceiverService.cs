using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Starts and stops a receiver's parts, in order: the store, the situations, the warm-up, the handlers, and last the lines.</summary>
internal sealed class ReceiverService(
    ReceiverBuilder builder,
    ReceiverState state,
    HttpGuard guard,
    AirChannels channels,
    ReceiverMetrics metrics,
    IServiceProvider services,
    IHostApplicationLifetime lifetime,
    ILogger<Receiver> log) : IHostedLifecycleService, IAsyncDisposable, IDisposable
{
    private static readonly TimeSpan LastWaitForHandlers = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _stop = new();
    private readonly List<ITelegramSource> _ownedSources = [];
    private readonly List<ProgressWriter> _progressWriters = [];
    private readonly Lock _lock = new();
    private TelegramStore? _store;
    private StoreWriter? _writer;
    private Dispatcher? _dispatcher;
    private Rebuild? _rebuild;
    private Housekeeping? _housekeeping;
    private Task _running = Task.CompletedTask;
    private Task? _stopping;

    // Every hosted service's StartingAsync comes before any StartAsync, so the situation is whole before the web server or the user's services see it.
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        (ReceiverOptions options, ReceiverClock clock) = (state.Options, state.Clock);
        long start = Stopwatch.GetTimestamp();
        Task warmUp = Task.Run(() => WarmUp.RunAsync(builder.SituationOptions, log, cancellationToken), cancellationToken);

        _store = TelegramStore.Open(options.StorePath, options.MaxStoreSize, clock);
        clock.Resume(Positions.ReadTime(_store, Positions.Clock), _store.ReadNewestDate(ofRealTelegrams: true));
        (clock.OnSetBack, clock.OnSetForward) = (state.SecondLook.Ask, state.SecondLook.AskIfSomeWereLeft);
        _writer = new StoreWriter(_store, clock, log, metrics);
        (HandlerRegistration Handler, HandlerMethod Method)[] handlers = [.. builder.Handlers.Select(handler => (handler, handler.Resolve(services)))];
        _dispatcher = new Dispatcher(
            [.. handlers.Select(each => new HandlerWorker(each.Handler.Name, each.Handler.Options, each.Method, clock, log, metrics))],
            OptionsCheck.PrefecturesOf(options));
        var intake = new Intake(new Situations(clock, builder.SituationOptions), _dispatcher, _writer, clock, log, metrics);
        _rebuild = new Rebuild(intake, _store, _writer, clock, log);
        int count = _rebuild.Read(cancellationToken);
        await warmUp.ConfigureAwait(false);

        state.NoteStarted(intake, _store, _writer, [.. ConfiguredSources.Of(options).Concat(builder.Sources).Select(CreateSource)]);
        metrics.Observe(state);
        if (options.StorePath is null)
        {
            log.NoStore();
        }
        else
        {
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            log.StoreRead(count, options.StorePath, seconds);
            if (_store.IsNew)
            {
                log.StoreCreated(options.StorePath);
            }
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        guard.CheckServerAddresses(services);
        if (_rebuild!.AnnounceDebts() is > 0 and var owed)
        {
            log.AnnouncingAgain(owed);
        }

        _rebuild = null;
        _housekeeping = new Housekeeping(state, _progressWriters, builder.SituationOptions, log);
        var lines = new MergedSource(state.Sources) { HasUrgentLane = true };
        _running = Task.WhenAll(
            RunAsync(state.Intake.AnnounceExpiriesAsync),
            RunAsync(stop => lines.RunAsync(state.Intake.TakeAsync, stop)),
            RunAsync(stop => state.SecondLook.RunAsync(state, log, stop)),
            RunAsync(_housekeeping.WatchAsync),
            RunAsync(_housekeeping.PruneAsync));
        return Task.CompletedTask;
    }

    // The handlers may use other services, which are still running at this stage.
    public Task StoppingAsync(CancellationToken cancellationToken) => StopOnceAsync();

    public Task StopAsync(CancellationToken cancellationToken) => StopOnceAsync();

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public ValueTask DisposeAsync() => new(StopOnceAsync());

    public void Dispose() => StopOnceAsync().GetAwaiter().GetResult();

    private SupervisedSource CreateSource(SourceRegistration registration)
    {
        string name = registration.Name;
        var ownState = new Positions.SourceStore(_store!, _writer!, name);
        ITelegramSource source = registration.Create(new(services, state.Clock, ownState, Positions.SinceOf(_store!, name, state.Clock), LogEvent));
        if (registration.IsOwned)
        {
            _ownedSources.Add(source);
        }

        ILookup<bool, SourceGap> hasEnded = SavedGaps.Read(_store!, name, state.Clock.GetUtcNow()).ToLookup(saved => saved.To is not null);
        SourceGap? gap = registration.LosesNothingInRestart
            ? Positions.LossGapOf(_store!, to: state.Clock.GetUtcNow())
            : Positions.RestartGapOf(_store!, name, hasEnded[false], state.Clock);
        if (gap is not null)
        {
            log.SourceHasGap(name, gap.From, gap.Cause);
        }

        var watch = new SourceWatch(state.Clock, state.Options.SilenceTimeout, gap, [.. hasEnded[true]]);
        var supervised = new SupervisedSource(name, source, watch, state.Clock, log);
        var progress = new ProgressWriter(_writer!, supervised);
        _progressWriters.Add(progress);
        ownState.BeforeSave = progress.SaveGaps;
        return supervised;

        void LogEvent(ConnectionEvent happened)
        {
            string text = Log.Line(happened.ToString());
            log.ConnectionEvent(
                happened.Kind is ConnectionEventKind.Opened or ConnectionEventKind.Closed ? LogLevel.Information : LogLevel.Warning, name, text);
        }
    }

    // A receiver that has stopped working must not go on looking like a quiet day.
    private async Task RunAsync(Func<CancellationToken, Task> job)
    {
        try
        {
            await Task.Run(() => job(_stop.Token)).ConfigureAwait(false);
        }
        catch (Exception fault) when (!_stop.IsCancellationRequested)
        {
            log.ReceiverFailed(fault);
            Environment.ExitCode = 1;
            lifetime.StopApplication();
        }
    }

    private Task StopOnceAsync()
    {
        lock (_lock)
        {
            return _stopping ??= Task.Run(StopPartsAsync);
        }
    }

    private async Task StopPartsAsync()
    {
        channels.Close();

        // The sources are asked how they stand while they still run.
        _housekeeping?.SaveSourcePositions();
        await _stop.CancelAsync().ConfigureAwait(false);
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_dispatcher is not null)
        {
            await _dispatcher.DrainAsync().WaitAsync(LastWaitForHandlers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _housekeeping?.SaveTimes();
            _dispatcher.Dispose();
        }

        foreach (ITelegramSource source in _ownedSources)
        {
            if (source is IAsyncDisposable disposable)
            {
                await disposable.DisposeAsync().ConfigureAwait(false);
            }
            else
            {
                (source as IDisposable)?.Dispose();
            }
        }

        if (_writer is not null)
        {
            await _writer.DisposeAsync().ConfigureAwait(false);
        }

        _store?.Dispose();
        _stop.Dispose();
    }
}
