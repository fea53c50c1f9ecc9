using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>The change that makes a story's new mentions news.</summary>
/// <param name="Change">The change.</param>
/// <param name="Arrival">Its number.</param>
/// <param name="Past">What has aired so far.</param>
internal readonly record struct Occasion(SituationChange Change, long Arrival, AirHistory Past);

/// <summary>
/// One alert, early warning, bulletin or quake. It turns changes into mentions, and remembers which of those
/// are still to be told.
/// </summary>
internal abstract class Story(string key, Station station)
{
    private static readonly TimeSpan NewsLife = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestWaitOfEnding = TimeSpan.FromDays(1);

    // A cue that is no longer current stays, so that it is not news again if it comes back.
    private readonly Dictionary<string, Cue> _cues = [];
    private DateTimeOffset _issuedAt = DateTimeOffset.MinValue;

    public string Key { get; set; } = key;

    public Dictionary<string, Cue>.ValueCollection Cues => _cues.Values;

    protected Station Station => station;

    /// <summary>Whether what it is about has left the situation. Its ending may still be waiting.</summary>
    public abstract bool IsOverAt(DateTimeOffset now);

    /// <summary>Takes an alert or an earthquake as in force, with no change behind it.</summary>
    public abstract void Hold(SituationAlert? alert, SituationQuake? quake);

    public void Take(SituationChange change)
    {
        if (change.Kind == ChangeKind.Issued && IsOverAt(change.At))
        {
            _issuedAt = change.At;
        }

        Apply(change);
    }

    /// <summary>Brings the cues up to date with what it has taken. Without an occasion, none of them becomes news.</summary>
    public void Revise(Occasion? occasion)
    {
        Withdraw();
        foreach (Mention mention in Mentions())
        {
            Cue? held = _cues.GetValueOrDefault(mention.Topic);
            if (held is { IsCurrent: true })
            {
                // A telegram has listed one place twice.
                continue;
            }

            Cue cue = held?.Mention.Gist == mention.Gist ? held : NewCue(mention, held, occasion);
            (cue.Mention, cue.IsCurrent) = (mention, true);
            _cues[mention.Topic] = cue;
        }
    }

    /// <summary>Notes that viewers have read one of its cues, which may have been replaced while it was on air.</summary>
    public virtual void NoteTold(Cue cue)
    {
    }

    /// <summary>Makes every page that has one of its cues untrue.</summary>
    public void Withdraw()
    {
        foreach (Cue cue in _cues.Values)
        {
            cue.IsCurrent = false;
        }
    }

    protected abstract void Apply(SituationChange change);

    protected abstract IEnumerable<Mention> Mentions();

    protected Cue? CueOf(string topic) => _cues.GetValueOrDefault(topic);

    /// <summary>Makes the next mention of a topic news, whatever its gist.</summary>
    protected void Forget(string topic)
    {
        if (_cues.Remove(topic, out Cue? cue))
        {
            cue.IsCurrent = false;
        }
    }

    // This is FNV-1a. The framework's own hash of a string differs from one process to the next.
    private static string HashOf(string text)
    {
        ulong hash = 14695981039346656037;
        foreach (char c in text)
        {
            hash = (hash ^ c) * 1099511628211;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private Cue NewCue(Mention mention, Cue? replaced, Occasion? occasion)
    {
        if (occasion is not var (change, arrival, past))
        {
            return new(this, mention);
        }

        string id = HashOf($"{Key}/{mention.Topic}/{mention.Gist}/{change.SentAt?.ToUnixTimeSeconds()}");
        DateTimeOffset? newsUntil = mention.IsAside ? replaced?.NewsUntil : NewsUntilOf(mention, change, past);
        return new(this, mention)
        {
            Id = id,
            Arrival = arrival,
            NewsUntil = past.HasTold(id) ? null : newsUntil,
            LastAiredAt = replaced?.LastAiredAt ?? change.At,
        };
    }

    private DateTimeOffset NewsUntilOf(Mention mention, SituationChange change, AirHistory past)
    {
        bool WasOnAir(Mention each) => past.HasAiredSince(each, _issuedAt);
        return mention.IsEnding && (WasOnAir(mention) || _cues.Values.Any(cue => WasOnAir(cue.Mention)))
            ? Times.Add(change.At, LongestWaitOfEnding)
            : Times.Add(change.SentAt ?? change.At, NewsLife);
    }
}
