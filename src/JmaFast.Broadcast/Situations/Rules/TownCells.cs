using System.Runtime.InteropServices;

namespace JmaFast.Broadcast;

/// <summary>The weather cells of one prefecture's municipalities. Once it has been filled, it never changes.</summary>
/// <remarks>
/// It has two layers, and a cell holds the newer of their statements. One layer is the newest digest, which has one stamp for all
/// its municipalities, so the next digest can take its place without touching them. The other has every other statement, each
/// with its own stamp. Future-dated statements are ranked by their arrival, so while there is one, all are in that second layer.
/// </remarks>
internal sealed class TownCells
{
    private Dictionary<string, AlertStatement?[]> _stamped;
    private Digest? _digest;

    // The layer of stamped statements is shared with the cells that these were joined from, until the first write.
    private bool _sharesStamped;

    public TownCells(Digest? digest = null) => (_stamped, _digest) = ([], digest);

    private TownCells(TownCells held) => (_stamped, _digest, _sharesStamped) = (held._stamped, held._digest, true);

    public Digest? NewestDigest => _digest;

    /// <summary>The number of municipalities.</summary>
    public int Count =>
        field == 0 ? field = _stamped.Count + (_digest?.Towns.Keys.Count(town => !_stamped.ContainsKey(town)) ?? 0) : field;

    public AlertStatement?[] CellsToFill(string town) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_stamped, town, out _) ??= new AlertStatement?[WeatherCells.Count];

    /// <summary>Each municipality with the statements that hold there. The array may be reused for the next.</summary>
    /// <remarks>A digest's statement may have the stamp of an earlier digest, so it must not be ranked again.</remarks>
    public IEnumerable<(string Town, AlertStatement?[] Cells)> All()
    {
        var both = new AlertStatement?[WeatherCells.Count];
        foreach ((string town, AlertStatement?[] cells) in _stamped)
        {
            yield return (town, _digest?.Towns.GetValueOrDefault(town) is { } listed ? Fill(cells, listed) : cells);
        }

        foreach (DigestTown listed in _digest?.Towns.Values.Where(listed => !_stamped.ContainsKey(listed.Key)) ?? [])
        {
            yield return (listed.Key, Fill(null, listed));
        }

        AlertStatement?[] Fill(AlertStatement?[]? cells, DigestTown listed)
        {
            for (int cell = 0; cell < both.Length; cell++)
            {
                AlertStatement? stamped = cells?[cell];
                if (cell >= DigestTown.CellCount)
                {
                    both[cell] = stamped;
                }
                else
                {
                    both[cell] = stamped is null
                        ? listed.Cells[cell].AsFirstRead
                        : Statement.Newer(stamped, _digest!.StatementOf(listed.Cells[cell]));
                }
            }

            return both;
        }
    }

    /// <summary>
    /// The municipalities of which the older telegrams have spoken, among others. No digest bears on those cells.
    /// </summary>
    public IEnumerable<KeyValuePair<string, AlertStatement?[]>> WithoutDigest() => _stamped;

    /// <summary>
    /// Whether joining these would give the same alerts, because they are only the same digest with a later date.
    /// </summary>
    public bool AreOnlyRestatedBy(TownCells offered) =>
        _digest is { } held && offered is { _stamped.Count: 0, _digest: { Stamp.IsFutureDated: false } digest }
        && ReferenceEquals(digest.Towns, held.Towns)
        && digest.IsNoOlderThan(held)
        && !HasStamped(held.Stamp, MayYieldToNextDigest);

    public TownCells Join(TownCells offered)
    {
        var joined = new TownCells(this);
        bool isRankedByArrival = offered._digest is { Stamp.IsFutureDated: true } || offered.HasFutureDated() || HasFutureDated();
        if (isRankedByArrival)
        {
            joined._digest = null;
            joined.AddStamped(_digest, newest: null);
            joined.AddStamped(offered._digest, newest: null);
        }
        else if (offered._digest is { } digest)
        {
            (joined._digest, Digest? older) = _digest is null || digest.IsNoOlderThan(_digest)
                ? (digest, _digest)
                : (_digest, digest);
            joined.AddStamped(older, joined._digest);
        }

        foreach ((string town, AlertStatement?[] said) in offered._stamped)
        {
            joined.AddStamped(town, said);
        }

        return joined;
    }

    // One that is dated before the digest has met it already, and a later digest that says the same cannot change the outcome.
    private static bool MayYieldToNextDigest(Stamp statement, Stamp digest) =>
        statement.IsFutureDated || statement.AsOf >= digest.IssuedAt || (statement.IsDigest && statement.SentAt >= digest.SentAt);

    private bool HasFutureDated() =>
        _digest is { Stamp.IsFutureDated: true } || HasStamped(default(Stamp), static (stamp, _) => stamp.IsFutureDated);

    private bool HasStamped<T>(T argument, Func<Stamp, T, bool> test)
    {
        foreach (AlertStatement?[] cells in _stamped.Values)
        {
            foreach (AlertStatement? cell in cells)
            {
                if (cell is not null && test(cell.Stamp, argument))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Gives each statement of a digest its own stamp, unless the newest digest outranks it.</summary>
    private void AddStamped(Digest? digest, Digest? newest)
    {
        bool isOutrankedWhereSame = digest is not null && newest?.IsNoOlderThan(digest) == true;
        if (digest is null || (isOutrankedWhereSame && ReferenceEquals(digest.Towns, newest!.Towns)))
        {
            return;
        }

        foreach (DigestTown town in digest.Towns.Values)
        {
            DigestTown? rival = newest?.Towns.GetValueOrDefault(town.Key);
            if (!(isOutrankedWhereSame && rival == town) && NotOutranked(digest, town, newest, rival) is { } kept)
            {
                AddStamped(town.Key, kept);
            }
        }
    }

    /// <summary>
    /// The statements of a digest about a municipality that those of a rival do not outrank; null if there is none.
    /// </summary>
    private static AlertStatement?[]? NotOutranked(Digest digest, DigestTown town, Digest? newest, DigestTown? rival)
    {
        AlertStatement?[]? kept = null;
        for (int cell = 0; cell < DigestTown.CellCount; cell++)
        {
            // As a rule the time of a cell only moves on, and then the stamps need not be made.
            (DigestCell own, DigestCell? other) = (town.Cells[cell], rival?.Cells[cell]);
            if (other is { IsAsOfDigest: false, AsFirstRead.Stamp.AsOf: var time }
                && !own.IsAsOfDigest
                && time > own.AsFirstRead.Stamp.AsOf)
            {
                continue;
            }

            AlertStatement statement = digest.StatementOf(own);
            if (other is null || ReferenceEquals(Statement.Newer(newest!.StatementOf(other.Value), statement), statement))
            {
                (kept ??= new AlertStatement?[WeatherCells.Count])[cell] = statement;
            }
        }

        return kept;
    }

    private void AddStamped(string town, AlertStatement?[] said)
    {
        (_stamped, _sharesStamped) = (_sharesStamped ? new(_stamped) : _stamped, false);
        ref AlertStatement?[]? cells = ref CollectionsMarshal.GetValueRefOrAddDefault(_stamped, town, out _);
        cells = cells is null ? said : [.. cells.Zip(said, Statement.Newer)];
    }
}
