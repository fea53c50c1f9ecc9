namespace JmaFast.Broadcast.Tests.Air;

/// <summary>One broken promise.</summary>
internal sealed record Breach(int Promise, string What);

/// <summary>
/// Checks an as-run log against the ten promises of docs/air.md. It reads the pages' words, and shares no code with the rundown.
/// </summary>
internal static class Promises
{
    /// <param name="log">The log.</param>
    /// <param name="timeline">What its telegrams say.</param>
    /// <param name="station">Its prefectures.</param>
    /// <param name="withoutDrills">The log of a second run, which had only the real telegrams; null if there was none.</param>
    /// <param name="words">How to read its language; null for Japanese.</param>
    public static List<Breach> Check(
        IReadOnlyList<AirPage> log,
        Timeline timeline,
        PrefectureSet station,
        IReadOnlyList<AirPage>? withoutDrills = null,
        Vocabulary? words = null)
    {
        var evidence = new Evidence(log, timeline, station, words ?? Vocabulary.Japanese);
        var order = new OrderChecks(evidence);
        IEnumerable<string>[] byPromise =
        [
            TruthChecks.True(evidence),
            RealFirst(evidence),
            order.EarlyWarningNeverWaits(),
            order.CoastsAreNamedFirst(),
            order.FleeAlertsStay(),
            order.NothingGraveQueues(),
            TruthChecks.NoFalseComfort(evidence),
            NewsChecks.Once(evidence),
            NewsChecks.Fresh(evidence),
            TheSameEverywhere(evidence, withoutDrills),
        ];
        return [.. byPromise.SelectMany((breaches, index) => breaches.Take(3).Select(what => new Breach(index + 1, what)))];
    }

    private static IEnumerable<string> RealFirst(Evidence evidence)
    {
        static bool NeedsScreen(SituationAlert alert) =>
            Evidence.IsFlee(alert) || Evidence.IsTsunamiAdvisory(alert) || Evidence.IsEarlyWarning(alert)
            || alert is { Hazard: Hazard.Weather, Rank: >= AlertRank.Warning };
        foreach (AirPage page in evidence.Log)
        {
            bool isMarked = evidence.Words.Mark.IsMatch(page.Lines[0]) && page.Colour == Palette.DrillOrTest;
            if (isMarked == (page.Status == Status.Normal))
            {
                yield return $"It does not look like its status: {new Seen(page, evidence.Words)}";
            }

            if (page.Status != Status.Normal
                && evidence.Timeline.During(page.Start, page.End).SelectMany(evidence.Served).Any(NeedsScreen))
            {
                yield return $"It hides a real alert: {new Seen(page, evidence.Words)}";
            }
        }
    }

    private static IEnumerable<string> TheSameEverywhere(Evidence evidence, IReadOnlyList<AirPage>? other)
    {
        if (other is not null && !other.SequenceEqual(evidence.Pages.Select(page => page.Page)))
        {
            yield return "A second run differs from "
                + $"{evidence.Pages.Zip(other).FirstOrDefault(pair => pair.First.Page != pair.Second).First}";
        }
    }
}
