using System.Globalization;
using System.Text;

namespace JmaFast.Validation;

/// <summary>
/// Turns a telegram's text into part of a message: short, on one line, and with nothing that a terminal or a log would obey.
/// </summary>
internal static class Printable
{
    private const int MostCharacters = 60;

    public static string Of(ReadOnlySpan<byte> utf8)
    {
        var text = new StringBuilder();
        for (int count = 0, used; count < MostCharacters && !utf8.IsEmpty; count++, utf8 = utf8[used..])
        {
            Rune.DecodeFromUtf8(utf8, out Rune rune, out used);
            text.Append(
                Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator
                    ? string.Create(CultureInfo.InvariantCulture, $"&#x{rune.Value:X};")
                    : rune.ToString());
        }

        return text.Append(utf8.IsEmpty ? "" : "…").ToString();
    }

    /// <summary>An element's or attribute's name, and its namespace.</summary>
    public static string NameOf(TelegramElement element) =>
        $"'{Of(element.Name.Raw)}' in "
        + $"{(element.Namespace.Raw.IsEmpty ? "no namespace" : $"namespace '{Of(element.Namespace.Raw)}'")}";
}
