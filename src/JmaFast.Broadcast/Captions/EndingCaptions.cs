namespace JmaFast.Broadcast;

/// <summary>A lifting, a lowering or a cancellation says which warning has ended, where, and what remains there.</summary>
internal static class EndingCaptions
{
    /// <param name="ended">The alert as it was.</param>
    /// <param name="isCancelled">Whether JMA withdrew it as a mistake.</param>
    /// <param name="successor">The lesser alert that has its place now; null if there is none.</param>
    /// <param name="station">The station.</param>
    public static Mention Of(SituationAlert ended, bool isCancelled, SituationAlert? successor, Station station)
    {
        Passage Ending() => PassageOf(ended, isCancelled, successor, station);
        return Mention.Of(ended, TopicOf(isCancelled), Wording.NameOf(ended), UrgencyOf(ended, isCancelled), Ending) with
        {
            IsEnding = true,
            ExpiresAt = null,
            Group = AlertCaptions.GroupOf(ended),
            AlertIds = [successor?.Id ?? ended.Id],
        };
    }

    public static string TopicOf(bool isCancelled) => isCancelled ? "cancellation" : "ending";

    private static Urgency UrgencyOf(SituationAlert ended, bool isCancelled)
    {
        if (Gravities.IsFleeAlert(ended) || TsunamiRule.IsWarningOrAdvisory(ended))
        {
            return Urgency.Grave;
        }

        return isCancelled || ended.Rank == AlertRank.Danger ? Urgency.Bulletin : Urgency.Routine;
    }

    private static Passage PassageOf(SituationAlert ended, bool isCancelled, SituationAlert? successor, Station station)
    {
        (string name, string prefecture) = (Wording.NameOf(ended), AlertCaptions.PrefectureOf(ended));
        string[] place = [AlertCaptions.PlaceOf(ended)];
        if (!isCancelled && successor is { Rank: not AlertRank.Forecast })
        {
            string change = Words.Within(station.Typesetter.HeadingWidth, "ending.lowered", name, Wording.NameOf(successor), prefecture);
            return Passage.Of(successor, change) with { Items = place, Footer = AdviceAfterLowering(successor) };
        }

        string lifted = ended.Hazard == Hazard.Megaquake ? "ending.closed" : "ending.lifted";
        string heading = Words.Of(isCancelled ? "ending.cancelled" : lifted, name, prefecture);
        CaptionPriority priority = isCancelled ? Presentation.Of(ended).Priority : CaptionPriority.Notice;
        var passage = new Passage(priority, Palette.Neutral, heading) { Items = place, Footer = WhatRemains(ended, station) };

        // The end of a tsunami has many coasts, so its remark gives up its own line to them.
        bool isTsunamiOver = passage.Footer == Words.Of("ending.seaLevel");
        return isTsunamiOver ? passage with { Heading = Words.Join(heading, passage.Footer), Footer = "" } : passage;
    }

    private static string AdviceAfterLowering(SituationAlert successor) => successor switch
    {
        { Hazard: Hazard.Tsunami, Rank: AlertRank.Warning } => Words.Of("ending.stayAway"),
        { Hazard: Hazard.Tsunami } => Presentation.Of(successor).Action,
        _ => "",
    };

    private static string WhatRemains(SituationAlert ended, Station station)
    {
        SituationAlert? here = ended.AreaCode is null ? null : station.GravestIn(ended.AreaCode, ended.Hazard);
        if (here is { Rank: not AlertRank.Forecast })
        {
            return Words.Of("ending.remains", Wording.NameOf(here));
        }

        if (ended.Hazard == Hazard.Tsunami && station.WarnedCoasts.MinBy(coast => Presentation.Of(coast).Order) is { } elsewhere)
        {
            return Words.Of("ending.otherCoasts", Wording.NameOf(elsewhere));
        }

        return here is { Hazard: Hazard.Tsunami } ? Words.Of("ending.seaLevel") : "";
    }
}
