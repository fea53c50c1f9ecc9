namespace JmaFast.Broadcast.Tests.Air;

/// <summary>The promises on what counts as news.</summary>
internal static class NewsChecks
{
    public static IEnumerable<string> Once(Evidence evidence) => evidence.Pages
        .Where(page => page.Page.Hazard == Hazard.Earthquake && !page.IsEnding)
        .GroupBy(page => page.Page.EventId)
        .SelectMany(pages => QuakeIsToldOnce([.. pages], evidence))
        .Concat(WarningIsToldOnce(evidence));

    public static IEnumerable<string> Fresh(Evidence evidence)
    {
        ILookup<string, SituationChange> changes =
            evidence.Changes.ToLookup(each => each.Change.Alert?.Id ?? each.Change.Earthquake!.EventId, each => each.Change);
        HashSet<string> aired = [];
        foreach (Seen page in evidence.Pages)
        {
            string[] ids = page.Page.Hazard == Hazard.Earthquake ? [page.Page.EventId!] : [.. page.Page.Alerts];
            bool isFresh = ids.SelectMany(id => changes[id])
                .Any(change => change.At <= page.Start && page.Start <= Evidence.StaleAt(change));
            if (page.Page.Kind == AirPageKind.News && !isFresh && !(page.IsEnding && ids.Any(aired.Contains)))
            {
                yield return $"It is no longer news: {page}";
            }

            aired.UnionWith(ids);
        }
    }

    private static IEnumerable<string> QuakeIsToldOnce(Seen[] pages, Evidence evidence)
    {
        if (pages.Sum(page => (page.End - page.Start).TotalSeconds) > 120)
        {
            yield return $"Its quake takes over two minutes: {pages[^1]}";
        }

        Dictionary<string, Seen> told = [];
        foreach (Seen page in pages.Where(page => page.WasRead))
        {
            if (evidence.Station.IsEmpty && page.IsTownList)
            {
                yield return $"The whole country gets towns: {page}";
            }

            if (page.Has(page.Words.Hypocentre)
                && !told.TryAdd("hypocentre", page)
                && evidence.Timeline.At(page.Start).Quake(page.Page.EventId)!.IsRefined)
            {
                yield return $"A refined hypocentre airs as a new quake: {page}";
            }

            foreach (string place in TruthChecks.IntensityOf(page) is null ? [] : TruthChecks.PlacesOf(page))
            {
                // In English, two towns can have one name.
                bool HasItStill(Moment moment) => TruthChecks.CountPlaces(page, moment.Quake(page.Page.EventId), place) == 1
                    && !moment.Changes.Any(change =>
                        change.Kind == ChangeKind.Cancelled && change.Earthquake?.EventId == page.Page.EventId);
                if (told.GetValueOrDefault($"{page.Heading}/{place}") is { } first
                    && evidence.Timeline.During(first.Start, page.End).All(HasItStill))
                {
                    yield return $"{place} has aired before, at {first.Start:HH:mm:ss}: {page}";
                }

                told[$"{page.Heading}/{place}"] = page;
            }
        }
    }

    private static IEnumerable<string> WarningIsToldOnce(Evidence evidence)
    {
        Dictionary<string, Seen> told = [];
        IEnumerable<Seen> news = evidence.Pages.Where(page => page.Page is { Kind: AirPageKind.News, Hazard: Hazard.Weather });
        foreach (Seen page in news.Where(page => page.WasRead && !page.IsEnding))
        {
            foreach (string id in page.Page.Alerts)
            {
                bool Changes(Moment moment) =>
                    moment.Changes.Any(change => change.Alert?.Id == id && change.Kind != ChangeKind.Updated);
                if (told.GetValueOrDefault(id) is { } first && first.Heading == page.Heading
                    && !evidence.Timeline.During(first.Start, page.End).Skip(1).Any(Changes))
                {
                    yield return $"{id} has been news before, at {first.Start:HH:mm:ss}: {page}";
                }

                told[id] = page;
            }
        }
    }
}
