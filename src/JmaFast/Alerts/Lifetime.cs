namespace JmaFast.Alerts;

/// <summary>Works out when an alert ends.</summary>
internal static class Lifetime
{
    /// <summary>
    /// The telegram's own expiry, or else the end of this period from its issue; null when it has no time that reads.
    /// </summary>
    public static DateTimeOffset? EndOf(Bulletin bulletin, TimeSpan period) =>
        bulletin.ValidUntil ?? After(bulletin.IssuedAt ?? bulletin.SentAt, period);

    /// <summary>A later time; null when there is no start, or when the result would lie beyond the year 9999.</summary>
    public static DateTimeOffset? After(DateTimeOffset? start, TimeSpan period) =>
        start is { } time ? new IsoDuration(0, period).AddTo(time) : null;
}
