using System.Runtime.InteropServices;

namespace JmaFast.Broadcast;

/// <summary>A subject, with the alerts and the earthquake that the user has been told are in force. It never changes.</summary>
internal sealed class Entry
{
    private Entry(
        Subject subject,
        DateTimeOffset seenAt,
        Dictionary<string, SituationAlert> alerts,
        SituationQuake? quake,
        DateTimeOffset? due) =>
        (Subject, SeenAt, Alerts, Quake, Due) = (subject, seenAt, alerts, quake, due);

    public Subject Subject { get; }

    /// <summary>The time of its newest telegram.</summary>
    public DateTimeOffset SeenAt { get; }

    /// <summary>The alerts by id. Nothing writes to it.</summary>
    public Dictionary<string, SituationAlert> Alerts { get; }

    public SituationQuake? Quake { get; }

    /// <summary>When what the user has been told stops being true.</summary>
    public DateTimeOffset? Due { get; }

    /// <summary>Whether it is due because another subject has changed, and not because of a telegram of its own.</summary>
    public bool IsRevised { get; private init; }

    /// <summary>About how many bytes it takes.</summary>
    public long Bytes { get => field == 0 ? field = Weights.Of(this) : field; private init; }

    public bool IsQuiet => Alerts.Count == 0 && Quake is null && Due is null;

    public static Entry Of(Subject subject, DateTimeOffset seenAt, DateTimeOffset now)
    {
        IEnumerable<SituationAlert> stated = subject.Alerts();
        var alerts = new Dictionary<string, SituationAlert>(stated.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (SituationAlert alert in stated)
        {
            if (!(alert.ExpiresAt <= now))
            {
                ref SituationAlert? listed = ref CollectionsMarshal.GetValueRefOrAddDefault(alerts, alert.Id, out _);
                listed = listed is null || Severity.Prevails(alert, listed) ? alert : listed;
            }
        }

        SituationQuake? quake = subject.Quake() is { } known && known.ExpiresAt > now ? known : null;
        DateTimeOffset? due = quake?.ExpiresAt;
        foreach (SituationAlert alert in alerts.Values)
        {
            due = Times.Earlier(due, alert.ExpiresAt);
        }

        return new(subject, seenAt, alerts, quake, due);
    }

    /// <summary>
    /// The entry of a subject that is known to say only what this one's does; null if that is not known. It shares the alerts.
    /// </summary>
    public Entry? RestatedBy(Subject subject, DateTimeOffset seenAt) =>
        Due is null && subject.OnlyRestates(Subject) ? new(subject, seenAt, Alerts, Quake, Due) { Bytes = Bytes } : null;

    /// <summary>The entry as it truly is at a time.</summary>
    public Entry At(DateTimeOffset now) => Due <= now ? Of(Subject, SeenAt, now) : this;

    /// <summary>
    /// The entry, made due at once if the background has changed what it should list. The next update then
    /// announces the difference.
    /// </summary>
    public Entry Against(Background background, DateTimeOffset now) =>
        Subject.Against(background) is var seen && seen != Subject
            ? new(seen, SeenAt, Alerts, Quake, now) { IsRevised = true }
            : this;

    public Entry Forget(DateTimeOffset horizon, DateTimeOffset now) =>
        Subject.Forget(horizon, now) is var rest && rest != Subject ? new(rest, SeenAt, Alerts, Quake, Due) : this;

    /// <summary>
    /// Adds a step that was judged before this entry was committed. The user has heard the changes of both, though neither knew
    /// of the other. So the result lists what was heard, and is due at once: the next update then announces the difference.
    /// </summary>
    public Entry Overtaken(Step step, DateTimeOffset now)
    {
        var heard = new Dictionary<string, SituationAlert>(Alerts);
        foreach (string id in (step.Before?.Alerts.Keys
            ?? Enumerable.Empty<string>()).Where(id => step.After?.Alerts.ContainsKey(id) != true))
        {
            heard.Remove(id);
        }

        foreach (SituationAlert alert in (step.After?.Alerts.Values ?? Enumerable.Empty<SituationAlert>()).Where(
            alert => alert != step.Before?.Alerts.GetValueOrDefault(alert.Id)))
        {
            heard[alert.Id] = alert;
        }

        return new(
            step.Offered is null ? Subject : Subject.Join(step.Offered),
            Times.Later(SeenAt, step.After?.SeenAt ?? SeenAt),
            heard,
            step.After?.Quake == step.Before?.Quake ? Quake : step.After?.Quake,
            now);
    }
}

/// <summary>One entry of an update.</summary>
/// <param name="Key">The subject's key.</param>
/// <param name="Before">The entry that it was judged against; null for a new subject.</param>
/// <param name="After">The entry to store; null to forget the subject.</param>
/// <param name="Offered">What the telegram said; null when only time has passed.</param>
internal sealed record Step(string Key, Entry? Before, Entry? After, Subject? Offered)
{
    /// <summary>The time of the newest telegram that is forgotten to make room; null when none is.</summary>
    public DateTimeOffset? Forgets { get; init; }
}
