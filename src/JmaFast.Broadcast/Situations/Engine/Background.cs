using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// The subjects that bear on others. The tsunami bears on what a quake says of it, and a river on its towns' flood warnings.
/// </summary>
/// <param name="Tsunami">All tsunami events; null before the first.</param>
/// <param name="RiverTowns">
/// For each river whose warning the older weather telegrams restate, the municipalities that it covers.
/// </param>
internal sealed record Background(TsunamiRule? Tsunami, ImmutableDictionary<string, IReadOnlyList<string>> RiverTowns)
{
    public static Background Empty { get; } = new(null, ImmutableDictionary<string, IReadOnlyList<string>>.Empty);

    /// <summary>The background once one subject has replaced another. It is the same object if that bears on nothing.</summary>
    public Background With(Subject? before, Subject? after)
    {
        switch (after ?? before)
        {
            case TsunamiRule when after != Tsunami:
                return this with { Tsunami = (TsunamiRule?)after };
            case FloodRule river:
                IReadOnlyList<string>? towns = (after as FloodRule)?.RestatedIn;
                if (Equals(towns, RiverTowns.GetValueOrDefault(river.Key)))
                {
                    return this;
                }

                return this with
                {
                    RiverTowns = towns is null ? RiverTowns.Remove(river.Key) : RiverTowns.SetItem(river.Key, towns),
                };
            default:
                return this;
        }
    }
}
