using JmaFast.Information;
using JmaFast.Tracking;

namespace JmaFast;

/// <summary>
/// Tells new telegrams from repeated and late ones, and knows which is in force in each unit (独立した情報単位). It is thread-safe.
/// </summary>
/// <remarks>
/// A unit is Control/Title, Status, EditorialOffice and EventID; seismic and tsunami telegrams leave the office out, and
/// tsunami lists that share an id are one unit. The newest Control/DateTime is in force. Within one second a cancellation
/// wins, then the higher serial, then a correction; that order is this library's policy, not JMA's. Verdicts are given one at
/// a time, but threads that act on them can still overtake each other: where that matters, judge, act and commit under one
/// lock, or in a source's handler.
/// </remarks>
public sealed class TelegramTracker
{
    private const int SpareKeys = 16;

    // The three kinds of early warning, and a tsunami warning.
    private const int UnhashedTelegrams = 4;

    private readonly Lock _lock = new();
    private readonly Dictionary<ulong, Unit> _units = [];
    private readonly TimeProvider _clock;
    private UnhashedTelegram[] _unhashed = [];
    private int _lastRoomTaken;
    private DateTimeOffset _lastSweep;

    /// <summary>Creates a tracker on the system clock, with a retention of seven days.</summary>
    public TelegramTracker()
        : this(TimeProvider.System)
    {
    }

    /// <summary>Creates a tracker with a retention of seven days.</summary>
    public TelegramTracker(TimeProvider clock)
        : this(clock, TimeSpan.FromDays(7))
    {
    }

    /// <summary>Creates a tracker.</summary>
    /// <param name="clock">
    /// The clock for expiry, retention and telling a future-dated telegram. Order depends on the telegrams' own times.
    /// </param>
    /// <param name="retention">See <see cref="Retention"/>.</param>
    public TelegramTracker(TimeProvider clock, TimeSpan retention)
    {
        ArgumentNullException.ThrowIfNull(clock);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(retention, TimeSpan.Zero);
        _clock = clock;
        Retention = retention;
    }

    /// <summary>
    /// Raised for each unit that retention drops. It runs inside <see cref="Commit(Report)"/> and
    /// <see cref="Track(Report)"/>, outside the tracker's lock and before the telegram is remembered, so a handler that
    /// throws can repeat an alert but cannot lose it.
    /// </summary>
    public event EventHandler<TrackedUnit>? Evicted;

    /// <summary>
    /// How long a unit is remembered after a telegram of it was last seen. A unit with a lasting warning, or with an expiry still
    /// ahead, is kept until that ends. Units are dropped when a new one arrives; a telegram of a dropped unit is new again.
    /// </summary>
    public TimeSpan Retention { get; }

    /// <summary>Whether warm-up telegrams are remembered, as only the warm-up's own tracker does.</summary>
    internal bool RemembersWarmup { get; init; }

    /// <summary>
    /// Says what a telegram is to those that were committed, and remembers nothing. Act on the telegram, then
    /// <see cref="Commit(Report)"/> it: if acting fails, a resent copy is delivered again. This never allocates.
    /// </summary>
    /// <remarks>Pass whole telegrams: one parsed only as far as its header does not equal its own whole copy.</remarks>
    /// <exception cref="ArgumentException">The report is absent.</exception>
    public Judgement Judge(Report report)
    {
        RequirePresent(report);
        var keys = new UnitKeys(report);
        DateTimeOffset now = _clock.GetUtcNow();
        var facts = TelegramFacts.OfHeader(report, now);
        for (ulong? fingerprint = null; ; fingerprint = Fingerprint.Of(report))
        {
            // The hash is made only if it is needed, and outside the lock, where a large telegram holds up no other.
            lock (_lock)
            {
                if (VerdictOn(keys, facts, fingerprint, now) is { } verdict)
                {
                    return new Judgement(verdict, facts.IsFutureDated);
                }
            }
        }
    }

    /// <summary>
    /// Remembers a telegram that has been handled. It is safe to commit every telegram, because a duplicate or stale one changes
    /// nothing that is in force. For a unit that is known already, this allocates nothing.
    /// </summary>
    /// <exception cref="ArgumentException">The report is absent.</exception>
    public void Commit(Report report) => Track(report, null);

    /// <summary>
    /// As <see cref="Commit(Report)"/>, and keeps the telegram for <see cref="TrackedUnit.Telegram"/> while it
    /// is its unit's newest.
    /// </summary>
    public void Commit(Telegram telegram) => Track(telegram);

    /// <summary>
    /// Judges a telegram and commits it, in one step. For a unit that is known already, this allocates nothing.
    /// </summary>
    /// <remarks>
    /// If handling the telegram then fails, a resent copy is a duplicate. Where it can fail, use <see cref="Judge"/>
    /// and <see cref="Commit(Report)"/>.
    /// </remarks>
    /// <exception cref="ArgumentException">The report is absent.</exception>
    public TelegramVerdict Track(Report report) => Track(report, null);

    /// <summary>
    /// As <see cref="Track(Report)"/>, and keeps the telegram for <see cref="TrackedUnit.Telegram"/> while it
    /// is its unit's newest.
    /// </summary>
    public TelegramVerdict Track(Telegram telegram)
    {
        ArgumentNullException.ThrowIfNull(telegram);
        return Track(telegram.Report, telegram);
    }

    /// <summary>The unit that a telegram belongs to, as it stands now; null when the tracker does not know it.</summary>
    public TrackedUnit? Find(Report report)
    {
        var keys = new UnitKeys(report);
        lock (_lock)
        {
            return Lookup(keys) is { } unit ? new TrackedUnit(unit, _clock.GetUtcNow()) : null;
        }
    }

    /// <summary>Every unit that is remembered, cancelled and expired ones too, the oldest first.</summary>
    public IReadOnlyList<TrackedUnit> GetUnits()
    {
        lock (_lock)
        {
            DateTimeOffset now = _clock.GetUtcNow();
            return
            [
                .. _units.Values.Distinct()
                    .Select(unit => new TrackedUnit(unit, now))
                    .OrderBy(unit => unit.SentAt)
                    .ThenBy(unit => unit.Title, StringComparer.Ordinal),
            ];
        }
    }

    /// <summary>
    /// The units whose newest telegram is neither a cancellation nor expired, the oldest first. Drills and tests are among them.
    /// </summary>
    public IReadOnlyList<TrackedUnit> GetInForce() => [.. GetUnits().Where(unit => unit.State == UnitState.InForce)];

    /// <summary>
    /// Drops a unit, such as a warning whose lifting was missed. Gives false, and keeps it, if a newer telegram has come since.
    /// </summary>
    public bool Forget(TrackedUnit unit)
    {
        ArgumentNullException.ThrowIfNull(unit);
        lock (_lock)
        {
            bool current = _units.GetValueOrDefault(unit.Unit.Keys[0]) == unit.Unit && unit.Unit.Newest == unit.Newest;
            if (current)
            {
                Remove(unit.Unit);
            }

            return current;
        }
    }

    private static void RequirePresent(Report report)
    {
        if (!report.Exists)
        {
            throw new ArgumentException("The report is absent.", nameof(report));
        }
    }

    private TelegramVerdict Track(Report report, Telegram? owner)
    {
        RequirePresent(report);
        if (report.IsWarmup && !RemembersWarmup)
        {
            return Judge(report).Verdict;
        }

        var keys = new UnitKeys(report);
        DateTimeOffset now = _clock.GetUtcNow();
        var facts = TelegramFacts.Of(report, owner, now);
        bool mayStayUnhashed = UnhashedTelegram.IsWorthIt(report) && UnhashedTelegram.CanHold(report);
        ulong? fingerprint = mayStayUnhashed ? null : Fingerprint.Of(report);
        List<TrackedUnit>? evicted;
        lock (_lock)
        {
            // Only a new unit adds to the memory, so only then is there a reason to sweep; sixteen sweeps in a
            // retention are enough.
            evicted = (now - _lastSweep).Duration() < Retention / 16 || Lookup(keys) is not null ? null : Sweep(now);
            if (evicted is null)
            {
                return JudgeAndCommit(report, keys, facts, fingerprint, now);
            }
        }

        foreach (TrackedUnit unit in evicted)
        {
            Evicted?.Invoke(this, unit);
        }

        lock (_lock)
        {
            return JudgeAndCommit(report, keys, facts, fingerprint, now);
        }
    }

    private TelegramVerdict JudgeAndCommit(
        Report report, UnitKeys keys, in TelegramFacts facts, ulong? fingerprint, DateTimeOffset now)
    {
        if (VerdictOn(keys, facts, fingerprint, now) is not { } verdict)
        {
            return JudgeAndCommit(report, keys, facts, Fingerprint.Of(report), now);
        }

        Unit unit = Join(report, keys, now);
        if (!verdict.ShouldDeliver)
        {
            return verdict;
        }

        unit.MakeWayFor(facts);
        if (fingerprint is null && TakeRoom() is { } copy)
        {
            copy.CopyFrom(report);
            unit.Commit(facts, copy);
        }
        else
        {
            unit.Commit(facts, fingerprint ?? Fingerprint.Of(report));
        }

        return verdict;
    }

    private UnhashedTelegram? TakeRoom()
    {
        foreach (UnhashedTelegram room in _unhashed)
        {
            if (room.Owner is null)
            {
                return room;
            }
        }

        _lastRoomTaken = (_lastRoomTaken + 1) % UnhashedTelegrams;
        UnhashedTelegram? taken = _unhashed is [] ? null : _unhashed[_lastRoomTaken];
        taken?.Owner!.HashNewest();
        return taken;
    }

    /// <summary>
    /// Gives null where the verdict needs the fingerprint, and there is none. A tsunami's ids may lead to several units.
    /// </summary>
    private TelegramVerdict? VerdictOn(UnitKeys keys, in TelegramFacts facts, ulong? fingerprint, DateTimeOffset now)
    {
        Unit? leading = null;
        bool mayBeCopy = false;
        while (keys.MoveNext())
        {
            if (_units.TryGetValue(keys.Key, out Unit? unit))
            {
                if (unit.Supersedes(facts, now))
                {
                    return TelegramVerdict.Stale;
                }

                mayBeCopy |= fingerprint is { } known ? unit.HasDelivered(facts, known) : unit.MayHaveDelivered(facts);
                leading = leading is null || leading.IsBehind(unit) ? unit : leading;
            }
        }

        if (mayBeCopy)
        {
            return fingerprint is null ? null : TelegramVerdict.Duplicate;
        }

        return facts.InfoType switch
        {
            InfoType.Cancellation => TelegramVerdict.Cancellation,
            InfoType.Correction => TelegramVerdict.Correction,
            _ => leading is null || leading.Newest.IsCancellation ? TelegramVerdict.New : TelegramVerdict.Update,
        };
    }

    private Unit? Lookup(UnitKeys keys)
    {
        while (keys.MoveNext())
        {
            if (_units.TryGetValue(keys.Key, out Unit? unit))
            {
                return unit;
            }
        }

        return null;
    }

    // Finds or creates the unit, and makes every one of the telegram's ids lead to it.
    private Unit Join(Report report, UnitKeys keys, DateTimeOffset now)
    {
        if (Lookup(keys) is not { } unit)
        {
            unit = new Unit(report, keys);
            if (_unhashed is [] && UnhashedTelegram.IsWorthIt(report))
            {
                _unhashed = Array.ConvertAll(new int[UnhashedTelegrams], _ => new UnhashedTelegram());
            }

            if (_units.Count + SpareKeys > _units.Capacity)
            {
                _units.EnsureCapacity(2 * (_units.Count + SpareKeys));
            }
        }

        while (keys.MoveNext())
        {
            if (!_units.TryGetValue(keys.Key, out Unit? other))
            {
                unit.AddId(keys.Key, keys.Id);
                _units.Add(keys.Key, unit);
            }
            else if (other != unit)
            {
                unit.Absorb(other);
                foreach (ulong key in other.Keys)
                {
                    _units[key] = unit;
                }
            }
        }

        unit.LastSeen = now;
        return unit;
    }

    private List<TrackedUnit>? Sweep(DateTimeOffset now)
    {
        _lastSweep = now;
        List<TrackedUnit>? evicted = null;
        foreach (Unit unit in _units.Values)
        {
            bool lasts =
                unit.Newest.StateAt(now) == UnitState.InForce && (unit.Newest.HasWarning || unit.Newest.ValidUntil is not null);
            if (!lasts && now - unit.LastSeen >= Retention)
            {
                (evicted ??= []).Add(new TrackedUnit(unit, now));

                // A dictionary allows removal while it is walked.
                Remove(unit);
            }
        }

        return evicted;
    }

    private void Remove(Unit unit)
    {
        foreach (ulong key in unit.Keys)
        {
            _units.Remove(key);
        }
    }
}
