using System.Diagnostics.CodeAnalysis;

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
            Spoken = () => SpeechOf(ended, isCancelled, successor, station),
            IsEnding = true,
            ExpiresAt = null,
            Group = AlertCaptions.GroupOf(ended),
            AlertIds = [successor?.Id ?? ended.Id],
        };
    }

    public static string TopicOf(bool isCancelled) => isCancelled ? "cancellation" : "ending";

    private static Urgency UrgencyOf(SituationAlert ended, bool isCancelled)
    {
        if (Severity.IsFleeAlert(ended) || TsunamiRule.IsWarningOrAdvisory(ended))
        {
            return Urgency.Grave;
        }

        return isCancelled || ended.Rank == AlertRank.Danger ? Urgency.Bulletin : Urgency.Routine;
    }

    private static string KeyOf(SituationAlert ended, bool isCancelled) => ended.Hazard switch
    {
        _ when isCancelled => "ending.cancelled",
        Hazard.Megaquake => "ending.closed",
        _ => "ending.lifted",
    };

    private static bool IsLowering(bool isCancelled, [NotNullWhen(true)] SituationAlert? successor) =>
        !isCancelled && successor is { Rank: not AlertRank.Forecast };

    private static Passage PassageOf(SituationAlert ended, bool isCancelled, SituationAlert? successor, Station station)
    {
        Wordbook words = station.Words;
        (Phrase name, Phrase prefecture) = (words.NameOf(ended), words.PrefectureOf(ended));
        string[] place = [words.PlaceOf(ended)];
        if (IsLowering(isCancelled, successor))
        {
            string change =
                words.Within(station.Typesetter.HeadingWidth, "ending.lowered", name, words.NameOf(successor), prefecture);
            Passage lowering =
                Passage.Of(successor, change) with { Items = place, Footer = AdviceAfterLowering(successor, words) };

            // Two long English names can be more than a page.
            bool isTooLong = words.Has("ending.loweredBriefly") && !station.Typesetter.FitsOnePage(lowering);
            return isTooLong
                ? lowering with { Heading = words.Of("ending.loweredBriefly", words.NameOf(successor), prefecture) }
                : lowering;
        }

        (Phrase heading, Phrase remark) =
            (words.Of(KeyOf(ended, isCancelled), name, prefecture), WhatRemains(ended, station, words));
        CaptionPriority priority = isCancelled ? Presentation.Of(ended).Priority : CaptionPriority.Notice;
        var passage = new Passage(priority, Palette.Neutral, heading) { Items = place, Footer = remark };

        // The end of a tsunami has many coasts, so its remark gives up its own line to them.
        bool isTsunamiOver = remark.Text == words.Of("ending.seaLevel").Text;
        return isTsunamiOver ? passage with { Heading = words.Of("ending.withRemark", heading, remark), Footer = "" } : passage;
    }

    private static Speech SpeechOf(SituationAlert ended, bool isCancelled, SituationAlert? successor, Station station)
    {
        Wordbook voice = station.Voice;
        Phrase name = voice.NameOf(ended);
        Phrase remark = IsLowering(isCancelled, successor)
            ? AdviceAfterLowering(successor, voice)
            : WhatRemains(ended, station, voice);
        Phrase Change(Phrase places) => IsLowering(isCancelled, successor)
            ? voice.Of("ending.lowered", name, voice.NameOf(successor), places)
            : voice.Of(KeyOf(ended, isCancelled), name, places);
        return new((places, _) =>
            voice.SentencesOf(Change(AlertSpeech.InPrefecture(ended, places, voice)), remark))
        { Place = voice.PlaceOf(ended) };
    }

    // A page has no room for the advice on a lesser weather warning.
    private static Phrase AdviceAfterLowering(SituationAlert successor, Wordbook words) => successor switch
    {
        { Hazard: Hazard.Tsunami, Rank: AlertRank.Warning } => words.Of("ending.stayAway"),
        _ when successor.Hazard == Hazard.Tsunami || words.IsSpoken => words.ActionsOf(successor)[0],
        _ => Phrase.Empty,
    };

    private static Phrase WhatRemains(SituationAlert ended, Station station, Wordbook words)
    {
        SituationAlert? here = ended.AreaCode is null ? null : station.GravestIn(ended.AreaCode, ended.Hazard);
        if (here is { Rank: not AlertRank.Forecast })
        {
            return words.Of("ending.remains", words.NameOf(here));
        }

        if (ended.Hazard == Hazard.Tsunami && station.WarnedCoasts.MinBy(coast => Presentation.Of(coast).Order) is { } elsewhere)
        {
            return words.Of("ending.otherCoasts", words.NameOf(elsewhere));
        }

        return here is { Hazard: Hazard.Tsunami } ? words.Of("ending.seaLevel") : Phrase.Empty;
    }
}
