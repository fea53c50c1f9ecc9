namespace JmaFast.Broadcast;

/// <summary>Puts the levels of all hazards on one scale, and compares alerts by it.</summary>
internal static class Severity
{
    /// <summary>A number that grows with the rank and, within a rank, with the level.</summary>
    public static int Of(SituationAlert alert) => (8 * Of(alert.Rank)) + alert.Level.GetValueOrDefault();

    /// <summary>A rank that is not known counts as just below a warning.</summary>
    public static int Of(AlertRank rank) => rank == AlertRank.Unknown ? (2 * (int)AlertRank.Warning) - 1 : 2 * (int)rank;

    public static AlertRank RankOf(WarningRank rank) => rank switch
    {
        WarningRank.Advisory => AlertRank.Advisory,
        WarningRank.Warning => AlertRank.Warning,
        WarningRank.Danger => AlertRank.Danger,
        WarningRank.Emergency => AlertRank.Emergency,
        _ => AlertRank.Unknown,
    };

    /// <summary>A coast that is lifted has the rank of information.</summary>
    public static AlertRank RankOf(TsunamiLevel level) => level switch
    {
        TsunamiLevel.MajorWarning => AlertRank.Emergency,
        TsunamiLevel.Warning => AlertRank.Warning,
        TsunamiLevel.Advisory => AlertRank.Advisory,
        TsunamiLevel.Forecast => AlertRank.Forecast,
        TsunamiLevel.Lifted or TsunamiLevel.None => AlertRank.Information,
        _ => AlertRank.Unknown,
    };

    public static AlertRank RankOf(AshLevel level) => level switch
    {
        AshLevel.Advisory => AlertRank.Advisory,
        AshLevel.Warning => AlertRank.Warning,
        AshLevel.SevereWarning => AlertRank.Danger,
        _ => AlertRank.Unknown,
    };

    public static AlertRank RankOf(NankaiStage stage) => stage switch
    {
        NankaiStage.MegaquakeWarning => AlertRank.Warning,
        NankaiStage.MegaquakeAdvisory => AlertRank.Advisory,
        NankaiStage.Investigating => AlertRank.Information,
        _ => AlertRank.Unknown,
    };

    /// <summary>Whether people must flee from it: a tsunami warning, a major one, or any other emergency warning.</summary>
    public static bool IsFleeAlert(SituationAlert alert) =>
        alert is { Rank: AlertRank.Emergency } or { Hazard: Hazard.Tsunami, Rank: AlertRank.Warning };

    /// <summary>
    /// Of two statements of one alert, whether this is the one to list: the graver, then the longer lasting, then the newer.
    /// </summary>
    public static bool Prevails(SituationAlert alert, SituationAlert other)
    {
        if (Of(alert) != Of(other))
        {
            return Of(alert) > Of(other);
        }

        if (alert.ExpiresAt != other.ExpiresAt)
        {
            return alert.ExpiresAt is null || alert.ExpiresAt > other.ExpiresAt;
        }

        bool addsSightings = alert.Sightings is not null && other.Sightings is null;
        return alert.IssuedAt == other.IssuedAt ? addsSightings : alert.IssuedAt > other.IssuedAt;
    }

    /// <summary>
    /// The order of a snapshot: by rank, then the hazards that leave the least time first, then by level and place.
    /// </summary>
    public static int CompareForListing(SituationAlert one, SituationAlert other)
    {
        if (one.Rank != other.Rank)
        {
            return Of(other.Rank) - Of(one.Rank);
        }

        if (one.Hazard != other.Hazard)
        {
            return one.Hazard - other.Hazard;
        }

        return one.Level != other.Level
            ? other.Level.GetValueOrDefault() - one.Level.GetValueOrDefault()
            : string.CompareOrdinal(one.Id, other.Id);
    }

    /// <summary>What to call the step from one state of an alert to the next. What is not known is never called lower.</summary>
    public static ChangeKind StepBetween(SituationAlert before, SituationAlert after)
    {
        int step = before.Rank != after.Rank
            ? Of(after.Rank) - Of(before.Rank)
            : (after.Level - before.Level).GetValueOrDefault();
        bool areKnown = after.Rank != AlertRank.Unknown && before.Rank != AlertRank.Unknown;
        return step switch
        {
            > 0 => ChangeKind.Raised,
            < 0 when areKnown => ChangeKind.Lowered,
            _ => ChangeKind.Updated,
        };
    }
}
