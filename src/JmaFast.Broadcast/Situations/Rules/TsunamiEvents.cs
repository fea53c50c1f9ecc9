using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// All tsunami events, indexed by id and by coast, so that the cost of a telegram does not grow with their
/// number. It never changes.
/// </summary>
internal sealed record TsunamiEvents
{
    private static readonly ImmutableSortedSet<Claim> NoClaims =
        ImmutableSortedSet.Create<Claim>(Comparer<Claim>.Create(CompareClaims));

    public static TsunamiEvents None { get; } = new();

    public int IdCount => KeyOfId.Count;

    /// <summary>How many events have a warning or an advisory in force.</summary>
    public int WarnedCount { get; private init; }

    /// <summary>About how many bytes their telegrams take.</summary>
    public long Bytes { get; private init; }

    public IEnumerable<TsunamiEvent> All => ByKey.Values.Select(held => held.Event);

    /// <summary>
    /// For each coast and level, the alert that prevails among those of all events. They are in the order of their telegrams.
    /// </summary>
    public IEnumerable<SituationAlert> Alerts =>
        Claims.Values.Select(claims => claims.Min!).Order(Comparer<Claim>.Create(CompareOrigins)).Select(claim => claim.Alert);

    // An event's key is one of its ids.
    private ImmutableDictionary<string, Held> ByKey { get; init; } = [];

    private ImmutableDictionary<string, string> KeyOfId { get; init; } = [];

    private ImmutableDictionary<(string Coast, int Severity), ImmutableSortedSet<Claim>> Claims { get; init; } = [];

    public TsunamiEvent? Find(string id) => KeyOfId.TryGetValue(id, out string? key) ? ByKey[key].Event : null;

    public bool IsWarned(string id) => KeyOfId.TryGetValue(id, out string? key) && ByKey[key].IsWarned;

    /// <summary>Adds what a telegram says. Events that share an id with it become one.</summary>
    public TsunamiEvents Join(TsunamiEvent said)
    {
        string[] keys =
        [
            .. said.Ids.Select(KeyOfId.GetValueOrDefault)
                .OfType<string>()
                .Distinct()
                .OrderByDescending(key => ByKey[key].Event.Ids.Count),
        ];
        TsunamiEvent[] parts = [.. keys.Select(key => ByKey[key].Event), said];
        Held joined = Held.Of(parts.Aggregate(TsunamiEvent.Join));

        // The event with the most ids keeps its key, so that only the others' ids are indexed again.
        string key = keys.FirstOrDefault() ?? said.Ids.Min!;
        IEnumerable<string> moved = parts.Skip(keys.Length > 0 ? 1 : 0).SelectMany(part => part.Ids);
        TsunamiEvents rest = keys.Aggregate(this, (events, each) => events.WithoutKey(each));
        return rest.Counting(joined, isAdded: true) with
        {
            ByKey = rest.ByKey.Add(key, joined),
            KeyOfId = KeyOfId.SetItems(moved.Select(id => KeyValuePair.Create(id, key))),
        };
    }

    public TsunamiEvents Without(TsunamiEvent gone) =>
        WithoutKey(KeyOfId[gone.Ids.Min!]) with { KeyOfId = KeyOfId.RemoveRange(gone.Ids) };

    private static int CompareClaims(Claim one, Claim other)
    {
        if (Severity.Prevails(one.Alert, other.Alert))
        {
            return -1;
        }

        return Severity.Prevails(other.Alert, one.Alert) ? 1 : CompareOrigins(one, other);
    }

    private static int CompareOrigins(Claim one, Claim other) =>
        one.FirstId == other.FirstId ? one.Place.CompareTo(other.Place) : string.CompareOrdinal(one.FirstId, other.FirstId);

    private TsunamiEvents WithoutKey(string key) => Counting(ByKey[key], isAdded: false) with { ByKey = ByKey.Remove(key) };

    private TsunamiEvents Counting(Held held, bool isAdded)
    {
        var claims = Claims.ToBuilder();
        foreach (Claim claim in held.Claims)
        {
            (string, int) level = (claim.Alert.Id, Severity.Of(claim.Alert));
            ImmutableSortedSet<Claim> rivals = claims.GetValueOrDefault(level, NoClaims);
            claims[level] = isAdded ? rivals.Add(claim) : rivals.Remove(claim);
            if (claims[level].IsEmpty)
            {
                claims.Remove(level);
            }
        }

        int sign = isAdded ? 1 : -1;
        return this with
        {
            Claims = claims.ToImmutable(),
            WarnedCount = WarnedCount + (held.IsWarned ? sign : 0),
            Bytes = Bytes + (sign * held.Bytes),
        };
    }

    /// <summary>One event's alert for a coast, with the event's first id and the coast's place in its list.</summary>
    private sealed record Claim(SituationAlert Alert, string FirstId, int Place);

    private sealed record Held(TsunamiEvent Event, Claim[] Claims, bool IsWarned, long Bytes)
    {
        public static Held Of(TsunamiEvent each)
        {
            Claim[] claims = [.. each.Alerts().Select((alert, place) => new Claim(alert, each.Ids.Min!, place))];
            long bytes = new Statement?[]
            {
                each.Warning,
                each.Information,
                each.Observed,
            }.Sum(statement => statement?.Stamp.Copied.Bytes ?? 0);
            return new(each, claims, claims.Any(claim => TsunamiRule.IsWarningOrAdvisory(claim.Alert)), bytes);
        }
    }
}
