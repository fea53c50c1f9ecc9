using System.Threading.Channels;

namespace JmaFast.Sources;

/// <summary>Compares DMDATA's telegram list with what the handler has had, and fetches the rest.</summary>
/// <remarks>
/// It reads the list after each gap, and once a minute besides, which also finds a loss that nothing announced.
/// </remarks>
internal sealed class CatchUp(
    DmdataClientOptions options, DmdataAccess access, DmdataApi api, DmdataHandover handover, Coverage coverage)
{
    // With the waits between them, these are about three minutes and about an hour.
    private const int MostAttempts = 6, MostAttemptsIfInForce = 18;

    private static readonly TimeSpan ListInterval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _wakeUps =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly TelegramList _list = new(options, api);
    private readonly CatchUpPlan _plan = new(prefersNewest: options.FetchesWhatIsInForce);
    private readonly Backoff _listBackoff = new(options.ReconnectDelay, ListInterval) { IsJittered = true };
    private readonly Backoff _rateBackoff = new(TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(5));
    private readonly Uptime _uptime = new(options.TimeProvider);

    // The kinds whose past has yet to be listed, to learn what is in force.
    private Queue<TelegramKind[]> _unlistedKinds = [];
    private TimeSpan _nextListing, _earliestListing, _pausedUntil;
    private bool _hasLoadedState, _isUnsaved;
    private volatile bool _hasStarted, _lacksWhatIsInForce;
    private volatile string? _listFault;

    // The start counts as a loss. The two are equal once the list has been read after the last one.
    private volatile int _losses = 1, _lossesListed;
    private int _lossesTried;

    /// <summary>False if only early warnings are received, which the list does not have.</summary>
    public bool IsPossible => options.ListedClassifications.Length > 0;

    public bool IsBehind => IsPossible && (_losses != _lossesListed || _lacksWhatIsInForce);

    /// <summary>Why the list cannot be read; null if it can.</summary>
    public string? ListFault => _listFault;

    /// <summary>Lets the listing begin. It waits for the first connection, so that no telegram falls between the two.</summary>
    public void Start()
    {
        _hasStarted = true;
        _wakeUps.Writer.TryWrite(true);
    }

    /// <summary>Has the list read at once. Any thread may call it.</summary>
    public void NoteLoss()
    {
        Interlocked.Increment(ref _losses);
        _wakeUps.Writer.TryWrite(true);
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        _list.NoteStart();
        await LoadStateAsync(cancellation).ConfigureAwait(false);
        using ITimer timer = options.TimeProvider.CreateTimer(_ => _wakeUps.Writer.TryWrite(true), null, Tick, Tick);
        try
        {
            while (true)
            {
                await TakeStockAsync().ConfigureAwait(false);
                bool mayAsk = IsPossible && _hasStarted && _uptime.Now >= _pausedUntil;
                await ((mayAsk ? StartNextRequest(cancellation) : null)
                    ?? _wakeUps.Reader.ReadAsync(cancellation).AsTask()).ConfigureAwait(false);
            }
        }
        finally
        {
            await TakeStockAsync().ConfigureAwait(false);
        }
    }

    private static PastTelegram Describe(ListedTelegram item, DateTimeOffset now) =>
        new(DataTypeCodes.KindsOf(item.Head.DataTypeCode), $"{item.Head.DataTypeCode}/{item.Author}", item.ReceivedAt ?? now);

    private Task? StartNextRequest(CancellationToken cancellation)
    {
        TimeSpan now = _uptime.Now;

        // A run of damaged messages must not become a run of requests.
        bool hasNewLoss = _losses != _lossesTried && now >= _earliestListing;
        if (hasNewLoss || now >= _nextListing)
        {
            return ListNewAsync(hasNewLoss, cancellation);
        }

        MissedTelegram? next = _plan.Next(now, missed => handover.IsWaiting(missed.Id) || handover.WasHandled(missed.Id));
        if (_unlistedKinds.Count > 0 && _listFault is null && !(next is not null && Urgency.IsUrgent(next.Urgency)))
        {
            return ListPastAsync(cancellation);
        }

        return next is null ? null : FetchAsync(next, cancellation);
    }

    private async Task ListNewAsync(bool hasNewLoss, CancellationToken cancellation)
    {
        int losses = _lossesTried = _losses;
        _earliestListing = hasNewLoss && _list.Position is not null ? _uptime.Now + Tick : _earliestListing;
        try
        {
            Listing listing = await _list.ReadNewAsync(isRoutine: losses == _lossesListed, cancellation).ConfigureAwait(false);
            Plan(listing, listing.Items);
            if (listing.IsCutShort && options.FetchesWhatIsInForce)
            {
                _unlistedKinds = new(TelegramList.KindsInForce);
            }

            (_nextListing, _listFault) = (_uptime.Now + ListInterval, null);
            if (_unlistedKinds.Count == 0)
            {
                _listBackoff.Reset();
            }

            // The files have a limit of their own, so only a fetch shows that it has passed.
            if (_plan.Missed.Count + _unlistedKinds.Count == 0)
            {
                _rateBackoff.Reset();
            }

            await TakeStockAsync().ConfigureAwait(false);
            _lossesListed = losses;
        }
        catch (DmdataException fault)
        {
            NoteListFailure(fault, tellsHandler: hasNewLoss && losses > 1);
        }
    }

    private async Task ListPastAsync(CancellationToken cancellation)
    {
        try
        {
            Listing listing = await _list.ReadPastAsync(_unlistedKinds.Peek(), cancellation).ConfigureAwait(false);
            HashSet<ListedTelegram> recent =
                InForce.Select(listing.Items, item => Describe(item, listing.Now) with { Series = null }, listing.Now);
            Plan(listing, [.. listing.Items.Where(item => recent.Contains(item) && !item.Head.IsTest)]);
            _unlistedKinds.Dequeue();
        }
        catch (DmdataException fault)
        {
            NoteListFailure(fault, tellsHandler: false);
        }
    }

    private void Plan(Listing listing, List<ListedTelegram> newestFirst)
    {
        // What has been handled counts too, because it may have replaced the others.
        List<ListedTelegram> wanted = newestFirst.FindAll(item => options.Wants(item.Head));
        HashSet<ListedTelegram> needed =
            InForce.Select(wanted.Where(item => !item.Head.IsTest), item => Describe(item, listing.Now), listing.Now);
        List<MissedTelegram> surplus = _plan.Add(
            Enumerable.Reverse(wanted)
                .Where(item => !handover.WasHandled(item.Head.Id))
                .Select(item => MissOf(item, needed.Contains(item))));
        _isUnsaved |= listing.Items.Count > 0 || _lossesListed == 0 || _unlistedKinds.Count > 0;
        if (surplus.Count > 0)
        {
            ReportLoss(
                surplus[0].Listed,
                $"Over {CatchUpPlan.MostMissed} telegrams were missed, so {surplus.Count} of the least urgent are not fetched.");
        }

        if (listing.IsCutShort)
        {
            ReportLoss(
                listing.Items.LastOrDefault(),
                "Only the newest telegrams of the list were looked at, so older ones may have been missed.");
        }
    }

    private MissedTelegram MissOf(ListedTelegram item, bool mayBeInForce)
    {
        int urgency = item.Head.Urgency;
        if (options.FetchesWhatIsInForce)
        {
            urgency = mayBeInForce ? Math.Max(urgency, Urgency.Warning) : Urgency.Routine;
        }

        return new(item, urgency, mayBeInForce);
    }

    private void NoteListFailure(DmdataException fault, bool tellsHandler)
    {
        _nextListing = _uptime.Now + (fault.IsFinal ? ListInterval : _listBackoff.Next(atLeast: fault.RetryAfter));
        PauseIfAsked(fault);
        string cause = $"The telegram list cannot be read, so missed telegrams are not fetched until it can: {fault.Message}";
        bool isNews = Interlocked.Exchange(ref _listFault, cause) is null;
        if (tellsHandler)
        {
            handover.Notify(TelegramErrorKind.FetchFailed, cause);
        }
        else if (isNews)
        {
            Warn(new DmdataException(cause, fault.Code));
        }
    }

    private bool PauseIfAsked(DmdataException fault)
    {
        bool isAsked = fault.Code == DmdataCodes.TooManyRequests;
        _pausedUntil = isAsked ? _uptime.Now + _rateBackoff.Next(atLeast: fault.RetryAfter) : _pausedUntil;
        return isAsked;
    }

    private async Task FetchAsync(MissedTelegram missed, CancellationToken cancellation)
    {
        Uri? address = access.Resolve(missed.Listed.Link);
        string name = $"A missed telegram of type '{access.Quote(missed.Listed.Head.DataTypeCode)}'";
        if (address is null
            || missed.Listed.Link.Length == 0
            || missed.Attempts == (missed.MayBeInForce ? MostAttemptsIfInForce : MostAttempts))
        {
            _isUnsaved |= _plan.Remove(other => other == missed);
            ReportLoss(missed.Listed, missed.Attempts > 0
                ? $"{name} was given up after {missed.Attempts} attempts."
                : $"{name} is not fetched, because its link does not lead to a host that may be sent the key.");
            return;
        }

        try
        {
            byte[] content = await api.FetchAsync(address, cancellation).ConfigureAwait(false);
            _plan.NoteFetch(_uptime.Now, missed.Listed.Head.DataTypeCode);
            CatchUpPlan.NoteAttempt(missed, _uptime.Now);
            _rateBackoff.Reset();
            handover.Add(
                DmdataMessage.Fetched(
                    missed.Listed.Head,
                    content,
                    ConnectionEvent.NameOf(DmdataAccess.PeerOf(address)),
                    options.TimeProvider.GetUtcNow()));
        }
        catch (DmdataException fault)
        {
            _plan.NoteFetch(_uptime.Now);

            // A refusal for the rate is no attempt, for the telegram is not at fault.
            if (!PauseIfAsked(fault))
            {
                CatchUpPlan.NoteAttempt(missed, _uptime.Now);
            }

            handover.Notify(TelegramErrorKind.FetchFailed, $"{name} could not be fetched, and is tried again: {fault.Message}");
        }
    }

    private void ReportLoss(ListedTelegram? lost, string cause)
    {
        coverage.NoteLost(lost?.ReceivedAt ?? options.TimeProvider.GetUtcNow(), cause);
        handover.Notify(TelegramErrorKind.SourceGap, cause);
    }

    private void Warn(DmdataException fault) =>
        options.OnConnectionEvent?.Invoke(new ConnectionEvent(ConnectionEventKind.Warning, access.Server, fault));

    private async Task LoadStateAsync(CancellationToken cancellation)
    {
        if (_hasLoadedState)
        {
            return;
        }

        ReadOnlyMemory<byte> saved = options.StateStore is { } store
            ? await store.LoadAsync(cancellation).ConfigureAwait(false)
            : default;
        DmdataState? state = saved.IsEmpty ? null : DmdataState.Parse(saved);
        bool knowsWhatIsInForce = state is null
            ? options.Since is not null
            : !options.ListedClassifications.Except(state.Classifications).Any();
        _unlistedKinds = new(options.FetchesWhatIsInForce && !knowsWhatIsInForce ? TelegramList.KindsInForce : []);
        _list.Position = state?.Position;
        _plan.Add(state?.Missed.Select(missed => missed.ToMissed()).Where(missed => options.Wants(missed.Listed.Head)) ?? []);
        foreach (TimeSpan age in state?.FetchedAt.Select(time => options.TimeProvider.GetUtcNow() - time) ?? [])
        {
            _plan.NoteFetch(_uptime.Now - (age > TimeSpan.Zero ? age : TimeSpan.Zero));
        }

        _hasLoadedState = true;
    }

    /// <summary>
    /// Forgets what the handler has taken, and saves the rest. Nothing is saved while a part of the list is unread,
    /// so a restart reads it.
    /// </summary>
    private async Task TakeStockAsync()
    {
        _isUnsaved |= _plan.Remove(missed => handover.WasHandled(missed.Id));
        List<MissedTelegram> missed = _plan.Missed;
        _lacksWhatIsInForce = _unlistedKinds.Count > 0 || missed.Exists(each => each.MayBeInForce);
        if (_isUnsaved && _unlistedKinds.Count == 0 && options.StateStore is { } store && _list.Position is { } position)
        {
            DateTimeOffset start = options.TimeProvider.GetUtcNow() - _uptime.Now;
            var state = new DmdataState(
                DmdataState.CurrentVersion,
                options.ListedClassifications,
                position,
                [.. missed.Select(SavedMiss.Of)],
                [.. _plan.FetchTimes.Select(start.Add)]);
            _isUnsaved = false;
            if (await SavedJson.TrySaveAsync(store, state, DmdataStateJson.Default.DmdataState)
                .ConfigureAwait(false) is { } cause)
            {
                handover.Notify(TelegramErrorKind.StateNotSaved, cause);
            }
        }
    }
}
