using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Meaning;

/// <summary>
/// Which telegrams of one rank are copies. Values are hashed in steps of 8, 16 and 32 bytes, so every length
/// around those is tried.
/// </summary>
public sealed class CopyTests
{
    private static readonly string[] Texts =
        [.. Enumerable.Range(0, 100)
            .Select(length => string.Concat(Enumerable.Range(0, length).Select(i => (char)('a' + (i % 7)))))];

    [Theory]
    [InlineData("<Text>%</Text>")]
    [InlineData("<Comments><WarningComment codeType=\"%\"/></Comments>")]
    [InlineData("<Unknown>%</Unknown>")]
    public void A_value_that_differs_in_any_one_byte_or_in_length_makes_no_copy(string body) => Assert.All(Texts, text =>
    {
        IEnumerable<string> others =
            Enumerable.Range(0, text.Length).Select(at => $"{text[..at]}Z{text[(at + 1)..]}").Concat(Texts.Except([text]));
        Assert.DoesNotContain(true, AreCopies(With(text), others.Select(With)));

        string With(string value) => WithBody(body.Replace("%", value, StringComparison.Ordinal));
    });

    [Fact]
    public void A_value_is_the_same_when_padded_or_quoted_or_at_the_very_end() => Assert.All(Texts, text =>
    {
        string plain = WithBody($"<Text>{text}</Text>");
        string[] copies =
        [
            WithBody($"<Text>\n  {text} </Text>"),
            WithBody($"<Text><![CDATA[{text}]]></Text>"),
            plain[..plain.LastIndexOf("<!--", StringComparison.Ordinal)],
        ];
        Assert.Equal([true, true, true], AreCopies(plain, copies));
    });

    [Theory]
    [InlineData("<Text>甲 乙</Text>", "<Text>甲\n\t乙</Text>", true)]
    [InlineData("<Text>甲 乙</Text>", "<Text>甲乙</Text>", false)]
    [InlineData("<Text>甲 乙</Text>", "<Text>乙 甲</Text>", false)]
    [InlineData("<Text>甲</Text>", "<NextAdvisory>甲</NextAdvisory>", false)]
    [InlineData("<Text>甲</Text>", "<Text xsi:type='xs:string'>甲</Text>", true)]
    [InlineData("<X a='1' b='2'/>", "<X b='2' a='1'/>", true)]
    [InlineData("<X a='1' b='2'/>", "<X a='2' b='1'/>", false)]
    [InlineData("<X>1</X><X>2</X>", "<X>2</X><X>1</X>", false)]
    [InlineData("<X><X/></X>", "<X/><X/>", false)]
    public void Only_what_a_telegram_says_counts(string first, string second, bool isCopy) =>
        Assert.Equal([isCopy], AreCopies(WithBody(first), [WithBody(second)]));

    private static List<bool> AreCopies(string first, IEnumerable<string> others)
    {
        using var parser = new TelegramParser();
        var tracker = new TelegramTracker();
        tracker.Commit(parser.Parse(Utf8(first)));
        return [.. others.Select(other => tracker.Judge(parser.Parse(Utf8(other))).Verdict == TelegramVerdict.Duplicate)];
    }
}
