using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Rebuilds the situations from the store. It announces only what the handlers had not had when the last process ended.
/// </summary>
/// <remarks>
/// It reads in two parts. The early warnings and tsunamis are few, and are read before the lines open, so that a new one is
/// judged rightly at once. The other hazards can take seconds. They are read meanwhile into situations of their own, which the
/// live ones then adopt.
/// </remarks>
internal sealed class Rebuild(Intake intake, Desk desk, TelegramStore store, StoreWriter writer, ReceiverClock clock, ILogger log)
{
    private readonly DateTimeOffset _expiriesHandledUntil =
        Positions.ReadTime(store, Positions.Expiries) ?? DateTimeOffset.MinValue;
    private readonly DateTimeOffset _start = clock.GetUtcNow();
    private readonly HashSet<long> _owedIds = store.ReadOwedIds();
    private readonly List<(long Id, TelegramKind Kind)> _rows = store.ReadKinds();
    private readonly List<JournalEntry> _actions = store.Journal.ReadActions();

    // Both are used only between two announcements.
    private readonly Queue<RestartBacklog> _unannounced = [];
    private bool _mayAnnounce;

    /// <summary>How many telegrams the store held at the start.</summary>
    public int Count => _rows.Count;

    /// <summary>Reads the early warnings and tsunamis. No line may be open yet.</summary>
    /// <exception cref="ReceiverStoreException">The store is damaged.</exception>
    public void ReadUrgentHazards(CancellationToken cancellation)
    {
        desk.Recall(_actions);
        RestartBacklog backlog = Read(new(intake.Situations, IsUrgent: true), cancellation);
        intake.ChangeLog.AddPast(backlog.Handled, isLastPart: false);
        _unannounced.Enqueue(backlog);
    }

    /// <summary>Reads the other hazards. The lines may be open.</summary>
    /// <exception cref="ReceiverStoreException">The store is damaged.</exception>
    public void ReadOrdinaryHazards(CancellationToken cancellation)
    {
        desk.Recall(store.Journal.ReadFaults());

        // The tsunamis are read again, because they bear on what a quake says.
        var past = new Situations(clock, intake.Situations.Live.Options);
        RestartBacklog backlog = Read(new(past, IsUrgent: false), cancellation);
        intake.InOrder(() =>
        {
            intake.Situations.AdoptOrdinaryHazards(past);
            intake.ChangeLog.AddPast(backlog.Handled, isLastPart: true);
            _unannounced.Enqueue(backlog);
            AnnounceBacklogs();
        });
    }

    /// <summary>
    /// Hands over what the handlers are owed: now for what has been read, and for the rest as soon as it has been.
    /// </summary>
    public void StartAnnouncing() => intake.InOrder(() =>
    {
        _mayAnnounce = true;
        AnnounceBacklogs();
    });

    private void AnnounceBacklogs()
    {
        while (_mayAnnounce && _unannounced.TryDequeue(out RestartBacklog? backlog))
        {
            if (backlog.Announce(intake, writer) is > 0 and var count)
            {
                log.AnnouncingAgain(count);
            }
        }
    }

    private RestartBacklog Read(Part part, CancellationToken cancellation)
    {
        var backlog = new RestartBacklog(_expiriesHandledUntil);
        using var replay = new Replay(store, log);

        // The hazard of a telegram with an unknown title shows only when it is parsed.
        IEnumerable<long> ids =
            _rows.Where(row => row.Kind == TelegramKind.Unknown || part.Needs(row.Kind.Hazard)).Select(row => row.Id);
        replay.Run(WithActionsBetween(ids), part.Situations, _start, part.Needs, Note, cancellation);
        foreach (Status status in LiveSituation.Statuses)
        {
            NoteExpiries(part.Situations.Live.Expire(status));
        }

        return backlog;

        // Before it gives an id, it carries out what the desk did before that telegram came.
        IEnumerable<long> WithActionsBetween(IEnumerable<long> ids)
        {
            IEnumerable<JournalEntry> own =
                _actions.Where(entry => entry.Action!.AlertId is not null && Changes.IsUrgent(entry.Hazard) == part.IsUrgent);
            foreach ((long id, JournalEntry? entry) in JournalTable.Interleave(ids, own))
            {
                if (entry is null)
                {
                    yield return id;
                }
                else
                {
                    Act(entry.Action!);
                }
            }
        }

        void Act(OperatorAction action)
        {
            part.Situations.SetClock(action.At < _start ? action.At : _start);
            NoteExpiries(part.Situations.Live.Expire(action.Status));
            if (part.Situations.Live.Apply(action) is { } update)
            {
                backlog.NoteHandled(update.Changes, update.EstimatedBytes);
            }
        }

        void NoteExpiries(SituationUpdate expiries)
        {
            IReadOnlyList<SituationChange> changes = part.ShareOf(expiries);
            intake.History.Add(changes);
            backlog.NoteExpiries(changes, expiries.EstimatedBytes);
        }

        void Note(StoredTelegram row, Report report, SituationUpdate expiries, SituationUpdate update)
        {
            NoteExpiries(expiries);
            IReadOnlyList<SituationChange> changes = part.ShareOf(update);
            intake.History.Add(changes);
            intake.History.KeepSmall();
            intake.NoteDoubts(expiries, _start - row.ReceivedAt);
            intake.NoteDoubts(update, _start - row.ReceivedAt);
            bool isOwn = Changes.IsUrgent(report.Hazard) == part.IsUrgent;
            bool isNew = isOwn && Remember(row, report, part.Situations);

            // If it came while the clock was far ahead, it seemed too old, and no handler has had it.
            if (_owedIds.Contains(row.Id) || row.ReceivedAt - _start > part.Situations.Live.Options.MaxAge)
            {
                ReceivedTelegram? telegram = isNew ? new(report.ToOwned(), row.Origin, row.ReceivedAt, row.HasTestFlag) : null;
                backlog.Owe(new(isOwn ? row.Id : null, [.. changes], update.EstimatedBytes, telegram, update.IsTooOld));
            }
            else
            {
                backlog.NoteHandled(changes, update.EstimatedBytes);
            }
        }
    }

    /// <summary>Tells the clock and the tracker of a stored telegram, and says whether a telegram handler would get it.</summary>
    private bool Remember(StoredTelegram row, Report report, Situations situations)
    {
        if (Sighting.Of(report, row.HasTestFlag) is { } sighting)
        {
            clock.NoteStored(sighting);
        }

        return intake.Dispatcher.WantsTelegrams
            && situations.TrackerFor(report, row.HasTestFlag).Track(report) != TelegramVerdict.Duplicate;
    }

    /// <summary>One of the two parts, and the situations into which it is read.</summary>
    private sealed record Part(Situations Situations, bool IsUrgent)
    {
        public bool Needs(Hazard hazard) => IsUrgent ? Changes.IsUrgent(hazard) : hazard != Hazard.Eew;

        /// <summary>The changes of an update that are this part's to tell.</summary>
        public IReadOnlyList<SituationChange> ShareOf(SituationUpdate update) =>
            IsUrgent || !update.Changes.Any(Changes.IsUrgent)
                ? update.Changes
                : [.. update.Changes.Where(change => !Changes.IsUrgent(change))];
    }
}
