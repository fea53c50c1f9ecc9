namespace JmaFast.Broadcast;

/// <summary>
/// A heat alert holds from its issue to the end of the day that it is for. When today's and tomorrow's are both
/// out, they are one alert.
/// </summary>
internal static class HeatRule
{
    public static Subject[]? Read(Report report, Stamp stamp)
    {
        if (!HeatAlert.TryRead(report, out HeatAlert heat))
        {
            return null;
        }

        // Only the title names the place.
        string? title = Copy.Text(heat.Bulletin.Title);
        SituationAlert alert = stamp.Alert(Hazard.Heat, $"heat/{title}") with
        {
            Name = title,
            Prefectures = heat.Prefectures,
            Rank = report.Control.Title.Contains("注意情報"u8) ? AlertRank.Advisory : AlertRank.Warning,
            ExpiresAt = stamp.ExpiryOf(heat.ExpiresAt, TimeSpan.FromDays(1)),
        };
        string series = $"{stamp.Office}/{stamp.EventId}";
        return [AlertSeries.ByPlace("heat", series, stamp, [($"{series}/{title}/{heat.Day?.UtcTicks}", alert)])];
    }
}
