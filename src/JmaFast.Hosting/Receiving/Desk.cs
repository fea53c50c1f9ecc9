using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Carries out what the station's desk decides, and keeps the journal of that and of the receiver's faults.</summary>
internal sealed class Desk(Intake intake, StoreWriter writer, TimeProvider clock, ILogger log)
{
    private volatile OperatorAction? _lastHoldOrResume;

    public OperatorAction? LastHoldOrResume => _lastHoldOrResume;

    public OperatorAction? HoldInForce => _lastHoldOrResume is { } last && last.Until > clock.GetUtcNow() ? last : null;

    /// <summary>Carries an action out at once, and then stores it.</summary>
    /// <returns>Whether it has reached the disk; null, with nothing done, if there is no such alert.</returns>
    public Task<bool>? TryApply(OperatorAction action)
    {
        Task<bool>? stored = null;
        intake.InOrder(() =>
        {
            if (IsHoldOrResume(action))
            {
                _lastHoldOrResume = action;
                stored = Note(new(action.At, "") { Action = action });
            }
            else if (intake.TryOverrule(action) is { } changes)
            {
                // An action that changes nothing has been done already.
                stored = changes.Count == 0 ? Task.FromResult(true) : Note(EntryOf(action, changes));
            }
        });
        if (stored is not null)
        {
            log.DeskActed(action.Kind, action.AlertId ?? "the routine pages", action.By);
        }

        return stored;
    }

    public Task<bool> Note(JournalEntry entry)
    {
        intake.History.Add(entry);
        intake.ChangeLog.Wake();
        return writer.AddToJournal(entry);
    }

    /// <summary>Takes the journal of earlier processes. The situations learn of its actions from <see cref="Rebuild"/>.</summary>
    public void Recall(IEnumerable<JournalEntry> entries)
    {
        foreach (JournalEntry entry in entries)
        {
            intake.History.Add(entry);
            _lastHoldOrResume = entry.Action is { } action && IsHoldOrResume(action) ? action : _lastHoldOrResume;
        }
    }

    private static bool IsHoldOrResume(OperatorAction action) =>
        action.Kind is OperatorActionKind.Hold or OperatorActionKind.Resume;

    private static JournalEntry EntryOf(OperatorAction action, IReadOnlyList<SituationChange> changes)
    {
        SituationAlert alert = Presentation.GravestOf(changes.Select(change => change.Alert!))!;
        string subject = BoardAlerts.Join(Wording.NameOf(alert), alert.Eew?.Quake?.Name ?? BoardAlerts.NameOfPlace(alert));
        return new(action.At, subject) { Action = action, Hazard = alert.Hazard };
    }
}
