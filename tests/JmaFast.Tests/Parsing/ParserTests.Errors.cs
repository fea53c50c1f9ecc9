using System.Xml;
using JmaFast.Parsing;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Parsing;

// What the parser refuses, and what it then says.
public abstract partial class ParserTests
{
    [Theory]
    [InlineData("<Text>a</Texx>", "</Texx> does not match the start tag <Text>")]
    [InlineData("<Comments></Comment>", "</Comment> does not match the start tag <Comments>")]
    [InlineData("<Text>a</Text x>", "lacks its '>'")]
    [InlineData("<Text>a < b</Text>", "No element name follows '<'")]
    [InlineData("<Text>a & b</Text>", "'&' is not a reference")]
    [InlineData("<Text>&nbsp;</Text>", "'&nbsp;' is not a reference")]
    [InlineData("&#0;", "'&#0;' is not a reference")]
    [InlineData("<Naming english=\"&#xD800;\"/>", "'&#xD800;' is not a reference")]
    [InlineData("<Text>a]]>b</Text>", "']]>' may not stand in text")]
    [InlineData("<Text>\u001B</Text>", "U+001B is not allowed")]
    [InlineData(
        "<Text><\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
        + "<\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0</Text>",
        "U+0000 is not allowed")]
    [InlineData("<!-- \uFFFE -->", "U+FFFE is not allowed")]
    [InlineData("<!-- a -- b -->", "'--' may not stand inside a comment")]
    [InlineData("<!-- a --->", "'--' may not stand inside a comment")]
    [InlineData("<!ELEMENT a>", "neither a comment nor a CDATA section")]
    [InlineData("<? a?>", "must start with a name")]
    [InlineData("<?xml version=\"1.0\"?>", "only at the start")]
    [InlineData("<Naming english=\"a\" english=\"b\"/>", "'english' is given twice")]
    [InlineData("<a xmlns:p=\"u\" xmlns:q=\"u\" p:b=\"\" q:b=\"\"/>", "'q:b' is given twice")]
    [InlineData("<a xmlns=\"u\" xmlns=\"u\"/>", "'xmlns' is given twice")]
    [InlineData("<Naming english=\"a<b\"/>", "holds a '<'")]
    [InlineData("<Naming english=a/>", "needs '=' and a value in quotes")]
    [InlineData("<Naming english=\"a\"b=\"c\"/>", "must go on with a space")]
    [InlineData("<Naming/ >", "must go on with a space")]
    [InlineData("<Intensity Forecast></Intensity>", "needs '='")]
    [InlineData("<Naming><english=\"x</Naming>", "must go on with a space")]
    [InlineData("<a:b:c/>", "must go on with a space")]
    [InlineData("<jmx_seis:Text/>", "prefix 'jmx_seis' is not declared")]
    [InlineData("<a p:b=\"\"/>", "prefix 'p' is not declared")]
    [InlineData("<a xmlns:p=\"\"/>", "may not be empty")]
    [InlineData("<a xmlns:xml=\"u\"/>", "that XML reserves")]
    public void Malformed_XML_is_refused_with_its_cause(string body, string cause)
    {
        byte[] bytes = Utf8(WithBody(body));
        Assert.Throws<XmlException>(() => XmlOracle.Load(bytes));
        TelegramError error = Refuse(bytes);
        Assert.Equal(TelegramErrorKind.MalformedXml, error.Kind);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", TelegramErrorKind.NotATelegram, "empty")]
    [InlineData("404 Not Found", TelegramErrorKind.NotATelegram, "not XML")]
    [InlineData("<!DOCTYPE html><html>", TelegramErrorKind.NotATelegram, "HTML page")]
    [InlineData("<html><body>503", TelegramErrorKind.NotATelegram, "HTML page")]
    [InlineData("<feed xmlns=\"http://www.w3.org/2005/Atom\"/>", TelegramErrorKind.NotATelegram, "Atom feed")]
    [InlineData("<Report xmlns=\"urn:x\"/>", TelegramErrorKind.NotATelegram, "namespace urn:x")]
    [InlineData($"<Body xmlns=\"{SeismologyUri}\"/>", TelegramErrorKind.NotATelegram, "<Body>")]
    [InlineData($"<!DOCTYPE Report [<!ENTITY a \"b\">]><Report xmlns=\"{Root}\"/>", TelegramErrorKind.Doctype, "DOCTYPE")]
    [InlineData($"<Report xmlns=\"{Root}\"/><Report xmlns=\"{Root}\"/>", TelegramErrorKind.MalformedXml, "TelegramReader")]
    [InlineData(
        $"<?xml encoding=\"UTF-8\"?><Report xmlns=\"{Root}\"/>", TelegramErrorKind.MalformedXml, "declaration is malformed")]
    public void Something_other_than_one_telegram_is_named(string text, TelegramErrorKind kind, string cause)
    {
        TelegramError error = Refuse(Utf8(text));
        Assert.Equal(kind, error.Kind);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_error_has_its_offset_line_column_and_path()
    {
        string before = $"<Report xmlns=\"{Root}\">\r\n<Control>\n<DateTime/><Title>震度";
        var thrown =
            Assert.Throws<TelegramFormatException>(() => _parser.Parse(Utf8(before + "</Name></Control></Report>")).Exists);
        TelegramError error = thrown.Error;
        Assert.Equal((Utf8(before).Length, 3, 21, "/Report/Control/Title"), (error.Offset, error.Line, error.Column, error.Path));
        Assert.Equal(
            "3:21: The end tag </Name> does not match the start tag <Title>. (in /Report/Control/Title)", thrown.Message);
    }

    [Fact]
    public void A_telegram_cut_off_anywhere_is_truncated()
    {
        string text = "<?xml version=\"1.0\"?><!-- c -->"
            + WithBody("<Naming english='é'>𠮷&amp;<![CDATA[a]]><?p?></Naming><jmx_add:名 xml:lang=\"ja\"/>");
        byte[] bytes = Utf8(text[..text.LastIndexOf("<!--", StringComparison.Ordinal)]);
        for (int length = 1; length < bytes.Length; length++)
        {
            Assert.Equal((length, TelegramErrorKind.Truncated), (length, Refuse(bytes[..length]).Kind));
        }
    }

    [Fact]
    public void Bytes_are_accepted_exactly_when_they_are_UTF8_and_characters_of_XML()
    {
        byte[] interesting =
        [
            0x00, 0x09, 0x0B, 0x1F, 0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBD, 0xBE, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1,
            0xED, 0xEF, 0xF0, 0xF4,
            0xF5,
        ];
        byte[] bytes = Utf8($"<Report xmlns=\"{Root}\">{new string(' ', 130)}</Report>");
        int round = 0;
        foreach (byte[] run in
            from a in interesting
            from b in interesting
            from c in interesting
            from d in new byte[] { 0x41, 0x80 }
            select new[] { a, b, c, d })
        {
            Span<byte> place = bytes.AsSpan(52 + (round++ % 120), 4);
            run.CopyTo(place);
            bool legal = System.Text.Unicode.Utf8.IsValid(run)
                && System.Text.Encoding.UTF8.GetString(run).All(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c));
            Assert.True(legal == _parser.TryParse(bytes, out _, out _), Convert.ToHexString(run));
            place.Fill((byte)' ');
        }
    }

    [Theory]
    [InlineData("E99C")]
    [InlineData("80")]
    [InlineData("C2A9A9")]
    [InlineData("F09080")]
    [InlineData("F0908080BF")]
    [InlineData("EDA080")]
    [InlineData("EFBFBF")]
    [InlineData("5D5D3E")]
    public void A_bad_sequence_is_found_on_either_side_of_a_chunk_boundary(string hex)
    {
        for (int at = Scanner.FirstChunkSize - 6; at <= Scanner.FirstChunkSize + 1; at++)
        {
            byte[] bytes = Utf8(WithBody(new string(' ', 2 * Scanner.FirstChunkSize)));
            Convert.FromHexString(hex).CopyTo(bytes, at);
            Assert.InRange(Refuse(bytes).Offset, at, at + 4);
        }
    }

    [Theory]
    [InlineData("<Comments><URI>a</URI></Comments>", 4)]
    [InlineData("<Tsunami><Forecast><Item></Item></Forecast></Tsunami>", 5)]
    [InlineData("<a><b><c><d/></c></b></a>", 6)]
    public void The_depth_limit_is_exact(string body, int depth) =>
        AssertLimit(
            Utf8(WithBody(body)),
            depth,
            limit => new() { MaxDepth = limit, Kernel = (KernelKind)kernel },
            TelegramErrorKind.TooDeep,
            "MaxDepth");

    [Theory]
    [InlineData("<Earthquake><jmx_eb:Magnitude type=\"\" condition=\"\" description=\"\" xmlns:a=\"u\"/></Earthquake>")]
    [InlineData(
        "<Earthquake><Hypocenter><Area><jmx_eb:Coordinate type=\"\" datum=\"\" condition=\"\" description=\"\"/></Area>"
        + "</Hypocenter></Earthquake>")]
    public void The_attribute_limit_is_exact_and_counts_declarations(string body) =>
        AssertLimit(
            Utf8(WithBody(body)),
            4,
            limit => new() { MaxAttributes = limit, Kernel = (KernelKind)kernel },
            TelegramErrorKind.TooManyAttributes,
            "MaxAttributes");

    [Fact]
    public void The_size_limit_is_exact()
    {
        byte[] bytes = Utf8(WithBody(""));
        AssertLimit(
            bytes,
            bytes.Length,
            limit => new() { MaxSize = limit, Kernel = (KernelKind)kernel },
            TelegramErrorKind.TooLarge,
            "MaxSize");
    }

    [Fact]
    public void A_refusal_allocates_nothing_and_leaves_the_parser_as_new()
    {
        byte[][] bad =
        [
            Utf8(WithBody("<a xmlns:jmx_eb=\"u\" xmlns:p=\"v\"><b></a>")), Utf8(WithBody("&x;")), Utf8(WithBody("\u0001")),
            Utf8("<feed/>"), [0x3C, 0xFF], [],
            Utf8(WithBody("")[..300]), Utf8(WithBody(string.Concat(Enumerable.Repeat("<a>", 70)))),
        ];
        int refused = 0;
        Assert.Equal(0, Allocations.Of(() =>
        {
            foreach (byte[] bytes in bad)
            {
                refused += _parser.TryParse(bytes, out _, out _) ? 0 : 1;
            }
        }));
        Assert.Equal(2 * bad.Length, refused);
        Assert.Contains("prefix 'p'", Refuse(Utf8(WithBody("<p:a/>"))).Message, StringComparison.Ordinal);
        Assert.Equal(
            1,
            Parse(WithBody("<Earthquake><jmx_eb:Magnitude>1</jmx_eb:Magnitude></Earthquake>")).Body.Seismology.Earthquake
                .FirstOrDefault().Magnitude.Count);
    }

    private static void AssertLimit(
        byte[] bytes, int needed, Func<int, TelegramParserOptions> options, TelegramErrorKind kind, string name)
    {
        using var enough = new TelegramParser(options(needed));
        using var tight = new TelegramParser(options(needed - 1));
        Assert.True(enough.TryParse(bytes, out _, out _));
        Assert.False(tight.TryParse(bytes, out _, out TelegramError error));
        Assert.Equal(kind, error.Kind);
        Assert.Matches($@"limit of {needed - 1}\b.*\({name}\)", error.Message);
    }

    private TelegramError Refuse(byte[] bytes)
    {
        Assert.False(_parser.TryParse(bytes, out Report report, out TelegramError error));
        Assert.False(report.Exists);
        return error;
    }
}
