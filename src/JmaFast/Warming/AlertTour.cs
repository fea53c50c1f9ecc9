using System.Runtime.CompilerServices;

namespace JmaFast.Warming;

/// <summary>Calls the members of the alert views that a handler is likely to call, so that they are compiled.</summary>
/// <remarks>Not optimised, because a member that is inlined here would stay uncompiled for a handler that calls it.</remarks>
internal static class AlertTour
{
    private const MethodImplOptions AsWritten = MethodImplOptions.NoOptimization | MethodImplOptions.NoInlining;

    [MethodImpl(AsWritten)]
    public static void Read(Report report)
    {
        var bulletin = new Bulletin(report);
        _ = (bulletin.Kind, bulletin.IsReal, bulletin.IsCancellation, bulletin.IssuedAt, bulletin.SentAt, bulletin.SerialNumber,
            bulletin.ValidUntil);
        _ = (bulletin.Title.ToString(), bulletin.Headline.Length, bulletin.EventIds.FirstOrDefault().Length,
            bulletin.EventIds.Text.Length);
        foreach (HeadlineItem item in bulletin.Items)
        {
            _ = (item.Name.Length, item.AreaName.Length);
        }

        report.Concerns(Prefecture.Tokyo);
        ReadEew(report);
        ReadTsunami(report);
        ReadOthers(report);
    }

    [MethodImpl(AsWritten)]
    private static void ReadEew(Report report)
    {
        if (Eew.TryRead(report, out Eew eew))
        {
            _ = (eew.Bulletin.Status, eew.Status, eew.IsCancellation, eew.IsWarning, eew.IsFinal, eew.MaxIntensity.Highest,
                eew.MaxLongPeriod.Highest);
            Read(eew.Quake);
            foreach (EewArea area in eew.Areas)
            {
                _ = (area.Name.Length, area.Code.Length, area.PrefectureName.Length, area.IsWarning, area.Arrival,
                    area.ArrivalTime, area.LongPeriod);
                _ = (area.Intensity.From, area.Intensity.To, area.Intensity.Highest.Text, area.Prefectures);
            }

            foreach (AlertArea region in eew.WarnedRegions)
            {
                _ = (region.Name.Length, region.Code.Length, region.Prefectures);
            }
        }
    }

    [MethodImpl(AsWritten)]
    private static void ReadTsunami(Report report)
    {
        if (TsunamiAlert.TryRead(report, out TsunamiAlert tsunami))
        {
            _ = (tsunami.Bulletin.Status, tsunami.Status, tsunami.IsCancellation, tsunami.MaxLevel);
            foreach (TsunamiForecast coast in tsunami.Forecasts)
            {
                _ = (coast.Name.Length, coast.Code.Length, coast.Level, coast.FirstWave.Arrival, coast.FirstWave.Time,
                    coast.HighestWave.Height.Metres);
            }

            foreach (Quake quake in tsunami.Quakes)
            {
                Read(quake);
            }
        }
    }

    [MethodImpl(AsWritten)]
    private static void ReadOthers(Report report)
    {
        if (EarthquakeAlert.TryRead(report, out EarthquakeAlert earthquake))
        {
            _ = (earthquake.MaxIntensity, earthquake.TsunamiOutlook, earthquake.Quake.Exists);
            foreach (ObservedShaking city in earthquake.Cities)
            {
                _ = (city.Name.Length, city.Code.Length, city.Intensity);
            }
        }

        if (WeatherAlert.TryRead(report, out WeatherAlert weather))
        {
            foreach (WeatherWarning warning in weather.Warnings)
            {
                _ = (warning.AreaName.Length, warning.AreaCode.Length, warning.Rank, warning.Level, warning.IsInForce);
            }
        }

        if (VolcanoAlert.TryRead(report, out VolcanoAlert volcano))
        {
            _ = (volcano.Volcanoes.Count, volcano.Areas.Count);
        }
    }

    [MethodImpl(AsWritten)]
    private static void Read(Quake quake) =>
        _ = (
            quake.Name.Length,
            quake.Code.Length,
            quake.OriginTime,
            quake.IsAssumed,
            quake.Position?.ToWorld(),
            quake.Position?.Latitude,
            quake.Position?.Longitude,
                quake.Depth.Kind, quake.Depth.Kilometres, quake.Magnitude.State, quake.Magnitude.Value);
}
