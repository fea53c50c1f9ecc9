using System.Text;
using System.Xml;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Safety;

/// <summary>
/// Each row of the table for XmlReader in docs/contributing/differences.md. <c>%</c> stands for the root's start tag.
/// </summary>
public sealed class DifferenceTests
{
    static DifferenceTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("\n<?xml version='1.0'?>%", "utf-8")]
    [InlineData("<?xml version='1.1'?>%", "utf-8")]
    [InlineData("<?xml version='1.0' encoding='UTF8'?>%", "utf-8")]
    [InlineData("<?xml version='1.0' encoding='CP932'?>%", "shift_jis")]
    [InlineData("<?xml version='1.0' encoding='Windows-31J'?>%", "shift_jis")]
    [InlineData("\n%", "utf-16")]
    [InlineData("\uFEFF<?xml version='1.0' encoding='UTF-16BE'?>%", "utf-16")]
    [InlineData("\uFEFF<?xml version='1.0' encoding='UTF-8'?>%", "utf-16")]
    [InlineData("%<震度５/>", "utf-8")]
    [InlineData("%<𠮷/>", "utf-8")]
    [InlineData("%<a xml:space='other'/>", "utf-8")]
    public void The_parser_accepts_what_XmlReader_refuses(string start, string encoding) =>
        Assert.Equal((TelegramErrorKind.None, false), Verdicts(start, encoding));

    [Theory]
    [InlineData("<!DOCTYPE Report>%", "utf-8", TelegramErrorKind.Doctype)]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-1'?>%震", "utf-8", TelegramErrorKind.BadEncoding)]
    [InlineData("<?xml version='1.0' encoding='us-ascii'?>%é", "iso-8859-1", TelegramErrorKind.BadEncoding)]
    [InlineData("<?xml version='1.0x'?>%", "utf-8", TelegramErrorKind.MalformedXml)]
    [InlineData("%<xmlns:a/>", "utf-8", TelegramErrorKind.MalformedXml)]
    public void The_parser_refuses_what_XmlReader_accepts(string start, string encoding, TelegramErrorKind kind) =>
        Assert.Equal((kind, true), Verdicts(start, encoding));

    private static (TelegramErrorKind Parser, bool XmlReader) Verdicts(string start, string encoding)
    {
        byte[] bytes = Encoding.GetEncoding(encoding)
            .GetBytes(start.Replace("%", $"<Report xmlns='{Root}'>", StringComparison.Ordinal) + "</Report>");
        using var parser = new TelegramParser();
        _ = parser.TryParse(bytes, out _, out TelegramError error);
        return (error.Kind, Record.Exception(() =>
        {
            using var reader =
                XmlReader.Create(new MemoryStream(bytes), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            reader.MoveToContent();
            reader.Skip();
        }) is null);
    }
}
