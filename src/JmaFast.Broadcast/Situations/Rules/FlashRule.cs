namespace JmaFast.Broadcast;

/// <summary>A flash bulletin is listed for some hours. Its EventID is <c>parent_branch</c>, and the newest report of one parent replaces the others.</summary>
internal static class FlashRule
{
    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        if (!FlashAlert.TryRead(report, out FlashAlert flash))
        {
            return null;
        }

        string key = $"flash/{stamp.EventId?.Split('_')[0] ?? $"{stamp.Office}/{stamp.IssuedAt.UtcTicks}"}";
        SituationAlert alert = stamp.Alert(Hazard.Flash, key) with
        {
            Name = Copy.Text(flash.Bulletin.Title),
            Rank = AlertRank.Information,
            ExpiresAt = stamp.ExpiryOf(flash.Bulletin.ValidUntil, options.FlashPeriod),
            Headline = Copy.Text(flash.Bulletin.Headline),
        };
        IReadOnlyList<PlaceRecord> areas = Copy.List(flash.Areas, PlaceRecord.From);
        return [AlertSeries.Of(key, Rules.TitleOf(report), stamp, areas.Select(area => alert.In(key, area)).DefaultIfEmpty(alert))];
    }
}
