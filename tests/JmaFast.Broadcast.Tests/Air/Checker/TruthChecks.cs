using System.Text.RegularExpressions;

namespace JmaFast.Broadcast.Tests.Air;

/// <summary>The promises on what a page says: each must hold at every moment for which the page is up.</summary>
internal static class TruthChecks
{
    public static IEnumerable<string> True(Evidence evidence)
    {
        IEnumerable<string> overlaps = evidence.Log.Zip(evidence.Log.Skip(1))
            .Where(pair => pair.First.End > pair.Second.Start || pair.First.End <= pair.First.Start)
            .Select(pair => $"It overlaps the next, or has no length: {new Seen(pair.First, evidence.Words)}");
        return overlaps.Concat(Breaches(evidence, IsUntrue));
    }

    public static IEnumerable<string> NoFalseComfort(Evidence evidence) => Breaches(evidence, (page, moment) =>
    {
        if (page.Page.Hazard != Hazard.Earthquake)
        {
            return false;
        }

        SituationAlert[] coasts =
            [.. moment.After.Alerts.Where(alert => alert is { Hazard: Hazard.Tsunami, Rank: >= AlertRank.Advisory })];
        bool hasDanger = coasts.Any(coast =>
            evidence.Serves(coast.Prefectures) || coast.EventId!.Contains(page.Page.EventId!, StringComparison.Ordinal));
        return (hasDanger && page.Has(page.Words.NoDanger)) || (coasts.Length == 0 && page.Has(page.Words.WarningsInForce));
    });

    /// <summary>Whether a page gives a coast's height and the time of its first wave, as far as JMA has.</summary>
    public static bool GivesWaves(Seen page, SituationAlert coast)
    {
        string place = page.Words.PlaceOf(coast);
        int own = Array.FindIndex(
            page.Lines,
            line => line.StartsWith(place, StringComparison.Ordinal) && line[place.Length..] is "" or [' ' or ':' or ',', ..]);
        string said = own < 0 ? "" : string.Join(' ', page.Lines.Skip(own).Take(page.Page.Alerts.Count == 1 ? 2 : 1));
        bool givesHeight = page.Words.HeightOf(coast) is var height
            && (height == "" || Regex.IsMatch(said, $"(?<!over) {Regex.Escape(height)}([ ,]|$)"));
        return givesHeight && Regex.IsMatch(said, page.Words.ArrivalOf(coast));
    }

    /// <summary>The intensity that a list of places is headed with; null for any other page.</summary>
    public static string? IntensityOf(Seen page) =>
        page.Words.ListHeading.Match(page.Heading) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>How many places of a quake have a name and the intensity that a page is headed with.</summary>
    public static int CountPlaces(Seen page, SituationQuake? quake, string name)
    {
        string? intensity = IntensityOf(page);
        int CountIn(IReadOnlyList<ShakingRecord> places, bool areTowns) =>
            places.Count(place =>
                page.Words.IntensityOf(place.Intensity) == intensity && page.Words.ShakenPlaceOf(place, areTowns) == name);
        return quake?.Intensity is { } shaking
            ? CountIn(shaking.Areas, false) + CountIn(shaking.Cities, true) + CountIn(shaking.Prefectures, false)
            : 0;
    }

    public static string[] PlacesOf(Seen page) =>
        [.. page.Lines.Skip(page.Page.HeadingLineCount).SelectMany(line => line.Split(page.Words.ItemGap))];

    private static IEnumerable<string> Breaches(Evidence evidence, Func<Seen, Moment, bool> isWrong) =>
        from page in evidence.Pages
        from moment in evidence.Timeline.During(page.Start, page.End)
        where isWrong(page, moment)
        select $"It is wrong as of {moment.At:HH:mm:ss}: {page}";

    private static bool IsUntrue(Seen page, Moment moment) => page.Page.Hazard switch
    {
        Hazard.Earthquake => !IsTrueOfQuake(page, moment.Quake(page.Page.EventId)),

        // Rain that has fallen stays fallen when the next bulletin comes.
        Hazard.Flash => !page.IsEnding && moment.At > page.Start && moment.Changes.Any(change => IsCancellationOf(page, change)),
        _ => page.Page.Alerts.Count == 0 || !page.Page.Alerts.All(id => IsTrueOfAlert(page, moment.Alerts.GetValueOrDefault(id))),
    };

    private static bool IsCancellationOf(Seen page, SituationChange change) =>
        change.Kind == ChangeKind.Cancelled && page.Page.Alerts.Contains(change.Alert?.Id);

    private static bool IsTrueOfAlert(Seen page, SituationAlert? alert)
    {
        if (page.Page.Hazard == Hazard.Eew)
        {
            bool isWarned = alert?.Rank == AlertRank.Warning;
            return page.IsEnding ? !isWarned : isWarned && page.Has(page.Words.EpicentreOf(alert!.Eew!.Quake ?? new()));
        }

        bool StartsWithIt(string text) => alert is not null
            && Regex.Replace(text, "^Raised to |^Now | ", "")
                .StartsWith(page.Words.TitleOf(alert).Replace(" ", "", StringComparison.Ordinal), StringComparison.Ordinal);
        bool isHeadedByIt = StartsWithIt(page.Heading);
        if (page.IsEnding)
        {
            return !isHeadedByIt
                && (page.Words.LoweredTo.Match(page.Heading) is not { Success: true } lowering
                    || StartsWithIt(lowering.Groups[1].Value));
        }

        if (alert is null || page.Has(page.Words.Observation) || page.Has(page.Words.Overflow))
        {
            return alert is not null;
        }

        return isHeadedByIt && (alert.Hazard != Hazard.Tsunami || !page.Has(page.Words.Heights) || GivesWaves(page, alert));
    }

    private static bool IsTrueOfQuake(Seen page, SituationQuake? quake)
    {
        string? highest = quake?.Intensity is { } shaking ? page.Words.IntensityOf(shaking.Max) : null;
        if (page.IsEnding)
        {
            return page.Words.RetractedIntensity.Match(page.Text).Groups[1].Value != highest;
        }

        if (IntensityOf(page) is not null)
        {
            return PlacesOf(page).All(place => CountPlaces(page, quake, place) > 0);
        }

        return quake is not null
            && (!page.Has(page.Words.Hypocentre) || page.Has($"{page.Words.Hypocentre}{page.Words.EpicentreOf(quake)}"))
            && (page.Words.HighestIntensity.Match(page.Text) is not { Success: true } said || said.Groups[1].Value == highest);
    }
}
