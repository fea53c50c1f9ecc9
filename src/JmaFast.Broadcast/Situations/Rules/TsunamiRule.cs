using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// A VTSE41 replaces its event's whole set of coasts. A VTSE51 adds arrivals and observations, and gives levels only if it is
/// newer. All events are one subject, because a coast has the highest level that any of them gives it.
/// </summary>
internal sealed class TsunamiRule(TsunamiEvents events) : Subject("tsunami")
{
    private readonly TsunamiEvents _events = events;

    public override int Size => _events.IdCount;

    // The events keep a total of their own, so that no telegram has to go through them all.
    public override IEnumerable<Statement?> Statements => [];

    public static Subject[]? Read(Report report, Stamp stamp)
    {
        if (!TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            return null;
        }

        bool isWarning = report.Kind == TelegramKind.TsunamiWarning
            || (report.Kind == TelegramKind.Unknown && report.Head.InfoKind.Contains("警報"u8));
        if (report.Kind == TelegramKind.OffshoreTsunami || (tsunami.Forecasts.IsEmpty && isWarning && !stamp.IsCancellation))
        {
            return isWarning ? null : [];
        }

        var said = new TsunamiEvent(ImmutableSortedSet.CreateRange(StringComparer.Ordinal, IdsIn(stamp.EventId)));
        if (stamp.IsCancellation)
        {
            var byId = said.Ids.ToImmutableSortedDictionary(id => id, _ => new AlertStatement(stamp, []), StringComparer.Ordinal);
            return [Of(isWarning ? said with { WarningCancellations = byId } : said with { InformationCancellations = byId })];
        }

        DateTimeOffset? expiry = tsunami.Bulletin.ValidUntil is { } stated ? stamp.OnOurClock(stated) : null;
        var coasts = new AlertStatement(stamp, [.. Copy.List(tsunami.Forecasts, coast => AlertOf(coast, stamp, expiry))]);
        if (isWarning)
        {
            return [Of(said with { Warning = coasts })];
        }

        IReadOnlyList<TsunamiObservationRecord> gauges =
            Copy.List(tsunami.Observations, static gauge => new TsunamiObservationRecord(gauge));
        RecordStatement? observed = gauges.Count == 0 ? null : new(stamp, new() { Tsunami = new() { Observations = gauges } });
        said = said with { Information = coasts.Alerts.Length > 0 ? coasts : null, Observed = observed };
        return said.Statements.Any() ? [Of(said)] : [];
    }

    /// <summary>The ids in a tsunami's EventID. A telegram without one has the empty id.</summary>
    public static string[] IdsIn(string? eventId) =>
        eventId?.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] ids ? ids : [""];

    /// <summary>Whether it is a warning or an advisory, or may be one.</summary>
    public static bool IsWarningOrAdvisory(SituationAlert alert) =>
        alert is { Hazard: Hazard.Tsunami, Rank: not AlertRank.Forecast };

    /// <summary>Whether the tsunami telegrams disagree with what one report of a quake says of a tsunami.</summary>
    public bool Overrules(TsunamiOutlook outlook, Stamp report, string quakeId)
    {
        TsunamiEvent? own = _events.Find(quakeId);
        bool HasNewerTelegram(TsunamiEvent? each) => each?.Statements.Any(statement => statement.Stamp.IsAfter(report)) == true;
        if (outlook == TsunamiOutlook.WarningInForce)
        {
            // An aftershock's report speaks of the main shock's warnings. If no telegram may have ended them, they
            // may have been missed.
            return _events.WarnedCount == 0 && (own is not null || _events.All.Any(HasNewerTelegram));
        }

        // A slight change of sea level is also what a tsunami forecast says.
        return _events.IsWarned(quakeId) || (outlook != TsunamiOutlook.SeaLevelChange && HasNewerTelegram(own));
    }

    public override long WeighOtherParts() => _events.Bytes;

    public override Subject Join(Subject offered) =>
        new TsunamiRule(((TsunamiRule)offered)._events.All.Aggregate(_events, (all, said) => all.Join(said)));

    public override IEnumerable<SituationAlert> Alerts() => _events.Alerts;

    public override Subject Forget(DateTimeOffset horizon, DateTimeOffset now) =>
        _events.All.Where(each => each.SeenAt < horizon && each.Alerts().All(alert => alert.ExpiresAt <= now))
            .ToArray() is [_, ..] spent
            ? new TsunamiRule(spent.Aggregate(_events, (rest, each) => rest.Without(each)))
            : this;

    // The oldest that has ended goes first, and then the oldest of the least grave.
    public override IEnumerable<(Subject Smaller, DateTimeOffset DroppedSeenAt)> Dwindle(DateTimeOffset now)
    {
        TsunamiEvents rest = _events;
        foreach (TsunamiEvent each in _events.All.OrderBy(SeverityOf)
            .ThenBy(each => each.SeenAt)
            .ThenBy(each => each.Ids.Min, StringComparer.Ordinal))
        {
            yield return (new TsunamiRule(rest = rest.Without(each)), each.SeenAt.GetValueOrDefault());
        }

        int? SeverityOf(TsunamiEvent each) =>
            each.Alerts().Where(alert => !(alert.ExpiresAt <= now)).Max(alert => (int?)Severity.Of(alert));
    }

    private static TsunamiRule Of(TsunamiEvent said) => new(TsunamiEvents.None.Join(said));

    // A lifted coast is kept in its statement with the rank of information, so that the lifting can be told from a
    // coast that is left out.
    private static SituationAlert AlertOf(TsunamiForecast coast, Stamp stamp, DateTimeOffset? expiry) =>
        stamp.Alert(Hazard.Tsunami, "")
            .In(
                "tsunami",
                new() { Code = Copy.Text(coast.Code), Name = Copy.Text(coast.Name), Prefectures = coast.Prefectures }) with
        {
            Code = Copy.Text(coast.Source.Category.Kind.Code),
            Name = Copy.Text(coast.KindName),
            Rank = Severity.RankOf(coast.Level),
            ExpiresAt = coast.Level == TsunamiLevel.Forecast ? expiry : null,
            Waves = new(coast),
        };
}
