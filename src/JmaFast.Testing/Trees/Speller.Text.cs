using System.Globalization;
using System.Text;

namespace JmaFast.Testing;

// Text and attribute values: references, CDATA and comments.
internal sealed partial class Speller
{
    private static readonly string[] Comments =
        [
            "<!---->", "<!-- 注釈 -->", "<!-- <Status>通常</Status> & ]]> -->", "<!--\n- \"' -->", "<?note?>",
            "<?xml-stylesheet href='a>b' <Title> ?>",
        ];

    private static string? EntityOf(Rune rune) => rune.Value switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\'' => "&apos;",
        _ => null,
    };

    private void WriteComment() => _xml.Append(Takes(Freedom.Comments, 8) ? dice.Pick(Comments) : "");

    private void WriteText(string text)
    {
        Rune[] runes = [.. text.EnumerateRunes()];
        WriteComment();
        for (int at = 0; at < runes.Length; at++)
        {
            if (Takes(Freedom.CData, 6))
            {
                int length = dice.OneIn(2) ? runes.Length - at : dice.Below(runes.Length - at);
                string section = string.Concat(runes.Skip(at).Take(length));
                if (!section.Contains("]]>", StringComparison.Ordinal)
                    && !section.Contains('\r', StringComparison.Ordinal)
                    && Fits(section, encoding))
                {
                    _xml.Append("<![CDATA[").Append(section).Append("]]>");
                    at += length - 1;
                    continue;
                }
            }

            WriteCharacter(
                runes[at], mustEscape: runes[at].Value is '&' or '<' or '\r' || (runes[at].Value == '>' && _xml[^1] == ']'));
            WriteComment();
        }
    }

    private void WriteAttributeValue(string value)
    {
        char quote = Takes(Freedom.Quotes, 2) ? '\'' : '"';
        _xml.Append(quote);
        foreach (Rune rune in value.EnumerateRunes())
        {
            if (rune.Value == ' ' && Takes(Freedom.TagSpaces, 2))
            {
                // XML reads a tab or line end in an attribute as a space.
                _xml.Append(dice.Pick('\t', '\n'));
                continue;
            }

            WriteCharacter(rune, mustEscape: rune.Value is '&' or '<' or '\r' or '\n' or '\t' || rune.Value == quote);
        }

        _xml.Append(quote);
    }

    private void WriteCharacter(Rune rune, bool mustEscape)
    {
        string character = rune.ToString();
        if (!mustEscape && !Takes(Freedom.References, 6) && Fits(character, encoding))
        {
            _xml.Append(character);
        }
        else if (EntityOf(rune) is { } entity && !Takes(Freedom.References, 2))
        {
            _xml.Append(entity);
        }
        else
        {
            string format = Takes(Freedom.References, 1) ? dice.Pick("D", "D7", "x", "X", "X6") : "D";
            _xml.Append(format[0] == 'D' ? "&#" : "&#x")
                .Append(rune.Value.ToString(format, CultureInfo.InvariantCulture))
                .Append(';');
        }
    }
}
