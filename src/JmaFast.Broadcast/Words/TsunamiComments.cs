namespace JmaFast.Broadcast;

/// <summary>Picks the one comment of an earthquake report that a viewer most needs, among those about a tsunami.</summary>
internal static class TsunamiComments
{
    /// <summary>
    /// The gravest comment about Japan or, if there is none, one that only calls for attention; null when there is neither.
    /// </summary>
    public static FixedComment? GravestOf(AlertRecord report)
    {
        FixedComment? gravest = null;
        foreach (CommentRecord each in report.Comments ?? [])
        {
            FixedComment comment = each.Meaning;
            bool counts = comment.Outlook != TsunamiOutlook.NotStated || comment == FixedComment.AwaitInformation;
            if (counts && (gravest is not { } held || comment.Outlook >= held.Outlook))
            {
                gravest = comment;
            }
        }

        return gravest;
    }

    /// <summary>
    /// The comment's own words or else those of the outlook: first as a sentence, and last as a label. They may be empty.
    /// </summary>
    public static Phrase[] FormsOf(FixedComment? comment, TsunamiOutlook outlook, Wordbook words) =>
        words.AllOf(words.Has($"comment.{comment}") ? $"comment.{comment}" : $"outlook.{outlook}");
}
