namespace JmaFast.Broadcast;

/// <summary>Weather, rivers, volcanoes and flash bulletins aloud: the danger, the places, and what to do.</summary>
internal static class AlertSpeech
{
    public static Speech Of(SituationAlert alert, Station station)
    {
        Wordbook voice = station.Voice;
        Phrase towns = voice.ListOf(AlertCaptions.TownsOf(alert, station, voice));
        Phrase Sentences(Phrase places) => voice.SentencesOf(
            voice.Of("alert.issued", voice.NameOf(alert), places),
            alert.Sightings is null ? Phrase.Empty : voice.Of("alert.sighted"),
            AdviceOn(alert, towns, voice),
            Speech.RepetitionOf(alert, places, voice));
        return new((places, _) => Sentences(InPrefecture(alert, places, voice))) { Place = voice.PlaceOf(alert) };
    }

    /// <summary>The places of an overflow are free text. They have no reading, and another language leaves them out.</summary>
    public static Speech OverflowOf(SituationAlert river, IReadOnlyList<string> places, Station station)
    {
        Wordbook voice = station.Voice;
        IEnumerable<Phrase> districts = voice.Table.KeepsJapaneseNames
            ? places.Select(place => voice.AsWritten(NameTable.District, null, place))
            : [];
        return Speech.Of(voice.SentencesOf(
            voice.Of("river.overflowed", voice.PlaceOf(river), voice.ListOf(districts)),
            AdviceOn(river, voice.ListOf(AlertCaptions.TownsOf(river, station, voice)), voice),
            Speech.RepetitionOf(river, voice.PlaceOf(river), voice)));
    }

    /// <param name="areas">The alerts of one bulletin, one for each area.</param>
    /// <param name="voice">The spoken words.</param>
    public static Speech FlashOf(IReadOnlyList<SituationAlert> areas, Wordbook voice)
    {
        SituationAlert first = areas[0];
        IEnumerable<Phrase> amounts = (first.Readings ?? RainHeadline.ReadingsOf(first))
            .Select(reading => (Place: voice.PlaceOf(reading), Amount: voice.ReadingOf(reading)))
            .GroupBy(each => each.Amount.Text)
            .Select(same => voice.Of("flash.row", voice.ListOf(same.Select(each => each.Place)), same.First().Amount));
        Phrase heading = voice.Of("flash.heading", voice.NameOf(first), voice.ListOf(FlashCaptions.AreasOf(areas, voice)));
        return Speech.Of(voice.SentencesOf([heading, .. amounts, voice.ActionsOf(first)[0]]));
    }

    /// <summary>
    /// Some places after their prefecture, unless they start with it themselves, as those of an ash warning do.
    /// </summary>
    public static Phrase InPrefecture(SituationAlert alert, Phrase places, Wordbook voice)
    {
        bool hasItAlready = alert.AreaName?.StartsWith(Wordbook.Japanese.PrefectureOf(alert), StringComparison.Ordinal) == true;
        bool isLeftOut = places.IsEmpty || (hasItAlready && voice.Table.KeepsJapaneseNames);
        return isLeftOut ? places : voice.Of("alert.places", voice.PrefectureOf(alert), places);
    }

    private static Phrase AdviceOn(SituationAlert alert, Phrase towns, Wordbook voice) => voice.SentencesOf(
        towns.IsEmpty ? towns : voice.Of("alert.towns", towns), AlertCaptions.LevelOf(alert, voice), voice.ActionsOf(alert)[0]);
}
