using System.Text.RegularExpressions;

namespace JmaFast.Generators.Tables;

/// <summary>Undoes, or detects, what editors and spreadsheets do to a table's text.</summary>
internal static class SavedText
{
    private const int FullWidthShift = 'Ａ' - 'A';

    private static readonly Regex Damage =
        new(@"[\0\uFFFD]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]");
    private static readonly Regex SplitKana = new(@"[\u3041-\u3096\u30A1-\u30FA][\u3099\u309A]");

    /// <summary>The line of the first character that no decoding of intact text gives; 0 for none.</summary>
    public static int DamagedLine(string text) =>
        Damage.Match(text) is { Success: true } match ? text.Take(match.Index).Count(c => c == '\n') + 1 : 0;

    /// <summary>
    /// Whether the text was decoded wrongly. The compiler reads bytes that are not UTF-8 in the system's code page,
    /// which leaves no kana.
    /// </summary>
    public static bool IsMisread(string text) =>
        DamagedLine(text) > 0
        || (text.Any(c => c is >= '\u0080' and <= '\u00FF') && !text.Any(c => c is >= '\u3040' and <= '\u9FFF'));

    /// <summary>
    /// The text with line feeds, no byte-order marks, and voiced kana composed. Full NFC would also change some
    /// kanji of place names.
    /// </summary>
    public static string Clean(string text) =>
        SplitKana.Replace(text.Replace("\uFEFF", "").Replace("\r\n", "\n").Replace('\r', '\n'), match => match.Value.Normalize());

    /// <summary>A cell of the grammar in ASCII, without spaces or invisible characters.</summary>
    public static string Fold(string cell) => string.Concat(cell
        .Where(c => !char.IsWhiteSpace(c) && c is not (>= '\u200B' and <= '\u200F'))
        .Select(c => c is >= '！' and <= '～' ? (char)(c - FullWidthShift) : c));
}
