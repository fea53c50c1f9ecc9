using JmaFast.CompilerServices;

namespace JmaFast.Tests.Meaning;

/// <summary>Reads an alert that must be there.</summary>
internal static class Alerts
{
    public static Eew AsEew(this Report report) => Eew.TryRead(report, out Eew alert) ? alert : throw Wrong(report);

    public static EarthquakeAlert AsEarthquake(this Report report) =>
        EarthquakeAlert.TryRead(report, out EarthquakeAlert alert) ? alert : throw Wrong(report);

    public static TsunamiAlert AsTsunami(this Report report) =>
        TsunamiAlert.TryRead(report, out TsunamiAlert alert) ? alert : throw Wrong(report);

    public static WeatherAlert AsWeather(this Report report) =>
        WeatherAlert.TryRead(report, out WeatherAlert alert) ? alert : throw Wrong(report);

    public static VolcanoAlert AsVolcano(this Report report) =>
        VolcanoAlert.TryRead(report, out VolcanoAlert alert) ? alert : throw Wrong(report);

    public static FloodAlert AsFlood(this Report report) =>
        FloodAlert.TryRead(report, out FloodAlert alert) ? alert : throw Wrong(report);

    public static LandslideAlert AsLandslide(this Report report) =>
        LandslideAlert.TryRead(report, out LandslideAlert alert) ? alert : throw Wrong(report);

    public static FlashAlert AsFlash(this Report report) =>
        FlashAlert.TryRead(report, out FlashAlert alert) ? alert : throw Wrong(report);

    public static T First<T>(this AlertList<T> items, Func<T, bool> matches)
        where T : IAlertItem<T>, allows ref struct
    {
        foreach (T item in items)
        {
            if (matches(item))
            {
                return item;
            }
        }

        throw new InvalidOperationException("No item matches.");
    }

    private static InvalidOperationException Wrong(Report report) => new($"The view does not read {report.Kind}.");
}
