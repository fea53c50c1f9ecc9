namespace JmaFast.Cli;

/// <summary>Chooses from an archive by time and by intensity.</summary>
/// <param name="Since">The first instant that passes.</param>
/// <param name="Until">The last instant that passes.</param>
/// <param name="LowestIntensity">The lowest seismic intensity that passes; unknown for no such test.</param>
internal sealed record Search(DateTimeOffset? Since, DateTimeOffset? Until, SeismicIntensity LowestIntensity)
{
    public bool HasConditions => Since is not null || Until is not null || LowestIntensity != SeismicIntensity.Unknown;

    /// <summary>What has no date may be from the period, so it passes.</summary>
    public bool PassesTime(DateTimeOffset? time) => !(time < Since || time > Until);

    public bool PassesIntensity(SeismicIntensity highest) => highest >= LowestIntensity;

    /// <summary>The cancellation of a report has no intensity. It passes, because it may withdraw one that did.</summary>
    public bool Passes(Report report)
    {
        var bulletin = new Bulletin(report);
        if (!PassesTime(bulletin.IssuedAt ?? bulletin.SentAt))
        {
            return false;
        }

        if (Eew.TryRead(report, out Eew eew))
        {
            return eew.IsCancellation || PassesIntensity(eew.MaxIntensity.Highest);
        }

        EarthquakeAlert.TryRead(report, out EarthquakeAlert quake);
        return quake.IsCancellation || PassesIntensity(quake.MaxIntensity);
    }
}
