namespace JmaFast.Broadcast;

/// <summary>
/// A tornado advisory holds in each municipality until its expiry. VPHW50 and VPHW51 report the same one, and a
/// later なし does not end it.
/// </summary>
internal static class TornadoRule
{
    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        if (!TornadoAlert.TryRead(report, out TornadoAlert view))
        {
            return null;
        }

        var tornado = TornadoRecord.From(view);
        IReadOnlyList<PlaceRecord> places = tornado.Cities.NullIfEmpty() ?? tornado.Areas;
        if (places.Count == 0 && !stamp.IsCancellation && !report.Body.Meteorology.Warning.Any())
        {
            return null;
        }

        SituationAlert advisory = stamp.Alert(Hazard.Tornado, "") with
        {
            Code = "1",
            Name = "竜巻注意情報",
            Rank = AlertRank.Advisory,
            ExpiresAt = stamp.ExpiryOf(view.Bulletin.ValidUntil, options.TornadoPeriod),
            Sightings = tornado.Sightings.NullIfEmpty(),
        };
        string series = $"{Rules.TitleOf(report)}/{stamp.Office}";
        return
        [
            AlertSeries.ByPlace(
                "tornado",
                series,
                stamp,
                places.Select(place => ($"{series}/{place.Code ?? place.Name}", (SituationAlert?)advisory.In("tornado", place)))),
        ];
    }
}
