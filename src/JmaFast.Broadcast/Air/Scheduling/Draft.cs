namespace JmaFast.Broadcast;

/// <summary>The cues that fill one page, or one cue that needs several pages.</summary>
/// <param name="Passage">What they say together.</param>
/// <param name="Parts">Each cue, with what it says by itself.</param>
internal sealed record Draft(Passage Passage, List<(Cue Cue, Passage Passage)> Parts)
{
    public Mention Lead => Parts[0].Cue.Mention;

    public IEnumerable<Cue> Cues => Parts.Select(part => part.Cue);

    public static Passage NewsOf(Mention mention) => mention.News!();

    public static Passage StandingOf(Mention mention) => mention.Standing!();

    public static bool MayShareAPage(Mention one, Mention other) => KindOf(one) == KindOf(other);

    /// <summary>Puts cues in the order of reading, and fills as few pages with them as that order allows.</summary>
    public static IEnumerable<Draft> Paginate(IEnumerable<Cue> cues, Func<Mention, Passage> wordsOf, Typesetter typesetter) =>
        cues
            .OrderBy(cue => cue.Mention.Order)
            .ThenBy(cue => cue.Mention.Urgency == Urgency.Towns)
            .ThenByDescending(cue => cue.Mention.Weight)
            .ThenBy(cue => cue.Story.Key, StringComparer.Ordinal)
            .Select(cue => (Cue: cue, Passage: wordsOf(cue.Mention)))
            .GroupBy(part => (KindOf(part.Cue.Mention), part.Passage.Frame))
            .SelectMany(sameFrame => Fill(sameFrame, typesetter));

    private static (Hazard, int, string) KindOf(Mention mention) => (mention.Hazard, mention.Order, mention.Group);

    private static IEnumerable<Draft> Fill(IEnumerable<(Cue Cue, Passage Passage)> parts, Typesetter typesetter)
    {
        Draft? draft = null;
        foreach ((Cue Cue, Passage Passage) part in parts)
        {
            if (draft is not null && Join(draft.Passage, part.Passage) is var joined && typesetter.FitsOnePage(joined))
            {
                draft = new(joined, [.. draft.Parts, part]);
                continue;
            }

            if (draft is not null)
            {
                yield return draft;
            }

            draft = new(part.Passage, [part]);
        }

        yield return draft!;
    }

    // A place that has two alerts of one name is named once.
    private static Passage Join(Passage one, Passage other) =>
        one with { Items = one.IsOneItemPerLine ? [.. one.Items, .. other.Items] : [.. one.Items.Union(other.Items)] };
}
