namespace JmaFast.Broadcast;

/// <summary>
/// Gives the phrases of one language by key, for the screen or for speech. <see cref="ValueWords"/>, <see cref="TermWords"/> and
/// <see cref="PlaceWords"/> put what a telegram says into those words.
/// </summary>
/// <param name="language">The language.</param>
/// <param name="names">The names of places; null for only those that are built in.</param>
/// <param name="isSpoken">Whether a key's row for speech comes before its row for the screen.</param>
internal sealed class Wordbook(Language language, PlaceNames? names = null, bool isSpoken = false)
{
    private readonly WordTable _table = language.Table;

    /// <summary>
    /// The Japanese of the screen. What is news is judged in these words, so that it is the same in every language.
    /// </summary>
    public static Wordbook Japanese { get; } = new(Language.Japanese);

    public Language Language => language;

    public WordTable Table => _table;

    public PlaceNames Names => names ?? PlaceNames.Unwatched;

    public bool IsSpoken => isSpoken;

    /// <summary>Whether a telegram's own text can be used as it is, with no reading and no translation.</summary>
    public bool TakesTelegramText => _table.KeepsJapaneseNames && !isSpoken;

    public bool Has(string key) => FormsOf(key).Length > 0;

    /// <summary>Each form of a phrase, the longest first; none if the table lacks the key.</summary>
    public Template[] FormsOf(string key) =>
        (isSpoken ? _table.Find(WordTable.SpokenPrefix + key) : null) ?? _table.Find(key) ?? [];

    /// <summary>The key of a variant, such as <c>depth.AtLeast</c>, if the table has that; otherwise the key itself.</summary>
    public string KeyOf(string key, string variant) => Has($"{key}.{variant}") ? $"{key}.{variant}" : key;

    /// <summary>The longest form, filled with the values.</summary>
    public Phrase Of(string key, params ReadOnlySpan<Phrase> values) => FormsOf(key)[0].Fill(values);

    /// <summary>The longest form that fits in this width or, if none does, the shortest.</summary>
    public Phrase Within(int room, string key, params ReadOnlySpan<Phrase> values)
    {
        Phrase phrase = Phrase.Empty;
        foreach (Template form in FormsOf(key))
        {
            phrase = form.Fill(values);
            if (WidthOf(phrase) <= room)
            {
                break;
            }
        }

        return phrase;
    }

    /// <summary>Each form of a phrase that takes no values; only an empty one if the table lacks the key.</summary>
    public Phrase[] AllOf(string key) =>
        FormsOf(key) is [_, ..] forms ? Array.ConvertAll(forms, form => form.Fill()) : [Phrase.Empty];

    public int WidthOf(string text) => _table.Lettering.WidthOf(text);

    /// <summary>Names in a spoken list. One that comes twice is said once.</summary>
    public Phrase ListOf(IEnumerable<Phrase> items)
    {
        Phrase[] all = [.. items.Where(item => !item.IsEmpty).DistinctBy(item => item.Text)];
        return all.Length > 1
            ? Of("listEnd", all[..^1].Aggregate((list, item) => Of("list", list, item)), all[^1])
            : all.FirstOrDefault(Phrase.Empty);
    }

    /// <summary>Spoken sentences, one after another.</summary>
    public Phrase SentencesOf(params IEnumerable<Phrase> sentences) =>
        sentences.Aggregate(Phrase.Empty, (text, sentence) => Of("sentences", text, sentence));
}
