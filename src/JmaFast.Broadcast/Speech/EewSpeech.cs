namespace JmaFast.Broadcast;

/// <summary>An early warning aloud. The call to beware comes first, because the shaking is seconds away.</summary>
internal static class EewSpeech
{
    // Each prefecture takes about a second to say, and they are said twice.
    private const int MostPrefectures = 6;

    /// <param name="area">One of the warned areas.</param>
    /// <param name="prefectures">The station's prefectures that are warned.</param>
    /// <param name="voice">The spoken words.</param>
    public static Speech WarningOf(SituationAlert area, PlaceRecord[] prefectures, Wordbook voice)
    {
        PlaceRecord[] places = prefectures.Length > MostPrefectures ? EewCaptions.RegionsOf(area, prefectures) : prefectures;
        Phrase list = voice.ListOf(places.Select(place => voice.PlaceOf(NameTable.EewArea, place)));
        return Speech.Of(voice.Of("eew.warning", voice.EpicentreOf(area.Eew?.Quake), list, voice.ActionsOf(area)[0]));
    }

    public static Speech CancellationOf(SituationAlert area, Wordbook voice) =>
        Speech.Of(voice.Of("eew.cancelled", voice.EpicentreOf(area.Eew?.Quake)));
}
