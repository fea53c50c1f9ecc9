namespace JmaFast.Broadcast;

/// <summary>Says whether an alert or an earthquake concerns a place.</summary>
internal static class PlaceMatch
{
    public static bool Names(SituationAlert? alert, string code) =>
        alert is not null && (IsSame(alert.AreaCode, code) || (alert.Cities?.Any(city => IsSame(city, code)) ?? false));

    public static bool Names(SituationQuake? quake, string code) =>
        quake?.Intensity is { } shaking && shaking.Areas.Concat(shaking.Cities).Any(place => IsSame(place.Code, code));

    public static PrefectureSet Union(IEnumerable<PrefectureSet> sets) =>
        sets.Aggregate(default(PrefectureSet), (all, each) => all | each);

    // A municipality's code has seven digits. The last two are 00 for the whole of it, and number its parts.
    public static bool IsSame(string? own, string wanted) =>
        own == wanted
        || (own is { Length: 7 } && wanted.Length == 7 && own.AsSpan(0, 5).SequenceEqual(wanted.AsSpan(0, 5))
            && (own is [.., '0', '0'] || wanted is [.., '0', '0']));
}
