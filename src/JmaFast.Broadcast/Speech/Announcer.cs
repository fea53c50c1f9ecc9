using System.Runtime.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>
/// Decides what a station reads aloud next. Give it the changes of the situation, and ask it for an announcement whenever the
/// voice is free. It has no clock, does no I/O and makes no audio. It is thread-safe.
/// </summary>
/// <remarks>
/// An announcement is worded when it is asked for, so it is true then. It counts as spoken when the next is asked for.
/// </remarks>
public sealed class Announcer
{
    private readonly Lock _lock = new();

    // The real lane comes first.
    private readonly SpeechLane[] _lanes;
    private readonly ConditionalWeakTable<Announcement, Utterance> _handedOut = [];
    private Utterance? _current;

    /// <summary>Creates an announcer with nothing to say.</summary>
    /// <param name="options">What the station announces; null for the whole country's warnings, in Japanese.</param>
    public Announcer(AnnouncerOptions? options = null)
    {
        Options = options ?? new();
        _lanes = [.. Options.Statuses.Select(status => new SpeechLane(Options.Rundown, status))];
    }

    /// <summary>The options that it was created with.</summary>
    public AnnouncerOptions Options { get; }

    /// <summary>
    /// Takes changes, in the order in which the situation gave them. Give it the whole country's, so that it
    /// knows of every tsunami.
    /// </summary>
    public void Add(IEnumerable<SituationChange> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        ILookup<Status, SituationChange> byStatus = changes.ToLookup(change => change.Status);
        lock (_lock)
        {
            Array.ForEach(_lanes, lane => lane.Add(byStatus[lane.Status]));
        }
    }

    /// <summary>
    /// Tells it what is already in force, without announcing that. It serves an announcer that starts after its situation.
    /// </summary>
    public void AddInForce(SituationSnapshot snapshot)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        lock (_lock)
        {
            Array.Find(_lanes, lane => lane.Status == snapshot.Status)?.AddInForce(snapshot);
        }
    }

    /// <summary>The most urgent announcement that waits; null if there is none.</summary>
    public Announcement? Next(DateTimeOffset now)
    {
        now = Times.InJapan(now);
        lock (_lock)
        {
            _current?.Lane.NoteSpoken(_current);
            _current = LanesWithVoice(now).Select(lane => lane.Next(now)).FirstOrDefault(next => next is not null);
            if (_current is not null)
            {
                _handedOut.Add(_current.Announcement, _current);
            }

            return _current?.Announcement;
        }
    }

    /// <summary>
    /// Whether the voice should break off the last announcement: a part of it is no longer true, an early warning or a graver
    /// tsunami warning has come, or it is a drill and there is real news. Ask after each <see cref="Add"/>, and call
    /// <see cref="PutBack"/> if it says so.
    /// </summary>
    public bool ShouldStop(DateTimeOffset now)
    {
        lock (_lock)
        {
            return _current is { } current && MustGiveWay(current, now);
        }
    }

    /// <summary>
    /// Notes that the last announcement was not spoken to its end. What is still true of it is announced again.
    /// </summary>
    public void PutBack(DateTimeOffset now)
    {
        lock (_lock)
        {
            _current?.NotePutBack(hasFailed: !MustGiveWay(_current, now));
            _current = null;
        }
    }

    /// <summary>
    /// Whether one of its announcements must no longer be spoken at all. It serves a caller that keeps them in a queue.
    /// </summary>
    public bool IsWithdrawn(Announcement announcement, DateTimeOffset now)
    {
        ArgumentNullException.ThrowIfNull(announcement);
        lock (_lock)
        {
            return _handedOut.TryGetValue(announcement, out Utterance? utterance)
                ? utterance.IsWithdrawnAt(now) || !LanesWithVoice(now).Contains(utterance.Lane)
                : throw new ArgumentException("This announcer did not give it.", nameof(announcement));
        }
    }

    // A drill must not be heard while people are fleeing in earnest.
    private SpeechLane[] LanesWithVoice(DateTimeOffset now) => _lanes[0].HasVitalAlert(now) ? _lanes[..1] : _lanes;

    private bool MustGiveWay(Utterance current, DateTimeOffset now) =>
        !current.IsTrueAt(now)
        || current.Lane.HasInterruptionOf(current, now)
        || !LanesWithVoice(now).Contains(current.Lane)
        || _lanes.TakeWhile(lane => lane != current.Lane).Any(lane => lane.HasNews(now));
}
