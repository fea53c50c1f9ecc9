namespace JmaFast.Broadcast;

/// <summary>
/// Hands a telegram to the rule for its hazard. A rule gives null for a telegram that it cannot read, which is
/// then listed as unknown.
/// </summary>
internal static class Rules
{
    public static Subject[] Read(Report report, Stamp stamp, SituationOptions options, Func<string, Subject?> findHeld) =>
        report.Hazard switch
        {
            Hazard.Eew => EewRule.Read(report, stamp, options),
            Hazard.Earthquake => EarthquakeRule.Read(report, stamp, options),
            Hazard.Tsunami => TsunamiRule.Read(report, stamp),
            Hazard.Weather => WeatherRule.Read(report, stamp, findHeld),
            Hazard.Flood => FloodRule.Read(report, stamp),
            Hazard.Tornado => TornadoRule.Read(report, stamp, options),
            Hazard.Flash => FlashRule.Read(report, stamp, options),
            Hazard.Heat => HeatRule.Read(report, stamp),
            Hazard.Volcano => VolcanoRule.Read(report, stamp, options),
            Hazard.Ash => AshRule.Read(report, stamp),
            Hazard.Megaquake => MegaquakeRule.Read(report, stamp, options),
            Hazard.None when report.Kind == TelegramKind.VolcanoCommentary => VolcanoRule.ReadCommentary(report, stamp),
            Hazard.None when !UnknownRule.SoundsLikeWarning(report) => [],
            _ => null,
        } ?? UnknownRule.Read(report, stamp, options);

    /// <summary>Names a telegram's series. The older spellings of a title are the same series.</summary>
    public static string TitleOf(Report report) =>
        report.Kind is var kind and not TelegramKind.Unknown ? kind.Text : Copy.Text(report.Control.Title) ?? "";
}
