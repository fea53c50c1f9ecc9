namespace JmaFast.Broadcast;

/// <summary>
/// Arithmetic on times that cannot overflow, whatever a telegram or an option says. Every result is in Japan's time.
/// </summary>
internal static class Times
{
    private const long Earliest = TimeSpan.TicksPerDay;
    private static readonly long Latest = DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay;
    private static readonly TimeSpan Japan = TimeSpan.FromHours(9);

    public static DateTimeOffset InJapan(DateTimeOffset time) => Add(time, TimeSpan.Zero);

    public static DateTimeOffset Add(DateTimeOffset time, TimeSpan period) =>
        new(Math.Clamp(time.UtcTicks + Math.Clamp(period.Ticks, -Latest, Latest), Earliest, Latest) + Japan.Ticks, Japan);

    public static DateTimeOffset? Earlier(DateTimeOffset? one, DateTimeOffset? other) => one is null || other < one ? other : one;

    public static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => other > one ? other : one;
}
