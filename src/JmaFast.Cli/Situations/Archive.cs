using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>
/// Plays stored telegrams into a situation. Its clock is the time of the newest telegram so far, and it has no limit on age.
/// </summary>
internal sealed class Archive : TimeProvider
{
    private const int MostEntries = 1_000_000;
    private const long MostBytes = 8L << 30;

    private readonly DateTimeOffset? _end;
    private readonly Action<string> _complain;
    private DateTimeOffset? _now;
    private DateTimeOffset? _newestOfAnyStatus;

    /// <param name="options">
    /// Their status says which telegrams count. Only those move the clock, so that a drill cannot make a real alert expire.
    /// </param>
    /// <param name="end">The time at which to stop; null for that of the newest telegram.</param>
    /// <param name="complain">Writes a line to standard error.</param>
    public Archive(SituationOptions options, DateTimeOffset? end, Action<string> complain)
    {
        (_end, _complain) = (end, complain);
        Situation = new(this, options with { MaxAge = TimeSpan.MaxValue, MaxEntries = MostEntries, MaxBytes = MostBytes });
    }

    public Situation Situation { get; }

    /// <summary>
    /// Whether to complain, once, of a telegram that comes after a newer one. A snapshot is the same in any order,
    /// but changes are not.
    /// </summary>
    public bool WarnsOfDisorder { get; set; }

    public override DateTimeOffset GetUtcNow() => (_now ?? _end ?? _newestOfAnyStatus ?? base.GetUtcNow()).ToUniversalTime();

    /// <summary>
    /// Gives false, and complains, for a telegram that is older than something that had to be forgotten, or that passes a limit.
    /// </summary>
    public bool TryApply(Report report, TelegramSource source, out List<SituationChange> changes)
    {
        var bulletin = new Bulletin(report);
        DateTimeOffset? sent = bulletin.SentAt ?? bulletin.IssuedAt;
        _newestOfAnyStatus = _newestOfAnyStatus is null || sent > _newestOfAnyStatus ? sent : _newestOfAnyStatus;
        if (sent > _end || report.GetStatus(source.HasTestFlag) != Situation.Options.Status)
        {
            changes = [];
            return true;
        }

        if (WarnsOfDisorder && sent < _now)
        {
            WarnsOfDisorder = false;
            _complain(
                $"{source}: warning: The telegrams are not in time order, so changes may be missing or misdated. Add --sort.");
        }

        changes = AdvanceTo(sent);
        SituationUpdate update = Situation.Apply(report, source.HasTestFlag);
        changes.AddRange(update.Changes);
        if (update.IsTooOld)
        {
            _complain(
                $"{source}: Not applied: more than {MostEntries} newer events and places came before it. "
                + "Give the files in the order of their dates.");
        }
        else if (update.Overflow is { } overflow)
        {
            _complain($"{source}: {overflow}");
        }

        return !update.IsTooOld && update.Overflow is null;
    }

    /// <summary>Gives the changes of something that the desk did, after what expired before that.</summary>
    public List<SituationChange> Apply(OperatorAction action) =>
        action.At > _end || action.Status != Situation.Options.Status || action.AlertId is null
            ? []
            : [.. AdvanceTo(action.At), .. Situation.Apply(action)?.Changes ?? []];

    /// <summary>Moves the clock to the end, and gives what expires on the way.</summary>
    public IReadOnlyList<SituationChange> Finish() => AdvanceTo(_end);

    // The clock stops at each expiry, so that each change has its true time.
    private List<SituationChange> AdvanceTo(DateTimeOffset? time)
    {
        List<SituationChange> changes = [];
        if (_now is null || time > _now)
        {
            while (Situation.NextExpiry is { } due && due <= time)
            {
                _now = due;
                changes.AddRange(Situation.Expire().Changes);
            }

            _now = time;
        }

        return changes;
    }
}
