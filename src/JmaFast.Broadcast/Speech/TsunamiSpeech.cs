namespace JmaFast.Broadcast;

/// <summary>A tsunami aloud. The call to flee comes before the coasts, because a list of them can take a minute.</summary>
internal static class TsunamiSpeech
{
    /// <param name="coast">The alert.</param>
    /// <param name="step">Whether its level is new or raised, or the news is only an update.</param>
    /// <param name="waves">The sentences on its waves, if they are told now.</param>
    /// <param name="voice">The spoken words.</param>
    public static Speech Of(SituationAlert coast, ChangeKind step, Phrase waves, Wordbook voice) =>
        step is ChangeKind.Issued or ChangeKind.Raised
            ? Of(coast, $"coast.{step}", isRepeated: true, waves, voice)
            : Of(
                coast,
                "coast.Updated",
                isRepeated: false,
                waves.IsEmpty ? voice.Of("coast.noWaves", voice.PlaceOf(coast)) : waves,
                voice);

    public static Speech HigherOf(SituationAlert coast, Wordbook voice) =>
        Of(coast, "coast.higher", isRepeated: true, WavesOf(coast, voice), voice);

    /// <summary>The height that a coast expects, and its first wave; empty if JMA gives neither.</summary>
    public static Phrase WavesOf(SituationAlert coast, Wordbook voice)
    {
        (Phrase height, Phrase arrival) = (voice.HeightOf(coast.Waves), voice.ArrivalOf(coast.Waves));
        Phrase expected = height.IsEmpty ? height : voice.Of(voice.KeyOf("coast.height", $"{coast.Waves!.Qualifier}"), height);
        return height.IsEmpty && arrival.IsEmpty
            ? Phrase.Empty
            : voice.Of("coast.waves", voice.PlaceOf(coast), expected, arrival);
    }

    public static Speech GaugeOf(SituationAlert coast, TsunamiObservationRecord gauge, string headingKey, Station station)
    {
        Wordbook voice = station.Voice;
        Phrase place =
            voice.Of("gauge.place", station.HasOnePrefecture ? Phrase.Empty : voice.PlaceOf(coast), voice.PlaceOf(gauge));
        TsunamiCondition condition =
            gauge.Conditions.FirstOrDefault(each => each is TsunamiCondition.Faint or TsunamiCondition.Missing);
        Phrase reading = voice.HeightOf(gauge) is { IsEmpty: false } height
            ? voice.Of("gauge.height", place, height, voice.TimeOf(gauge.HeightTime))
            : voice.Of(voice.KeyOf("gauge.observing", condition.ToString()), place, voice.TimeOf(gauge.ArrivalTime));
        return new((_, readings) => voice.Of(headingKey, readings))
        {
            Detail = voice.SentencesOf(reading, gauge.IsRising ? voice.Of("gauge.rising") : Phrase.Empty),
        };
    }

    private static Speech Of(SituationAlert coast, string key, bool isRepeated, Phrase waves, Wordbook voice)
    {
        Phrase Sentences(Phrase coasts, Phrase details) => voice.SentencesOf(
            voice.Of(key, voice.NameOf(coast), coasts, voice.ActionsOf(coast)[0], details),
            isRepeated ? Speech.RepetitionOf(coast, coasts, voice) : Phrase.Empty);
        return new(Sentences) { Place = voice.PlaceOf(coast), Detail = waves };
    }
}
