namespace JmaFast.Hosting;

/// <summary>What a station puts on air.</summary>
/// <param name="Prefectures">Its prefectures; empty for the whole country.</param>
/// <param name="LowestRank">The lowest rank that it airs. Early warnings, earthquakes, tsunami advisories and megaquake information are always aired.</param>
internal sealed record CaptionChoice(PrefectureSet Prefectures = default, AlertRank LowestRank = AlertRank.Warning)
{
    /// <summary>A flash bulletin, a tornado advisory and a danger that is not known count as warnings.</summary>
    public bool Airs(SituationAlert? alert) => alert switch
    {
        null => false,
        { Hazard: Hazard.Eew or Hazard.Megaquake } or { Hazard: Hazard.Tsunami, Rank: not AlertRank.Forecast } => true,
        { Rank: AlertRank.Unknown or AlertRank.Information } or { Hazard: Hazard.Tornado } => LowestRank <= AlertRank.Warning,
        _ => alert.Rank >= LowestRank,
    };

    public IEnumerable<AirPage> PagesOf(Status status, IEnumerable<SituationChange> changes, long number = 0) =>
        Captions.Of(changes, new() { Prefectures = Prefectures }).Select(page =>
            new AirPage(number, page.Lines, (int)page.Priority, page.Colour.ToString(), page.Colour.IsLight, status == Status.Normal));

    public IEnumerable<AirPage> PagesOf(SituationSnapshot snapshot, Func<SituationAlert, bool> keeps) => PagesOf(
        snapshot.Status,
        snapshot.Alerts.Where(keeps).Select(alert => new SituationChange { Kind = ChangeKind.Issued, Status = snapshot.Status, Alert = alert }));
}

/// <summary>One page for the screen.</summary>
/// <param name="Number">For a flash, the number of its last change in the log; otherwise 0.</param>
/// <param name="Lines">The lines, as plain text.</param>
/// <param name="Priority">Its <see cref="CaptionPriority"/>, as a number that grows with the urgency.</param>
/// <param name="Colour">JMA's colour, as CSS writes it.</param>
/// <param name="IsLight">Whether text on that colour should be black.</param>
/// <param name="IsReal">False for a drill or a test.</param>
internal sealed record AirPage(long Number, IReadOnlyList<string> Lines, int Priority, string Colour, bool IsLight, bool IsReal);
