using System.Text.RegularExpressions;
using JmaFast.Broadcast.Tests.Air;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>Holds real Japanese announcements against what was in force when each was given.</summary>
internal static class SpeechChecks
{
    // Two minutes at seven kana a second.
    private const int MostKanaOfQuake = 840;

    public static IEnumerable<string> Of(Announcement[] all, Timeline timeline, PrefectureSet station) =>
    [
        .. all.Where(said => !IsTrue(said, timeline.At(said.At))).Select(said => $"It is not true: {said}"),
        .. all.Where(said => IsFalseComfort(said, timeline.At(said.At), station)).Select(said => $"It is false comfort: {said}"),
        .. all.Where(said => said.Hazard == Hazard.Earthquake && !IsEnding(said))
            .GroupBy(said => said.EventId)
            .Where(quake => quake.Sum(said => said.Kana.Length) > MostKanaOfQuake)
            .Select(quake => $"The quake {quake.Key} takes over two minutes"),
        .. all.Zip(all.Skip(1)).Where(pair => pair.First.Text == pair.Second.Text && pair.First.EventId == pair.Second.EventId)
            .Select(pair => $"It is said twice: {pair.First}"),
    ];

    private static bool IsEnding(Announcement said) => Regex.IsMatch(said.Text, "解除されました|取り消されました|切り替えられました");

    private static bool IsTrue(Announcement said, Moment moment)
    {
        if (said.Hazard == Hazard.Earthquake)
        {
            return IsEnding(said) || IsTrueOfQuake(said.Text, moment.Quake(said.EventId));
        }

        bool IsNamed(SituationAlert? alert) => alert?.Hazard == Hazard.Eew
            ? alert.Rank == AlertRank.Warning
            : alert is not null && said.Text.StartsWith(Wording.NameOf(alert), StringComparison.Ordinal)
                && said.Text.Contains(alert.AreaName!, StringComparison.Ordinal);
        bool IsEnded(SituationAlert? alert) => alert?.Hazard == Hazard.Eew
            ? alert.Rank != AlertRank.Warning
            : alert is null || !said.Text.Contains($"の{Wording.NameOf(alert)}は、", StringComparison.Ordinal);
        IEnumerable<SituationAlert?> alerts = said.Alerts.Select(moment.Alerts.GetValueOrDefault);
        return said.Alerts.Count > 0
            && (said.Text.Contains("氾濫が発生", StringComparison.Ordinal) || alerts.All(IsEnding(said) ? IsEnded : IsNamed));
    }

    private static bool IsTrueOfQuake(string text, SituationQuake? quake)
    {
        if (Regex.Match(text, "震度(.+)を観測したのは、(.+)です。") is not { Success: true } list)
        {
            return quake is not null
                && (!text.Contains("震源は", StringComparison.Ordinal)
                    || text.Contains($"震源は{quake.Name}です", StringComparison.Ordinal));
        }

        IEnumerable<ShakingRecord> shaken = quake?.Intensity is { } shaking ? shaking.Areas.Concat(shaking.Cities) : [];
        IEnumerable<string?> names =
            shaken.Where(place => Wording.Of(place.Intensity) == list.Groups[1].Value).Select(place => place.Name);
        return list.Groups[2].Value.Split('、').All(names.Contains);
    }

    private static bool IsFalseComfort(Announcement said, Moment moment, PrefectureSet station)
    {
        SituationAlert[] coasts =
            [.. moment.After.Alerts.Where(alert => alert is { Hazard: Hazard.Tsunami, Rank: >= AlertRank.Advisory })];
        bool hasDanger =
            coasts.Any(coast => station.IsEmpty || coast.Prefectures.Overlaps(station) || coast.EventId == said.EventId);
        return said.Text.Contains(hasDanger ? "心配" : "発表中", StringComparison.Ordinal) && (hasDanger || coasts.Length == 0);
    }
}
