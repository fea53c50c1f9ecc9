using System.Buffers;
using System.Text;

namespace JmaFast.Legacy.Tests;

public sealed class RecognitionTests : IDisposable
{
    private const string TodaysRoot =
        "<Report xmlns='http://xml.kishou.go.jp/jmaxml1/' xmlns:add='http://xml.kishou.go.jp/jmaxml1/addition1/'>";

    private readonly TelegramParser _core = new();
    private readonly LegacyParser _legacy = new();

    public void Dispose()
    {
        _core.Dispose();
        _legacy.Dispose();
    }

    [Theory]
    [MemberData(nameof(Documents.Fixtures), MemberType = typeof(Documents))]
    public void The_core_names_the_format_of_a_fixture_and_the_legacy_parser_finds_it(string name) =>
        AssertRecognised(name, Documents.Fixture(name));

    [SharedTheory]
    [MemberData(nameof(Documents.Examples), MemberType = typeof(Documents))]
    public void The_core_names_the_format_of_an_example_and_the_legacy_parser_finds_it(string name) =>
        AssertRecognised(name, Specifications.Example(name));

    [Theory]
    [InlineData("2003-forecast", " xmlns=\"http://adess.kishou.go.jp/xml10\"", "")]
    [InlineData("2003-warning", "<report ", "<report xmlns=\"http://adess.kishou.go.jp/xml10\" ")]
    [InlineData("draft-0.1-eew", "/\">", "\">")]
    [InlineData("draft-0.1-eew", "seismology\">", "seismology/\">")]
    [InlineData("draft-0.1-warning", "meteorology\">", "meteorology/\">")]
    public void Each_spelling_of_a_namespace_gives_the_same_values(string name, string from, string to)
    {
        string xml = Documents.Fixture(name);
        Assert.Contains(from, xml);
        string json = _legacy.Parse(Documents.Utf8(xml)).AsElement().ToJson();

        AssertRecognised(name, xml.Replace(from, to));
        Assert.Equal(json, _legacy.Parse(Documents.Utf8(xml.Replace(from, to))).AsElement().ToJson());
    }

    [Theory]
    [InlineData("<Status>訓練</Status><Type>訓練</Type>")]
    [InlineData("<add:Type>訓練</add:Type>")]
    [InlineData("<Title>訓練</Title>")]
    public void Only_its_own_Type_in_place_of_Status_makes_a_telegram_draft_09(string control)
    {
        byte[] bytes = Encoding.UTF8.GetBytes($"{TodaysRoot}<Control>{control}</Control></Report>");

        Assert.True(_core.TryParse(bytes, out _, out _));
        Assert.False(_legacy.TryParse(bytes, out _, out _));
    }

    [Fact]
    public void Todays_telegrams_are_sent_to_the_core_parser()
    {
        Assert.NotEmpty(Repository.Samples);
        foreach (string path in Repository.Samples)
        {
            Assert.False(_legacy.TryParse(File.ReadAllBytes(path), out LegacyReport report, out TelegramError error));
            Assert.Contains("TelegramParser reads it", error.Message);
            Assert.Equal(LegacyFormat.None, report.Format);
            Assert.False(report.AsElement().Exists);
        }
    }

    [Theory]
    [InlineData("<feed xmlns='http://www.w3.org/2005/Atom'/>", TelegramErrorKind.NotATelegram, "Atom feed")]
    [InlineData("<report><testsuite/></report>", TelegramErrorKind.NotATelegram, "<head>")]
    [InlineData("<report xmlns='urn:other'><head/></report>", TelegramErrorKind.NotATelegram, "urn:other")]
    [InlineData("<report><head></body></report>", TelegramErrorKind.MalformedXml, "body")]
    [InlineData("<Report xmlns='http://xml.kishou.go.jp/jmaxml/1.0/'><Control>", TelegramErrorKind.Truncated, "Control")]
    public void Bad_input_gets_its_cause_whatever_came_before_and_costs_no_other_telegram(
        string xml, TelegramErrorKind kind, string cause)
    {
        foreach (string before in (string[])["2003-warning", "draft-0.1-eew", "draft-0.9-seismology"])
        {
            Assert.Equal(FormatOf(before), _legacy.Parse(Documents.Utf8(Documents.Fixture(before))).Format);

            TelegramError error = Assert.Throws<TelegramFormatException>(() => _legacy.Parse(Encoding.UTF8.GetBytes(xml))).Error;
            Assert.Equal(kind, error.Kind);
            Assert.Contains(cause, error.ToString());
        }
    }

    [Fact]
    public void The_limits_apply_to_every_format()
    {
        using var parser = new LegacyParser(new TelegramParserOptions { MaxDepth = 3 });
        foreach (string name in (string[])["2003-warning", "draft-0.1-eew", "draft-0.9-seismology"])
        {
            Assert.False(parser.TryParse(Documents.Utf8(Documents.Fixture(name)), out _, out TelegramError error));
            Assert.Equal(TelegramErrorKind.TooDeep, error.Kind);
        }
    }

    [Fact]
    public void A_report_expires_when_the_next_one_is_in_another_format() => Assert.ThrowsAny<InvalidOperationException>(() =>
    {
        LegacyReport first = _legacy.Parse(Documents.Utf8(Documents.Fixture("draft-0.1-eew")));
        _legacy.Parse(Documents.Utf8(Documents.Fixture("2003-warning")));
        return first.Draft01.Control.Title.ToString();
    });

    private static LegacyFormat FormatOf(string name)
    {
        if (name[0] == '2')
        {
            return LegacyFormat.Xml2003;
        }

        return name[8] == '1' ? LegacyFormat.Draft01 : LegacyFormat.Draft09;
    }

    private void AssertRecognised(string name, string xml)
    {
        LegacyFormat format = FormatOf(name);
        foreach (byte[] bytes in Documents.EveryForm(xml))
        {
            Assert.False(_core.TryParse(bytes, out Report today, out TelegramError error));
            Assert.False(today.Exists);
            Assert.Equal(TelegramErrorKind.OlderFormat, error.Kind);
            Assert.Contains(format == LegacyFormat.Xml2003 ? "2003" : $"draft {name[6..9]}", error.Message);
            Assert.Contains("JmaFast.Legacy", error.Message);
            Assert.False(_core.TryParseHeader(bytes, out _, out TelegramError headerError));
            Assert.Equal(error.Message, headerError.Message);

            Assert.Equal(format, _legacy.Parse(new ReadOnlySequence<byte>(bytes)).Format);
            LegacyReport report = _legacy.Parse(bytes);
            Assert.Equal(format, report.Format);
            Assert.Equal(
                (format == LegacyFormat.Xml2003, format == LegacyFormat.Draft01, format == LegacyFormat.Draft09),
                (report.Xml2003.Exists, report.Draft01.Exists, report.Draft09.Exists));
        }
    }
}
