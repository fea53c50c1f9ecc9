namespace JmaFast.Broadcast;

/// <summary>
/// A situation's memory: one entry for each subject. A telegram touches only its own entries, so its cost does
/// not grow with the rest.
/// </summary>
/// <remarks>
/// The lock is held only to look up and to store. Entries never change, so the work on them is done outside it, and a
/// large telegram holds up no other.
/// </remarks>
internal sealed class Ledger(SituationOptions options)
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromHours(1);
    private static readonly TimeSpan FreshPeriod = TimeSpan.FromMinutes(10);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly HashSet<Entry> _entriesWithExpiry = [];
    private readonly SortedSet<string> _dependents = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Shelf> _shelves = [];
    private volatile Background _background = Background.Empty;
    private bool _isOverfull;

    // No entry is due before this. It may be too early, which costs one look through the entries.
    private DateTimeOffset _earliestDue = DateTimeOffset.MaxValue;
    private DateTimeOffset _lastSweep;
    private DateTimeOffset _newestSeen;
    private DateTimeOffset _lastCommit;

    // The last snapshot and the time for which it holds, until the next commit.
    private (SituationSnapshot Snapshot, DateTimeOffset? Until)? _listing;
    private long _commits;

    public DateTimeOffset? FindNextDue()
    {
        lock (_lock)
        {
            return _isOverfull ? _lastCommit : _entriesWithExpiry.Min(entry => entry.Due);
        }
    }

    public Subject? Find(string key) => Latest(key, null)?.Subject;

    /// <summary>
    /// Whether a telegram is past the greatest age, or older than something of its subjects' hazard that has been forgotten.
    /// </summary>
    public bool IsTooOld(Subject[] subjects, Stamp stamp, DateTimeOffset now)
    {
        lock (_lock)
        {
            bool mayRevive = subjects is [var first, ..] && stamp.SentAt < ShelfOf(first.Key).ForgottenBefore;
            return !stamp.IsFutureDated && (now - stamp.SentAt > options.MaxAge || mayRevive);
        }
    }

    /// <summary>
    /// Whether a telegram's subject would lift, cancel or lower alerts that are in force, and only ones that
    /// are older than itself.
    /// </summary>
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
        Entry[] due;
        (Shelf Shelf, Entry[] Entries)[] overfull;
        lock (_lock)
        {
            if (now < _earliestDue && !_isOverfull)
            {
                return;
            }

            _earliestDue = _entriesWithExpiry.Min(entry => entry.Due) ?? DateTimeOffset.MaxValue;
            due = [.. _entriesWithExpiry.Where(entry => entry.Due <= now)];
            overfull = [.. _shelves.Values.Where(shelf => shelf.IsOverfull).Select(shelf => (shelf, EntriesOn(shelf)))];
        }

        foreach ((Shelf shelf, Entry[] entries) in overfull)
        {
            foreach (Step step in shelf.MakeRoom(entries, now))
            {
                bool losesSomething = update.Add(step, ChangeKind.Expired) > 0 && !step.Before!.At(now).IsQuiet;
                update.Overflow = losesSomething ? shelf.DescribeLoss() : update.Overflow;
            }
        }

        foreach (Entry entry in due.Except(update.Steps.Select(step => step.Before!))
            .OrderBy(entry => entry.Due)
            .ThenBy(entry => entry.Subject.Key, StringComparer.Ordinal))
        {
            update.Add(
                new(entry.Subject.Key, entry, entry.At(now), null), entry.IsRevised ? ChangeKind.Expired : ChangeKind.Lifted);
        }
    }

    /// <summary>
    /// Adds to an update what a telegram says, unless that is too much. Each subject has a key of its own, and
    /// all are of one hazard.
    /// </summary>
    public void Offer(Subject[] subjects, Stamp stamp, SituationUpdate update)
    {
        DateTimeOffset now = update.Differences.At;
        Dictionary<string, Step>? expiries = update.Steps.Count == 0 ? null : update.Steps.ToDictionary(step => step.Key);
        Background first = _background, background = first;
        var steps = new List<Step>(subjects.Length);
        foreach (Subject offered in subjects)
        {
            Entry? before = Latest(offered.Key, expiries);
            Subject joined = (before?.Subject.Join(offered) ?? offered).Against(background);
            DateTimeOffset seenAt = Times.Later(before?.SeenAt ?? stamp.SeenAt, stamp.SeenAt);
            steps.Add(new(offered.Key, before, before?.RestatedBy(joined, seenAt) ?? Entry.Of(joined, seenAt, now), offered));
            background = background.With(before?.Subject, joined);
        }

        if (steps.Count > 0 && ShelfOf(steps[0].Key).RefusalOf(steps, stamp) is { } refusal)
        {
            update.Overflow = refusal;
            return;
        }

        update.Differences.SentAt = stamp.SeenAt;
        foreach (Step step in steps)
        {
            // These come first, because the step may issue a lesser alert under the same id.
            if (stamp.IsCancellation && step.Before is { Alerts.Count: 0, Subject.AnnouncesLateCancellation: true } before)
            {
                update.Differences.AddCancellations(
                    Entry.Of(before.Subject, default, DateTimeOffset.MinValue),
                    Entry.Of(step.After!.Subject, default, DateTimeOffset.MinValue));
            }

            update.Add(step, stamp.IsCancellation ? ChangeKind.Cancelled : ChangeKind.Lifted);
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
                if (step.Forgets is { } seenAt)
                {
                    // Whatever has been forgotten, a telegram that is sent now must get in.
                    ShelfOf(step.Key).NoteForgotten(Times.Earlier(seenAt.AddTicks(1), Times.Add(now, -FreshPeriod))!.Value);
                }
            }

            if (options.MaxAge != TimeSpan.MaxValue && update.Fault is null && (now - _lastSweep).Duration() >= SweepInterval)
            {
                Sweep(now);
            }

            // A quake and a tsunami that were judged side by side knew nothing of each other.
            Settle(ReferenceEquals(first, _background) ? update.Steps.Select(step => step.Key) : _dependents.ToArray(), now);
            update.Steps.Clear();
        }
    }

    /// <summary>Takes another ledger's entries for the subjects of which this one has none.</summary>
    public void Adopt(Ledger other, DateTimeOffset now)
    {
        Entry[] entries;
        Shelf[] shelves;
        lock (other._lock)
        {
            (entries, shelves) = ([.. other._entries.Values], [.. other._shelves.Values]);
        }

        lock (_lock)
        {
            foreach (Entry entry in entries.Where(entry => !_entries.ContainsKey(entry.Subject.Key)))
            {
                Store(entry.Subject.Key, null, entry);
            }

            Array.ForEach(shelves, shelf => ShelfOf(shelf.Name).NoteForgotten(shelf.ForgottenBefore));
            Settle(_dependents.ToArray(), now);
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
        Array.Sort(alerts, Severity.CompareForListing);
        IEnumerable<SituationQuake> quakes = entries.Select(entry => entry.Quake).OfType<SituationQuake>()
            .OrderByDescending(quake => quake.AnnouncedTime ?? quake.IssuedAt)
            .ThenByDescending(quake => quake.EventId, StringComparer.Ordinal);
        var snapshot = new SituationSnapshot
        {
            At = now,
            Status = options.Status,
            Alerts = Frozen.Own(alerts),
            Earthquakes = Frozen.Of(quakes),
        };
        lock (_lock)
        {
            _listing = commits == _commits ? (snapshot, entries.Min(entry => entry.Due)) : null;
        }

        return snapshot;
    }

    /// <summary>Ends a commit. Each of these entries that reads differently beside the others is made due.</summary>
    private void Settle(IEnumerable<string> keys, DateTimeOffset now)
    {
        foreach (string key in keys)
        {
            if (_entries.GetValueOrDefault(key) is { } entry
                && entry.Against(_background, now) is var revised
                && revised != entry)
            {
                Store(key, entry, revised);
            }
        }

        (_isOverfull, _lastCommit) = (_shelves.Values.Any(shelf => shelf.IsOverfull), now);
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
            if (Latest(key, expiries) is { } before
                && before.Subject.Against(background) is var revised
                && revised != before.Subject)
            {
                update.Differences.SentAt = before.SeenAt;
                update.Add(new(key, before, Entry.Of(revised, before.SeenAt, update.Differences.At), null), ChangeKind.Expired);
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

    private Shelf ShelfOf(string key)
    {
        lock (_lock)
        {
            if (!_shelves.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(Shelf.NameOf(key), out Shelf? shelf))
            {
                shelf = new(Shelf.NameOf(key).ToString(), options);
                _shelves[shelf.Name] = shelf;
            }

            return shelf;
        }
    }

    private Entry[] EntriesOn(Shelf shelf) =>
        [.. _entries.Values.Where(entry => Shelf.NameOf(entry.Subject.Key).SequenceEqual(shelf.Name))];

    private void Store(string key, Entry? current, Entry? next)
    {
        (_listing, _commits) = (null, _commits + 1);
        ShelfOf(key).NoteReplaced(current, next);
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
        else
        {
            _entries.Remove(key);
        }
    }

    private void Sweep(DateTimeOffset now)
    {
        // A clock that has leapt ahead by mistake must not make everything old, so the age counts back from the newest telegram.
        (_lastSweep, now) = (now, now < _newestSeen ? now : _newestSeen);
        DateTimeOffset horizon = Times.Add(now, -options.MaxAge);
        foreach (Entry entry in _entries.Values.ToArray())
        {
            Entry? rest = entry.IsQuiet && entry.SeenAt < horizon && !entry.Subject.IsPermanent
                ? null
                : entry.Forget(horizon, now);
            if (rest != entry)
            {
                Store(entry.Subject.Key, entry, rest);
                ShelfOf(entry.Subject.Key).NoteForgotten(horizon <= entry.SeenAt ? horizon : entry.SeenAt.AddTicks(1));
            }
        }
    }
}
