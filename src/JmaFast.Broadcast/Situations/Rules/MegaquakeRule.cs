using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// Each VYSE50 has a new EventID, and the newest of any id that is not cancelled gives the Nankai stage. No code ends
/// an advisory, so it expires.
/// </summary>
internal sealed class MegaquakeRule(ImmutableSortedDictionary<string, AlertStatement> byEvent) : Subject(NankaiId)
{
    private const string NankaiId = "megaquake/nankai";

    private readonly ImmutableSortedDictionary<string, AlertStatement> _byEvent = byEvent;

    public override int Size => _byEvent.Count;

    public override IEnumerable<Statement?> Statements => _byEvent.Values;

    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        var bulletin = new Bulletin(report);
        SituationAlert alert = stamp.Alert(Hazard.Megaquake, NankaiId) with
        {
            Name = Copy.Text(bulletin.Title),
            Headline = Copy.Text(bulletin.Headline),
        };
        if (SubsequentQuakeAlert.TryRead(report, out _))
        {
            alert = alert with
            {
                Id = "megaquake/subsequent",
                Rank = AlertRank.Advisory,
                ExpiresAt = stamp.ExpiryOf(bulletin.ValidUntil, options.MegaquakeAdvisoryPeriod),
            };
            return [AlertSeries.Of(alert.Id, stamp.EventId ?? "", stamp, alert)];
        }

        if (!NankaiAlert.TryRead(report, out NankaiAlert nankai))
        {
            return report.Kind == TelegramKind.TokaiObservation ? [] : null;
        }

        if (report.Kind == TelegramKind.NankaiCommentary
            || nankai.Stage is NankaiStage.RegularCommentary or NankaiStage.ExtraCommentary)
        {
            return [];
        }

        TimeSpan period = nankai.Stage switch
        {
            NankaiStage.MegaquakeAdvisory => options.MegaquakeAdvisoryPeriod,
            NankaiStage.Investigating => options.MegaquakeInvestigationPeriod,
            _ => options.MegaquakeWarningPeriod,
        };
        alert = alert with
        {
            Code = Copy.Text(nankai.Source.InfoSerial.Code),
            Name = Copy.Text(nankai.KindName) ?? alert.Name,
            Rank = Severity.RankOf(nankai.Stage),
            ExpiresAt = stamp.ExpiryOf(bulletin.ValidUntil, period),
        };
        bool ends = stamp.IsCancellation || nankai.Stage == NankaiStage.InvestigationEnded;
        return [new MegaquakeRule(Statement.None<AlertStatement>().Add(stamp.EventId ?? "", new(stamp, ends ? [] : [alert])))];
    }

    public override Subject Join(Subject offered) =>
        new MegaquakeRule(Statement.Newer(_byEvent, ((MegaquakeRule)offered)._byEvent));

    public override IEnumerable<SituationAlert> Alerts() => NewestOf(_byEvent.Values)?.Alerts ?? [];

    // The newest of the old statements stays, since it may still give the stage, and it hides all before it.
    public override Subject Forget(DateTimeOffset horizon, DateTimeOffset now)
    {
        AlertStatement? kept = NewestOf(_byEvent.Values.Where(statement => statement.Stamp.SeenAt < horizon));
        string[] spent =
        [
            .. _byEvent.Where(each => each.Value.Stamp.SeenAt < horizon && !ReferenceEquals(each.Value, kept))
                .Select(each => each.Key),
        ];
        return spent.Length == 0 ? this : new MegaquakeRule(_byEvent.RemoveRange(spent));
    }

    private static AlertStatement? NewestOf(IEnumerable<AlertStatement> statements) =>
        statements.Where(statement => !statement.Stamp.IsCancellation).Aggregate(default(AlertStatement), NewerOf);

    private static AlertStatement NewerOf(AlertStatement? first, AlertStatement second)
    {
        if (first is null || second.Stamp.IsAfter(first.Stamp))
        {
            return second;
        }

        return first.Stamp.IsAfter(second.Stamp) ? first : Statement.Newer(first, second);
    }
}
