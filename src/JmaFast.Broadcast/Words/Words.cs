using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>The phrases of <c>dictionaries/words/ja.tsv</c>. A phrase may have shorter forms, which follow it after a bar.</summary>
internal static class Words
{
    private static readonly Dictionary<string, string[]> Forms = Read("words/ja.tsv");

    /// <summary>Each form of a phrase, the longest first; none if the table lacks the key.</summary>
    public static string[] FormsOf(string key) => Forms.GetValueOrDefault(key) ?? [];

    /// <summary>The longest form, with the values in the places of {0}, {1} and so on.</summary>
    public static string Of(string key, params ReadOnlySpan<object?> values) => Fill(Forms[key][0], values);

    /// <summary>The longest form that has at most this many characters or, if none has, the shortest.</summary>
    public static string Within(int room, string key, params ReadOnlySpan<object?> values)
    {
        string text = "";
        foreach (string form in Forms[key])
        {
            text = Fill(form, values);
            if (text.Length <= room)
            {
                break;
            }
        }

        return text;
    }

    /// <summary>The words that are not empty, with a space between them.</summary>
    public static string Join(params IEnumerable<string?> words) => string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));

    /// <summary>A time of day in Japan, to the minute; empty for no time.</summary>
    public static string TimeOf(DateTimeOffset? time) => Wording.TimeOf(time, Forms["time"][0]);

    private static string Fill(string form, ReadOnlySpan<object?> values) => string.Format(CultureInfo.InvariantCulture, form, values).Trim();

    private static Dictionary<string, string[]> Read(string table)
    {
        Dictionary<string, string[]> forms = [];
        foreach (string[] cells in EmbeddedTable.Read(table))
        {
            forms.Add(cells[0], cells[1].Split('|'));
        }

        return forms;
    }
}
