namespace JmaFast.Alerts;

/// <summary>
/// The Notice in which VPWW53 and VPWW54 name what is at level 4 and 5. It is a heading, and then なし or one
/// section for each warning:
/// <code>
/// ［危険警報・氾濫特別警報の発表状況］
/// 〈レベル４氾濫危険警報〉丙川＊
/// 〈レベル４大雨危険警報〉甲野市　乙川町
/// </code>
/// </summary>
internal readonly ref struct DangerNotice
{
    // The dictionary allows 1,000 characters. Every warning searches the notice, so a far longer one is not read.
    private const int LongestBytes = 8192;

    private readonly Utf8Text _text;

    // False when the sections go on in a further Notice element, so that a name missing from this one proves nothing.
    private readonly bool _isWhole;

    private DangerNotice(Utf8Text text, bool isWhole)
    {
        _text = text;
        _isWhole = isWhole;
    }

    public bool Exists => _text.Exists;

    /// <summary>Whether it is known to name no river, so that every flood warning is at level 3.</summary>
    public bool NamesNoRiver =>
        IsReadable
        && _isWhole
        && _text.Span.IndexOf("〈"u8) is var first
        && (first < 0 || _text.Span[first..].IndexOf("氾濫"u8) < 0);

    private bool IsReadable => Exists && _text.Length <= LongestBytes && (_text.Contains("〈"u8) || _text.Contains("なし"u8));

    public static DangerNotice In(Report report)
    {
        var notices = report.Body.Meteorology.Notice.Where(static text => text.Contains("の発表状況］"u8) || text.Contains("〈レベル"u8));
        return new(notices.FirstOrDefault(), notices.Count() == 1);
    }

    /// <summary>Whether a section on this hazard names the municipality; null when the notice cannot tell.</summary>
    public bool? Names(scoped ReadOnlySpan<byte> hazard, Utf8Text municipality)
    {
        bool? named = IsReadable && _isWhole ? false : null;
        for (ReadOnlySpan<byte> rest = IsReadable ? _text.Span : default;
            TryTakeSection(ref rest, out ReadOnlySpan<byte> title, out ReadOnlySpan<byte> places);)
        {
            while (title.IndexOf(hazard) >= 0 && TryTakeWord(ref places, out ReadOnlySpan<byte> word))
            {
                if (municipality == word)
                {
                    return true;
                }

                // A word such as 全域, or a city's name where the warnings split that city, may stand for this municipality too.
                named = municipality.StartsWith(word) || municipality.IsEmpty || !IsMunicipality(word) ? null : named;
            }
        }

        return named;
    }

    private static bool IsMunicipality(ReadOnlySpan<byte> word) =>
        word.IndexOf("市"u8) >= 0 || word.IndexOf("区"u8) >= 0 || word.IndexOf("町"u8) >= 0 || word.IndexOf("村"u8) >= 0;

    private static bool TryTakeSection(
        scoped ref ReadOnlySpan<byte> text, out ReadOnlySpan<byte> title, out ReadOnlySpan<byte> places)
    {
        int open = text.IndexOf("〈"u8);
        text = open < 0 ? default : text[(open + "〈"u8.Length)..];
        ReadOnlySpan<byte> section = text.IndexOf("〈"u8) is >= 0 and var next ? text[..next] : text;
        int close = section.IndexOf("〉"u8);
        title = close < 0 ? section : section[..close];
        places = close < 0 ? section : section[(close + "〉"u8.Length)..];
        return open >= 0;
    }

    private static bool TryTakeWord(scoped ref ReadOnlySpan<byte> text, out ReadOnlySpan<byte> word)
    {
        for (int gap; !text.IsEmpty && (gap = SeparatorAt(text)) > 0;)
        {
            text = text[gap..];
        }

        int length = 0;
        while (length < text.Length && SeparatorAt(text[length..]) == 0)
        {
            length++;
        }

        word = text[..length];
        text = text[length..];
        return length > 0;
    }

    // An asterisk is a mark on the name before it.
    private static int SeparatorAt(ReadOnlySpan<byte> text)
    {
        if (text[0] is <= (byte)' ' or (byte)'*' or (byte)',')
        {
            return 1;
        }

        return text.StartsWith("\u3000"u8) || text.StartsWith("＊"u8) || text.StartsWith("、"u8) ? 3 : 0;
    }
}
