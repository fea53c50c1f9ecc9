namespace JmaFast.Broadcast;

/// <summary>A situation's memory: one entry for each subject. A telegram touches only its own entries, so its cost does not grow with the rest.</summary>
/// <remarks>
/// The lock is held only to look up and to store. Entries never change, so the work on them is done outside it, and a
/// large telegram holds up no other.
/// </remarks>
internal sealed class Ledger(SituationOptions options)
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromHours(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly HashSet<Entry> _entriesWithExpiry = [];
    private readonly SortedSet<string> _dependents = new(StringComparer.Ordinal);
    private volatile Background _background = Background.Empty;
    private long _size;

    // No entry is due before this. It may be too early, which costs one look through the entries.
    private DateTimeOffset _earliestDue = DateTimeOffset.MaxValue;
    private DateTimeOffset _lastSweep;
    private DateTimeOffset _newestSeen;

    // Something of this age has been forgotten, so an older telegram could revive it, even if the clock has gone back since.
    private DateTimeOffset _forgottenBefore;

    // The last snapshot and the time for which it holds, until the next commit.
    private (SituationSnapshot Snapshot, DateTimeOffset? Until)? _listing;
    private long _commits;

    public DateTimeOffset? FindNextDue()
    {
        lock (_lock)
        {
            return _size > options.MaxEntries ? _newestSeen : _entriesWithExpiry.Min(entry => entry.Due);
        }
    }

    public bool IsTooOld(Stamp stamp, DateTimeOffset now)
    {
        lock (_lock)
        {
            return !stamp.IsFutureDated && (now - stamp.SentAt > options.MaxAge || stamp.SentAt < _forgottenBefore);
        }
    }

    /// <summary>Whether a telegram's subject would lift, cancel or lower alerts that are in force, and only ones that are older than itself.</summary>
    public bool WouldEndOlderAlerts(Subject offered, Stamp stamp, DateTimeOffset now)
    {
        if (Latest(offered.Key, null)?.At(now) is not { Alerts.Count: > 0 } before)
        {
            return false;
        }

        var trial = new Differences(now, options.Status);
        trial.Add(before, Entry.Of(before.Subject.Join(offered).Against(_background), before.SeenAt, now), ChangeKind.Lifted);
        DateTimeOffset? newestEnded = trial.Changes.Where(change => change.Kind is ChangeKind.Lifted or ChangeKind.Lowered)
            .Max(change => (change.PreviousAlert ?? change.Alert)?.IssuedAt);
        return newestEnded <= Times.Later(stamp.SentAt, stamp.IssuedAt);
    }

    /// <summary>Adds to an update what has expired, and what no longer fits in the memory.</summary>
    public void Expire(SituationUpdate update)
    {
        DateTimeOffset now = update.Differences.At;
        Entry[] entries;
        bool isFull;
        lock (_lock)
        {
            isFull = _size > options.MaxEntries;
            if (now < _earliestDue && !isFull)
            {
                return;
            }

            _earliestDue = _entriesWithExpiry.Min(entry => entry.Due) ?? DateTimeOffset.MaxValue;
            entries = isFull ? [.. _entries.Values] : [.. _entriesWithExpiry];
        }

        HashSet<Entry> surplus = isFull ? SurplusOf(entries) : [];
        foreach (Entry entry in entries.Where(entry => entry.Due <= now || surplus.Contains(entry))
            .OrderBy(entry => entry.Due)
            .ThenBy(entry => entry.Subject.Key, StringComparer.Ordinal))
        {
            Entry? after = surplus.Contains(entry) ? null : entry.At(now);
            update.Differences.Add(entry, after, after is null || entry.IsRevised ? ChangeKind.Expired : ChangeKind.Lifted);
            update.Steps.Add(new(entry.Subject.Key, entry, after, null));
        }
    }

    /// <summary>Adds to an update what a telegram says. Each subject has a key of its own.</summary>
    public void Offer(Subject[] subjects, Stamp stamp, SituationUpdate update)
    {
        DateTimeOffset now = update.Differences.At;
        Dictionary<string, Step>? expiries = update.Steps.Count == 0 ? null : update.Steps.ToDictionary(step => step.Key);
        Background first = _background, background = first;
        update.Differences.SentAt = stamp.SeenAt;
        foreach (Subject offered in subjects)
        {
            Entry? before = Latest(offered.Key, expiries);
            Subject joined = (before?.Subject.Join(offered) ?? offered).Against(background);
            Entry after = Entry.Of(joined, Times.Later(before?.SeenAt ?? stamp.SeenAt, stamp.SeenAt), now);
            update.Differences.Add(before, after, stamp.IsCancellation ? ChangeKind.Cancelled : ChangeKind.Lifted);
            if (stamp.IsCancellation && before is { Alerts.Count: 0, Subject.AnnouncesLateCancellation: true })
            {
                update.Differences.AddCancellations(
                    Entry.Of(before.Subject, default, DateTimeOffset.MinValue), Entry.Of(after.Subject, default, DateTimeOffset.MinValue));
            }

            update.Steps.Add(new(offered.Key, before, after, offered));
            background = background.With(before?.Subject, joined);
        }

        if (!ReferenceEquals(background, first))
        {
            ReviseDependents(background, expiries, update);
        }
    }

    public void Commit(SituationUpdate update)
    {
        DateTimeOffset now = update.Differences.At;
        lock (_lock)
        {
            Background first = _background;
            foreach (Step step in update.Steps)
            {
                Entry? current = _entries.GetValueOrDefault(step.Key);
                Store(step.Key, current, current is null || current == step.Before ? step.After : current.Overtaken(step, now));
            }

            if (options.MaxAge != TimeSpan.MaxValue && update.Fault is null && (now - _lastSweep).Duration() >= SweepInterval)
            {
                Sweep(now);
            }

            // A quake and a tsunami that were judged side by side knew nothing of each other.
            foreach (string key in ReferenceEquals(first, _background) ? update.Steps.Select(step => step.Key) : _dependents.ToArray())
            {
                if (_entries.GetValueOrDefault(key) is { } entry && entry.Against(_background, now) is var revised && revised != entry)
                {
                    Store(key, entry, revised);
                }
            }

            update.Steps.Clear();
        }
    }

    public SituationSnapshot TakeSnapshot(DateTimeOffset now)
    {
        Entry[] entries;
        long commits;
        lock (_lock)
        {
            if (_listing is var (last, until) && last.At <= now && !(until <= now))
            {
                return last with { At = now };
            }

            (entries, commits) = ([.. _entries.Values], _commits);
        }

        entries = Array.ConvertAll(entries, entry => entry.At(now));
        SituationAlert[] alerts = [.. entries.SelectMany(entry => entry.Alerts.Values)];
        Array.Sort(alerts, Gravities.CompareForListing);
        IEnumerable<SituationQuake> quakes = entries.Select(entry => entry.Quake).OfType<SituationQuake>()
            .OrderByDescending(quake => quake.AnnouncedTime ?? quake.IssuedAt).ThenByDescending(quake => quake.EventId, StringComparer.Ordinal);
        var snapshot = new SituationSnapshot { At = now, Status = options.Status, Alerts = Frozen.Own(alerts), Earthquakes = Frozen.Of(quakes) };
        lock (_lock)
        {
            _listing = commits == _commits ? (snapshot, entries.Min(entry => entry.Due)) : null;
        }

        return snapshot;
    }

    // JMA has ended nothing in these, so what leaves them counts as expired.
    private void ReviseDependents(Background background, Dictionary<string, Step>? expiries, SituationUpdate update)
    {
        string[] keys;
        lock (_lock)
        {
            keys = [.. _dependents];
        }

        foreach (string key in keys)
        {
            if (Latest(key, expiries) is { } before && before.Subject.Against(background) is var revised && revised != before.Subject)
            {
                var after = Entry.Of(revised, before.SeenAt, update.Differences.At);
                update.Differences.SentAt = before.SeenAt;
                update.Differences.Add(before, after, ChangeKind.Expired);
                update.Steps.Add(new(key, before, after, null));
            }
        }
    }

    /// <summary>An entry as an update's own expiries have left it.</summary>
    private Entry? Latest(string key, Dictionary<string, Step>? expiries)
    {
        if (expiries?.GetValueOrDefault(key) is { } expiry)
        {
            return expiry.After;
        }

        lock (_lock)
        {
            return _entries.GetValueOrDefault(key);
        }
    }

    // A tenth more than is needed goes, so that the next telegrams find room.
    private HashSet<Entry> SurplusOf(Entry[] entries)
    {
        HashSet<Entry> surplus = [];
        long size = entries.Sum(entry => (long)entry.Subject.Size);
        foreach (Entry entry in entries.OrderBy(entry => !entry.IsQuiet).ThenBy(entry => entry.SeenAt))
        {
            if (size > options.MaxEntries - (options.MaxEntries / 10))
            {
                surplus.Add(entry);
                size -= entry.Subject.Size;
            }
        }

        return surplus;
    }

    private void Store(string key, Entry? current, Entry? next)
    {
        (_listing, _commits, _size) = (null, _commits + 1, _size + (next?.Subject.Size ?? 0) - (current?.Subject.Size ?? 0));
        _background = _background.With(current?.Subject, next?.Subject);
        _ = next is { Subject.DependsOnBackground: true } ? _dependents.Add(key) : _dependents.Remove(key);
        if (current?.Due is not null)
        {
            _entriesWithExpiry.Remove(current);
        }

        if (next?.Due is { } due)
        {
            _entriesWithExpiry.Add(next);
            _earliestDue = due < _earliestDue ? due : _earliestDue;
        }

        if (next is not null)
        {
            _entries[key] = next;
            _newestSeen = Times.Later(_newestSeen, next.SeenAt);
        }
        else if (current is not null)
        {
            _entries.Remove(key);
            _forgottenBefore = Times.Later(_forgottenBefore, current.SeenAt.AddTicks(1));
        }
    }

    private void Sweep(DateTimeOffset now)
    {
        _lastSweep = now;
        DateTimeOffset horizon = Times.Add(now, -options.MaxAge);
        foreach (Entry entry in _entries.Values.ToArray())
        {
            Entry? rest = entry.IsQuiet && entry.SeenAt < horizon && !entry.Subject.IsPermanent ? null : entry.Forget(horizon, now);
            if (rest != entry)
            {
                Store(entry.Subject.Key, entry, rest);

                // If the clock has leapt ahead by mistake, so has the horizon. What was forgotten cannot be newer than the newest telegram.
                _forgottenBefore = Times.Later(_forgottenBefore, horizon <= entry.SeenAt ? horizon : entry.SeenAt.AddTicks(1));
            }
        }
    }
}
