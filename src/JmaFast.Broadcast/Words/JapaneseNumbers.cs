namespace JmaFast.Broadcast;

/// <summary>Reads numbers aloud in hiragana, with the sounds that change before a counter, as in じゅっぷん and いってんに.</summary>
internal static class JapaneseNumbers
{
    private const string Hour = "じ", Minute = "ふん", Point = "てん", Kilo = "きろ", Centi = "せんち";

    private static readonly string[] Ones = ["", "いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう"];
    private static readonly string[] Tens = ["", "じゅう", "にじゅう", "さんじゅう", "よんじゅう", "ごじゅう", "ろくじゅう", "ななじゅう", "はちじゅう", "きゅうじゅう"];
    private static readonly string[] Hundreds =
        ["", "ひゃく", "にひゃく", "さんびゃく", "よんひゃく", "ごひゃく", "ろっぴゃく", "ななひゃく", "はっぴゃく", "きゅうひゃく"];
    private static readonly string[] Thousands = ["", "せん", "にせん", "さんぜん", "よんせん", "ごせん", "ろくせん", "ななせん", "はっせん", "きゅうせん"];

    /// <param name="digits">A number as the invariant culture writes it, such as 1.2.</param>
    /// <param name="counter">The reading of what it counts, such as めーとる; empty for nothing.</param>
    public static string Read(string digits, string counter)
    {
        if (digits is ['-', .. var size])
        {
            return "まいなす" + Read(size, counter);
        }

        return digits.Split('.') is [var whole, var fraction]
            ? Count(WholeOf(whole), Point) + DigitByDigit(fraction) + counter
            : Count(WholeOf(digits), counter);
    }

    private static string WholeOf(string digits)
    {
        if (digits.Length > 4 || !digits.All(char.IsAsciiDigit))
        {
            return DigitByDigit(digits);
        }

        string four = digits.PadLeft(4, '0');
        return four == "0000"
            ? "れい"
            : Thousands[four[0] - '0'] + Hundreds[four[1] - '0'] + Tens[four[2] - '0'] + Ones[four[3] - '0'];
    }

    private static string DigitByDigit(string digits) =>
        string.Concat(digits.Where(char.IsAsciiDigit).Select(digit => digit == '0' ? "ぜろ" : Ones[digit - '0']));

    private static string Count(string number, string counter)
    {
        if (counter == Hour)
        {
            return number switch { "よん" => "よ", "なな" => "しち", "きゅう" => "く", _ => number } + counter;
        }

        string[] clippedEndings = counter switch
        {
            Minute => ["いち", "ろく", "はち", "じゅう"],
            Point or Centi => ["いち", "はち", "じゅう"],
            Kilo => ["ろく", "じゅう", "ゃく"],
            _ => [],
        };
        bool isClipped = clippedEndings.Any(ending => number.EndsWith(ending, StringComparison.Ordinal));
        bool isPun = counter == Minute && (isClipped || number.EndsWith('ん'));
        return (isClipped ? number[..^1] + "っ" : number) + (isPun ? "ぷん" : counter);
    }
}
