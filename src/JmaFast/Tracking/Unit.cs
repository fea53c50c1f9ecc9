using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.Information;

namespace JmaFast.Tracking;

/// <summary>One unit's memory. Everything is sized when it is created, so that a later verdict allocates nothing.</summary>
internal sealed class Unit
{
    private const int Remembered = 32;

    // Room for the ids of eight quakes.
    private const int SpareIds = 8;
    private const int IdLength = 15;

    private readonly List<byte> _ids;
    private Recent _delivered;
    private int _deliveries;

    // The newest telegram whose time reads. One without a time is delivered, but must not let older ones in after it.
    private Edition _ranked;

    public Unit(Report report, UnitKeys keys)
    {
        Kind = report.Kind;
        Title = report.Control.Title.ToString();
        Status = report.Control.Status;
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

    public TelegramVerdict Judge(in Edition edition, ulong fingerprint)
    {
        if (edition.IsBefore(_ranked))
        {
            return TelegramVerdict.Stale;
        }

        if (Delivered.Contains(fingerprint))
        {
            return TelegramVerdict.Duplicate;
        }

        bool opens = _deliveries == 0 || Newest.IsCancellation;
        Remember(fingerprint);
        Newest = edition;
        _ranked = edition.SentAt is null ? _ranked : edition;
        return edition.InfoType switch
        {
            InfoType.Cancellation => TelegramVerdict.Cancellation,
            InfoType.Correction => TelegramVerdict.Correction,
            _ => opens ? TelegramVerdict.New : TelegramVerdict.Update,
        };
    }

    /// <summary>Takes in a unit that a list of event ids has shown to be the same.</summary>
    public void Absorb(Unit other)
    {
        Keys.AddRange(other.Keys);
        _ids.AddRange(other._ids);
        if (_ranked.SentAt is null || _ranked.IsBefore(other._ranked))
        {
            (Newest, _ranked) = (other.Newest, other._ranked);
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
