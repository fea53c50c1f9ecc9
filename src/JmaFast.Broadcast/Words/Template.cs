namespace JmaFast.Broadcast;

/// <summary>
/// One form of a phrase in a table of words. <c>{0}</c> to <c>{9}</c> stand for values. A section in angle brackets is left out
/// if a value in it is empty. The reading has the same marks as the text, in the same order.
/// </summary>
internal sealed class Template(string text, string kana)
{
    private readonly string[] _text = SplitAtMarks(text), _kana = SplitAtMarks(kana);

    public Phrase Fill(params ReadOnlySpan<Phrase> values)
    {
        List<PhrasePart> parts = [];
        (int sectionStart, bool sectionLacksValue) = (0, false);
        for (int index = 0; index < _text.Length; index++)
        {
            string token = _text[index];
            if (token == "<")
            {
                (sectionStart, sectionLacksValue) = (parts.Count, false);
            }
            else if (token == ">")
            {
                parts.RemoveRange(sectionStart, sectionLacksValue ? parts.Count - sectionStart : 0);
            }
            else if (token is ['{', var digit, '}'])
            {
                Phrase value = digit - '0' < values.Length ? values[digit - '0'] : Phrase.Empty;
                sectionLacksValue |= value.IsEmpty;
                parts.AddRange(value.Parts);
            }
            else
            {
                parts.Add(new(token, _kana[index]));
            }
        }

        return new(parts);
    }

    // Words and marks alternate, so that the two lists stay in step even where some words are empty.
    private static string[] SplitAtMarks(string form)
    {
        List<string> tokens = [];
        int start = 0;
        while (form.IndexOfAny(['<', '>', '{'], start) is >= 0 and var mark)
        {
            int length = form[mark] == '{' ? 3 : 1;
            tokens.Add(form[start..mark]);
            tokens.Add(form.Substring(mark, length));
            start = mark + length;
        }

        tokens.Add(form[start..]);
        return [.. tokens];
    }
}
