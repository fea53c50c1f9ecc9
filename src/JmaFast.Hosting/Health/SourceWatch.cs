namespace JmaFast.Hosting;

/// <summary>Judges one source, from what it says of itself and from what it hands over. Any thread may use it.</summary>
/// <param name="clock">The receiver's clock.</param>
/// <param name="silenceTimeout">How long the source may send nothing.</param>
/// <param name="restartGap">
/// The gap that a restart has left, which ends when the source is connected; null if there is none.
/// </param>
/// <param name="earlierGaps">The gaps that earlier processes had.</param>
internal sealed class SourceWatch(TimeProvider clock, TimeSpan silenceTimeout, SourceGap? restartGap, SourceGap[] earlierGaps)
{
    public const string UnreadableCause = "What came could not be read: ";

    // One damaged telegram among sound ones is a gap, and no fault of the line.
    private const int UnreadableRun = 3;

    private readonly Lock _lock = new();
    private readonly Uptime _uptime = new(clock);
    private readonly GapLog _gaps = new();
    private SourceGap? _restartGap = restartGap;
    private DateTimeOffset? _lastHeardAt;
    private TimeSpan _heardAtUptime, _lookedAt;
    private int _unreadableInRow;
    private string? _lastError;
    private bool _hasBeenReadable;

    public void NoteReadable()
    {
        lock (_lock)
        {
            (_unreadableInRow, _hasBeenReadable) = (0, true);
        }
    }

    public void NoteError(SourceMessage message, in TelegramError error)
    {
        // The source's own notices are in its health already.
        if (message.IsRaw
            || error.Kind is TelegramErrorKind.FetchFailed or TelegramErrorKind.SourceGap or TelegramErrorKind.SourceStalled
                or TelegramErrorKind.StateNotSaved)
        {
            return;
        }

        DateTimeOffset now = clock.GetUtcNow();
        lock (_lock)
        {
            SourceGap? run = _unreadableInRow > 0 ? _gaps.Gaps[^1] : null;
            (_unreadableInRow, _lastError) = (Math.Min(_unreadableInRow + 1, UnreadableRun), error.Message);
            _gaps.RemoveThoseFrom(run?.From ?? DateTimeOffset.MinValue);
            _gaps.Add(new() { From = run?.From ?? now, To = now, Cause = UnreadableCause + _lastError });
        }
    }

    /// <param name="name">The source's name.</param>
    /// <param name="health">What it says of itself.</param>
    /// <param name="failure">What it threw, if it is not running.</param>
    public SourceReport Judge(string name, SourceHealth health, string? failure)
    {
        DateTimeOffset now = clock.GetUtcNow();
        lock (_lock)
        {
            if (_restartGap is { To: null } && health.IsConnected)
            {
                _restartGap = _restartGap with { To = now };
            }

            bool isSilent = TimeSinceHeard(health, now) >= silenceTimeout;
            (SourceState state, string? problem) = StateOf(health, failure, isSilent);
            SourceGap?[] gaps = [.. earlierGaps, _restartGap, .. health.Gaps, .. _gaps.Gaps];
            string[] problems = [.. health.Faults.Prepend(problem).OfType<string>()];
            return new(
                name,
                health.Name,
                state,
                health.LastHeardAt,
                [.. gaps.OfType<SourceGap>()],
                problems.Length == 0 ? null : string.Join(' ', problems))
            {
                IsLost = isSilent || _unreadableInRow == UnreadableRun,
                IsCatchingUp = health.IsCatchingUp,
            };
        }
    }

    // The source's time is used only to place a new hearing between two looks, so setting the clock cannot hide a silence.
    private TimeSpan TimeSinceHeard(SourceHealth health, DateTimeOffset now)
    {
        TimeSpan uptime = _uptime.Now;
        if (health.LastHeardAt is { } heardAt && heardAt != _lastHeardAt)
        {
            _heardAtUptime =
                uptime - TimeSpan.FromTicks(Math.Clamp((now - heardAt).Ticks, 0, Math.Max(0, (uptime - _lookedAt).Ticks)));
            _lastHeardAt = heardAt;
        }

        _lookedAt = uptime;
        return uptime - _heardAtUptime;
    }

    private (SourceState, string?) StateOf(SourceHealth health, string? failure, bool isSilent) => health switch
    {
        _ when failure is not null => (SourceState.Failed, failure),
        { IsConnected: false } => (SourceState.Disconnected, "It is not connected."),
        { IsStalled: true } => (SourceState.Stalled, "It answers, but has had nothing new for too long."),
        _ when isSilent => (SourceState.Silent, "It is connected, but has sent nothing for too long."),
        _ when _unreadableInRow >= (_hasBeenReadable ? UnreadableRun : 1) =>
            (SourceState.Unreadable, $"Its telegrams are unreadable: {_lastError}"),
        { Faults.Count: > 0 } => (SourceState.Partial, null),
        { IsCatchingUp: true } => (SourceState.CatchingUp, "It is fetching past telegrams."),
        _ => (SourceState.Working, null),
    };
}
