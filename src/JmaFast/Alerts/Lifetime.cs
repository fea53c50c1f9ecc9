namespace JmaFast.Alerts;

/// <summary>How long the alerts last that no telegram ends and that state no expiry. These periods are this library's policy, not JMA's.</summary>
internal static class Lifetime
{
    public static readonly TimeSpan Flash = TimeSpan.FromHours(3);

    // For an advisory whose own expiry does not read. JMA's run for an hour and up to a quarter more.
    public static readonly TimeSpan Tornado = TimeSpan.FromMinutes(90);

    // How long the government usually asks people to stay prepared.
    public static readonly TimeSpan MegaquakeAdvisory = TimeSpan.FromDays(7);
    public static readonly TimeSpan MegaquakeWarning = TimeSpan.FromDays(14);
    public static readonly TimeSpan MegaquakeInvestigation = TimeSpan.FromDays(1);

    /// <summary>The telegram's own expiry, or else the end of this period from its issue; null when it has no time that reads.</summary>
    public static DateTimeOffset? EndOf(Bulletin bulletin, TimeSpan period) => bulletin.ValidUntil ?? After(bulletin.IssuedAt ?? bulletin.SentAt, period);

    /// <summary>A later time; null when there is no start, or when the result would lie beyond the year 9999.</summary>
    public static DateTimeOffset? After(DateTimeOffset? start, TimeSpan period) => start is { } time ? new IsoDuration(0, period).AddTo(time) : null;
}
