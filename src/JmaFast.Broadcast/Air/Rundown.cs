namespace JmaFast.Broadcast;

/// <summary>
/// Decides which caption page is on air at each moment. Give it the changes of the situation, and ask it for the page. It has no
/// clock and does no I/O, so the same calls always give the same pages. It is thread-safe.
/// </summary>
/// <remarks>
/// It counts as aired only what it has handed out. News waits while nobody asks for a page, for up to ten minutes.
/// </remarks>
public sealed class Rundown
{
    private const int MostFallbackPages = 50, MostWaitingPages = 20;

    private readonly Lock _lock = new();

    // The real lane comes first. A later one has the screen only while those before it have no page.
    private readonly Lane[] _lanes;
    private (Lane Lane, Showing Showing)? _onAir;
    private DateTimeOffset? _heldUntil;
    private bool _hasChanged;

    /// <summary>Creates a rundown with nothing to air.</summary>
    /// <param name="options">What the station airs; null for the whole country's warnings.</param>
    public Rundown(RundownOptions? options = null)
    {
        Options = options ?? new();
        _lanes = [.. Options.Statuses.Select(status => new Lane(Options, status))];
    }

    /// <summary>Gives each page when it has come down, with its true end. These pages are the as-run log.</summary>
    /// <remarks>
    /// It also gives an entry for each <see cref="Apply"/>. It is raised inside the rundown's methods, so a slow handler
    /// holds up the next page.
    /// </remarks>
    public event EventHandler<AirPage>? Aired;

    /// <summary>The options that it was created with.</summary>
    public RundownOptions Options { get; }

    /// <summary>
    /// Takes changes, in the order in which the situation gave them. Call <see cref="PageAt"/> next, because the page
    /// on air may have to go.
    /// </summary>
    public void Add(IEnumerable<SituationChange> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        ILookup<Status, SituationChange> byStatus = changes.ToLookup(change => change.Status);
        lock (_lock)
        {
            foreach (Lane lane in _lanes.Where(lane => byStatus.Contains(lane.Status)))
            {
                lane.Add(byStatus[lane.Status]);
                _hasChanged = true;
            }
        }
    }

    /// <summary>
    /// Carries out what the desk has decided. Call <see cref="PageAt"/> next, because the page on air may have to go.
    /// </summary>
    /// <returns>False, with nothing done, if the action names an alert that is not in force at this station.</returns>
    public bool Apply(OperatorAction action)
    {
        ArgumentNullException.ThrowIfNull(action);
        lock (_lock)
        {
            if (action.Kind is OperatorActionKind.Hold or OperatorActionKind.Resume)
            {
                SetHold(action.Until);
            }
            else if (LaneOf(action.Status)?.TryApply(action) != true)
            {
                return false;
            }

            _hasChanged = true;
            Aired?.Invoke(this, action.ToLogEntry());
            return true;
        }
    }

    /// <summary>
    /// The next 20 pages of news that wait for the screen, the most urgent first. Asking airs nothing, and
    /// their times mean nothing.
    /// </summary>
    public IReadOnlyList<AirPage> GetWaiting(DateTimeOffset now)
    {
        lock (_lock)
        {
            IEnumerable<Cue> onAir = _onAir?.Showing.Draft.Cues ?? [];
            return Frozen.Of(_lanes.SelectMany(lane => lane.WaitingPages(Times.InJapan(now), onAir)).Take(MostWaitingPages));
        }
    }

    /// <summary>
    /// Puts what is already in force into the loop, without making news of it. It serves a rundown that starts
    /// after its situation.
    /// </summary>
    public void AddInForce(SituationSnapshot snapshot)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        lock (_lock)
        {
            LaneOf(snapshot.Status)?.Sheet.AddInForce(snapshot);
            _hasChanged = true;
        }
    }

    /// <summary>Takes the as-run log of an earlier rundown with the same options, the oldest page first.</summary>
    /// <remarks>
    /// Call it first, and then add the same changes again. The news that has aired is not repeated, and the news
    /// that was waiting airs.
    /// </remarks>
    public void Resume(IEnumerable<AirPage> log)
    {
        ArgumentNullException.ThrowIfNull(log);
        lock (_lock)
        {
            foreach (AirPage page in log.Where(page => page.Kind != AirPageKind.Operator))
            {
                LaneOf(page.Status)?.Resume(page);
            }
        }
    }

    /// <summary>
    /// The page that is on air now; null for a clear screen. Ask again at its end and after each change, or
    /// simply for every frame.
    /// </summary>
    /// <remarks>A page's end can move earlier, and never later.</remarks>
    public AirPage? PageAt(DateTimeOffset now)
    {
        now = Times.InJapan(now);
        lock (_lock)
        {
            // No hold is longer than this, so one that seems to be has met a clock that was set back.
            if (_heldUntil <= now || _heldUntil - now > OperatorAction.MaxHold)
            {
                SetHold(null);
            }

            if (_onAir is null && !_hasChanged)
            {
                return null;
            }

            if (!StaysOnAir(now))
            {
                Finish(now);
                _onAir = Next(_lanes, now);
                _onAir?.Lane.Sheet.Past.NoteStart(_onAir.Value.Showing.Page);
            }

            _hasChanged = false;
            return _onAir?.Showing.Page;
        }
    }

    /// <summary>
    /// Takes down the page on air, as when the output is switched off. The next call of <see cref="PageAt"/> carries on.
    /// </summary>
    public void TakeDown(DateTimeOffset now)
    {
        lock (_lock)
        {
            Finish(Times.InJapan(now));
        }
    }

    /// <summary>
    /// The pages for a screen to show in turn if it loses this rundown: the early warnings and the alerts to flee from, the
    /// gravest first and at most 50. The screen must drop each at its <see cref="AirPage.ExpiresAt"/>.
    /// </summary>
    public IReadOnlyList<AirPage> GetFallback(DateTimeOffset now)
    {
        lock (_lock)
        {
            Lane lane = _onAir?.Lane ?? _lanes[0];
            return Frozen.Of(lane.VitalPages(Times.InJapan(now)).Take(MostFallbackPages));
        }
    }

    private static (Lane, Showing)? Next(IEnumerable<Lane> lanes, DateTimeOffset now)
    {
        foreach (Lane lane in lanes)
        {
            if (lane.Next(now) is { } showing)
            {
                return (lane, showing);
            }
        }

        return null;
    }

    private Lane? LaneOf(Status status) => Array.Find(_lanes, lane => lane.Status == status);

    private void SetHold(DateTimeOffset? until)
    {
        (_heldUntil, _hasChanged) = (until, true);
        Array.ForEach(_lanes, lane => lane.IsHeld = until is not null);
    }

    private bool StaysOnAir(DateTimeOffset now)
    {
        // A time before the page's start means that the clock has been set back.
        if (_onAir is not var (lane, showing) || now < showing.Page.Start || now >= showing.Page.End)
        {
            return false;
        }

        if (!_hasChanged)
        {
            return true;
        }

        DateTimeOffset end = lane.EndOf(showing, now);
        if (end <= now || Next(_lanes.TakeWhile(earlier => earlier != lane), now) is not null)
        {
            return false;
        }

        if (end < showing.Page.End)
        {
            _onAir = (lane, showing with { Page = showing.Page with { End = end } });
        }

        return true;
    }

    private void Finish(DateTimeOffset now)
    {
        if (_onAir is not var (lane, showing))
        {
            return;
        }

        (_onAir, _hasChanged) = (null, true);
        if (now > showing.Page.Start)
        {
            AirPage page = lane.Finish(showing, now < showing.Page.End ? now : showing.Page.End);
            Aired?.Invoke(this, page);
        }
    }
}
