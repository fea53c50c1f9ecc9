namespace JmaFast.Sources;

/// <summary>
/// Knows when the host may next be asked: after the interval between polls, and after any pause that it has asked for.
/// </summary>
/// <remarks>Times are on a stopwatch, so that setting the clock neither stops the polls nor hurries them.</remarks>
internal sealed class PollSchedule(FeedClientOptions options)
{
    // Without Retry-After, a pause doubles from one interval to this many.
    private const int LongestBackoff = 32;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromDays(1);

    private readonly Uptime _uptime = new(options.TimeProvider);
    private readonly Backoff _backoff = new(options.EffectivePollInterval, options.EffectivePollInterval * LongestBackoff);

    public TimeSpan Now => _uptime.Now;

    public TimeSpan NextPoll { get; private set; }

    public TimeSpan PauseEnd { get; private set; }

    public bool IsPaused => Now < PauseEnd;

    /// <summary>When the last poll began, by the clock.</summary>
    public DateTimeOffset? PolledAt { get; private set; }

    /// <summary>When the last pause ends or ended, by the clock.</summary>
    public DateTimeOffset? PausedUntil { get; private set; }

    public void NotePoll() => (NextPoll, PolledAt) = (Now + options.EffectivePollInterval, options.TimeProvider.GetUtcNow());

    public void NoteSuccess()
    {
        if (!IsPaused)
        {
            _backoff.Reset();
        }
    }

    /// <summary>
    /// Pauses as the host asks, and gives how long the pause now lasts. Refusals of requests that were already
    /// under way do not add up.
    /// </summary>
    public TimeSpan Pause(TimeSpan? asked)
    {
        if (asked is { } length)
        {
            PauseFor(length > ShortestPause ? length : ShortestPause);
        }
        else if (!IsPaused)
        {
            PauseFor(_backoff.Next());
        }

        return PauseEnd - Now;
    }

    /// <summary>Takes over an earlier run's pause and, for JMA's own host, its last poll.</summary>
    public void Restore(DateTimeOffset? polledAt, DateTimeOffset? pausedUntil)
    {
        DateTimeOffset now = options.TimeProvider.GetUtcNow();
        PolledAt = polledAt;
        if (options.IsJmaHost && now - polledAt is { } age && age < FeedClientOptions.JmaInterval)
        {
            NextPoll = Now + FeedClientOptions.JmaInterval - (age > TimeSpan.Zero ? age : TimeSpan.Zero);
        }

        if (pausedUntil - now is { Ticks: > 0 } rest)
        {
            PauseFor(rest);
        }
    }

    private void PauseFor(TimeSpan length)
    {
        length = length < LongestPause ? length : LongestPause;
        if (Now + length > PauseEnd)
        {
            (PauseEnd, PausedUntil) = (Now + length, options.TimeProvider.GetUtcNow() + length);
        }
    }
}
