namespace JmaFast.Broadcast;

/// <summary>
/// What a telegram or the passing of time does to a <see cref="Situation"/>. It can be kept across an await
/// until it is committed.
/// </summary>
public sealed class SituationUpdate
{
    private const long BytesOfOneChange = 2048;

    private Overruled? _overruled;
    private bool _isCommitted;

    internal SituationUpdate(Situation owner, DateTimeOffset at, Status status)
    {
        Owner = owner;
        Differences = new(at, status);
    }

    /// <summary>The status of the situation that it is for, and of all its changes.</summary>
    public Status Status => Owner.Options.Status;

    /// <summary>
    /// The changes, in the order in which to handle them. Expiries that are due come before the telegram's own changes.
    /// </summary>
    /// <remarks>If the desk acts before the update is committed, this becomes another list, which agrees with that.</remarks>
    public IReadOnlyList<SituationChange> Changes => Outcome(_isCommitted ? null : Owner.Overrules).Changes;

    /// <summary>
    /// Whether the telegram was not applied, because it is older than <see cref="SituationOptions.MaxAge"/> or than
    /// something that has been forgotten, and ends no alert that is in force. Log it.
    /// </summary>
    public bool IsTooOld { get; internal set; }

    /// <summary>
    /// Whether the telegram is dated beyond <see cref="SituationOptions.ClockTolerance"/>, or has no date that can be
    /// read. It is applied all the same.
    /// </summary>
    public bool IsFutureDated { get; internal set; }

    /// <summary>
    /// Whether the telegram is an early warning whose time had run out when it came. It is very late, or the
    /// clock is fast. Log it.
    /// </summary>
    public bool IsExpiredOnArrival { get; internal set; }

    /// <summary>
    /// What kept a <see cref="LiveSituation"/> from applying the telegram; null when nothing did. The update then
    /// has no changes. Log it.
    /// </summary>
    public Exception? Fault { get; internal init; }

    /// <summary>
    /// A sentence that says which of the situation's limits has been passed, so that the telegram was refused or something in
    /// force was dropped. It is null when none has. The situation is then incomplete, so log it.
    /// </summary>
    public string? Overflow { get; internal set; }

    /// <summary>About how many bytes the changes take, in memory or as JSON. It serves to limit a queue of them.</summary>
    public long EstimatedBytes { get; private set; }

    internal Situation Owner { get; }

    internal Differences Differences { get; }

    /// <summary>What to store. Committing empties it, so a second commit does nothing.</summary>
    internal List<Step> Steps { get; } = [];

    /// <summary>An update for each alert that the telegram states. It is filled only while some alert is cleared.</summary>
    internal IReadOnlyList<SituationChange> Restated { get; set; } = [];

    /// <summary>Fixes the changes, and gives what is overruled after them.</summary>
    internal Overrules Settle(Overrules before)
    {
        Overrules after = _isCommitted ? before : Outcome(before).After;
        _isCommitted = true;
        return after;
    }

    /// <summary>Makes it the update of something that the desk has done.</summary>
    internal void SettleAs(IReadOnlyList<SituationChange> changes) =>
        (_overruled, _isCommitted, EstimatedBytes) =
            (new(Overrules.None, Overrules.None, changes), true, changes.Count * BytesOfOneChange);

    /// <summary>Adds a step with its changes, and says how many those are.</summary>
    /// <param name="step">The step.</param>
    /// <param name="end">What to call the end of something whose time has not run out.</param>
    internal int Add(Step step, ChangeKind end)
    {
        int earlier = Differences.Changes.Count;
        Differences.Add(step.Before, step.After, end);
        Steps.Add(step);

        int added = Differences.Changes.Count - earlier;
        EstimatedBytes += ShareOf(step.Before) + ShareOf(step.After);
        return added;

        long ShareOf(Entry? entry) => entry is null || added == 0 ? 0 : entry.Bytes / Math.Max(added, entry.Alerts.Count) * added;
    }

    /// <param name="overrules">What is overruled now; null to go by the last.</param>
    private (Overrules After, IReadOnlyList<SituationChange> Changes) Outcome(Overrules? overrules)
    {
        if (overrules is { IsEmpty: true })
        {
            _overruled = null;
        }
        else if (overrules is not null && overrules != _overruled?.Before)
        {
            (Overrules after, List<SituationChange> changes) = overrules.Rewrite(Differences.Changes, Restated);
            _overruled = new(overrules, after, changes.AsReadOnly());
        }

        return _overruled is { } overruled ? (overruled.After, overruled.Changes) : (Overrules.None, Differences.Changes);
    }

    private sealed record Overruled(Overrules Before, Overrules After, IReadOnlyList<SituationChange> Changes);
}
