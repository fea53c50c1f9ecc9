namespace JmaFast.Sources;

/// <summary>
/// All that a feed client knows, and what each answer from the host changes in it. It does no I/O, and is for
/// one thread at a time.
/// </summary>
internal sealed class FeedLedger
{
    private const int MostWanted = 200_000;
    private const int MostNotices = 1000;

    // The saved state names the entries this far before those that the feeds are next asked for, since a cache may
    // serve an older feed.
    private static readonly TimeSpan SavedMargin = TimeSpan.FromHours(1);

    private readonly FeedClientOptions _options;
    private readonly SeenEntries _seen = new();
    private readonly GapLog _lost = new();

    // The wanted telegrams that may be in force, and that a receiver which had always worked would have had by now.
    private readonly HashSet<WantedTelegram> _overdue = [];
    private SavedState? _restored;
    private DateTimeOffset? _lastHeardAt;
    private long _listings;

    public FeedLedger(FeedClientOptions options)
    {
        Feeds[] each = [Feeds.Eqvol, Feeds.Extra, Feeds.Regular, Feeds.Other];
        _options = options;
        Followers = [.. each.Where(feed => options.Feeds.HasFlag(feed)).Select(feed => new FeedFollower(feed, options))];
        Schedule = new PollSchedule(options);
        Health = new SourceHealth { Name = options.BaseAddress.AbsoluteUri, IsCatchingUp = true };
    }

    public FeedFollower[] Followers { get; }

    public PollSchedule Schedule { get; }

    public Backlog Backlog { get; } = new();

    /// <summary>Errors that belong to no fetched telegram, and wait for the handler.</summary>
    public Queue<FeedMessage> Notices { get; } = new();

    /// <summary>Whether something has changed that a restart must know.</summary>
    public bool IsUnsaved { get; set; }

    /// <summary>The health as of the last <see cref="UpdateHealth"/>. Any thread may read it.</summary>
    public SourceHealth Health { get; private set; }

    private DateTimeOffset Now => _options.TimeProvider.GetUtcNow();

    public void Notify(Feeds feed, Uri address, TelegramErrorKind kind, string cause, bool willRetry)
    {
        if (Notices.Count == MostNotices)
        {
            Notices.Dequeue();
        }

        Notices.Enqueue(new FeedMessage(feed, address, Now, null, SourceErrors.Of(kind, cause)) { WillRetry = willRetry });
    }

    public void NoteShortFeed(FeedFollower follower, Fetched fetched, FeedDocument? document)
    {
        bool wasAnswering = follower.IsAnswering;
        follower.IsAnswering = NoteFeedAnswer(follower.Feed, follower.ShortFile, fetched, document);
        if (document is not null)
        {
            Want(follower, follower.ShortFile, follower.NoteShort(document, Now), areOverdue: !wasAnswering);
            _seen.ForgetOld(follower.Feed, Now);
        }

        if (!follower.IsAnswering)
        {
            follower.NoteFailure(Now);
        }
        else if (follower.NoteAnswer(Now) is { } movedAt)
        {
            Notify(
                follower.Feed,
                follower.ShortFile.Address,
                TelegramErrorKind.SourceStalled,
                $"The feed has not moved since {movedAt.UtcDateTime:s}Z.",
                willRetry: true);
        }

        Backlog.RetryDeferred(follower.Feed);
    }

    public void NoteLongFeed(FeedFollower follower, Fetched fetched, FeedDocument? document)
    {
        NoteFeedAnswer(follower.Feed, follower.LongFile, fetched, document);
        if (document is not null)
        {
            Want(follower, follower.LongFile, follower.WantedFromLong(document, Now), areOverdue: true);
        }

        if (follower.NoteLong(document, Now) is var (from, to, cause))
        {
            NoteGap(follower.Feed, follower.LongFile.Address, from, to, cause);
        }
    }

    /// <summary>Notes the answer for a telegram. There is no message where the host refused.</summary>
    public void NoteTelegram(WantedTelegram wanted, Fetched fetched, FeedMessage? message)
    {
        NoteAnswer(wanted.Feed, wanted.Address, fetched);
        wanted.Message = message;
        wanted.Failures += message is { Telegram: null } ? 1 : 0;
        if (message is null)
        {
            NoteOverdue(wanted);
            Backlog.NoteRefusal(wanted);
        }
        else
        {
            Backlog.NoteFetched();
        }
    }

    /// <summary>Notes that the handler has taken a telegram's message, which acknowledges it.</summary>
    public void NoteHandled(WantedTelegram wanted, FeedMessage message)
    {
        IsUnsaved = true;
        if (message.WillRetry)
        {
            Defer(wanted);
            return;
        }

        Backlog.Remove(wanted);
        _overdue.Remove(wanted);
        if (!message.TryGetReport(out _, out TelegramError error))
        {
            _lost.Add(
                new SourceGap
                {
                    From = wanted.Updated,
                    To = wanted.Updated,
                    Cause = $"{wanted.Address}: The telegram was given up. {error.Message}",
                });
        }
    }

    /// <summary>Leaves a telegram for the next poll.</summary>
    public void Defer(WantedTelegram wanted)
    {
        NoteOverdue(wanted);
        Backlog.Defer(wanted);
    }

    public void UpdateHealth() => Health = Health with
    {
        IsConnected = Followers.All(follower => follower.IsAnswering) && !Schedule.IsPaused,
        IsStalled = Followers.Any(follower => follower.IsStalled),
        IsCatchingUp = _overdue.Count > 0 || Followers.Any(follower => follower.IsBehind),
        LastHeardAt = _lastHeardAt,
        Gaps = [.. _lost.Gaps, .. Followers.Where(follower => follower.Gap is not null).Select(OpenGapOf)],
    };

    public void Restore(SavedState state)
    {
        _restored = state;
        if (state.Host == _options.BaseAddress.Authority)
        {
            Schedule.Restore(state.PolledAt, state.PausedUntil);
        }

        foreach (SavedFeed feed in state.Feeds)
        {
            Array.Find(Followers, follower => follower.Feed == feed.Feed)?.Restore(feed.Position, feed.Gap);
        }

        foreach (SavedEntry entry in state.Seen.Where(entry => IsFollowed(entry.Feed)))
        {
            _seen.Add(entry.Path, entry.Feed, entry.Updated, Now);
        }

        foreach (SavedPending pending in state.Pending.Where(pending => IsFollowed(pending.Feed)))
        {
            if (HostFetcher.Resolve(
                _options.BaseAddress,
                _options.BaseAddress,
                _options.BaseAddress.GetLeftPart(UriPartial.Authority) + pending.Path) is { } address)
            {
                _seen.Add(pending.Path, pending.Feed, pending.Updated, Now);
                // The state does not say of which kind it is, and even a routine kind such as a digest can be in force.
                var wanted = new WantedTelegram(pending.Feed, address, pending.Updated, pending.Urgency, _listings++)
                {
                    IsHistory = IsHistory(pending.Updated),
                    MayBeInForce = true,
                    Failures = pending.Failures,
                    IsRetry = pending.Failures > 0,
                };
                MakeDue(wanted, isOverdue: true);
            }
        }
    }

    /// <summary>The state to save. What an earlier run saved of feeds that this one does not follow is kept as it was.</summary>
    public SavedState ToSaved()
    {
        Dictionary<Feeds, DateTimeOffset?> starts = Followers.ToDictionary(follower => follower.Feed, SavedFrom);
        IEnumerable<SavedPending> pending = Backlog.All.OrderBy(wanted => wanted.Order)
            .Select(wanted =>
                new SavedPending(wanted.Address.PathAndQuery, wanted.Feed, wanted.Updated, wanted.Urgency, wanted.Failures));
        return new SavedState(
            SavedState.CurrentVersion,
            _options.BaseAddress.Authority,
            Schedule.PolledAt,
            Schedule.PausedUntil,
            [
                .. Followers.Select(each => new SavedFeed(each.Feed, each.Position, each.Gap)),
                .. _restored?.Feeds.Where(feed => !IsFollowed(feed.Feed)) ?? [],
            ],
            [.. pending, .. _restored?.Pending.Where(each => !IsFollowed(each.Feed)) ?? []],
            [.. _seen.From(feed => starts[feed]), .. _restored?.Seen.Where(entry => !IsFollowed(entry.Feed)) ?? []]);
    }

    private static DateTimeOffset? SavedFrom(FeedFollower follower) =>
        new[] { follower.Gap?.WantedFrom, follower.Position?.Oldest }.Min() is { Year: > 1 } start ? start - SavedMargin : null;

    private static SourceGap OpenGapOf(FeedFollower follower) => new()
    {
        From = follower.GapStart,
        Cause = $"{follower.LongFile.Address}: There is a gap: "
            + $"telegrams {Period(follower.GapStart, follower.Gap!.End)} may be missing until the long feed lists them.",
    };

    private static string Period(DateTimeOffset from, DateTimeOffset to) => $"from {from.UtcDateTime:s}Z to {to.UtcDateTime:s}Z";

    private bool IsFollowed(Feeds feed) => Array.Exists(Followers, follower => follower.Feed == feed);

    /// <summary>Says whether the feed was had, changed or not.</summary>
    private bool NoteFeedAnswer(Feeds feed, FeedFile file, Fetched fetched, FeedDocument? document)
    {
        NoteAnswer(feed, file.Address, fetched);
        IsUnsaved = true;
        file.Validators = document is null ? file.Validators : fetched.Validators;
        if (fetched is { Failure: { } cause, IsRefused: false })
        {
            Notify(feed, file.Address, TelegramErrorKind.FetchFailed, cause, willRetry: true);
        }

        return fetched.Failure is null;
    }

    private void NoteAnswer(Feeds feed, Uri address, Fetched fetched)
    {
        if (fetched.IsRefused)
        {
            bool wasPaused = Schedule.IsPaused;
            TimeSpan pause = Schedule.Pause(fetched.RetryAfter);
            IsUnsaved = true;
            if (!wasPaused)
            {
                Notify(
                    feed,
                    address,
                    TelegramErrorKind.FetchFailed,
                    $"{fetched.Failure} Nothing is asked of it for {Math.Ceiling(pause.TotalSeconds)} s.",
                    willRetry: true);
            }
        }
        else if (fetched.Failure is null)
        {
            _lastHeardAt = Now;
            Schedule.NoteSuccess();
        }
    }

    private void NoteGap(Feeds feed, Uri address, DateTimeOffset from, DateTimeOffset to, string reason)
    {
        string cause = $"There is a gap: telegrams {Period(from, to)} may have been missed, because {reason}.";
        _lost.Add(new SourceGap { From = from, To = to, Cause = $"{address}: {cause}" });
        Notify(feed, address, TelegramErrorKind.SourceGap, cause, willRetry: false);
    }

    private void Want(FeedFollower follower, FeedFile file, FeedEntry[] entries, bool areOverdue)
    {
        var overLimit = new List<DateTimeOffset>();
        foreach (FeedEntry entry in entries)
        {
            TelegramKind[] kinds = EntryKinds.Of(entry);
            Uri? address = HostFetcher.Resolve(_options.BaseAddress, file.Address, entry.Link);
            DateTimeOffset updated = entry.Updated ?? Now;
            if (!kinds.Any(IsWanted) || !_seen.Add(address?.PathAndQuery ?? entry.Link, follower.Feed, updated, Now))
            {
                continue;
            }

            int urgency = kinds.Max(Urgency.Of);
            if (address is null)
            {
                string link = entry.Link[..Math.Min(entry.Link.Length, 200)];
                Notify(
                    follower.Feed,
                    file.Address,
                    TelegramErrorKind.FetchFailed,
                    $"An entry links to another host, which is not followed: {link}",
                    willRetry: false);
            }
            else if (Backlog.Count < (urgency == Urgency.Routine ? MostWanted / 2 : MostWanted))
            {
                MakeDue(
                    new(
                        follower.Feed,
                        address,
                        updated,
                        urgency,
                        _listings++)
                    { IsHistory = IsHistory(updated), MayBeInForce = InForce.RestsOn(kinds) },
                    areOverdue);
            }
            else
            {
                overLimit.Add(updated);
            }
        }

        if (overLimit.Count > 0)
        {
            NoteGap(follower.Feed, file.Address, overLimit.Min(), overLimit.Max(), "too many telegrams wait to be fetched");
        }
    }

    private void MakeDue(WantedTelegram wanted, bool isOverdue)
    {
        Backlog.MakeDue(wanted);
        if (isOverdue || wanted.IsHistory)
        {
            NoteOverdue(wanted);
        }
    }

    private void NoteOverdue(WantedTelegram wanted)
    {
        if (wanted.MayBeInForce)
        {
            _overdue.Add(wanted);
        }
    }

    private bool IsHistory(DateTimeOffset updated) => _options.FetchesWhatIsInForce && Now - updated > InForce.NewsPeriod;

    private bool IsWanted(TelegramKind kind) =>
        kind == TelegramKind.Unknown || _options.KindFilter is null || _options.KindFilter(kind);
}
