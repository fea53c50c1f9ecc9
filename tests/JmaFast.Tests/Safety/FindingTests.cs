using JmaFast.Checks;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Safety;

/// <summary>Inputs that once broke the parser.</summary>
public sealed class FindingTests
{
    // The pattern of the tag that matches nothing must not be one that input can spell.
    [UnixTheory]
    [InlineData('\0')]
    public void Tags_made_of_one_forbidden_byte_are_refused(char filler)
    {
        string tag = "<" + new string(filler, 32);
        Assert.Equal(TelegramErrorKind.MalformedXml, Run(Utf8(WithBody($"<Text>{tag}{tag}</Text>"))).Kind);
    }

    [Fact]
    public void A_generated_parser_of_todays_tables_refuses_draft_09()
    {
        using var parser = new CompilerServices.DocumentParser(GeneratedSchema.Instance);
        Assert.False(parser.TryParse(Utf8(WithChildren("<Control><Type>試験</Type></Control>")), out _, out TelegramError error));
        Assert.Equal(TelegramErrorKind.OlderFormat, error.Kind);
    }

    [UnixTheory]
    [InlineData(" urn:example")]
    public void An_attributes_namespace_keeps_its_blanks_as_XmlReader_does(string uri) =>
        Assert.Equal(TelegramErrorKind.None, Run(Utf8(WithBody($"<Text xmlns:p='{uri}' p:a='1'/>"))).Kind);

    private static TelegramError Run(byte[] input)
    {
        using var check = new ParserCheck();
        return check.Run(input);
    }
}
