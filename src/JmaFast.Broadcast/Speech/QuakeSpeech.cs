namespace JmaFast.Broadcast;

/// <summary>A quake aloud. Each announcement says which quake it is about.</summary>
/// <param name="quake">The quake.</param>
/// <param name="time">The time that it is known by.</param>
/// <param name="voice">The spoken words.</param>
internal sealed class QuakeSpeech(SituationQuake quake, DateTimeOffset time, Wordbook voice)
{
    public Speech Opening() => Summary(
        quake.Intensity?.Max is { } max && max != SeismicIntensity.Unknown
            ? voice.Of("quake.highest", voice.IntensityOf(max))
            : Phrase.Empty);

    /// <summary>A sentence on the hypocentre or on a tsunami.</summary>
    public Speech Summary(Phrase sentence) =>
        new((_, details) => voice.Of(
            quake.IsFarField ? "quake.headingAbroad" : "quake.heading", voice.TimeOf(time), details))
        { Detail = sentence };

    public Speech IntensityAt(Phrase place, SeismicIntensity intensity) =>
        PlaceOf(voice.KeyOf("quake.places", intensity.ToString()), voice.IntensityOf(intensity), place);

    public Speech LongPeriodAt(Phrase place, LongPeriodClass level) =>
        PlaceOf("quake.longPeriod", voice.CountOf(level == LongPeriodClass.Four ? 4 : 3), place);

    public Speech Retraction(string key, Phrase what) => Speech.Of(voice.Of(key, voice.TimeOf(time), what));

    private Speech PlaceOf(string key, Phrase degree, Phrase place) =>
        new((places, _) => voice.Of(key, voice.TimeOf(time), degree, places)) { Place = place };
}
