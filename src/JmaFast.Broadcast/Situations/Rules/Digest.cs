using System.Runtime.InteropServices;

namespace JmaFast.Broadcast;

/// <summary>What a digest says of one <see cref="WeatherCell"/>.</summary>
/// <param name="AsFirstRead">
/// The statement, with the stamp of the first digest that made it. <see cref="Digest.StatementOf"/> gives it a later one's.
/// </param>
/// <param name="IsAsOfDigest">
/// Whether it holds as of the digest's own time, because its municipality has no warning and no time.
/// </param>
/// <param name="IsMentioned">Whether the digest has a warning of this cell, if only a lifted one.</param>
internal readonly record struct DigestCell(AlertStatement AsFirstRead, bool IsAsOfDigest, bool IsMentioned);

/// <summary>What a digest says of one municipality. The digests that say the same share it. It never changes.</summary>
internal sealed class DigestTown(PlaceRecord place, DigestCell[] cells)
{
    /// <summary>A digest fills the cells up to this one.</summary>
    public const int CellCount = (int)WeatherCell.Unclassified + 1;

    public PlaceRecord Place => place;

    public string Key => place.Code ?? place.Name ?? "";

    public DigestCell[] Cells => cells;

    /// <summary>The texts from which it was made; null if another digest must not share it.</summary>
    public byte[]? Words { get; init; }

    /// <summary>The latest time that those texts state.</summary>
    public DateTimeOffset? LatestTime { get; init; }

    /// <summary>The municipality of a digest that lists it twice.</summary>
    public DigestTown ListedAgainAs(DigestTown again) => new(place, [.. cells.Zip(again.Cells, Join)]);

    private static DigestCell Join(DigestCell first, DigestCell second)
    {
        (SituationAlert[] earlier, SituationAlert[] later) = (first.AsFirstRead.Alerts, second.AsFirstRead.Alerts);
        bool addsNothing = !second.IsMentioned || (later.Length == 0 && earlier.Length > 0);
        return addsNothing ? first : second with { AsFirstRead = second.AsFirstRead with { Alerts = [.. earlier, .. later] } };
    }
}

/// <summary>
/// A digest's stamp as of each time that it has. There are few, so its municipalities share them. Any thread may use it.
/// </summary>
internal sealed class DigestTimes(Stamp stamp)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<long, AlertStatement> _nothingAsOf = [];

    public Stamp Stamp => stamp;

    public AlertStatement NothingAsOf(DateTimeOffset time)
    {
        lock (_lock)
        {
            return CollectionsMarshal.GetValueRefOrAddDefault(
                _nothingAsOf, time.UtcTicks, out _) ??= new(stamp with { AsOf = time }, []);
        }
    }
}

/// <summary>What one digest says of one prefecture. Nothing writes to <paramref name="Towns"/>.</summary>
internal sealed record Digest(DigestTimes Times, Dictionary<string, DigestTown> Towns)
{
    public Stamp Stamp => Times.Stamp;

    /// <summary>Whether it outranks another, or ties with it, in every cell of which the two say the same.</summary>
    public bool IsNoOlderThan(Digest other) =>
        Stamp.CompareInSeries(other.Stamp) >= 0 && (Stamp.SentAt > other.Stamp.SentAt || Stamp.IssuedAt == other.Stamp.IssuedAt);

    public AlertStatement StatementOf(DigestCell cell)
    {
        AlertStatement nothing = Times.NothingAsOf(cell.IsAsOfDigest ? Stamp.IssuedAt : cell.AsFirstRead.Stamp.AsOf);
        return cell.AsFirstRead.Alerts is [_, ..] alerts ? new(nothing.Stamp, alerts) : nothing;
    }
}
