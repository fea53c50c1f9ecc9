using System.Runtime.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>
/// Which telegrams a <see cref="Situation"/> takes, and how long their alerts last. The periods are this
/// library's policy, not JMA's.
/// </summary>
/// <remarks>
/// A period applies only to a telegram that states no expiry of its own. Each must be positive;
/// <see cref="TimeSpan.MaxValue"/> means no limit.
/// </remarks>
public sealed record SituationOptions
{
    /// <summary>
    /// The status of the telegrams that count. All others are passed over, so drills and tests each need a
    /// situation of their own.
    /// </summary>
    public Status Status { get; init; } = Status.Normal;

    /// <summary>
    /// A telegram that was sent longer ago is not applied. What has ended is remembered for this long. The default is 7 days.
    /// </summary>
    public TimeSpan MaxAge { get; init => field = Positive(value); } = TimeSpan.FromDays(7);

    /// <summary>How far ahead of the clock a telegram may be dated before it is flagged. The default is 10 minutes.</summary>
    public TimeSpan ClockTolerance { get; init => field = Positive(value); } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// The most events and places to remember for each hazard. Beyond it, those that have ended are forgotten first, and then the
    /// least grave. The default is 100,000.
    /// </summary>
    public int MaxEntries
    {
        get;
        init =>
            field = value > 0
                ? value
                : throw new ArgumentOutOfRangeException(nameof(MaxEntries), value, "The limit must be positive.");
    } = 100_000;

    /// <summary>
    /// About how many bytes to remember for each hazard, with the same effect as <see cref="MaxEntries"/>. The default is 32 MiB.
    /// </summary>
    public long MaxBytes
    {
        get;
        init =>
            field = value > 0
                ? value
                : throw new ArgumentOutOfRangeException(nameof(MaxBytes), value, "The limit must be positive.");
    } = 32 << 20;

    /// <summary>How long an earthquake early warning lasts after its last report. The default is 3 minutes.</summary>
    public TimeSpan EewPeriod { get; init => field = Positive(value); } = TimeSpan.FromMinutes(3);

    /// <summary>How long an earthquake is listed after its last report. The default is 24 hours.</summary>
    public TimeSpan EarthquakePeriod { get; init => field = Positive(value); } = TimeSpan.FromHours(24);

    /// <summary>How long a flash bulletin on extreme weather or on an eruption is listed. The default is 3 hours.</summary>
    public TimeSpan FlashPeriod { get; init => field = Positive(value); } = AlertPeriods.Flash;

    /// <summary>How long a tornado advisory lasts when its own expiry cannot be read. The default is 90 minutes.</summary>
    public TimeSpan TornadoPeriod { get; init => field = Positive(value); } = AlertPeriods.Tornado;

    /// <summary>
    /// How long a Nankai Trough megaquake warning (巨大地震警戒) lasts, and a stage that is not known. The default is 2 weeks.
    /// </summary>
    public TimeSpan MegaquakeWarningPeriod { get; init => field = Positive(value); } = AlertPeriods.MegaquakeWarning;

    /// <summary>
    /// How long a megaquake advisory lasts, for the Nankai Trough (巨大地震注意) or off Hokkaido and Sanriku. The default is 1 week.
    /// </summary>
    public TimeSpan MegaquakeAdvisoryPeriod { get; init => field = Positive(value); } = AlertPeriods.MegaquakeAdvisory;

    /// <summary>How long an investigation of the Nankai Trough (調査中) is listed. The default is 1 day.</summary>
    public TimeSpan MegaquakeInvestigationPeriod { get; init => field = Positive(value); } = AlertPeriods.MegaquakeInvestigation;

    /// <summary>
    /// How long a telegram is listed that may be a warning, but that no rule can read. The default is 24 hours.
    /// </summary>
    public TimeSpan UnknownPeriod { get; init => field = Positive(value); } = TimeSpan.FromHours(24);

    private static TimeSpan Positive(TimeSpan period, [CallerMemberName] string name = "") =>
        period > TimeSpan.Zero ? period : throw new ArgumentOutOfRangeException(name, period, "The period must be positive.");
}
