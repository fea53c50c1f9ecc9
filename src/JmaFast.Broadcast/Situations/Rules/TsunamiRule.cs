using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// A VTSE41 replaces its event's whole set of coasts. A VTSE51 adds arrivals and observations, and gives levels only if it is newer.
/// All events are one subject, because a coast has the highest level that any of them gives it.
/// </summary>
internal sealed class TsunamiRule(TsunamiEvent[] events) : Subject("tsunami")
{
    private readonly TsunamiEvent[] _events = events;

    public override int Size => _events.Sum(each => each.Ids.Count);

    /// <summary>The events that have a warning or an advisory in force.</summary>
    private TsunamiEvent[] Warned => field ??= Array.FindAll(_events, each => each.Alerts().Any(IsWarningOrAdvisory));

    public static Subject[]? Read(Report report, Stamp stamp)
    {
        if (!TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            return null;
        }

        bool isWarning = report.Kind == TelegramKind.TsunamiWarning || (report.Kind == TelegramKind.Unknown && report.Head.InfoKind.Contains("警報"u8));
        if (report.Kind == TelegramKind.OffshoreTsunami || (tsunami.Forecasts.IsEmpty && isWarning && !stamp.IsCancellation))
        {
            return isWarning ? null : [];
        }

        var said = new TsunamiEvent(ImmutableSortedSet.CreateRange(StringComparer.Ordinal, IdsIn(stamp.EventId)));
        if (stamp.IsCancellation)
        {
            var byId = said.Ids.ToImmutableSortedDictionary(id => id, _ => new AlertStatement(stamp, []), StringComparer.Ordinal);
            return [new TsunamiRule([isWarning ? said with { WarningCancellations = byId } : said with { InformationCancellations = byId }])];
        }

        DateTimeOffset? expiry = tsunami.Bulletin.ValidUntil is { } stated ? stamp.OnOurClock(stated) : null;
        var coasts = new AlertStatement(stamp, [.. Copy.List(tsunami.Forecasts, coast => AlertOf(coast, stamp, expiry))]);
        if (isWarning)
        {
            return [new TsunamiRule([said with { Warning = coasts }])];
        }

        IReadOnlyList<TsunamiObservationRecord> gauges = Copy.List(tsunami.Observations, static gauge => new TsunamiObservationRecord(gauge));
        RecordStatement? observed = gauges.Count == 0 ? null : new(stamp, new() { Tsunami = new() { Observations = gauges } });
        said = said with { Information = coasts.Alerts.Length > 0 ? coasts : null, Observed = observed };
        return said.Statements.Any() ? [new TsunamiRule([said])] : [];
    }

    /// <summary>The ids in a tsunami's EventID. A telegram without one has the empty id.</summary>
    public static string[] IdsIn(string? eventId) => eventId?.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] ids ? ids : [""];

    /// <summary>Whether it is a warning or an advisory, or may be one.</summary>
    public static bool IsWarningOrAdvisory(SituationAlert alert) => alert is { Hazard: Hazard.Tsunami, Rank: not AlertRank.Forecast };

    /// <summary>Whether the tsunami telegrams disagree with what one report of a quake says of a tsunami.</summary>
    public bool Overrules(TsunamiOutlook outlook, Stamp report, string quakeId)
    {
        TsunamiEvent? own = Array.Find(_events, each => each.Ids.Contains(quakeId));
        bool HasNewerTelegram(TsunamiEvent? each) => each?.Statements.Any(statement => statement.Stamp.IsAfter(report)) == true;
        if (outlook == TsunamiOutlook.WarningInForce)
        {
            // An aftershock's report speaks of the main shock's warnings. If no telegram may have ended them, they may have been missed.
            return Warned.Length == 0 && (own is not null || _events.Any(HasNewerTelegram));
        }

        // A slight change of sea level is also what a tsunami forecast says.
        return Warned.Contains(own) || (outlook != TsunamiOutlook.SeaLevelChange && HasNewerTelegram(own));
    }

    // Lists that share an id are one event.
    public override Subject Join(Subject offered)
    {
        TsunamiEvent said = ((TsunamiRule)offered)._events.Single();
        ILookup<bool, TsunamiEvent> isSame = _events.ToLookup(each => each.Ids.Overlaps(said.Ids));
        return new TsunamiRule(
            [.. isSame[false].Append(isSame[true].Append(said).Aggregate(TsunamiEvent.Join)).OrderBy(each => each.Ids.Min, StringComparer.Ordinal)]);
    }

    public override IEnumerable<SituationAlert> Alerts() => _events.SelectMany(each => each.Alerts());

    public override Subject Forget(DateTimeOffset horizon, DateTimeOffset now) =>
        Array.FindAll(_events, each => each.SeenAt >= horizon || !each.Alerts().All(alert => alert.ExpiresAt <= now)) is var kept
            && kept.Length < _events.Length
            ? new TsunamiRule(kept)
            : this;

    // A lifted coast is kept in its statement with the rank of information, so that the lifting can be told from a coast that is left out.
    private static SituationAlert AlertOf(TsunamiForecast coast, Stamp stamp, DateTimeOffset? expiry) =>
        stamp.Alert(Hazard.Tsunami, "")
            .In("tsunami", new() { Code = Copy.Text(coast.Code), Name = Copy.Text(coast.Name), Prefectures = coast.Prefectures }) with
        {
            Code = Copy.Text(coast.Source.Category.Kind.Code),
            Name = Copy.Text(coast.KindName),
            Rank = Gravities.RankOf(coast.Level),
            ExpiresAt = coast.Level == TsunamiLevel.Forecast ? expiry : null,
            Waves = new(coast),
        };
}
