using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Broadcast;

/// <summary>Tidies names and readings, which JMA's files and telegrams write in several ways.</summary>
internal static partial class JapaneseText
{
    private const int KatakanaToHiragana = 'ぁ' - 'ァ';

    // Each of the first is another way to write the same one of the second.
    private const string Variants = "ヶ〜檜條﨑龍諫檮竈鶯", Usual = "ケ~桧条崎竜諌梼竃鴬";

    private static readonly string[] Letters =
        "えー びー しー でぃー いー えふ じー えいち あい じぇー けー える えむ えぬ おー ぴー きゅー あーる えす てぃー ゆー ぶい だぶりゅー えっくす わい ぜっと".Split(' ');

    /// <summary>
    /// The form in which two names are compared: no spaces, half-width letters and digits, and one form of each character.
    /// </summary>
    public static string Fold(string name)
    {
        string folded = Lettering.HalfWidth.Apply(name).Replace(" ", "", StringComparison.Ordinal);

        // A Mac may save だ as た and a mark. String.Normalize would do nothing in a program without globalization data.
        if (folded.AsSpan().ContainsAny('\u3099', '\u309A'))
        {
            folded = KanaWithMark().Replace(folded, pair => $"{(char)(pair.Value[0] + pair.Value[1] - '\u3098')}");
        }

        return Variants.Zip(Usual).Aggregate(folded, (text, pair) => text.Replace(pair.First, pair.Second));
    }

    /// <summary>The reading of a name that is written in kana alone; null for any other.</summary>
    public static string? ReadingOfKana(string name) =>
        Hiragana(name.Replace("・", "", StringComparison.Ordinal)) is var kana && IsReading(kana) ? kana : null;

    /// <summary>
    /// A file's reading in hiragana, with a comma for each dot or bracket; null if it is empty, or has something
    /// that cannot be read.
    /// </summary>
    public static string? ReadingOf(string cell)
    {
        string spelt = Figures().Replace(Fold(cell), match => match.Groups[1].Success
            ? JapaneseNumbers.Read(match.Groups[1].Value, match.Groups[2].Success ? "きろ" : "")
            : Letters[match.Value[0] - 'A']);
        string[] parts =
            spelt.Replace("~", "から", StringComparison.Ordinal).Split(['・', '(', ')', '、'], StringSplitOptions.RemoveEmptyEntries);
        string kana = Hiragana(string.Join('、', parts));
        return IsReading(kana) ? kana : null;
    }

    private static bool IsReading(string kana) => kana != "" && kana.All(c => c is (>= 'ぁ' and <= 'ゖ') or 'ー' or '、');

    private static string Hiragana(string text)
    {
        var kana = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            kana.Append(c is >= 'ァ' and <= 'ヴ' ? (char)(c + KatakanaToHiragana) : c);
        }

        return kana.ToString();
    }

    // In Unicode, a kana's voiced form follows it, and then its p form.
    [GeneratedRegex("[か-ほカ-ホ][\u3099\u309A]")]
    private static partial Regex KanaWithMark();

    [GeneratedRegex("([0-9]+)(km)?|[A-Z]")]
    private static partial Regex Figures();
}
