namespace JmaFast.Sources;

/// <summary>A telegram that a feed has listed, and that the handler has not yet taken.</summary>
internal sealed class WantedTelegram(Feeds feed, Uri address, DateTimeOffset updated, int urgency, long listedAs)
{
    public Feeds Feed => feed;

    public Uri Address => address;

    public DateTimeOffset Updated => updated;

    public int Urgency => urgency;

    /// <summary>Whether it goes after the news, and newest first. See <see cref="InForce.NewsPeriod"/>.</summary>
    public bool IsHistory { get; init; }

    /// <summary>Whether what is in force may rest on it.</summary>
    public bool MayBeInForce { get; init; }

    /// <summary>
    /// News goes oldest first, and within a second in the order of listing. History follows in the opposite order.
    /// </summary>
    public (long Place, long ListedAs) Order =>
        IsHistory ? (long.MaxValue - updated.UtcTicks, -listedAs) : (updated.UtcTicks, listedAs);

    /// <summary>The fetches that failed.</summary>
    public int Failures { get; set; }

    /// <summary>How often the host has refused this file again, although it served others in between.</summary>
    public int OwnRefusals { get; set; }

    /// <summary>How many files had been fetched when this one was last refused; null if it never was.</summary>
    public long? FetchedAtLastRefusal { get; set; }

    /// <summary>Whether a fetch or the handler has failed on it, so that it may well do so again.</summary>
    public bool IsRetry { get; set; }

    /// <summary>When its fetch began, on the client's stopwatch; null unless it is being fetched.</summary>
    public TimeSpan? FetchingSince { get; set; }

    /// <summary>What was fetched. It is kept until it is taken, so that a handler's failure causes no second fetch.</summary>
    public FeedMessage? Message { get; set; }

    public bool IsWithHandler { get; set; }
}
