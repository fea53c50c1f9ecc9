namespace JmaFast.Broadcast;

/// <summary>
/// Makes pages of text for the screen, the most urgent first. Every page of a drill says 訓練, and every page of a test 試験.
/// </summary>
/// <remarks>
/// No line is wider than asked, and no warned place is left out. A place's name is broken only if it is longer than a whole line.
/// These lists have no times. A <see cref="Rundown"/> decides which page is on air when.
/// </remarks>
public static class Captions
{
    private static readonly CaptionOptions Defaults = new();

    /// <summary>
    /// The pages that announce some changes, such as those of one telegram. Places with the same news share a page.
    /// </summary>
    /// <remarks>
    /// An expiry has no page, and neither has an update that would read as before. Of an early warning, only the
    /// warning to the public has one.
    /// </remarks>
    public static IReadOnlyList<CaptionPage> Of(IEnumerable<SituationChange> changes, CaptionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return MostUrgentFirst(changes.GroupBy(change => change.Status).SelectMany(same =>
        {
            var sheet = new CueSheet(new(options ?? Defaults, same.Key, lowestRank: null));
            sheet.Add([.. same]);
            return PagesOf(sheet, sheet.Cues.Where(cue => cue.NewsUntil is not null));
        }));
    }

    /// <summary>The pages that announce one change.</summary>
    public static IReadOnlyList<CaptionPage> Of(SituationChange change, CaptionOptions? options = null) =>
        Of([change ?? throw new ArgumentNullException(nameof(change))], options);

    /// <summary>The pages that say all that is in force, and the recent earthquakes of intensity 3 or more.</summary>
    public static IReadOnlyList<CaptionPage> Of(SituationSnapshot snapshot, CaptionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        var sheet = new CueSheet(new(options ?? Defaults, snapshot.Status, lowestRank: null));
        sheet.AddInForce(snapshot);
        return MostUrgentFirst(PagesOf(sheet, sheet.Cues));
    }

    private static IReadOnlyList<CaptionPage> MostUrgentFirst(IEnumerable<CaptionPage> pages) =>
        Frozen.Of(pages.OrderByDescending(page => page.Priority));

    private static IEnumerable<CaptionPage> PagesOf(CueSheet sheet, IEnumerable<Cue> cues)
    {
        Typesetter typesetter = sheet.Station.Typesetter;
        IEnumerable<Cue> said = cues.Where(cue => cue is { IsCurrent: true, Mention.News: not null } && !cue.Mention.MustWait);

        // The pages of one quake stay together.
        return said.GroupBy(cue => cue.Story is QuakeStory ? cue.Story.Key : "")
            .SelectMany(together => Draft.Paginate(together, Draft.NewsOf, typesetter))
            .SelectMany(draft => typesetter.PagesOf(draft.Passage).Select(lines => new CaptionPage
            {
                Lines = lines,
                Priority = draft.Passage.Priority,
                Colour = draft.Passage.Colour,
                Hazard = draft.Lead.Hazard,
            }));
    }
}
