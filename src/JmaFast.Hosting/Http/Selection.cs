using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>What a request's query selects. Each parameter takes values separated by commas, and may be repeated.</summary>
/// <param name="Statuses">Whose situations; the real one unless asked.</param>
/// <param name="Prefectures">The station's own unless asked; empty for the whole country.</param>
/// <param name="Areas">Codes of areas; empty for all.</param>
internal sealed record Selection(IReadOnlyList<Status> Statuses, PrefectureSet Prefectures, IReadOnlyList<string> Areas)
{
    private const int MostValues = 200;

    /// <summary>Is the same for two requests that select the same.</summary>
    public string Key => $"{string.Join(',', Statuses)}/{Prefectures}/{string.Join(',', Areas)}";

    /// <exception cref="BadHttpRequestException">A value is not understood.</exception>
    public static Selection Of(HttpRequest request, PrefectureSet stationPrefectures)
    {
        string[] prefectures = ValuesOf(request, "prefecture");
        Status[] statuses = [.. ValuesOf(request, "status").Select(StatusOf).DefaultIfEmpty(Status.Normal)];
        return new(
            [.. LiveSituation.Statuses.Where(statuses.Contains)],
            prefectures switch
            {
                [] => stationPrefectures,
                _ when prefectures.Contains("all") => default,
                _ => [.. prefectures.Select(PrefectureOf)],
            },
            [.. ValuesOf(request, "area").Select(AreaOf)]);
    }

    public static long? NumberOf(HttpRequest request, string name, long most) => ValuesOf(request, name) switch
    {
        [] => null,
        [var text]
            when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                && number >= 1
                && number <= most => number,
        _ => throw new BadHttpRequestException($"{name} takes a whole number from 1 to {most}."),
    };

    public static DateTimeOffset? TimeOf(HttpRequest request, string name)
    {
        if (!request.Query.ContainsKey(name))
        {
            return null;
        }

        // The plus sign of an offset becomes a space unless it is escaped.
        string text = request.Query[name].ToString().Replace(' ', '+');
        string[] forms =
        [
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'",
            "yyyy-MM-dd'T'HH:mmzzz",
            "yyyy-MM-dd'T'HH:mm'Z'",
        ];
        return DateTimeOffset.TryParseExact(
            text, forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            && time >= DateTimeOffset.UnixEpoch
            ? time
            : throw new BadHttpRequestException(
                $"{name} takes a time since 1970 with its offset, such as 2027-09-01T10:00:00+09:00.");
    }

    /// <summary>The lowest rank that the captions air.</summary>
    public static AlertRank LowestRankOf(HttpRequest request) => ValuesOf(request, "from") switch
    {
        [] or ["warning"] => AlertRank.Warning,
        ["advisory"] => AlertRank.Advisory,
        ["danger"] => AlertRank.Danger,
        ["emergency"] => AlertRank.Emergency,
        _ => throw new BadHttpRequestException("from takes advisory, warning, danger or emergency."),
    };

    public static Language LanguageOf(HttpRequest request) => ValuesOf(request, "language") switch
    {
        [] => Language.Japanese,
        [var tag] when Language.TryParse(tag, out Language? language) => language,
        _ => throw new BadHttpRequestException($"language takes one of {string.Join(", ", Language.All)}."),
    };

    public bool Passes(SituationChange change) =>
        Statuses.Contains(change.Status) && change.Concerns(Prefectures) && change.ConcernsAreas(Areas);

    public SituationSnapshot Narrow(SituationSnapshot snapshot) => snapshot.ForPrefectures(Prefectures).ForAreas(Areas);

    private static string[] ValuesOf(HttpRequest request, string name) =>
        request.Query[name].SelectMany(values => values!.Split(',', StringSplitOptions.TrimEntries))
            .ToArray() is { Length: <= MostValues } all
            ? all
            : throw new BadHttpRequestException($"{name} takes at most {MostValues} values.");

    private static Status StatusOf(string word) =>
        Status.TryParseName(word, out Status status)
            ? status
            : throw new BadHttpRequestException("status takes normal, drill, test or unknown.");

    private static Prefecture PrefectureOf(string name) => Prefecture.TryParseName(name, out Prefecture prefecture)
        ? prefecture
        : throw new BadHttpRequestException(
            "prefecture takes a name or two-digit code, such as 石川県, Ishikawa or 17, or the word all.");

    private static string AreaOf(string code) => code.All(char.IsAsciiLetterOrDigit) && code.Any(char.IsAsciiDigit)
        ? code
        : throw new BadHttpRequestException("area takes an area code, such as 390 or 1720400.");
}
