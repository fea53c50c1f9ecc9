using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// A flash bulletin is listed for some hours. Its EventID is <c>parent_branch</c>, and the newest report of one parent
/// replaces the others. One rainfall comes both as VPOA50 and as VPBS50, whose id has a K in front. The VPBS50 is then listed,
/// because it names the towns.
/// </summary>
internal sealed class FlashRule(string key, ImmutableSortedDictionary<string, AlertStatement> byTitle) : Subject(key)
{
    private readonly ImmutableSortedDictionary<string, AlertStatement> _byTitle = byTitle;

    public override int Size => _byTitle.Count;

    public override IEnumerable<Statement?> Statements => _byTitle.Values;

    public override bool CarriesOnAcrossAreas => true;

    /// <summary>The id that the two formats of one bulletin share.</summary>
    public static string? SharedIdOf(string? eventId) => eventId is ['K', .. var rest] ? rest : eventId;

    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        if (!FlashAlert.TryRead(report, out FlashAlert flash))
        {
            return null;
        }

        string key = $"flash/{SharedIdOf(stamp.EventId)?.Split('_')[0] ?? $"{stamp.Office}/{stamp.IssuedAt.UtcTicks}"}";
        IReadOnlyList<FlashReadingRecord> readings = Copy.List(flash.Readings, FlashReadingRecord.From);
        IEnumerable<string> towns = readings.Where(reading =>
            !reading.IsStation && reading.Code?.Length == PlaceKind.Municipality.Digits)
            .Select(reading => reading.Code!);
        SituationAlert alert = stamp.Alert(Hazard.Flash, key) with
        {
            Name = Copy.Text(flash.Bulletin.Title),
            Rank = AlertRank.Information,
            ExpiresAt = stamp.ExpiryOf(flash.Bulletin.ValidUntil, options.FlashPeriod),
            Headline = Copy.Text(flash.Bulletin.Headline),
            Cities = Frozen.Of(towns.Distinct()).NullIfEmpty(),
            Readings = readings.NullIfEmpty(),
        };
        SituationAlert[] alerts =
            [.. Copy.List(flash.Areas, PlaceRecord.From).Select(area => alert.In(key, area)).DefaultIfEmpty(alert)];
        return
        [
            new FlashRule(
                key, Statement.None<AlertStatement>().Add(Rules.TitleOf(report), new(stamp, stamp.IsCancellation ? [] : alerts))),
        ];
    }

    public override Subject Join(Subject offered) => new FlashRule(Key, Statement.Newer(_byTitle, ((FlashRule)offered)._byTitle));

    public override IEnumerable<SituationAlert> Alerts()
    {
        AlertStatement? older = _byTitle.GetValueOrDefault(TelegramKind.RecordRainfall.Text);
        AlertStatement? newer = _byTitle.GetValueOrDefault(TelegramKind.WeatherFlash.Text);
        AlertStatement? leftOut = older is null || newer is null ? null : WhichToLeaveOut(older, newer);
        return _byTitle.Values.Where(statement => !ReferenceEquals(statement, leftOut)).SelectMany(statement => statement.Alerts);
    }

    // The two formats name different areas: the older one a prefecture, and the newer one its parts.
    public override bool CarriesOn(SituationAlert gone, SituationAlert added) => gone.Name != added.Name;

    private static AlertStatement? WhichToLeaveOut(AlertStatement olderFormat, AlertStatement newerFormat)
    {
        if (olderFormat.Stamp.IsCancellation || newerFormat.Stamp.IsCancellation)
        {
            return null;
        }

        bool isSameBulletin = SharedIdOf(olderFormat.Stamp.EventId) == SharedIdOf(newerFormat.Stamp.EventId);
        return !isSameBulletin && olderFormat.Stamp.IsAfter(newerFormat.Stamp) ? newerFormat : olderFormat;
    }
}
