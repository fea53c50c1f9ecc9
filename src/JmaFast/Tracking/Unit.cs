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

    // A future-dated telegram outranks only those dated this near to it, so one wild date cannot silence a receiver whose clock is slow.
    private static readonly TimeSpan FutureDatedReach = TimeSpan.FromDays(1);

    private readonly List<byte> _ids;
    private Recent _delivered;
    private int _deliveries;

    // The newest telegram with a plausible time. One without is delivered, but must not let older ones in after it.
    private Edition _ranked;

    // Future-dated telegrams are ranked apart, so that they stay in order when it is the clock that is wrong.
    private Edition _lastFutureDated;
    private DateTimeOffset _latestSentAt;

    public Unit(Report report, UnitKeys keys)
    {
        Kind = report.Kind;
        Title = report.Control.Title.ToString();
        Status = new Bulletin(report).Status;
        Office = keys.HasOffice ? report.Control.EditorialOffice.ToString() : null;
        Keys = new(keys.IsList ? SpareIds : 1);
        _ids = new(keys.IsList ? SpareIds * IdLength : report.Head.EventID.Length + 1);
    }

    public TelegramKind Kind { get; }

    public string Title { get; }

    public Status Status { get; }

    public string? Office { get; }

    /// <summary>The keys under which the tracker holds it: one for each event id of a tsunami, otherwise one.</summary>
    public List<ulong> Keys { get; }

    public Edition Newest { get; private set; }

    public DateTimeOffset LastSeen { get; set; }

    public string[] EventIds => [.. Encoding.UTF8.GetString([.. _ids]).Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)];

    public void AddId(ulong key, ReadOnlySpan<byte> id)
    {
        Keys.Add(key);
        _ids.AddRange(id);
        _ids.Add((byte)' ');
    }

    /// <summary>Whether a delivered telegram is certainly newer than this one.</summary>
    public bool Supersedes(in Edition edition, DateTimeOffset now) => edition.IsFutureDated
        ? edition.IsBefore(_ranked) || (edition.IsBefore(_lastFutureDated) && _lastFutureDated.SentAt - edition.SentAt <= FutureDatedReach)

        // The clock may have been set back since the ranked telegram came.
        : edition.IsBefore(_ranked) && _ranked.SentAt - now <= Edition.ClockTolerance;

    /// <summary>False where the time alone shows that the telegram is no copy, which saves hashing it.</summary>
    public bool MayHaveDelivered(in Edition edition) => !(edition.SentAt > _latestSentAt);

    public bool HasDelivered(ulong fingerprint) => Delivered.Contains(fingerprint);

    /// <summary>Whether the other unit's telegram would be the one in force if the two were joined.</summary>
    public bool IsBehind(Unit other) => _ranked.SentAt is null && other._ranked.SentAt is null
        ? _lastFutureDated.SentAt is null || _lastFutureDated.IsBefore(other._lastFutureDated)
        : _ranked.SentAt is null || _ranked.IsBefore(other._ranked);

    /// <summary>Makes a delivered telegram the newest.</summary>
    public void Commit(in Edition edition, ulong fingerprint)
    {
        // The header of the telegram in force must not take the place of the whole.
        bool isHeaderOfNewest = edition.IsHeaderOnly && _deliveries > 0 && !Newest.IsHeaderOnly && edition.SentAt == Newest.SentAt && !Newest.IsBefore(edition);
        Newest = isHeaderOfNewest ? Newest : edition;
        Remember(fingerprint);
        if (edition.SentAt is { } sentAt)
        {
            (edition.IsFutureDated ? ref _lastFutureDated : ref _ranked) = edition with { Telegram = null };
            _latestSentAt = sentAt > _latestSentAt ? sentAt : _latestSentAt;
        }
    }

    /// <summary>Takes in a unit that a list of event ids has shown to be the same.</summary>
    public void Absorb(Unit other)
    {
        Keys.AddRange(other.Keys);
        _ids.AddRange(other._ids);
        _latestSentAt = other._latestSentAt > _latestSentAt ? other._latestSentAt : _latestSentAt;
        if (IsBehind(other))
        {
            (Newest, _ranked) = (other.Newest, other._ranked);
        }

        if (_lastFutureDated.SentAt is null || _lastFutureDated.IsBefore(other._lastFutureDated))
        {
            _lastFutureDated = other._lastFutureDated;
        }

        // Half of each unit's latest, so that neither pushes the other's newest out.
        for (int i = Math.Max(0, other._deliveries - (Remembered / 2)); i < other._deliveries; i++)
        {
            Remember(other._delivered[i % Remembered]);
        }
    }

    private ReadOnlySpan<ulong> Delivered => ((ReadOnlySpan<ulong>)_delivered)[..Math.Min(_deliveries, Remembered)];

    private void Remember(ulong fingerprint) => _delivered[_deliveries++ % Remembered] = fingerprint;

    [InlineArray(Remembered)]
    private struct Recent
    {
        private ulong _first;
    }
}
