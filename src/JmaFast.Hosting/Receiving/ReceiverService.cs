using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Starts and stops a receiver's parts, in order: the store, the urgent hazards, the warm-up, the lines, and last
/// the rest of the store.
/// </summary>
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
    private Task _reading = Task.CompletedTask, _finishingStart = Task.CompletedTask, _running = Task.CompletedTask;
    private Task? _stopping;
    private long _startedAt;

    // Every hosted service's StartingAsync comes before any StartAsync, so the state exists before the web server or the user's
    // services ask for it.
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        (ReceiverOptions options, ReceiverClock clock) = (state.Options, state.Clock);
        _startedAt = Stopwatch.GetTimestamp();
        Task warmUp = Task.Run(() => WarmUp.RunAsync(builder.SituationOptions, log, cancellationToken), cancellationToken);

        state.Names = PlaceNames.Load(options.NameFolders);
        state.Names.Missing += (_, name) => log.NameIsMissing(Log.Line(name.ToString()));
        _store = TelegramStore.Open(options.StorePath, options.MaxStoreSize, clock);
        clock.Resume(Positions.ReadTime(_store, Positions.Clock), _store.ReadNewestDate(ofRealTelegrams: true));
        clock.OnMoved = state.SecondLook.NoteTimeMoved;
        _writer = new StoreWriter(_store, clock, log, metrics);
        (HandlerRegistration Handler, HandlerMethod Method)[] handlers =
            [.. builder.Handlers.Select(handler => (handler, handler.Resolve(services)))];
        _dispatcher = new Dispatcher(
            [.. handlers.Select(each =>
                new HandlerWorker(each.Handler.Name, each.Handler.Options, each.Method, clock, log, metrics))],
            OptionsCheck.PrefecturesOf(options));
        var intake = new Intake(new Situations(clock, builder.SituationOptions), _dispatcher, _writer, clock, log, metrics)
        {
            OnFutureDated = state.SecondLook.NoteFutureDated,
        };
        var desk = new Desk(intake, _writer, clock, log);
        _rebuild = new Rebuild(intake, desk, _store, _writer, clock, log);
        _rebuild.ReadUrgentHazards(cancellationToken);
        SupervisedSource[] sources =
            [.. ConfiguredSources.Of(options).Concat(builder.Sources).Select(source => CreateSource(source, intake))];
        await warmUp.ConfigureAwait(false);

        _reading = OnOwnThreadAsync(ReadRestOfStore);
        state.NoteStarted(intake, desk, _store, _writer, _reading, sources);
        metrics.Observe(state, channels);
        if (options.StorePath is null)
        {
            log.NoStore();
        }
        else if (_store.IsNew)
        {
            log.StoreCreated(options.StorePath);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // The lines and the web server work from here on. The host's start goes on waiting for the store, so that it
    // fails if that is damaged.
    public async Task StartedAsync(CancellationToken cancellationToken)
    {
        guard.CheckServerAddresses(services);
        _rebuild!.StartAnnouncing();
        var lines = new MergedSource(state.Sources) { HasUrgentLane = true };
        _running = Task.WhenAll(
            RunAsync(state.Intake.AnnounceExpiriesAsync), RunAsync(stop => lines.RunAsync(state.Intake.TakeAsync, stop)));
        try
        {
            await (_finishingStart = FinishStartAsync()).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (ReceiverStoreException)
        {
            await StopOnceAsync().ConfigureAwait(false);
            throw;
        }
    }

    // The handlers may use other services, which are still running at this stage.
    public Task StoppingAsync(CancellationToken cancellationToken) => StopOnceAsync();

    public Task StopAsync(CancellationToken cancellationToken) => StopOnceAsync();

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public ValueTask DisposeAsync() => new(StopOnceAsync());

    public void Dispose() => StopOnceAsync().GetAwaiter().GetResult();

    private void ReadRestOfStore(CancellationToken cancellation)
    {
        _store!.CheckContent(cancellation);
        _writer!.Start();
        state.WhileReading?.Invoke();
        _rebuild!.ReadOrdinaryHazards(cancellation);
    }

    private async Task FinishStartAsync()
    {
        await _reading.ConfigureAwait(false);
        await OnOwnThreadAsync(state.Intake.AnnouncePostponed).ConfigureAwait(false);
        _stop.Token.ThrowIfCancellationRequested();
        if (state.Options.StorePath is { } path)
        {
            double seconds = Stopwatch.GetElapsedTime(_startedAt).TotalSeconds;
            log.StoreRead(_rebuild!.Count, path, seconds);
        }

        // It saves the time up to which the expiries have been handled, which must not move while some are unread.
        _rebuild = null;
        _housekeeping = new Housekeeping(state, _progressWriters, builder.SituationOptions, log);
        _running = Task.WhenAll(
            _running,
            RunAsync(stop => state.SecondLook.RunAsync(state, log, stop)),
            RunAsync(_housekeeping.WatchAsync),
            RunAsync(_housekeeping.PruneAsync));
    }

    // It may take seconds, for which it must not keep a thread from the sources.
    private Task OnOwnThreadAsync(Action<CancellationToken> work) =>
        Task.Factory.StartNew(() => work(_stop.Token), _stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private SupervisedSource CreateSource(SourceRegistration registration, Intake intake)
    {
        string name = registration.Name;
        var ownState = new Positions.SourceStore(_store!, _writer!, name);
        ITelegramSource source =
            registration.Create(new(services, state.Clock, ownState, Positions.SinceOf(_store!, name, state.Clock), LogEvent));
        if (registration.IsOwned)
        {
            _ownedSources.Add(source);
        }

        ILookup<bool, SourceGap> hasEnded =
            SavedGaps.Read(_store!, name, state.Clock.GetUtcNow()).ToLookup(saved => saved.To is not null);
        SourceGap? gap = registration.LosesNothingInRestart
            ? Positions.LossGapOf(_store!, to: state.Clock.GetUtcNow())
            : Positions.RestartGapOf(_store!, name, hasEnded[false], state.Clock);
        if (gap is not null)
        {
            log.SourceHasGap(name, gap.From, gap.Cause);
        }

        var watch = new SourceWatch(state.Clock, state.Options.SilenceTimeout, gap, [.. hasEnded[true]]);
        var supervised = new SupervisedSource(name, source, watch, state.Clock, intake.Postponed, log);
        var progress = new ProgressWriter(_writer!, supervised);
        _progressWriters.Add(progress);
        ownState.BeforeSave = progress.SaveGaps;
        return supervised;

        void LogEvent(ConnectionEvent happened)
        {
            string text = Log.Line(happened.ToString());
            log.ConnectionEvent(
                happened.Kind is ConnectionEventKind.Opened or ConnectionEventKind.Closed
                    ? LogLevel.Information
                    : LogLevel.Warning,
                name,
                text);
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
        await Task.WhenAll(_reading, _finishingStart).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
