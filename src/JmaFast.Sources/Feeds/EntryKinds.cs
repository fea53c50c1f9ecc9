using System.Text.RegularExpressions;

namespace JmaFast.Sources;

/// <summary>Tells a telegram's kind before it is fetched.</summary>
internal static partial class EntryKinds
{
    private static readonly ILookup<string, TelegramKind> ByCode = Enum.GetValues<TelegramKind>()
        .SelectMany(kind => kind.DataTypeCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries), (kind, code) => (kind, code))
        .ToLookup(pair => pair.code, pair => pair.kind);

    /// <summary>The kinds that an entry may be: that of its title, or else those of the data type code in its file name, or else Unknown alone.</summary>
    public static TelegramKind[] Of(FeedEntry entry)
    {
        if (entry.Kind != TelegramKind.Unknown || CodeInFileName().Match(entry.Link) is not { Success: true } match)
        {
            return [entry.Kind];
        }

        // The table writes ii for a range of numbers.
        string code = match.Groups[1].Value;
        return [.. ByCode[code].Concat(ByCode[code[..4] + "ii"]).DefaultIfEmpty(TelegramKind.Unknown)];
    }

    [GeneratedRegex("_([A-Z]{4}[0-9]{2})[_.]")]
    private static partial Regex CodeInFileName();
}
