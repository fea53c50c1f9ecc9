using JmaFast.CompilerServices;

namespace JmaFast.Tests.Meaning;

/// <summary>Reads an alert that must be there, and turns its lists into ones that xunit can compare.</summary>
internal static class Alerts
{
    public static Eew AsEew(this Report report) => Eew.TryRead(report, out Eew alert) ? alert : throw Wrong(report);

    public static EarthquakeAlert AsEarthquake(this Report report) => EarthquakeAlert.TryRead(report, out EarthquakeAlert alert) ? alert : throw Wrong(report);

    public static TsunamiAlert AsTsunami(this Report report) => TsunamiAlert.TryRead(report, out TsunamiAlert alert) ? alert : throw Wrong(report);

    public static WeatherAlert AsWeather(this Report report) => WeatherAlert.TryRead(report, out WeatherAlert alert) ? alert : throw Wrong(report);

    public static VolcanoAlert AsVolcano(this Report report) => VolcanoAlert.TryRead(report, out VolcanoAlert alert) ? alert : throw Wrong(report);

    public static List<TResult> Map<T, TResult>(this AlertList<T> items, Func<T, TResult> map)
        where T : IAlertItem<T>, allows ref struct
    {
        var results = new List<TResult>();
        foreach (T item in items)
        {
            results.Add(map(item));
        }

        return results;
    }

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

    public static List<T> ToList<T>(this CodeSet<T> set)
        where T : struct, Enum => [.. set];

    private static InvalidOperationException Wrong(Report report) => new($"The view does not read {report.Kind}.");
}
