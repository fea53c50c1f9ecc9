namespace JmaFast.Hosting;

/// <summary>
/// Keeps one client's announcer up with the log of changes. A client that is new, or has missed changes, is told again of the
/// alerts in force that call for action, since there is no loop in which it would hear of them.
/// </summary>
internal sealed class FollowingAnnouncer
{
    private readonly ReceiverState _state;
    private bool _hasWholeStore;

    /// <param name="state">The receiver.</param>
    /// <param name="options">What the client wants.</param>
    /// <param name="lastId">The id of the last event that the client got; empty for a new one.</param>
    public FollowingAnnouncer(ReceiverState state, AnnouncerOptions options, string lastId)
    {
        (_state, Announcer) = (state, new(options));
        if (Log.TryResume(lastId, out long number))
        {
            (LastChange, _hasWholeStore) = (number, true);
            AddInForce(announces: _ => false);
        }
        else
        {
            // A client of an earlier process has missed all that this one has announced.
            StartFrom(lastId == "" ? Log.Last : 0);
        }
    }

    public Announcer Announcer { get; private set; }

    /// <summary>The number of the last change that the announcer has.</summary>
    public long LastChange { get; private set; }

    private ChangeLog Log => _state.Intake.ChangeLog;

    /// <summary>
    /// Gives false if the log no longer had all the changes, so that it has started again with a new announcer.
    /// </summary>
    public bool TryCatchUp()
    {
        long last = Log.Last;
        List<ChangeBatch> batches = Log.After(LastChange);
        bool isWholeNow = !_hasWholeStore && Log.WholeSince > 0;
        if (batches is [var first, ..] && first.First > LastChange + (isWholeNow ? 2 : 1))
        {
            Announcer = new(Announcer.Options);
            StartFrom(LastChange);
            return false;
        }

        // The early warnings and tsunamis were read first, and have been announced.
        if (isWholeNow)
        {
            _hasWholeStore = true;
            AddInForce(announces: alert => !Changes.IsUrgent(alert.Hazard) && CallsForAction(alert));
        }

        Add(batches, last);
        return true;
    }

    private static bool CallsForAction(SituationAlert alert) => Presentation.Of(alert).Priority >= CaptionPriority.Danger;

    // The snapshots are taken after the number is read, so they are never older than the changes that follow them.
    private void StartFrom(long number)
    {
        (LastChange, _hasWholeStore) = (number, Log.WholeSince > 0);
        Add(Log.After(number), number);
        AddInForce(CallsForAction);
    }

    private void Add(List<ChangeBatch> batches, long lastNumber)
    {
        batches.ForEach(batch => Announcer.Add(batch.Changes));
        LastChange = Math.Max(lastNumber, batches.Count > 0 ? batches[^1].Last : LastChange);
    }

    private void AddInForce(Func<SituationAlert, bool> announces)
    {
        foreach (SituationSnapshot snapshot in Announcer.Options.Statuses.Select(_state.Intake.GetSnapshot))
        {
            Announcer.AddInForce(snapshot);
            Announcer.Add(snapshot.Alerts.Where(announces)
                .Select(alert =>
                    new SituationChange { Kind = ChangeKind.Issued, Status = snapshot.Status, At = snapshot.At, Alert = alert }));
        }
    }
}
