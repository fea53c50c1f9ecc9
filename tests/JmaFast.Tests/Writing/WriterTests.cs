using System.Buffers;
using System.Text;
using System.Xml.Linq;
using JmaFast.Information;
using JmaFast.Tests.Validation;
using JmaFast.Writing;

namespace JmaFast.Tests.Writing;

public sealed class WriterTests : IDisposable
{
    private static readonly DateTimeOffset Time = new(2031, 6, 1, 9, 0, 0, TimeSpan.FromHours(9));

    private readonly TelegramWriter _writer = new();

    public static TheoryData<string, string, Action<SeismologyBodyWriter>> Mistakes => new()
    {
        { "Earthquake/ArrivalTime", "required", body => body.Earthquake().OriginTime(Time).Magnitude() },
        { "Earthquake/Magnitude", "required", body => body.Earthquake().ArrivalTime(Time) },
        { "Earthquake/OriginTime", "before", body => body.Earthquake().ArrivalTime(Time).OriginTime(Time) },
        { "Earthquake/ArrivalTime[2]", "only once", body => body.Earthquake().ArrivalTime(Time).ArrivalTime(Time) },
        { "Earthquake/Magnitude/@type", "required", body => body.Earthquake().ArrivalTime(Time).Magnitude().Value(7) },
        {
            "Earthquake/Magnitude/@type",
            "already",
            body => body.Earthquake().ArrivalTime(Time).Magnitude().Type("Mj").Type("Mw")
        },
        { "Text", "XML", body => body.Text("a\0b") },
        { "Text", "XML", body => body.Text("\uD800") },
        { "Text", "XML", body => body.Text((ReadOnlySpan<byte>)[0xE3, 0x81]) },
        { "Surplus", "no such element", body => body.AsElement().Child("Surplus") },
        { "a><b", "not a name", body => body.AsElement().Child("a><b", "urn:a") },
    };

    public void Dispose() => _writer.Dispose();

    [Fact]
    public void Another_parser_reads_each_value_in_its_namespace()
    {
        WriteQuake(Start());
        XElement report = Load(_writer.Finish());

        XNamespace jmx = "http://xml.kishou.go.jp/jmaxml1/", seismology = jmx.NamespaceName + "body/seismology1/";
        XElement quake = report.Element(seismology + "Body")!.Element(seismology + "Earthquake")!;
        XElement magnitude = quake.Element(XName.Get("Magnitude", jmx.NamespaceName + "elementBasis1/"))!;
        Assert.Equal("2031-06-01T00:00:00Z", report.Element(jmx + "Control")!.Element(jmx + "DateTime")!.Value);
        Assert.Equal("2031-06-01T09:00:00+09:00", quake.Element(seismology + "ArrivalTime")!.Value);
        Assert.Equal(("7.0", "Mj"), (magnitude.Value, magnitude.Attribute("type")!.Value));
    }

    [SharedFact]
    public void JMAs_schema_accepts_what_is_written()
    {
        WriteQuake(Start());
        Assert.Null(XsdOracle.ErrorIn(_writer.Finish()));
    }

    [Fact]
    public void A_warm_writer_allocates_nothing()
    {
        var output = new ArrayBufferWriter<byte>();
        Assert.Equal(0, Allocations.Of(() =>
        {
            output.ResetWrittenCount();
            WriteQuake(Start());
            _writer.Finish(output);
        }));
        Assert.Equal(
            7,
            Telegram.Parse(output.WrittenSpan).Report.Body.Seismology.Earthquake
                .FirstOrDefault().Magnitude
                .FirstOrDefault().Value);
    }

    [Theory]
    [InlineData("<a>&amp;]]>\"'")]
    [InlineData("一行目\r\n\t二行目\r三行目\n")]
    [InlineData(" 𠮷\u0085\u2028 ")]
    public void Text_stays_text_in_an_element_and_in_an_attribute(string text)
    {
        SeismologyBodyWriter body = Start();
        body.Earthquake().ArrivalTime(Time).Magnitude().Type(Encoding.UTF8.GetBytes(text).AsSpan()).Description(text).Value(1);
        body.Text(text);

        XElement written = Load(_writer.Finish()).Elements().Last();
        Assert.Equal(
            [text, text, text],
            [.. written.Descendants().Attributes().Select(each => each.Value), written.Elements().Last().Value]);
    }

    // The writer encodes four characters at a time, in other ways for ASCII and for Japanese.
    [Theory]
    [InlineData('a')]
    [InlineData('震')]
    public void Every_character_comes_back_from_every_place_in_a_text(char filler)
    {
        string odd =
            string.Concat(Enumerable.Range(' ', 0x62).Select(code => (char)code)) + "\t\n\r\u07FF\u0800\uD7FF\uE000\uFFFD";
        for (int length = 1; length <= 27; length += length < 9 ? 1 : 9)
        {
            foreach ((char character, int at) in odd.SelectMany(each => Enumerable.Range(0, length).Select(at => (each, at))))
            {
                Text_stays_text_in_an_element_and_in_an_attribute(
                    new string(filler, length - 1).Insert(at, character.ToString()));
            }

            foreach ((char character, int at) in "\0\u001F\uD800\uDFFF\uFFFE\uFFFF".SelectMany(each =>
                Enumerable.Range(0, length).Select(at => (each, at))))
            {
                Assert.Throws<TelegramWriteException>(() =>
                    Start().Text(new string(filler, length - 1).Insert(at, character.ToString())));
            }
        }
    }

    [Theory]
    [InlineData(0.1, 0, "0.1")]
    [InlineData(-12.345, 1, "-12.345")]
    [InlineData(5, 2, "5.00")]
    [InlineData(double.NaN, 1, "NaN")]
    [InlineData(double.NegativeInfinity, 0, "-INF")]
    public void A_number_is_written_as_XML_Schema_has_it_and_is_never_rounded(double number, int decimals, string expected)
    {
        Start().Earthquake().ArrivalTime(Time).Magnitude().Type("Mj").Value(number, decimals);
        Assert.Equal(expected, Load(_writer.Finish()).Descendants().Last().Value);
    }

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public void A_mistake_names_its_path_gives_no_output_and_costs_no_later_telegram(
        string path, string cause, Action<SeismologyBodyWriter> write)
    {
        var output = new ArrayBufferWriter<byte>();
        var error = Assert.Throws<TelegramWriteException>(() =>
        {
            write(Start());
            _writer.Finish(output);
        });
        Assert.Equal(("/Report/Body/" + path, 0), (error.Path, output.WrittenCount));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);

        Assert.Throws<InvalidOperationException>(() => _writer.Finish(output));
        WriteQuake(Start());
        Assert.Empty(Telegram.Parse(_writer.Finish()).Report.Validate());
    }

    [Fact]
    public void An_element_that_has_been_closed_cannot_be_written_to()
    {
        SeismologyBodyWriter body = Start();
        SeismologyEarthquakeWriter first = WriteQuake(body);
        WriteQuake(body);
        Assert.Contains(
            "too late", Assert.Throws<TelegramWriteException>(() => first.Magnitude()).Message, StringComparison.Ordinal);
    }

    private static XElement Load(byte[] xml) => XElement.Load(System.Xml.XmlReader.Create(new MemoryStream(xml)));

    private static SeismologyEarthquakeWriter WriteQuake(SeismologyBodyWriter body)
    {
        SeismologyEarthquakeWriter quake = body.Earthquake().ArrivalTime(Time);
        quake.Magnitude().Type("Mj"u8).Description("Ｍ７．０").Value(7, decimals: 1);
        return quake;
    }

    private SeismologyBodyWriter Start()
    {
        var report = ReportWriter.Start(_writer);
        report.Control().Title("震源に関する情報").DateTime(Time.ToUniversalTime()).Status(Status.Test).EditorialOffice("気象庁本庁")
            .PublishingOffice("気象庁");
        report.Head().Title("震源に関する情報").ReportDateTime(Time).TargetDateTime(Time).EventID("20310601085900")
            .InfoType(InfoType.Issue)
            .Serial("").InfoKind("震源速報").InfoKindVersion("1.0_1").Headline().Text("");
        return report.SeismologyBody();
    }
}
