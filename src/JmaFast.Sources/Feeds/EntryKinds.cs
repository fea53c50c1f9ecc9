using System.Text.RegularExpressions;

namespace JmaFast.Sources;

/// <summary>Tells a telegram's kind before it is fetched.</summary>
internal static partial class EntryKinds
{
    /// <summary>
    /// The kinds that an entry may be: that of its title, or else those of the data type code in its file name,
    /// or else Unknown alone.
    /// </summary>
    public static TelegramKind[] Of(FeedEntry entry)
    {
        if (entry.Kind != TelegramKind.Unknown || CodeInFileName().Match(entry.Link) is not { Success: true } match)
        {
            return [entry.Kind];
        }

        return DataTypeCodes.KindsOf(match.Groups[1].Value);
    }

    /// <summary>
    /// The entry as a past telegram. JMA's file names end with the data type code and the code of the office's area.
    /// </summary>
    public static PastTelegram Describe(FeedEntry entry, DateTimeOffset now) =>
        new(
            Of(entry),
            CodeInFileName().Match(entry.Link) is { Success: true } match ? entry.Link[match.Index..] : null,
            entry.Updated ?? now);

    [GeneratedRegex("_([A-Z]{4}[0-9]{2})[_.]")]
    private static partial Regex CodeInFileName();
}
