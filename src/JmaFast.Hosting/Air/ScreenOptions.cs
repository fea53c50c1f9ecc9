using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>Reads the parameters that the caption page, its streams and the as-run log have in common.</summary>
internal static class ScreenOptions
{
    private static readonly string[] Parameters = ["prefecture", "status", "from", "seconds", "language"];
    private static readonly RundownOptions Defaults = new();

    public static bool AreIn(HttpRequest request) => Parameters.Any(request.Query.ContainsKey);

    /// <exception cref="BadHttpRequestException">A value is not understood.</exception>
    public static RundownOptions Of(HttpRequest request, PrefectureSet stationPrefectures, PlaceNames? names)
    {
        var selection = Selection.Of(request, stationPrefectures);
        return new()
        {
            Layout = new() { Prefectures = selection.Prefectures, Language = Selection.LanguageOf(request), Names = names },
            Statuses = selection.Statuses,
            LowestRank = Selection.LowestRankOf(request),
            Turn = TurnOf(request),
        };
    }

    /// <summary>
    /// Names the screens that have these options, as the query that selects them. The store keeps it, so it must never change.
    /// </summary>
    public static string NameOf(RundownOptions options)
    {
        PrefectureSet prefectures = options.Layout.Prefectures;
        string served = prefectures.IsEmpty ? "all" : string.Join(',', prefectures.Select(prefecture => prefecture.Text));
        string seconds = options.Turn.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        string language = options.Layout.Language == Language.Japanese ? "" : $"&language={options.Layout.Language}";
        string statuses = string.Join(',', options.Statuses);
        return $"prefecture={served}&status={statuses}&from={options.LowestRank}&seconds={seconds}{language}".ToLowerInvariant();
    }

    // A mistake in the pace is no reason to keep a warning off the air.
    private static TimeSpan TurnOf(HttpRequest request)
    {
        if (!double.TryParse(
            request.Query["seconds"].FirstOrDefault(), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            || !(seconds > 0))
        {
            return Defaults.Turn;
        }

        double milliseconds =
            Math.Clamp(seconds * 1000, RundownOptions.MinTurn.TotalMilliseconds, RundownOptions.MaxTurn.TotalMilliseconds);
        return TimeSpan.FromMilliseconds(Math.Round(milliseconds));
    }
}
