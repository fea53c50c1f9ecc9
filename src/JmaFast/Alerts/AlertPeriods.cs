namespace JmaFast;

/// <summary>
/// How long the alerts last that no telegram ends and that state no expiry. These periods are this library's policy, not JMA's.
/// </summary>
public static class AlertPeriods
{
    /// <summary>A flash bulletin on extreme weather: 3 hours.</summary>
    public static TimeSpan Flash => TimeSpan.FromHours(3);

    /// <summary>
    /// A tornado advisory whose own expiry cannot be read: 90 minutes. JMA's run for an hour and up to a quarter more.
    /// </summary>
    public static TimeSpan Tornado => TimeSpan.FromMinutes(90);

    /// <summary>A megaquake warning: 2 weeks, which is how long the government usually asks people to stay prepared.</summary>
    public static TimeSpan MegaquakeWarning => TimeSpan.FromDays(14);

    /// <summary>A megaquake advisory: 1 week, for the same reason.</summary>
    public static TimeSpan MegaquakeAdvisory => TimeSpan.FromDays(7);

    /// <summary>An investigation of the Nankai Trough: 1 day.</summary>
    public static TimeSpan MegaquakeInvestigation => TimeSpan.FromDays(1);
}
