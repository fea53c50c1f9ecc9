using System.Runtime.CompilerServices;
using System.Text;

namespace JmaFast.Tracking;

/// <summary>One unit's memory. Everything is sized when it is created, so that a later verdict allocates nothing.</summary>
internal sealed class Unit
{
    private const int Remembered = 32;

    // Room for the ids of eight quakes.
    private const int SpareIds = 8;
    private const int IdLength = 15;

    // A future-dated telegram outranks only those dated this near to it, so one wild date cannot silence a receiver
    // whose clock is slow.
    private static readonly TimeSpan FutureDatedReach = TimeSpan.FromDays(1);

    private readonly List<byte> _eventIds;
    private Recent _deliveredFingerprints;
    private int _deliveryCount;

    // The newest telegram, while its fingerprint is not among those.
    private UnhashedTelegram? _unhashed;

    // The newest telegram with a plausible time. One without is delivered, but must not let older ones in after it.
    private TelegramFacts _newestPlausiblyDated;

    // Future-dated telegrams are ranked apart, so that they stay in order when it is the clock that is wrong.
    private TelegramFacts _lastFutureDated;
    private DateTimeOffset _latestSentAt;

    public Unit(Report report, UnitKeys keys)
    {
        Kind = report.Kind;
        Title = report.Control.Title.ToString();
        Status = new Bulletin(report).Status;
        Office = keys.HasOffice ? report.Control.EditorialOffice.ToString() : null;
        Keys = new(keys.IsList ? SpareIds : 1);
        _eventIds = new(keys.IsList ? SpareIds * IdLength : report.Head.EventID.Length + 1);
    }

    public TelegramKind Kind { get; }

    public string Title { get; }

    public Status Status { get; }

    public string? Office { get; }

    /// <summary>The keys under which the tracker holds it: one for each event id of a tsunami, otherwise one.</summary>
    public List<ulong> Keys { get; }

    public TelegramFacts Newest { get; private set; }

    public DateTimeOffset LastSeen { get; set; }

    public string[] EventIds =>
        [.. Encoding.UTF8.GetString([.. _eventIds])
            .Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Order(StringComparer.Ordinal)];

    public void AddId(ulong key, ReadOnlySpan<byte> id)
    {
        Keys.Add(key);
        _eventIds.AddRange(id);
        _eventIds.Add((byte)' ');
    }

    /// <summary>Whether a delivered telegram is certainly newer than this one.</summary>
    public bool Supersedes(in TelegramFacts facts, DateTimeOffset now) => facts.IsFutureDated
        ? facts.IsBefore(_newestPlausiblyDated)
            || (facts.IsBefore(_lastFutureDated) && _lastFutureDated.SentAt - facts.SentAt <= FutureDatedReach)

        // The clock may have been set back since the ranked telegram came.
        : facts.IsBefore(_newestPlausiblyDated) && _newestPlausiblyDated.SentAt - now <= TelegramFacts.ClockTolerance;

    /// <summary>False where the time alone shows that the telegram is no copy, which saves hashing it.</summary>
    public bool MayHaveDelivered(in TelegramFacts facts) => !(facts.SentAt > _latestSentAt);

    public bool HasDelivered(in TelegramFacts facts, ulong fingerprint)
    {
        HashNewest();
        return Delivered.Contains(fingerprint) || Delivered.Contains(Fingerprint.OfRank(facts));
    }

    /// <summary>Gives up the copy of the newest telegram, if it has one, for its fingerprint.</summary>
    public void HashNewest()
    {
        if (_unhashed is { } copy)
        {
            Release(copy, copy.Hash);
        }
    }

    /// <summary>
    /// Makes way for a telegram that is about to be committed. One that it supersedes is no news again, whatever that says.
    /// </summary>
    public void MakeWayFor(in TelegramFacts facts)
    {
        if (_unhashed is { } copy)
        {
            bool isSuperseded = !Newest.IsFutureDated && !facts.IsFutureDated && Newest.IsBefore(facts);
            Release(copy, isSuperseded ? Fingerprint.OfRank(Newest) : copy.Hash);
        }
    }

    /// <summary>Whether the other unit's telegram would be the one in force if the two were joined.</summary>
    public bool IsBehind(Unit other) => _newestPlausiblyDated.SentAt is null && other._newestPlausiblyDated.SentAt is null
        ? _lastFutureDated.SentAt is null || _lastFutureDated.IsBefore(other._lastFutureDated)
        : _newestPlausiblyDated.SentAt is null || _newestPlausiblyDated.IsBefore(other._newestPlausiblyDated);

    /// <summary>Makes a delivered telegram the newest.</summary>
    public void Commit(in TelegramFacts facts, ulong fingerprint)
    {
        // The header of the telegram in force must not take the place of the whole.
        bool isHeaderOfNewest = facts.IsHeaderOnly
            && _deliveryCount > 0
            && !Newest.IsHeaderOnly
            && facts.SentAt == Newest.SentAt
            && !Newest.IsBefore(facts);
        Newest = isHeaderOfNewest ? Newest : facts;
        Remember(fingerprint);
        NoteDate(facts);
    }

    /// <summary>Makes a whole telegram the newest, without its fingerprint.</summary>
    public void Commit(in TelegramFacts facts, UnhashedTelegram copy)
    {
        (Newest, _unhashed, copy.Owner) = (facts, copy, this);
        NoteDate(facts);
    }

    /// <summary>Takes in a unit that a list of event ids has shown to be the same.</summary>
    public void Absorb(Unit other)
    {
        HashNewest();
        other.HashNewest();
        Keys.AddRange(other.Keys);
        _eventIds.AddRange(other._eventIds);
        _latestSentAt = other._latestSentAt > _latestSentAt ? other._latestSentAt : _latestSentAt;
        if (IsBehind(other))
        {
            (Newest, _newestPlausiblyDated) = (other.Newest, other._newestPlausiblyDated);
        }

        if (_lastFutureDated.SentAt is null || _lastFutureDated.IsBefore(other._lastFutureDated))
        {
            _lastFutureDated = other._lastFutureDated;
        }

        // Half of each unit's latest, so that neither pushes the other's newest out.
        for (int i = Math.Max(0, other._deliveryCount - (Remembered / 2)); i < other._deliveryCount; i++)
        {
            Remember(other._deliveredFingerprints[i % Remembered]);
        }
    }

    private ReadOnlySpan<ulong> Delivered =>
        ((ReadOnlySpan<ulong>)_deliveredFingerprints)[..Math.Min(_deliveryCount, Remembered)];

    private void NoteDate(in TelegramFacts facts)
    {
        if (facts.SentAt is { } sentAt)
        {
            (facts.IsFutureDated ? ref _lastFutureDated : ref _newestPlausiblyDated) = facts with { Telegram = null };
            _latestSentAt = sentAt > _latestSentAt ? sentAt : _latestSentAt;
        }
    }

    private void Release(UnhashedTelegram copy, ulong fingerprint)
    {
        (_unhashed, copy.Owner) = (null, null);
        Remember(fingerprint);
    }

    private void Remember(ulong fingerprint) => _deliveredFingerprints[_deliveryCount++ % Remembered] = fingerprint;

    [InlineArray(Remembered)]
    private struct Recent
    {
        private ulong _first;
    }
}
