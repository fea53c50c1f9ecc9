using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>What a channel shows at one moment.</summary>
/// <param name="Event">The newest event.</param>
/// <param name="LastChange">The number of the newest change that it knows of.</param>
/// <param name="Until">When the page on air ends or, for a clear screen, the hold; null if there is neither.</param>
internal readonly record struct AirState(AirEvent Event, long LastChange, DateTimeOffset? Until);

/// <summary>What the board learns of a channel.</summary>
internal sealed record AirView(RundownOptions Options, bool HasScreens, AirPage? Page, IReadOnlyList<AirPage> Waiting);

/// <summary>
/// The one rundown of all the screens that have the same options. It has no thread of its own: each screen's stream
/// calls <see cref="StepAsync"/> after a change and at the end of a page. So it airs, and logs, only while a screen
/// is there to show it.
/// </summary>
internal sealed class AirChannel(RundownOptions options, ReceiverState state, ILogger log)
{
    // Ten hours of unbroken pages, which is far longer than any news waits.
    private const int PagesToResumeFrom = 6000;

    private static readonly TimeSpan LongestWaitForStore = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly string _name = ScreenOptions.NameOf(options);
    private Task? _starting;
    private Rundown? _rundown;
    private AirEvent _newest = new(null, state.Clock.GetUtcNow());
    private DateTimeOffset _steppedAt;
    private long _lastChange;
    private byte[]? _fallback;
    private IReadOnlyList<AirPage>? _waiting;
    private OperatorAction? _hold;
    private bool _isClosed, _isShown;

    /// <summary>How many screens it has. <see cref="AirChannels"/> counts them, under its own lock.</summary>
    public int Screens { get; set; }

    /// <summary>Grows each time that a screen joins any channel.</summary>
    public long LastJoin { get; set; }

    private ChangeLog ChangeLog => state.Intake.ChangeLog;

    /// <summary>When the page on air ends; null if there is none.</summary>
    public DateTimeOffset? PageEnd => _isShown ? _newest.Page?.End : null;

    /// <summary>Says what is on air and what waits. It airs nothing unless a screen is there.</summary>
    public async ValueTask<AirView?> LookAsync()
    {
        if (await StepAsync(isForScreen: false).ConfigureAwait(false) is null)
        {
            return null;
        }

        lock (_lock)
        {
            // Without a screen no page comes to make the list stale, but old news lapses all the same.
            _waiting = _isShown || _waiting is [] ? _waiting : null;
            return new(
                options,
                _isShown,
                _isShown ? _newest.Page : null,
                _waiting ??= _rundown?.GetWaiting(state.Clock.GetUtcNow()) ?? []);
        }
    }

    /// <summary>Brings it up to the present. It gives null once the channel has been closed.</summary>
    public async ValueTask<AirState?> StepAsync(bool isForScreen = true)
    {
        while (true)
        {
            Task starting;
            lock (_lock)
            {
                if (_isClosed)
                {
                    return null;
                }

                if (_rundown is not null && TryCatchUp(_rundown))
                {
                    _isShown |= isForScreen;
                    return _isShown ? Step(_rundown) : new(_newest, _lastChange, null);
                }

                starting = _starting = _starting is { IsCompleted: false } ? _starting : Task.Run(StartAsync);
            }

            await starting.ConfigureAwait(false);
        }
    }

    /// <summary>The event that tells a caption page what to show if it loses the server.</summary>
    public byte[] GetFallback()
    {
        lock (_lock)
        {
            return _fallback ??= Fallback.EventOf(options, _rundown?.GetFallback(state.Clock.GetUtcNow()) ?? []);
        }
    }

    /// <summary>Ends the page on air, because no screen is left or the receiver is stopping.</summary>
    public void TakeDown(bool isForGood)
    {
        lock (_lock)
        {
            _rundown?.TakeDown(state.Clock.GetUtcNow());
            (_isClosed, _isShown) = (_isClosed || isForGood, false);
        }
    }

    private AirState Step(Rundown rundown)
    {
        DateTimeOffset now = state.Clock.GetUtcNow();
        if (state.Desk.LastHoldOrResume is { } hold && !ReferenceEquals(hold, _hold))
        {
            rundown.Apply(_hold = hold);
        }

        AirPage? page = rundown.PageAt(_steppedAt = now);

        // A page whose end has only moved is still the same page.
        AirPage? shown = _newest.Page;
        if (page != (shown is null ? null : shown with { End = page?.End ?? default }))
        {
            _fallback = page?.Status == shown?.Status ? _fallback : null;
            (_newest, _waiting) = (_newest.Next = new(page, now), null);
            if (page is not null)
            {
                // If the process is killed now, the log shows that the page went up, and its news is told again.
                state.Writer.AddToAsRunLog(new(_name, page with { End = page.Start, Told = [] }));
            }
        }

        return new(_newest, _lastChange, page?.End ?? state.Desk.HoldInForce?.Until);
    }

    /// <summary>Gives false if the rundown must start afresh: it lacks some of the past, or the time has gone back.</summary>
    private bool TryCatchUp(Rundown rundown)
    {
        List<ChangeBatch> batches = ChangeLog.After(_lastChange);
        DateTimeOffset now = state.Clock.GetUtcNow();
        bool hasMissedChanges = batches.Count > 0 && batches[0].First > _lastChange + 1;
        bool beganBeforeStoreWasRead = _lastChange < ChangeLog.WholeSince;
        if (hasMissedChanges || beganBeforeStoreWasRead || _steppedAt - now > ReceiverClock.Tolerance)
        {
            rundown.TakeDown(now);
            (_rundown, _steppedAt) = (null, now);
            return false;
        }

        if (batches.Count == 0)
        {
            return true;
        }

        (_lastChange, _fallback, _waiting) = (batches[^1].Last, null, null);
        Add(batches, rundown);
        return true;
    }

    private void Add(List<ChangeBatch> batches, Rundown rundown)
    {
        foreach (ChangeBatch batch in batches)
        {
            try
            {
                rundown.Add(batch.Changes);
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                log.ChangesNotAired(_name, fault);
            }
        }
    }

    // It plays the recent changes again, past the as-run log, which leaves waiting exactly the news that has not aired.
    private async Task StartAsync()
    {
        var rundown = new Rundown(options);
        rundown.Resume((await ReadAsRunLogAsync().ConfigureAwait(false)).Where(page => !IsAhead(page.Start)));
        rundown.Aired += (_, page) => Log(page);

        // The snapshots are taken first, so whatever has changed since is in the batches.
        SituationSnapshot[] snapshots = [.. options.Statuses.Select(state.Intake.GetSnapshot)];
        (List<ChangeBatch> batches, long lastChange) = ChangeLog.GetHistory();
        batches.RemoveRange(0, batches.FindLastIndex(batch => IsAhead(batch.Changes[0].At)) + 1);
        HashSet<ChangeKey> changed = [.. batches.SelectMany(batch => batch.Changes).SelectMany(Changes.KeysOf)];
        foreach (SituationSnapshot snapshot in snapshots)
        {
            IEnumerable<SituationAlert> older =
                snapshot.Alerts.Where(alert => !changed.Contains(new(snapshot.Status, alert.Id, IsEarthquake: false)));
            rundown.AddInForce(snapshot with { Alerts = [.. older], Earthquakes = [] });
        }

        Add(batches, rundown);
        lock (_lock)
        {
            (_rundown, _lastChange, _fallback, _waiting, _hold) = (rundown, lastChange, null, null, null);
        }
    }

    // The journal has the desk's actions, once for all the screens.
    private void Log(AirPage page)
    {
        if (page.Kind != AirPageKind.Operator)
        {
            state.Writer.AddToAsRunLog(new(_name, page));
        }
    }

    // Such a time is from a clock that was fast.
    private bool IsAhead(DateTimeOffset time) => time - state.Clock.GetUtcNow() > ReceiverClock.Tolerance;

    // No alert waits long for a disk. Without the log, some news may air twice.
    private async Task<List<AirPage>> ReadAsRunLogAsync()
    {
        try
        {
            IReadOnlyList<AsRunRow> unwritten = state.Writer.UnwrittenAsRunRows;
            List<AsRunRow> written = await Task.Run(() => state.Store.AsRun.ReadNewest(_name, PagesToResumeFrom))
                .WaitAsync(LongestWaitForStore)
                .ConfigureAwait(false);
            IEnumerable<AirPage> pages = written.Concat(unwritten.Where(row => row.Screen == _name)).Select(row => row.Page);

            // A page can be in both, and as it went up as well as when it came down.
            return [.. pages.GroupBy(page => page.Start.ToUnixTimeMilliseconds(), (_, same) => same.MaxBy(page => page.End)!)];
        }
        catch (Exception fault) when (fault is TimeoutException or ReceiverStoreException)
        {
            log.AsRunLogNotRead(_name, fault);
            return [];
        }
    }
}
