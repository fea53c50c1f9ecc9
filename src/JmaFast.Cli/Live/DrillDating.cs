namespace JmaFast.Cli;

/// <summary>
/// Turns a telegram into a drill that is sent now, for <c>replay --now</c>. Its times all move together, and its
/// prose stays as it is.
/// </summary>
internal sealed class DrillDating(TimeProvider clock)
{
    private const int MostSeries = 10_000;

    private readonly Dictionary<(Hazard, string), DateTimeOffset> _lastOfSeries = [];

    /// <summary>The drill; null if the telegram cannot be marked as one.</summary>
    public Telegram? DrillOf(Report report)
    {
        var bulletin = new Bulletin(report);
        DateTimeOffset now = NextTimeFor(report);
        if (!Drills.TryConvert(report, now - (bulletin.SentAt ?? bulletin.IssuedAt ?? now), out TelegramEditor drill))
        {
            return null;
        }

        // Each telegram moves by its own amount, so new EventIDs would tear a series apart.
        Set(drill, report.Head.AsElement().Child("EventID"u8), report.Head.EventID);
        Set(drill, report.Control.AsElement().Child("DateTime"u8), now);

        // Weather warnings are ordered by this time. JMA rounds it to the minute, so moving it could put it before
        // the last telegram's.
        Set(drill, report.Head.AsElement().Child("ReportDateTime"u8), now.ToOffset(TimeSpan.FromHours(9)));
        return Telegram.TryParse(drill.ToArray(), out Telegram? dated, out _) ? dated : null;
    }

    private static void Set(TelegramEditor drill, TelegramElement element, TelegramValue value)
    {
        if (element.Exists && !element.Children.FirstOrDefault().Exists)
        {
            drill.Set(element, value);
        }
    }

    // Telegrams are dated to the second, so the next one about the same thing is put a second later to keep its place.
    private DateTimeOffset NextTimeFor(Report report)
    {
        var now = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
        Hazard hazard = report.Hazard;
        string subject = hazard switch
        {
            Hazard.Weather or Hazard.Tornado or Hazard.None => $"{report.Control.Title}/{report.Control.EditorialOffice}",
            Hazard.Tsunami or Hazard.Megaquake or Hazard.Flash or Hazard.Ash => "",
            _ => report.Head.EventID.ToString(),
        };
        if (_lastOfSeries.Count >= MostSeries)
        {
            _lastOfSeries.Clear();
        }

        return _lastOfSeries[(hazard, subject)] = _lastOfSeries.TryGetValue((hazard, subject), out DateTimeOffset last)
            && last >= now
            ? last.AddSeconds(1)
            : now;
    }
}
