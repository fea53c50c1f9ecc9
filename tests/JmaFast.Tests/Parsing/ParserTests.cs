using System.Buffers;
using System.Text;
using JmaFast.Information;
using JmaFast.Parsing;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Parsing;

public sealed class ScalarParserTests() : ParserTests((int)KernelKind.Scalar);

public sealed class Vector128ParserTests() : ParserTests((int)KernelKind.Vector128);

public sealed class Vector256ParserTests() : ParserTests((int)KernelKind.Vector256);

public sealed class Vector512ParserTests() : ParserTests((int)KernelKind.Vector512);

/// <summary>What the parser accepts. The suite runs once on each kernel, in software where the processor lacks it.</summary>
public abstract partial class ParserTests(int kernel) : IDisposable
{
    private readonly TelegramParser _parser = new(new TelegramParserOptions { Kernel = (KernelKind)kernel });

    public void Dispose()
    {
        _parser.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void Control_and_head_are_read_as_typed_values()
    {
        Report report = Parse(WithBody(""));
        Assert.True(report.Control.Title == "震度速報"u8);
        Assert.Equal(Status.Test, report.Control.Status);
        Assert.Equal(InfoType.Correction, report.Head.InfoType);
        Assert.Equal("2027-03-04T14:06:00.0000000+09:00", report.Head.ReportDateTime?.ToString("O"));
        Assert.Equal(2, report.Control.PublishingOffice.Count);
        Assert.True(report.Head.Serial is { Exists: true, IsEmpty: true });
        Assert.Equal(BodyKind.Seismology, report.Body.Kind);
        Assert.False(report.Body.Meteorology.Exists || report.Body.Volcanology.Exists);
    }

    [Theory]
    [InlineData("<Text>甲&amp;乙&lt;&gt;&quot;&apos;&#x9707;&#24230;&#x20BB7;</Text>")]
    [InlineData("<Text>一\r\n二\r三&#13;四</Text>")]
    [InlineData("<Text>前<![CDATA[<&amp;\r\n]]]]><![CDATA[>]]>後<!-- & </Text> -->ろ<?pi <a> ]]> ?>。</Text>")]
    [InlineData("<Text>°×é ￥\uFFFD 𠮷 \u0800\uD7FF ] ]] > \u007F\u0085</Text>")]
    [InlineData("<Text\n>  空白　</Text\t>")]
    [InlineData("<Text/><NextAdvisory /><Comments/><Tsunami ></Tsunami>")]
    [InlineData("<Text>外<b>中<c>奥</c>です</b>側</Text>")]
    [InlineData("はみ出し<Comments>た<FreeFormComment>文</FreeFormComment>&#x6587;字</Comments>")]
    [InlineData("<Naming english='a\"b'>名</Naming>")]
    [InlineData("<Naming english = \"a'>b ]]> /\" >名</Naming>")]
    [InlineData("<Naming english=\"a\tb\r\nc\nd&#10;e&amp;amp;\">名</Naming>")]
    [InlineData("<Naming english=\"a&amp;b, and more than thirty-two bytes after it\"/>")]
    [InlineData("<Naming english=\"\" other=\"1\" jmx_eb:english=\"2\" xml:lang=\"ja\"/>")]
    [InlineData("<Earthquake><jmx_eb:Magnitude description=\"d\" type=\"t\" />\n<jmx_eb:Magnitude type=\"u\"/></Earthquake>")]
    [InlineData("<Text xmlns=\"\">x</Text><Text xmlns=\"urn:a&amp;b\"><名前 属性=\"値\"/></Text><Text>y</Text>")]
    [InlineData("<p:a xmlns:p=\"urn:1\"><p:a xmlns:p=\"urn:2\"/><p:a/></p:a>")]
    [InlineData("<TextX>x</TextX><Tex>y</Tex><Text.>z</Text.>")]
    public void Any_spelling_reads_as_XDocument_reads_it(string body)
    {
        byte[] bytes = Utf8(WithBody(body));
        XmlOracle.AssertSame(XmlOracle.Load(bytes), _parser.Parse(bytes).AsElement());
    }

    [Fact]
    public void The_samples_read_as_XDocument_reads_them()
    {
        Assert.NotEmpty(Repository.Samples);
        foreach (byte[] bytes in Repository.Samples.Select(File.ReadAllBytes))
        {
            XmlOracle.AssertSame(XmlOracle.Load(bytes), _parser.Parse(bytes).AsElement());
        }
    }

    [Fact]
    public void Elements_are_matched_by_namespace_under_any_prefix()
    {
        Report report = Parse(WithChildren($"<s:Body xmlns:s=\"{SeismologyUri}\" xmlns:jmx_eb=\"urn:other\"><s:Earthquake>"
            + $"<jmx_eb:Magnitude>1</jmx_eb:Magnitude><Magnitude>2</Magnitude><Magnitude xmlns=\"{ElementsUri}\">3</Magnitude>"
            + "</s:Earthquake><Text>in the root's namespace</Text></s:Body>"));
        var magnitudes = report.Body.Seismology.Earthquake.FirstOrDefault().Magnitude;
        Assert.Equal((1, 3.0), (magnitudes.Count, magnitudes.FirstOrDefault().Value));
        Assert.False(report.Body.Seismology.Text.Exists);
    }

    [Fact]
    public void A_binding_ends_with_its_element()
    {
        Report report = Parse(
            WithBody("<Earthquake xmlns:jmx_eb=\"urn:other\"><jmx_eb:Magnitude>1</jmx_eb:Magnitude></Earthquake>"
                + "<Earthquake><jmx_eb:Magnitude>2</jmx_eb:Magnitude></Earthquake>"));
        var values = new List<double?>();
        foreach (var quake in report.Body.Seismology.Earthquake)
        {
            values.Add(quake.Magnitude.FirstOrDefault().Value);
        }

        Assert.Equal([null, 2], values);
    }

    [Fact]
    public void Children_come_in_any_order_and_a_surplus_one_loses_to_the_first()
    {
        var body = Parse(
            WithBody(
                "<NextAdvisory>最終報</NextAdvisory><Earthquake/><Text>一</Text><jmx_add:New/><Earthquake/><Text>二</Text>"))
            .Body.Seismology;
        Assert.Equal(("最終報", 2, "一"), (body.NextAdvisory.ToString(), body.Earthquake.Count, body.Text.ToString()));
    }

    [Theory]
    [InlineData("", BodyKind.None)]
    [InlineData("<Note/>", BodyKind.None)]
    [InlineData("<Body/>", BodyKind.Unknown)]
    [InlineData("<Body xmlns=\"urn:future\"/>", BodyKind.Unknown)]
    [InlineData(
        $"<jmx_add:Note/><Body xmlns=\"{Root}body/volcanology1/\"/><Body xmlns=\"{SeismologyUri}\"/>", BodyKind.Volcanology)]
    [InlineData($"<Body xmlns=\"{Root}body/meteorology1/\"/>", BodyKind.Meteorology)]
    public void The_body_says_which_it_is(string body, BodyKind kind)
    {
        Report report = Parse(WithChildren(Fixture.Control + Fixture.Head + body));
        Assert.Equal((kind, false), (report.Body.Kind, report.Body.Seismology.Exists));
    }

    [Theory]
    [InlineData("\uFEFF")]
    [InlineData("\uFEFF<?xml version='1.0' encoding='utf-8' standalone = 'yes' ?>")]
    [InlineData("\r\n\n  <?xml version=\"1.0\"?>\n")]
    [InlineData("<!-- c --><?xml-stylesheet href=\"a\"?>\n<?p?>")]
    public void Any_prolog_is_passed(string prolog) => Assert.Equal("震度速報", Parse(prolog + WithBody("") + "\r\n").Control.Title);

    [Fact]
    public void Text_and_tags_read_the_same_at_every_position_in_a_block_and_across_a_chunk_boundary()
    {
        const string Tail = "<Naming english=\"震é\">𠮷&amp;]\r\n</Naming><!-- <a> --><Comments><URI>震度</URI></Comments>";
        int before = Utf8(WithBody("|")).AsSpan().IndexOf((byte)'|');
        for (int padding = Scanner.FirstChunkSize - before - 130; padding < Scanner.FirstChunkSize - before + 3; padding++)
        {
            var body = Parse(WithBody(new string(' ', padding) + Tail)).Body.Seismology;
            Assert.Equal(
                ("震é", "𠮷&]", "震度"),
                (body.Naming.English.ToString(), body.Naming.Value.ToString(), body.Comments.URI.ToString()));
        }
    }

    [Fact]
    public void A_value_or_comment_may_span_many_chunks()
    {
        string text = string.Concat(Enumerable.Repeat("長い文。", 9000));
        var body = Parse(
            WithBody($"<Naming english=\"{text}\">{text}</Naming><!--{new string('<', 40000)}--><Text>後</Text>")).Body.Seismology;
        Assert.True(body.Naming.English == text && body.Naming.Value == text && body.Text == "後");
    }

    [Fact]
    public void A_sequence_of_segments_reads_as_one_span()
    {
        byte[] bytes = Repository.Read("samples/eew.xml");
        string whole = _parser.Parse(bytes).ToJson();
        var first = new Segment(bytes.AsMemory(0, 200), null);
        var last = new Segment(bytes.AsMemory(201), new Segment(bytes.AsMemory(200, 1), first));
        Assert.Equal(whole, _parser.Parse(new ReadOnlySequence<byte>(first, 0, last, last.Memory.Length)).ToJson());
    }

    [Theory]
    [InlineData($"{Fixture.Control}{Fixture.Head}")]
    [InlineData($"{Fixture.Head}<jmx_add:Note/>{Fixture.Control}")]
    public void ParseHeader_stops_once_it_has_control_and_head(string header)
    {
        byte[] bytes =
        [
            .. Utf8(
                $"<Report xmlns=\"{Root}\" xmlns:jmx_add=\"{AdditionsUri}\">{header}<Body xmlns=\"{SeismologyUri}\">"
                + "<Text>&</Broken"),
            0xFF,
            0,
        ];
        Report report = _parser.ParseHeader(bytes);
        Assert.Equal(
            ("震度速報", "試験の標題", false),
            (report.Control.Title.ToString(), report.Head.Title.ToString(), report.Body.Seismology.Exists));
        Assert.EndsWith(header, report.ToOwned().Report.ToString(), StringComparison.Ordinal);
        Assert.False(_parser.TryParse(bytes, out _, out _));
    }

    [Fact]
    public void Utf8_in_one_span_is_read_where_it_lies()
    {
        byte[] bytes = Utf8(WithBody(""));
        Assert.True(_parser.Parse(bytes).Control.Title.Span.Overlaps(bytes));
    }

    private Report Parse(string text) => _parser.Parse(Encoding.UTF8.GetBytes(text));

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> memory, Segment? previous)
        {
            Memory = memory;
            RunningIndex = previous is null ? 0 : previous.RunningIndex + previous.Memory.Length;
            previous?.Next = this;
        }
    }
}
