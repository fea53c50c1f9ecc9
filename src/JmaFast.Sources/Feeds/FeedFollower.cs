namespace JmaFast.Sources;

/// <summary>One of a feed's two files, and the version of it that was last read whole.</summary>
internal sealed class FeedFile(Uri address)
{
    public Uri Address => address;

    public Validators? Validators { get; set; }
}

/// <summary>Follows one feed from poll to poll, and knows when entries may have passed unseen.</summary>
internal sealed class FeedState(Feeds feed, FeedClientOptions options)
{
    // A short feed holds at least this much.
    private static readonly TimeSpan ShortReach = TimeSpan.FromMinutes(10);

    // The long feed is renewed hourly, so a gap stays open until it has caught up, but not for ever.
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    private HashSet<string>? _lastLinks;
    private DateTimeOffset _lastStart;
    private DateTimeOffset _lastRead;
    private DateTimeOffset _gapEnd;
    private DateTimeOffset _gapFound;

    public Feeds Feed => feed;

    public FeedFile ShortFile { get; } = new(new Uri(options.BaseAddress, $"{feed.ToString().ToLowerInvariant()}.xml"));

    public FeedFile LongFile { get; } = new(new Uri(options.BaseAddress, $"{feed.ToString().ToLowerInvariant()}_l.xml"));

    /// <summary>The time from which the long feed's entries are wanted; null while there is no gap.</summary>
    public DateTimeOffset? GapStart { get; private set; }

    /// <summary>Notes a short feed. There is a gap when it shares no entry with the one before.</summary>
    public void NoteShort(FeedDocument document, DateTimeOffset now)
    {
        HashSet<string> links = [.. document.Entries.Select(entry => entry.Link)];
        DateTimeOffset start = document.Entries.Min(entry => entry.Updated) ?? (document.Updated is { Year: > 1 } updated ? updated : now) - ShortReach;
        bool hasGap = _lastLinks is null
            ? options.Since < start
            : !links.Overlaps(_lastLinks) && (now - _lastRead > ShortReach || (links.Count > 0 && _lastLinks.Count > 0));
        if (hasGap)
        {
            GapStart ??= _lastLinks is null ? options.Since : _lastStart;
            (_gapEnd, _gapFound) = (start, now);
        }

        (_lastLinks, _lastStart, _lastRead) = (links, start, now);
    }

    /// <summary>Notes a look at the long feed, with null where it was unchanged or could not be read.</summary>
    public void NoteLong(FeedDocument? document, DateTimeOffset now)
    {
        if (now - _gapFound > LongestWait || document?.Updated >= _gapEnd || document?.Entries.Max(entry => entry.Updated) >= _gapEnd)
        {
            GapStart = null;
        }
    }
}
