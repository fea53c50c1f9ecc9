namespace JmaFast.Broadcast;

/// <summary>
/// JMA's names for warnings and reports, in the words of a table. Their keys are the Japanese names, in which * stands for
/// another term and @ for a place.
/// </summary>
internal static class TermWords
{
    // No name of JMA's comes near this, and it bounds how deep the wildcards go.
    private const int LongestTerm = 60;

    public static Phrase NameOf(this Wordbook words, TsunamiLevel level) =>
        words.Of($"tsunamiLevel.{(Enum.IsDefined(level) ? level : TsunamiLevel.Unknown)}");

    public static Phrase NameOf(this Wordbook words, SituationAlert alert) =>
        alert is { Waves.Level: not TsunamiLevel.Unknown and var level }
            ? words.NameOf(level)
            : words.TermOf(Wording.NameOf(alert), alert.Hazard == Hazard.Tsunami ? "tsunamiLevel.Unknown" : "alert.untranslated");

    /// <summary>A term that the table lacks is reported. In Japanese it stays as written.</summary>
    /// <param name="words">The words.</param>
    /// <param name="term">The telegram's text.</param>
    /// <param name="fallbackKey">The phrase for an unknown term in another language; null to leave it out.</param>
    public static Phrase TermOf(this Wordbook words, string? term, string? fallbackKey = null)
    {
        if (string.IsNullOrWhiteSpace(term) || words.TakesTelegramText)
        {
            return Phrase.Of(term);
        }

        if (words.FindTerm(term) is { } known)
        {
            return known;
        }

        Phrase asWritten = words.AsWritten(NameTable.Term, null, term);
        if (words.Table.KeepsJapaneseNames)
        {
            return asWritten;
        }

        return fallbackKey is null ? Phrase.Empty : new([asWritten.Parts[0] with { Text = words.Of(fallbackKey) }]);
    }

    /// <summary>Null if the table lacks the term.</summary>
    public static Phrase? FindTerm(this Wordbook words, string term)
    {
        if (term.Length > LongestTerm)
        {
            return null;
        }

        if (words.Table.Find(WordTable.TermPrefix + term) is [var exact, ..])
        {
            return exact.Fill();
        }

        return words.Table.TermPatterns.Select(pattern => words.Match(pattern, term))
            .FirstOrDefault(phrase => phrase is not null);
    }

    private static Phrase? Match(this Wordbook words, string pattern, string term)
    {
        int wildcard = pattern.IndexOfAny(['*', '@']);
        (string before, string after) = (pattern[..wildcard], pattern[(wildcard + 1)..]);
        if (term.Length < pattern.Length
            || !term.StartsWith(before, StringComparison.Ordinal)
            || !term.EndsWith(after, StringComparison.Ordinal))
        {
            return null;
        }

        string rest = term[before.Length..^after.Length];
        Phrase? value = pattern[wildcard] == '@' ? words.PlaceOf(NameTable.WeatherArea, null, rest) : words.FindTerm(rest);
        return value is null ? null : words.Of(WordTable.TermPrefix + pattern, value);
    }
}
