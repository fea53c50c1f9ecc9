using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>The tsunami of one quake, or of several that JMA treats as one.</summary>
/// <param name="Ids">The ids of the quakes.</param>
internal sealed record TsunamiEvent(ImmutableSortedSet<string> Ids)
{
    /// <summary>The newest VTSE41 that is no cancellation.</summary>
    public AlertStatement? Warning { get; init; }

    /// <summary>The coasts of the newest VTSE51 that lists any.</summary>
    public AlertStatement? Information { get; init; }

    /// <summary>The observations of the newest VTSE51 that has any.</summary>
    public RecordStatement? Observed { get; init; }

    /// <summary>For each id, the newest cancellation of a VTSE41 that names it.</summary>
    public ImmutableSortedDictionary<string, AlertStatement> WarningCancellations { get; init; } =
        Statement.None<AlertStatement>();

    /// <summary>For each id, the newest cancellation of a VTSE51 that names it.</summary>
    public ImmutableSortedDictionary<string, AlertStatement> InformationCancellations { get; init; } =
        Statement.None<AlertStatement>();

    public DateTimeOffset? SeenAt => Statements.Max(statement => (DateTimeOffset?)statement.Stamp.SeenAt);

    public IEnumerable<Statement> Statements =>
        new Statement?[] { Warning, Information, Observed }
            .OfType<Statement>()
            .Concat(WarningCancellations.Values)
            .Concat(InformationCancellations.Values);

    public static TsunamiEvent Join(TsunamiEvent held, TsunamiEvent offered) => new(held.Ids.Union(offered.Ids))
    {
        Warning = Statement.Newer(held.Warning, offered.Warning),
        Information = Statement.Newer(held.Information, offered.Information),
        Observed = Statement.Newer(held.Observed, offered.Observed),
        WarningCancellations = Statement.Newer(held.WarningCancellations, offered.WarningCancellations),
        InformationCancellations = Statement.Newer(held.InformationCancellations, offered.InformationCancellations),
    };

    public IEnumerable<SituationAlert> Alerts()
    {
        AlertStatement? warning = IsWithdrawn(Warning, WarningCancellations) ? null : Warning;
        AlertStatement? information = IsWithdrawn(Information, InformationCancellations) ? null : Information;
        RecordStatement? observed = IsWithdrawn(Observed, InformationCancellations) ? null : Observed;

        // Information only repeats the warning, so it goes when the warning is cancelled.
        bool isInformationNewer = information is not null && (Warning is null || information.Stamp.IsAfter(Warning.Stamp))
            && !IsNamedByAll(information, WarningCancellations, cancellation => !information.Stamp.IsAfter(cancellation));
        SituationAlert[] warned = warning?.Alerts ?? [], informed = information?.Alerts ?? [];
        ILookup<string?, TsunamiObservationRecord> gauges =
            (observed?.Record.Tsunami!.Observations ?? []).ToLookup(gauge => gauge.AreaCode);
        return (isInformationNewer ? Restated(warned, informed) : WithTideStations(warned, informed))
            .Where(coast => coast.Rank != AlertRank.Information)
            .Select(coast =>
                gauges.Contains(coast.AreaCode) ? coast with { Observations = Frozen.Of(gauges[coast.AreaCode]) } : coast);
    }

    private static bool IsWithdrawn(Statement? statement, ImmutableSortedDictionary<string, AlertStatement> cancellations) =>
        statement is not null && IsNamedByAll(statement, cancellations, cancellation => cancellation.Supersedes(statement.Stamp));

    // A cancellation that names only some of a telegram's ids does not end it.
    private static bool IsNamedByAll(
        Statement statement, ImmutableSortedDictionary<string, AlertStatement> cancellations, Func<Stamp, bool> isLater) =>
        !cancellations.IsEmpty
        && TsunamiRule.IdsIn(statement.Stamp.EventId)
            .All(id => cancellations.GetValueOrDefault(id) is { } named && isLater(named.Stamp));

    private static IEnumerable<SituationAlert> WithTideStations(SituationAlert[] warned, SituationAlert[] informed)
    {
        ILookup<string, SituationAlert> details = informed.ToLookup(coast => coast.Id);
        return warned.Select(
            coast => details[coast.Id].FirstOrDefault()?.Waves!.Stations is { } stations
                ? coast with { Waves = coast.Waves! with { Stations = stations } }
                : coast);
    }

    // Where the level is the same, the coast keeps the warning's name and time. A coast that the information leaves out keeps its
    // warning, but a mere forecast goes with the last advisory, as it does from a VTSE41.
    private static IEnumerable<SituationAlert> Restated(SituationAlert[] warned, SituationAlert[] informed)
    {
        ILookup<string, SituationAlert> before = warned.ToLookup(coast => coast.Id), after = informed.ToLookup(coast => coast.Id);
        DateTimeOffset? expiry = warned.Max(coast => coast.ExpiresAt);
        bool isOver = informed.All(coast => coast.Rank == AlertRank.Information);
        return informed
            .Select(coast => before[coast.Id].FirstOrDefault(same => same.Rank == coast.Rank) is { } same
                ? same with { Waves = coast.Waves, ExpiresAt = same.ExpiresAt ?? coast.ExpiresAt }
                : coast with { ExpiresAt = coast.Rank == AlertRank.Forecast ? coast.ExpiresAt ?? expiry : null })
            .Concat(
                warned.Where(coast =>
                    !after.Contains(coast.Id) && !(isOver && coast is { Rank: AlertRank.Forecast, ExpiresAt: null })));
    }
}
