using System.Runtime.ExceptionServices;

namespace JmaFast.Sources;

/// <summary>
/// One call of a feed client. Reading feeds, fetching telegrams, handling them and saving the state are jobs
/// that run side by side.
/// </summary>
/// <remarks>
/// Each turn of the loop starts every job that may start, and then waits for one to end. Only the loop touches the ledger.
/// </remarks>
internal sealed class FeedRun(
    FeedClientOptions options, FeedLedger ledger, HostFetcher fetcher, Func<FeedMessage, CancellationToken, ValueTask> handler)
    : IDisposable
{
    private readonly JobLoop _jobs = new(options.TimeProvider, () => ledger.Schedule.Now);
    private readonly CancellationTokenSource _stop = new();
    private readonly CancellationTokenSource _stopAwaitingWork = new();
    private readonly PollSchedule _schedule = ledger.Schedule;

    // Until when each feed's telegrams wait for its long feed, whose older ones should go first.
    private readonly Dictionary<Feeds, TimeSpan> _awaitsLongFeed = [];
    private ExceptionDispatchInfo? _failure;
    private bool _hasPolled;
    private bool _isHandlingOrdinary;
    private bool _isHandlingUrgent;
    private bool _isSaving;
    private bool _hasSaveFailed;

    /// <summary>Whether to end after one poll and its telegrams.</summary>
    public bool PollsOnce { get; init; }

    /// <summary>Whether the handler may have an urgent telegram and another at the same time.</summary>
    public bool HasUrgentLane { get; init; }

    // After a failure the other telegrams still get their turn, and the polls go on meanwhile so that no alert waits for that.
    private bool WillPoll => PollsOnce ? !_hasPolled : _failure is null || (ledger.Backlog.IsBusy && !_schedule.IsPaused);

    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            using CancellationTokenRegistration link = cancellation.Register(_stop.Cancel);
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                TimeSpan now = _schedule.Now;
                StartPoll(now);
                StartDuePolls();
                StartFetches(now);
                StartHandlers(now);
                ledger.UpdateHealth();
                StartSave();
                if (_jobs.IsIdle && !WillPoll)
                {
                    break;
                }

                await _jobs.StepAsync(NextTime(now), cancellation).ConfigureAwait(false);
            }
        }
        finally
        {
            await WindDownAsync().ConfigureAwait(false);
        }

        _failure?.Throw();
    }

    public void Dispose()
    {
        _jobs.Dispose();
        _stop.Dispose();
        _stopAwaitingWork.Dispose();
    }

    private TimeSpan? NextTime(TimeSpan now)
    {
        TimeSpan?[] times =
        [
            WillPoll ? _schedule.NextPoll : null,
            _schedule.PauseEnd,
            ledger.Backlog.NextRelease(now),
            .. _awaitsLongFeed.Values,
        ];
        return times.Where(time => time > now).Min();
    }

    private void StartPoll(TimeSpan now)
    {
        bool isPaused = now < _schedule.PauseEnd;
        if (!WillPoll || now < _schedule.NextPoll || (isPaused && !PollsOnce))
        {
            return;
        }

        _schedule.NotePoll();
        _hasPolled = true;
        _hasSaveFailed = false;
        if (isPaused)
        {
            string cause =
                $"The server asked for a pause, so nothing is asked of it until {_schedule.PausedUntil?.UtcDateTime:s}Z.";
            ledger.Notify(options.Feeds, options.BaseAddress, TelegramErrorKind.FetchFailed, cause, willRetry: true);
            return;
        }

        foreach (FeedFollower follower in ledger.Followers)
        {
            follower.IsPollDue = true;
        }
    }

    // A request that is still under way may bring a version from before the poll, so its feed is asked again as
    // soon as it has ended.
    private void StartDuePolls()
    {
        foreach (FeedFollower follower in ledger.Followers.Where(follower =>
            follower.IsPollDue && !follower.ShortFile.IsBeingRead))
        {
            follower.IsPollDue = false;
            if (!_schedule.IsPaused)
            {
                StartReading(follower.ShortFile, (fetched, document) => FollowShortFeed(follower, fetched, document));
            }
        }
    }

    private void FollowShortFeed(FeedFollower follower, Fetched fetched, FeedDocument? document)
    {
        bool hadGap = follower.Gap is not null;
        ledger.NoteShortFeed(follower, fetched, document);
        if (follower.Gap is null || _schedule.IsPaused)
        {
            return;
        }

        if (!hadGap && !options.FetchesWhatIsInForce)
        {
            _awaitsLongFeed[follower.Feed] = _schedule.Now + Backlog.OrderingWait;
        }

        StartReading(follower.LongFile, (fetched, document) =>
        {
            _awaitsLongFeed.Remove(follower.Feed);
            ledger.NoteLongFeed(follower, fetched, document);
        });
    }

    private void StartReading(FeedFile file, Action<Fetched, FeedDocument?> followUp)
    {
        if (file.IsBeingRead || _stop.IsCancellationRequested)
        {
            return;
        }

        file.IsBeingRead = true;
        Validators? known = file.Validators;
        _jobs.Start(
            async () => FeedReading.ReadFeed(
                await fetcher.FetchAsync(file.Address, known, _stop.Token).ConfigureAwait(false), options.ParserOptions),
            reading =>
            {
                file.IsBeingRead = false;
                if (HasSucceeded(reading))
                {
                    followUp(reading.Result.Fetched, reading.Result.Document);
                }
            });
    }

    private void StartFetches(TimeSpan now)
    {
        Feeds waiting = _awaitsLongFeed.Where(pair => pair.Value > now).Aggregate(Feeds.None, (feeds, pair) => feeds | pair.Key);
        bool isListing = ledger.Followers.Any(follower => follower.ShortFile.IsBeingRead);
        while (now >= _schedule.PauseEnd && ledger.Backlog.StartNext(waiting, isListing) is { } wanted)
        {
            if (wanted.Message is null)
            {
                wanted.FetchingSince = now;
                _jobs.Start(() => FetchAsync(wanted), fetching =>
                {
                    wanted.FetchingSince = null;
                    if (HasSucceeded(fetching))
                    {
                        ledger.NoteTelegram(wanted, fetching.Result.Fetched, fetching.Result.Message);
                    }
                });
            }
        }
    }

    private async Task<(Fetched Fetched, FeedMessage? Message)> FetchAsync(WantedTelegram wanted)
    {
        Fetched fetched = await fetcher.FetchAsync(wanted.Address, known: null, _stop.Token).ConfigureAwait(false);
        return (fetched, fetched.IsRefused ? null : FeedReading.ReadTelegram(wanted, fetched, options));
    }

    private void StartHandlers(TimeSpan now)
    {
        if (HasUrgentLane && !_isHandlingUrgent && ledger.Backlog.NextFetched(now, Lane.Urgent) is { } urgent)
        {
            _isHandlingUrgent = true;
            StartHandler(urgent.Message!, urgent, () => _isHandlingUrgent = false);
        }

        if (!_isHandlingOrdinary)
        {
            WantedTelegram? next = ledger.Backlog.NextFetched(now, HasUrgentLane ? Lane.Ordinary : Lane.All);
            bool isNoticeFirst = ledger.Notices.Count > 0 && !(next is not null && Urgency.IsUrgent(next.Urgency));
            _isHandlingOrdinary = isNoticeFirst || next is not null;
            if (_isHandlingOrdinary)
            {
                StartHandler(
                    isNoticeFirst ? ledger.Notices.Dequeue() : next!.Message!,
                    isNoticeFirst ? null : next,
                    () => _isHandlingOrdinary = false);
            }
        }
    }

    private void StartHandler(FeedMessage message, WantedTelegram? wanted, Action freeLane)
    {
        wanted?.IsWithHandler = true;
        _jobs.Start(() => HandleAsync(message), handling =>
        {
            freeLane();
            wanted?.IsWithHandler = false;
            Task? work = message.TakeAwaitedWork();
            if (handling.Result is not { } exception)
            {
                if (wanted is not null)
                {
                    Acknowledge(wanted, message, work);
                }
            }
            else if (!_stop.IsCancellationRequested)
            {
                NoteHandlerFailure(wanted, exception);
            }
        });
    }

    private void Acknowledge(WantedTelegram wanted, FeedMessage message, Task? work)
    {
        if (work is null)
        {
            ledger.NoteHandled(wanted, message);
            return;
        }

        ledger.Backlog.BeginAwaitingWork(wanted);
        _jobs.Start(() => work.WaitAsync(_stopAwaitingWork.Token), working =>
        {
            ledger.Backlog.EndAwaitingWork(wanted);
            if (working.IsCompletedSuccessfully)
            {
                ledger.NoteHandled(wanted, message);
            }
            else
            {
                ledger.Defer(wanted);
            }
        });
    }

    /// <summary>Gives what the handler threw, if anything.</summary>
    private async Task<Exception?> HandleAsync(FeedMessage message)
    {
        try
        {
            _stop.Token.ThrowIfCancellationRequested();
            await handler(message, _stop.Token).ConfigureAwait(false);
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    private void NoteHandlerFailure(WantedTelegram? wanted, Exception exception)
    {
        if (wanted is not null)
        {
            ledger.Defer(wanted);
        }

        if (options.OnHandlerError is { } tell)
        {
            tell(exception);
        }
        else
        {
            _failure ??= ExceptionDispatchInfo.Capture(exception);
        }
    }

    // Changes made during one save go into the next, so no telegram waits for the disk. A save that fails is tried
    // again at the next poll.
    private void StartSave()
    {
        if (options.StateStore is not { } store || !ledger.IsUnsaved || _isSaving || _hasSaveFailed)
        {
            return;
        }

        SavedState state = ledger.ToSaved();
        (_isSaving, ledger.IsUnsaved) = (true, false);
        _jobs.Start(() => store.SaveAsync(state.ToBytes(), CancellationToken.None).AsTask(), saving =>
        {
            _isSaving = false;
            if (!saving.IsCompletedSuccessfully)
            {
                (_hasSaveFailed, ledger.IsUnsaved) = (true, true);
                string cause =
                    "The state could not be saved, so a restart would repeat telegrams: "
                    + $"{saving.Exception?.GetBaseException().Message}";
                ledger.Notify(options.Feeds, options.BaseAddress, TelegramErrorKind.StateNotSaved, cause, willRetry: true);
            }
        });
    }

    /// <summary>False for a job that the end of the run cut short. Any other failure is thrown.</summary>
    private bool HasSucceeded(Task job)
    {
        if (!_stop.IsCancellationRequested)
        {
            job.GetAwaiter().GetResult();
        }

        return job.IsCompletedSuccessfully;
    }

    private async Task WindDownAsync()
    {
        await _stop.CancelAsync().ConfigureAwait(false);
        _stopAwaitingWork.CancelAfter(SourceMessage.LastWaitForWork);
        while (!_jobs.IsIdle)
        {
            await _jobs.StepAsync(until: null, CancellationToken.None).ConfigureAwait(false);
        }

        ledger.Backlog.ResetActive();
        ledger.UpdateHealth();
        if (options.StateStore is { } store && ledger.IsUnsaved)
        {
            await store.SaveAsync(ledger.ToSaved().ToBytes(), CancellationToken.None).ConfigureAwait(false);
            ledger.IsUnsaved = false;
        }
    }
}
