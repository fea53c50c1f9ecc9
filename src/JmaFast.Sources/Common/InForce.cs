namespace JmaFast.Sources;

/// <summary>A past telegram, as far as a list tells it.</summary>
/// <param name="Kinds">The kinds that it may be.</param>
/// <param name="Series">Is the same for the telegrams of one kind from one office; null if the list does not say.</param>
/// <param name="Time">When it was sent.</param>
internal readonly record struct PastTelegram(TelegramKind[] Kinds, string? Series, DateTimeOffset Time);

/// <summary>Says which past telegrams a receiver needs in order to know what is in force.</summary>
internal static class InForce
{
    /// <summary>As far as the long feeds reach, and as old as a telegram may be for a situation to apply it.</summary>
    public static readonly TimeSpan LongestReach = TimeSpan.FromDays(7);

    /// <summary>
    /// An older telegram is history. History goes newest first, so that a warning that has been lifted since is never announced.
    /// </summary>
    public static readonly TimeSpan NewsPeriod = TimeSpan.FromMinutes(10);

    /// <summary>
    /// A digest replaces the weather warnings that are this much older. It gives them as they stood a little before it was sent.
    /// </summary>
    public static readonly TimeSpan DigestDelay = TimeSpan.FromMinutes(30);

    // The newest may be a drill or a cancellation, or may restate only a part.
    private const int KeptOfRestatingSeries = 3;

    /// <summary>How long a telegram of this kind can bear on what is in force; zero if it never does.</summary>
    public static TimeSpan ReachOf(TelegramKind kind) => kind switch
    {
        TelegramKind.Unknown => TimeSpan.FromDays(1),
        TelegramKind.VolcanoCommentary => LongestReach,
        TelegramKind.OffshoreTsunami or TelegramKind.EruptionObservation or TelegramKind.NankaiCommentary => TimeSpan.Zero,
        TelegramKind.ScheduledAshForecast or TelegramKind.PreliminaryAshForecast or TelegramKind.DetailedAshForecast =>
            TimeSpan.Zero,
        TelegramKind.EruptionFlash => AlertPeriods.Flash,
        _ => kind.Hazard switch
        {
            Hazard.None or Hazard.Eew => TimeSpan.Zero,
            Hazard.Flash or Hazard.Tornado => AlertPeriods.Flash,
            Hazard.Earthquake => TimeSpan.FromDays(1),
            Hazard.Heat => TimeSpan.FromDays(2),
            _ => LongestReach,
        },
    };

    public static bool RestsOn(TelegramKind[] kinds) => kinds.Any(kind => ReachOf(kind) > TimeSpan.Zero);

    /// <summary>The telegrams of a list that may still be in force, or may have ended something.</summary>
    public static HashSet<T> Select<T>(IEnumerable<T> listed, Func<T, PastTelegram> describe, DateTimeOffset now)
    {
        (T Item, PastTelegram Past)[] newestFirst =
            [.. listed.Select(item => (item, Past: describe(item))).OrderByDescending(each => each.Past.Time)];
        DateTimeOffset? digestedUntil = newestFirst.Where(each => each.Past.Kinds is [TelegramKind.WeatherWarningDigest])
            .Max(each => (DateTimeOffset?)each.Past.Time);

        HashSet<T> needed = [];
        Dictionary<string, int> newerOfSeries = [];
        foreach ((T item, (TelegramKind[] kinds, string? series, DateTimeOffset time)) in newestFirst)
        {
            bool isOutOfReach = !RestsOn(kinds) || now - time > kinds.Max(ReachOf);
            bool isDigested = kinds[0].Hazard == Hazard.Weather && digestedUntil - time > DigestDelay;
            bool isRestated = series is not null && RestatesItsSeries(kinds[0])
                && (newerOfSeries[series] = newerOfSeries.GetValueOrDefault(series) + 1) > KeptOfRestatingSeries;
            if (!isOutOfReach && !isDigested && !isRestated)
            {
                needed.Add(item);
            }
        }

        return needed;
    }

    private static bool RestatesItsSeries(TelegramKind kind) =>
        kind.Hazard == Hazard.Weather || kind == TelegramKind.TsunamiInformation;
}
