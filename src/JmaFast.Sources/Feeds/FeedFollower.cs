namespace JmaFast.Sources;

/// <summary>One of a feed's two files, and the version of it that was last read whole.</summary>
internal sealed class FeedFile(Uri address)
{
    public Uri Address => address;

    public Validators? Validators { get; set; }

    public bool IsBeingRead { get; set; }
}

/// <summary>How far a feed has been read.</summary>
/// <param name="ReadAt">When the short feed last answered.</param>
/// <param name="Oldest">The time of its oldest entry.</param>
/// <param name="Newest">The time of its newest entry; null if it had none.</param>
/// <param name="NewestLinks">
/// The links of its last few entries. A later version that has none of them may have skipped entries.
/// </param>
internal sealed record FeedPosition(DateTimeOffset ReadAt, DateTimeOffset Oldest, DateTimeOffset? Newest, string[] NewestLinks);

/// <summary>A time whose entries left the short feed unseen, and are wanted from the long one.</summary>
/// <param name="WantedFrom">
/// The time from which the long feed's entries are wanted. The earliest there is stands for a first start.
/// </param>
/// <param name="LastSeen">The time of the last entry seen before the gap; null if there was none.</param>
/// <param name="End">The time of the first entry seen after it.</param>
/// <param name="FoundAt">When it was found.</param>
internal sealed record FeedGap(DateTimeOffset WantedFrom, DateTimeOffset? LastSeen, DateTimeOffset End, DateTimeOffset FoundAt)
{
    public DateTimeOffset Start() => LastSeen ?? WantedFrom;
}

/// <summary>
/// Follows one feed from poll to poll: which of its entries are wanted, when some may have passed unseen, and when
/// it has stopped moving.
/// </summary>
internal sealed class FeedFollower(Feeds feed, FeedClientOptions options)
{
    private const int SavedLinks = 8;

    // A short feed holds at least this much, and a long one about a week.
    private static readonly TimeSpan ShortReach = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongReach = TimeSpan.FromDays(6);

    // JMA has published an entry up to 57 seconds after one with a later time.
    private static readonly TimeSpan Disorder = TimeSpan.FromMinutes(1);

    // The long feed is renewed hourly, so a gap stays open until it has caught up, but not for ever.
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    private readonly Uptime _uptime = new(options.TimeProvider);
    private HashSet<string> _lastLinks = [];
    private DateTimeOffset? _lastUpdated;
    private DateTimeOffset? _movedAt;
    private TimeSpan _movedAtUptime, _gapFoundAtUptime;
    private bool _isGapUnlikely;

    public Feeds Feed => feed;

    public FeedFile ShortFile { get; } = new(new Uri(options.BaseAddress, $"{feed.ToString().ToLowerInvariant()}.xml"));

    public FeedFile LongFile { get; } = new(new Uri(options.BaseAddress, $"{feed.ToString().ToLowerInvariant()}_l.xml"));

    public FeedPosition? Position { get; private set; }

    public FeedGap? Gap { get; private set; }

    public bool IsAnswering { get; set; }

    public bool IsStalled { get; private set; }

    public bool IsPollDue { get; set; }

    /// <summary>Whether the short feed has been read since the client was created.</summary>
    public bool HasListed => _movedAt is not null;

    /// <summary>Whether the feed may have entries that it has not seen, besides those since the last poll.</summary>
    public bool IsBehind => !HasListed || (Gap is not null && !_isGapUnlikely);

    /// <summary>When the open gap began.</summary>
    public DateTimeOffset GapStart => IsLearningWhatIsInForce ? Gap!.FoundAt - InForce.LongestReach : Gap!.Start();

    private bool StartsWithWhatIsInForce => options is { FetchesWhatIsInForce: true, Since: null };

    private bool IsLearningWhatIsInForce => StartsWithWhatIsInForce && Gap?.WantedFrom == DateTimeOffset.MinValue;

    public void Restore(FeedPosition? position, FeedGap? gap) =>
        (Position, Gap, _lastLinks) = (position, gap, [.. position?.NewestLinks ?? []]);

    /// <summary>
    /// Notes a new version of the short feed, and gives its wanted entries. There is a gap when it shares no entry
    /// with the one before.
    /// </summary>
    public FeedEntry[] NoteShort(FeedDocument document, DateTimeOffset now)
    {
        HashSet<string> links = [.. document.Entries.Select(entry => entry.Link)];
        DateTimeOffset? newest = document.Entries.Max(entry => entry.Updated);
        DateTimeOffset oldest = document.Entries.Min(entry => entry.Updated)
            ?? (document.Updated is { Year: > 1 } updated ? updated : now) - ShortReach;
        bool hasListed = HasListed, wasAway = now - Position?.ReadAt > ShortReach;
        if (Position is null
            ? StartsWithWhatIsInForce || options.Since < oldest
            : !links.Overlaps(_lastLinks) && (wasAway || (links.Count > 0 && _lastLinks.Count > 0)))
        {
            // A quiet feed that was watched all along, and now has only fresh entries, has merely dropped its old ones.
            _isGapUnlikely = !IsBehind && !wasAway && (document.Updated ?? now) - oldest < ShortReach / 2;
            Gap = Gap is not null ? Gap with { End = oldest, FoundAt = now } : GapBefore(oldest, now);
            _gapFoundAtUptime = _uptime.Now;
        }

        FeedEntry[] wanted =
            [.. WantedSince(options.Since, document, isFreshlyPublished: entry => hasListed && !_lastLinks.Contains(entry.Link))];
        Position = new FeedPosition(now, oldest, newest, [.. document.Entries.TakeLast(SavedLinks).Select(entry => entry.Link)]);
        _lastLinks = links;
        if (!hasListed || (document.Updated ?? newest) != _lastUpdated)
        {
            _lastUpdated = document.Updated ?? newest;
            (_movedAt, _movedAtUptime) = (_lastUpdated < now ? _lastUpdated : now, _uptime.Now);
        }

        return wanted;
    }

    /// <summary>
    /// Notes that the short feed could not be had. If it never has been, what it lists from now on is still owed.
    /// </summary>
    public void NoteFailure(DateTimeOffset now) =>
        Position ??= options.Since is null && !StartsWithWhatIsInForce ? new FeedPosition(now, now - ShortReach, null, []) : null;

    /// <summary>
    /// Notes that the short feed has answered, changed or not. Gives the time when it last moved if it has just become stalled.
    /// </summary>
    public DateTimeOffset? NoteAnswer(DateTimeOffset now)
    {
        bool wasStalled = IsStalled;
        Position = Position is null ? null : Position with { ReadAt = now };
        TimeSpan timeout = options.StallTimeoutOf(feed);
        IsStalled = HasListed && (now - _movedAt > timeout || _uptime.Now - _movedAtUptime > timeout);
        return IsStalled && !wasStalled ? _movedAt : null;
    }

    public FeedEntry[] WantedFromLong(FeedDocument document, DateTimeOffset now)
    {
        if (!IsLearningWhatIsInForce)
        {
            return Gap is null ? [] : [.. WantedSince(Gap.WantedFrom, document, isFreshlyPublished: _ => false)];
        }

        // The feed's own time keeps a clock that is ahead from making everything old.
        now = document.Updated < now ? document.Updated.Value : now;
        return
        [
            .. document.Entries.Where(InForce.Select(document.Entries, entry => EntryKinds.Describe(entry, now), now).Contains),
        ];
    }

    /// <summary>
    /// Notes a look at the long feed, with null where it was unchanged or could not be read. Gives any time that
    /// will never be filled.
    /// </summary>
    public (DateTimeOffset From, DateTimeOffset To, string Cause)? NoteLong(FeedDocument? document, DateTimeOffset now)
    {
        if (Gap is not { } gap)
        {
            return null;
        }

        (DateTimeOffset start, bool wantsAllThereIs) = (GapStart, IsLearningWhatIsInForce);
        DateTimeOffset? renewedAt = document?.Updated ?? document?.Entries.Max(entry => entry.Updated);
        if (document is not null
            && (renewedAt - gap.End >= Disorder || document.Entries.Any(entry => _lastLinks.Contains(entry.Link))))
        {
            Gap = null;
            DateTimeOffset reach = document.Entries.Min(entry => entry.Updated) ?? gap.End;
            bool isBeyondReach =
                !wantsAllThereIs && reach > start && (gap.LastSeen is not null || renewedAt - gap.WantedFrom > LongReach);
            return isBeyondReach
                ? (start, reach < gap.End ? reach : gap.End, "the long feed does not reach back that far")
                : null;
        }

        // Without the long feed, a first start never learns what is in force, so that gap is not given up.
        Gap = IsOverdue(gap, now) && !wantsAllThereIs ? null : gap;
        return Gap is null ? (start, gap.End, "the long feed has not listed them within a day") : null;
    }

    // An entry that is dated a little before the time may have been published after it. The feed lists them in the
    // order of publication.
    private static IEnumerable<FeedEntry> WantedSince(
        DateTimeOffset? since, FeedDocument document, Func<FeedEntry, bool> isFreshlyPublished)
    {
        bool isPastSince = false;
        foreach (FeedEntry entry in document.Entries)
        {
            TimeSpan earliness = since - entry.Updated ?? TimeSpan.MinValue;
            isPastSince |= entry.Updated >= since;
            if (earliness < Disorder || (earliness < ShortReach && (isPastSince || isFreshlyPublished(entry))))
            {
                yield return entry;
            }
        }
    }

    // The clock may have leapt ahead, so the monotonic clock or the feed's own dates must agree that the time has passed.
    private bool IsOverdue(FeedGap gap, DateTimeOffset now) =>
        now - gap.FoundAt > LongestWait
        && (_uptime.Now - _gapFoundAtUptime > LongestWait || _lastUpdated - gap.End > LongestWait);

    private FeedGap GapBefore(DateTimeOffset end, DateTimeOffset now) =>
        Position is null || options.Since > Position.Oldest
            ? new FeedGap(options.Since.GetValueOrDefault(), Position?.Newest >= options.Since ? Position.Newest : null, end, now)
            : new FeedGap(Position.Oldest, Position.Newest, end, now);
}
