using System.Globalization;

namespace JmaFast.Hosting;

internal enum ClockState
{
    Working,

    /// <summary>The machine's clock is wrong, and the receiver keeps a time of its own.</summary>
    Wrong,

    /// <summary>The newest telegrams disagree with the receiver's time, and it cannot tell which is right.</summary>
    Doubtful,
}

/// <param name="State">Whether the machine's clock can be trusted.</param>
/// <param name="SkewSeconds">
/// How far it is ahead of JMA's time, as far as the receiver knows. It is negative for a slow clock.
/// </param>
/// <param name="Problem">A sentence that names the cause.</param>
internal sealed record ClockHealth(ClockState State, long SkewSeconds, string? Problem)
{
    /// <param name="skew">How far the machine's clock is ahead of the receiver's time.</param>
    /// <param name="lag">How far the receiver's time is ahead of the newest telegrams; null if they do not disagree.</param>
    /// <param name="hasRefused">Whether the newest telegram was too old to go on air.</param>
    public static ClockHealth Of(TimeSpan skew, TimeSpan? lag, bool hasRefused)
    {
        long seconds = (long)(skew + lag.GetValueOrDefault()).TotalSeconds;
        if (lag is { } late)
        {
            return new(ClockState.Doubtful, seconds, late > TimeSpan.Zero
                ? $"The newest telegrams came {InWords(late)} after their dates. The clock is fast, or the line is late."
                : $"The newest telegrams came {InWords(late)} before their dates. The clock is slow.");
        }

        if (hasRefused)
        {
            return new(
                ClockState.Doubtful,
                seconds,
                "The newest telegram was too old to go on air. The clock is fast, or the line is late.");
        }

        return skew.Duration() <= ReceiverClock.Tolerance
            ? new(ClockState.Working, seconds, null)
            : new(
                ClockState.Wrong,
                seconds,
                $"The machine's clock is {InWords(skew)} {(skew > TimeSpan.Zero ? "fast" : "slow")}, "
                    + "so the receiver keeps a time of its own. Set the clock.");
    }

    private static string InWords(TimeSpan difference) => difference.Duration() switch
    {
        { TotalDays: >= 2 and var days } => string.Create(CultureInfo.InvariantCulture, $"{days:0} days"),
        { TotalHours: >= 2 and var hours } => string.Create(CultureInfo.InvariantCulture, $"{hours:0} hours"),
        { TotalMinutes: >= 2 and var minutes } => string.Create(CultureInfo.InvariantCulture, $"{minutes:0} minutes"),
        var rest => string.Create(CultureInfo.InvariantCulture, $"{rest.TotalSeconds:0} seconds"),
    };
}
