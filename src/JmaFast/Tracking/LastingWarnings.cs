namespace JmaFast.Tracking;

/// <summary>
/// Tells whether a telegram has a warning in force, and when it expires. A telegram that cannot be read is treated
/// as having a warning.
/// </summary>
internal static class LastingWarnings
{
    public static bool AreIn(Report report) => report.Kind switch
    {
        // The usual case, decided without touching the body. Tsunami information only repeats the warning.
        { Family: TelegramFamily.Eew or TelegramFamily.Earthquake } or TelegramKind.TsunamiInformation
        or TelegramKind.OffshoreTsunami => false,

        // JMA stopped these in 2017, and they have no alert view to tell a warning from its lifting.
        TelegramKind.TokaiPrediction or TelegramKind.TokaiAdvisory => true,
        _ when report.Hazard is Hazard.Tornado or Hazard.Flash or Hazard.Heat || SubsequentQuakeAlert.TryRead(report, out _) =>
            true,
        _ when report.HidesWarnings => MayBeInUnreadBody(report),
        _ => AreInBody(report),
    };

    /// <summary>The expiry that the telegram states, or else the one that its view gives it.</summary>
    public static DateTimeOffset? ExpiryOf(Report report) => report.Head.ValidDateTime ?? report.Hazard switch
    {
        Hazard.Tornado when TornadoAlert.TryRead(report, out TornadoAlert tornado) => tornado.ExpiresAt,
        Hazard.Flash when FlashAlert.TryRead(report, out FlashAlert flash) => flash.ExpiresAt,
        Hazard.Heat when HeatAlert.TryRead(report, out HeatAlert heat) => heat.ExpiresAt,
        Hazard.Megaquake when NankaiAlert.TryRead(report, out NankaiAlert nankai) => nankai.ExpiresAt,
        Hazard.Megaquake when SubsequentQuakeAlert.TryRead(report, out SubsequentQuakeAlert advisory) => advisory.ExpiresAt,
        Hazard.None or Hazard.Unknown when WarningTimeline.TryRead(report, out WarningTimeline timeline) => timeline.ExpiresAt,
        _ => null,
    };

    private static bool MayBeInUnreadBody(Report report) =>
        report.Family is TelegramFamily.Tsunami or TelegramFamily.Nankai or TelegramFamily.Ash
        || report.Hazard is Hazard.Weather or Hazard.Flood
        || report.Kind is TelegramKind.EruptionWarning or TelegramKind.VolcanicMarineWarning;

    private static bool AreInBody(Report report)
    {
        if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            return tsunami.MaxLevel is TsunamiLevel.Unknown or >= TsunamiLevel.Advisory;
        }

        if (NankaiAlert.TryRead(report, out NankaiAlert nankai))
        {
            return nankai.Stage is NankaiStage.MegaquakeWarning or NankaiStage.MegaquakeAdvisory or NankaiStage.Unknown;
        }

        if (WeatherAlert.TryRead(report, out WeatherAlert weather))
        {
            return weather.AnyInForce || !report.Body.Exists;
        }

        if (LandslideAlert.TryRead(report, out LandslideAlert landslide))
        {
            return landslide.AnyInForce;
        }

        if (FloodAlert.TryRead(report, out FloodAlert flood))
        {
            return flood.IsInForce;
        }

        return AshAlert.TryRead(report, out AshAlert ash) ? !report.Body.Exists || ash.Cities.Any(static city => city.IsInForce)
        : report.Kind is TelegramKind.EruptionWarning or TelegramKind.VolcanicMarineWarning
            && VolcanoAlert.TryRead(report, out VolcanoAlert volcano)
            && (volcano.Volcanoes.IsEmpty
                || volcano.Volcanoes.Any(static item => item.IsWarning || item.Kind == VolcanicCode.Unknown));
    }
}
