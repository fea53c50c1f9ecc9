namespace JmaFast.Broadcast;

/// <summary>A flash bulletin, such as one on record rain, gives its areas, and then each town with its amount.</summary>
internal static class FlashCaptions
{
    private const int MostPhrases = 12;

    /// <param name="areas">The alerts of one bulletin, one for each area.</param>
    public static Passage Of(IReadOnlyList<SituationAlert> areas)
    {
        SituationAlert first = areas[0];
        string[] readings = [.. first.Readings?.Select(reading => Words.Join(reading.Name, Wording.Of(reading))) ?? []];
        return Passage.Of(first, Wording.NameOf(first)) with
        {
            Items = [.. areas.Select(AlertCaptions.PlaceOf).Concat(readings.Length > 0 ? readings : PhrasesOf(first.Headline)).Distinct()],
        };
    }

    /// <summary>The start of a headline, cut at its line breaks, commas and full stops.</summary>
    public static string[] PhrasesOf(string? headline) =>
        [.. (headline ?? "").Split(['\n', '、', '。'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(MostPhrases)];
}
