namespace JmaFast.Broadcast;

/// <summary>A flash bulletin, such as one on record rain, gives its areas, and then each town with its amount.</summary>
internal static class FlashCaptions
{
    private const int MostPhrases = 12;

    /// <param name="areas">The alerts of one bulletin, one for each area.</param>
    public static Passage Of(IReadOnlyList<SituationAlert> areas)
    {
        SituationAlert first = areas[0];
        IReadOnlyList<FlashReadingRecord> readings = first.Readings ?? [];
        IEnumerable<string> places = areas.Select(AlertCaptions.PlaceOf).Except(readings.Select(reading => reading.Name ?? ""));
        IEnumerable<string> details = readings.Count > 0 ? readings.GroupBy(Wording.Of).SelectMany(ItemsOf) : PhrasesOf(first.Headline);
        return Passage.Of(first, Wording.NameOf(first)) with { Items = [.. places, .. details] };
    }

    /// <summary>The start of a headline, cut at its line breaks, commas and full stops.</summary>
    public static string[] PhrasesOf(string? headline) =>
        [.. (headline ?? "").Split(['\n', '、', '。'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(MostPhrases)];

    // Places with the same amount or event say it once, and it stays on the line of the last of them.
    private static string[] ItemsOf(IGrouping<string, FlashReadingRecord> same)
    {
        string[] names = [.. same.Select(reading => reading.Name ?? "").Distinct()];
        return [.. names[..^1], Words.Join(names[^1], same.Key)];
    }
}
