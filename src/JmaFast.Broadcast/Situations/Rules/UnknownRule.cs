namespace JmaFast.Broadcast;

/// <summary>
/// A telegram that may be a warning, but that no rule can read, is listed once by its title. It changes nothing else.
/// </summary>
internal static class UnknownRule
{
    /// <summary>Whether a kind that we do not know, and that calls itself plain information, has the name of a warning.</summary>
    public static bool SoundsLikeWarning(Report report) =>
        report.Kind == TelegramKind.Unknown && report.Control.Title is var title
        && (title.Contains("警報"u8) || title.Contains("警戒"u8) || title.Contains("注意"u8));

    public static Subject[] Read(Report report, Stamp stamp, SituationOptions options)
    {
        var bulletin = new Bulletin(report);
        string id = $"unknown/{Rules.TitleOf(report)}/{stamp.Office}/{stamp.EventId}";
        SituationAlert alert = stamp.Alert(Hazard.Unknown, id) with
        {
            Name = Copy.Text(bulletin.Title) ?? Copy.Text(report.Control.Title),
            Prefectures = PlaceMatch.Union(Copy.List(bulletin.Items, static item => item.Prefectures)),
            ExpiresAt = stamp.ExpiryOf(bulletin.ValidUntil, options.UnknownPeriod),
            Headline = Copy.Text(bulletin.Headline),
        };
        return [AlertSeries.Of(id, "", stamp, alert)];
    }
}
