using System.Text;

namespace JmaFast.Broadcast;

/// <summary>Writes hiragana in the Hepburn letters of road signs, which leave long vowels unmarked.</summary>
internal static class Hepburn
{
    // One for each of the hiragana from ぁ to ゖ, in the order of Unicode. A small kana has a plus sign.
    private static readonly string[] Syllables =
    (
        "+a a +i i +u u +e e +o o ka ga ki gi ku gu ke ge ko go sa za shi ji su zu se ze so zo ta da chi ji + tsu zu te de to do "
        + "na ni nu ne no "
        + "ha ba pa hi bi pi fu bu pu he be pe ho bo po ma mi mu me mo +ya ya +yu yu +yo yo ra ri ru re ro +wa wa i "
        + "e o n vu ka ke").Split(' ');

    // These kanji start with a vowel that is not the end of a long one: 勝浦 is Katsuura, and 広尾 is Hiroo.
    private static readonly (char Kanji, string Reading)[] VowelsOfTheirOwn =
        [
            ('浦', "うら"), ('内', "うち"), ('上', "うえ"), ('海', "うみ"), ('牛', "うし"), ('臼', "うす"), ('魚', "うお"), ('宇', "う"), ('尾', "お"),
            ('岡', "おか"), ('大', "おお"),
        ];

    /// <param name="kana">A reading.</param>
    /// <param name="written">The name that it is the reading of.</param>
    public static string Of(string kana, string written)
    {
        var letters = new StringBuilder();
        for (int at = 0; at < kana.Length; at++)
        {
            string syllable = SyllableOf(kana, at);
            bool lengthens = letters.Length > 0 && (letters[^1], syllable) is ('o', "o" or "u") or ('u', "u");
            if (syllable == "+")
            {
                letters.Append(DoubledConsonantOf(SyllableOf(kana, at + 1)));
            }
            else if (syllable is ['+', .. var glide])
            {
                Glide(letters, glide);
            }
            else if (!lengthens || StartsKanji(kana[at..], written))
            {
                letters.Append(syllable);
            }
        }

        return letters.Length == 0 ? "" : char.ToUpperInvariant(letters[0]) + letters.ToString(1, letters.Length - 1);
    }

    private static string SyllableOf(string kana, int at) =>
        at < kana.Length && kana[at] is >= 'ぁ' and <= 'ゖ' ? Syllables[kana[at] - 'ぁ'] : "";

    private static string DoubledConsonantOf(string next) => next switch
    {
        ['c', ..] => "t",
        [not '+' and var consonant, _, ..] => consonant.ToString(),
        _ => "",
    };

    // き and ょ make kyo, and し and ょ make sho.
    private static void Glide(StringBuilder letters, string glide)
    {
        letters.Length = Math.Max(0, letters.Length - 1);
        bool dropsY = letters.ToString() is [.., 's' or 'c', 'h'] or [.., 'j'];
        letters.Append(dropsY ? glide.TrimStart('y') : glide);
    }

    private static bool StartsKanji(string kana, string written) =>
        VowelsOfTheirOwn.Any(each =>
            written.Contains(each.Kanji, StringComparison.Ordinal) && kana.StartsWith(each.Reading, StringComparison.Ordinal));
}
