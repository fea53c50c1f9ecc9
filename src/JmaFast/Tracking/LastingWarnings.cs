namespace JmaFast.Tracking;

/// <summary>Tells the telegrams whose warnings last until another telegram ends them, however long that takes. One that cannot be read is treated as having a warning.</summary>
internal static class LastingWarnings
{
    public static bool AreIn(Report report) => report.Kind switch
    {
        // The usual case, decided without touching the body. Tsunami information only repeats the warning.
        { Family: TelegramFamily.Eew or TelegramFamily.Earthquake } or TelegramKind.TsunamiInformation or TelegramKind.OffshoreTsunami => false,

        // These have no alert view to tell a warning from its lifting. Their units are few: one for a river, an office or a rare event.
        TelegramKind.LandslideAlert or TelegramKind.RiverFloodForecast or TelegramKind.RiverLevelInformation
            or TelegramKind.SubsequentEarthquakeAdvisory or TelegramKind.TokaiPrediction or TelegramKind.TokaiAdvisory => true,
        _ when report.HidesWarnings => MayBeInUnreadBody(report),
        _ => AreInBody(report),
    };

    private static bool MayBeInUnreadBody(Report report) =>
        report.Family is TelegramFamily.Tsunami or TelegramFamily.Nankai or TelegramFamily.WeatherWarning or TelegramFamily.Ash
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

        bool found = false;
        if (AshAlert.TryRead(report, out AshAlert ash))
        {
            found = !report.Body.Exists;
            foreach (AshWarning city in ash.Cities)
            {
                found |= city.IsInForce;
            }
        }
        else if (report.Kind is TelegramKind.EruptionWarning or TelegramKind.VolcanicMarineWarning && VolcanoAlert.TryRead(report, out VolcanoAlert volcano))
        {
            found = volcano.Volcanoes.IsEmpty;
            foreach (VolcanicItem item in volcano.Volcanoes)
            {
                found |= item.IsWarning || item.Kind == VolcanicCode.Unknown;
            }
        }

        return found;
    }
}
