namespace JmaFast.Broadcast;

/// <summary>
/// Estimates how many bytes an entry takes, in memory and as JSON. The same telegrams weigh the same in every receiver.
/// </summary>
internal static class Weights
{
    /// <summary>The most characters in a name, a code or an id. JMA's longest has under a hundred.</summary>
    public const int LongestName = 1000;

    private const int BytesPerAlert = 400;
    private const int BytesPerListedItem = 100;

    public static long Of(Entry entry)
    {
        HashSet<Stamp> telegrams = new(ReferenceEqualityComparer.Instance);
        (long bytes, long mostTextBytes) = (((long)BytesPerAlert * entry.Subject.Size) + entry.Subject.WeighOtherParts(), 0);
        foreach (Statement? statement in entry.Subject.Statements)
        {
            if (statement?.Stamp is { } telegram && telegrams.Add(telegram))
            {
                bytes += telegram.Copied.Bytes;
                mostTextBytes = Math.Max(mostTextBytes, telegram.Copied.TextBytes);
            }
        }

        // The alerts of one telegram share its headline and its lists in memory, but each repeats them in JSON.
        foreach (SituationAlert alert in entry.Alerts.Values)
        {
            bytes += BytesPerAlert + mostTextBytes + (BytesPerListedItem * ItemsListedIn(alert));
        }

        return bytes;
    }

    /// <summary>The bytes of an alert that has no lists.</summary>
    public static long OfOwnTexts(SituationAlert alert) => BytesPerAlert + (sizeof(char) * (long)LengthOfNames(alert));

    /// <summary>Whether the entry lists a name that no screen could show.</summary>
    public static bool HasOverlongName(Entry entry) =>
        entry.Alerts.Values.Any(alert => NamesOf(alert).Any(IsOverlong))
        || (entry.Quake is { } quake && NamesOf(quake).Any(IsOverlong));

    public static bool IsOverlong(string? name) => name?.Length > LongestName;

    private static int LengthOfNames(SituationAlert alert) =>
        alert.Id.Length + (alert.AreaName?.Length ?? 0) + (alert.Code?.Length ?? 0) + (alert.Name?.Length ?? 0)
        + (alert.Condition?.Length ?? 0);

    private static string?[] NamesOf(SituationAlert alert) =>
        [alert.AreaCode, alert.AreaName, alert.Code, alert.Name, alert.Eew?.Quake?.Name];

    private static IEnumerable<string?> NamesOf(SituationQuake quake)
    {
        ShakingRecord[] places = quake.Intensity is { } shaking
            ? [.. shaking.Prefectures, .. shaking.Areas, .. shaking.Cities, .. shaking.Stations]
            : [];
        return places.Select(place => place.Name).Append(quake.Name);
    }

    private static long ItemsListedIn(SituationAlert alert) =>
        CountOf(alert.Eew?.WarnedRegions) + CountOf(alert.Eew?.WarnedPrefectures) + CountOf(alert.Cities)
        + CountOf(alert.Readings) + CountOf(alert.Sightings);

    private static long CountOf<T>(IReadOnlyList<T>? items) => items?.Count ?? 0;
}
