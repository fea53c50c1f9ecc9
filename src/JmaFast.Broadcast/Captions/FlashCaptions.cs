namespace JmaFast.Broadcast;

/// <summary>A flash bulletin, such as one on record rain, gives its areas, and then each town with its amount.</summary>
internal static class FlashCaptions
{
    private const int MostPhrases = 12;

    /// <param name="areas">The alerts of one bulletin, one for each area.</param>
    /// <param name="words">The words of the page.</param>
    public static Passage Of(IReadOnlyList<SituationAlert> areas, Wordbook words)
    {
        SituationAlert first = areas[0];
        IReadOnlyList<FlashReadingRecord> readings =
            first.Readings ?? (words.TakesTelegramText ? [] : RainHeadline.ReadingsOf(first));
        IEnumerable<string> details = readings.Count > 0
            ? readings.GroupBy(reading => words.ReadingOf(reading).Text).SelectMany(same => ItemsOf(same, words))
            : PhrasesOf(first.Headline, words);
        return Passage.Of(first, words.NameOf(first)) with { Items = [.. AreasOf(areas, words), .. details] };
    }

    /// <summary>The bulletin's areas, apart from those that its readings name.</summary>
    public static IEnumerable<Phrase> AreasOf(IReadOnlyList<SituationAlert> areas, Wordbook words) => areas
        .Where(area => areas[0].Readings?.Any(reading => reading.Name == area.AreaName) != true)
        .Select(area => words.PlaceOf(area))
        .DistinctBy(name => name.Text);

    /// <summary>
    /// The start of a headline, cut at its line breaks, commas and full stops. Another language can only say where to look.
    /// </summary>
    public static string[] PhrasesOf(string? headline, Wordbook words) => words.TakesTelegramText
        ? [.. (headline ?? "")
            .Split(['\n', '、', '。'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Take(MostPhrases)]
        : [words.Of("alert.details")];

    // Places with the same amount or event say it once, and it stays on the line of the last of them.
    private static string[] ItemsOf(IGrouping<string, FlashReadingRecord> same, Wordbook words)
    {
        Phrase[] names = [.. same.Select(reading => words.PlaceOf(reading)).DistinctBy(name => name.Text)];
        return [.. names[..^1], words.Of("flash.row", names[^1], Phrase.Of(same.Key))];
    }
}
