using System.IO.Compression;
using System.Text;
using JmaFast.Streaming;
using static JmaFast.Tests.Streaming.Splitting;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Tests.Streaming;

public class SplitterTests
{
    private const string Root = "<Report xmlns=\"http://xml.kishou.go.jp/jmaxml1/\">";
    private const string Sections = "a<!-- note -->b<![CDATA[ <c> ]]><?note d?><e f=\"g>h\" i='j'/>";

    [Fact]
    public void Each_telegram_is_delivered_at_its_last_byte_wherever_the_stream_is_cut() => AssertAtEveryCut(
        ["1", "2", "3", "4", "5", "6", "7"],
        [
            .. "\r\n"u8, .. Telegram("1"), .. Telegram("2", declared: false), .. "\n<!-- between -->\n\n"u8, 0xEF, 0xBB, 0xBF,
            .. Telegram("3"),
            .. Gzip(Telegram("4")),
            .. Gzip(Telegram("5"), CompressionLevel.NoCompression),
            .. Zip(Telegram("6"), CompressionLevel.NoCompression),
            .. Gzip(Telegram("7")),
        ],
        Flow.Open);

    [Theory]
    [InlineData("<!-- </Report> -->")]
    [InlineData("<!--></Report>-->")]
    [InlineData("<![CDATA[</Report>]]]>")]
    [InlineData("<?note </Report> ?>")]
    [InlineData("<a b=\"&lt;/Report>\" c='/Report>'/>")]
    [InlineData("<Report><Report a='/>'/></Report >")]
    [InlineData("<!-- <Report a=\" -->")]
    [InlineData("<!-- <?xml version=\"1.0\"?>" + Root + " <![CDATA[ -->")]
    [InlineData("<![CDATA[" + Root + "</Report><![CDATA[<!--]]>")]
    [InlineData("<?note <?xml ?>")]
    public void Text_that_looks_like_a_boundary_is_not_one(string text) =>
        AssertAtEveryCut(["1", "2"], [.. Telegram("1", text), .. Telegram("2", text)], Flow.Open);

    [Theory]
    [InlineData("<!--", "-->")]
    [InlineData("<![CDATA[", "]]>")]
    public void A_telegram_that_another_quotes_whole_is_not_delivered(string open, string close) =>
        AssertAtEveryCut(["1"], Telegram("1", open + Encoding.UTF8.GetString(Telegram("quoted")) + close), Flow.Open);

    [Theory]
    [InlineData("<!--", "-->")]
    [InlineData("<![CDATA[", "]]>")]
    public void Bytes_that_are_both_one_telegram_and_a_cut_off_one_before_a_whole_one_give_the_whole_one(
        string open, string close)
    {
        byte[] first = Telegram("1", open + close);
        byte[] cutOff = first[..first.AsSpan().LastIndexOf(Bytes(close))];
        AssertAtEveryCut([Error, "2"], [.. cutOff, .. Telegram("2", open + close, declared: false)], Flow.Open);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(120)]
    [InlineData(4000)]
    public void The_end_of_a_telegram_is_found_at_any_length(int segmentSize)
    {
        string[] ids = [.. Enumerable.Range(0, 300).Select(length => $"n{length}")];
        byte[] stream =
        [
            .. ids.SelectMany((id, length) =>
                Telegram(id, length % 3 == 0 ? "Report>".PadLeft(length) : new string('R', length))),
        ];
        Assert.Equal(ids, Ids(stream.Chunk(segmentSize), Flow.Open));
    }

    [Fact]
    public void A_prefixed_root_ends_at_its_own_end_tag()
    {
        byte[] prefixed = Bytes(
            Encoding.UTF8.GetString(Telegram("1", declared: false))
                .Replace("<Report xmlns=", "<j:Report a='>' xmlns:j=")
                .Replace("</Report>", "</j:Report\n>"));
        AssertAtEveryCut(["1", Error, "1"], [.. prefixed, .. prefixed[..90], .. prefixed], Flow.Open);
    }

    [Theory]
    [InlineData(true, "declared")]
    [InlineData(true, "bare")]
    [InlineData(false, "declared")]
    [InlineData(false, "bare")]
    [InlineData(true, "sections")]
    [InlineData(false, "bare sections")]
    [InlineData(true, "gzip")]
    public void A_telegram_cut_off_anywhere_gives_one_error_and_costs_no_other(bool declared, string next)
    {
        byte[] whole = Telegram("1", Sections, declared);
        byte[] second = Telegram("2", next.Contains("sections") ? Sections : "", declared: !next.Contains("bare"));
        second = next == "gzip" ? Gzip(second) : second;
        for (int length = 1; length < whole.Length; length++)
        {
            // A whole declaration and then a telegram without one are, together, a whole telegram.
            string[] expected = declared && next.Contains("bare") && whole.AsSpan(0, length).TrimEnd((byte)'\n').Length == 38
                ? ["2"]
                : [Error, "2"];
            byte[] stream = [.. whole[..length], .. second];
            Assert.Equal(expected, Ids([stream], Flow.Quiet));
            Assert.Equal([.. expected, "3"], Ids([.. stream.Chunk(3), Telegram("3", Sections)]));
        }
    }

    [Theory]
    [InlineData("gzip", "plain")]
    [InlineData("gzip", "gzip")]
    [InlineData("zip", "plain")]
    [InlineData("zip", "zip")]
    public void Compressed_data_cut_off_anywhere_gives_one_error_and_costs_no_other(string first, string next)
    {
        byte[] whole = Pack(first, Telegram("1"));
        for (int length = 1; length < whole.Length; length++)
        {
            byte[] stream = [.. whole[..length], .. Pack(next, Telegram("2"))];
            Assert.Equal([Error, "2"], Ids([stream], Flow.Quiet));
            Assert.Equal([Error, "2", "3"], Ids([.. stream.Chunk(7), Telegram("3")]));
        }

        static byte[] Pack(string form, byte[] bytes)
        {
            if (form == "gzip")
            {
                return Gzip(bytes);
            }

            return form == "zip" ? Zip(bytes) : bytes;
        }
    }

    [Fact]
    public void A_stored_gzip_member_with_a_changed_value_is_refused()
    {
        byte[] member = Gzip(Telegram("111"), CompressionLevel.NoCompression);
        member[member.AsSpan().IndexOf("111"u8)] = (byte)'9';

        AssertAtEveryCut([Error, "2"], [.. member, .. Telegram("2")], Flow.Open);
        AssertAtEveryCut([Error], member);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    public void A_zip_whose_comment_length_is_too_long_costs_no_other_telegram(byte length)
    {
        byte[] zip = Zip(Telegram("1"));
        zip[^2] = length;
        Assert.All(
            new[] { Telegram("2", declared: false), Gzip(Telegram("2")), Zip(Telegram("2")) },
            next => AssertAtEveryCut([Error, "2"], [.. zip, .. next]));
    }

    [Fact]
    public void A_gzip_member_may_hold_many_telegrams_and_a_telegram_may_span_members()
    {
        byte[] third = Telegram("3");
        AssertAtEveryCut(
            ["1", "2", "3", Error, "5"],
            [
                .. Gzip([.. Telegram("1"), .. Telegram("2"), .. third[..99]]),
                .. Gzip([.. third[99..], .. Telegram("4")[..99]]),
                0,
                0,
                .. Telegram("5"),
            ],
            Flow.Open);
    }

    [Theory]
    [InlineData("noise <? <!-- more")]
    [InlineData("<html><body>Bad gateway</body></html>")]
    [InlineData("<!DOCTYPE html><html></html>")]
    [InlineData("<?xml version=\"1.0\"?><!DOCTYPE Report [<!-- a -->]>" + Root + "</Report>")]
    [InlineData(Root + "<a b=\"</Report>\"/><c/></Report>")]
    [InlineData("the tail of a telegram</Body></Report>")]
    public void Garbage_between_telegrams_gives_one_error(string garbage) =>
        AssertAtEveryCut(["1", Error, "2"], [.. Telegram("1"), .. Bytes(garbage), .. Telegram("2", declared: false)], Flow.Open);

    [Theory]
    [InlineData("")]
    [InlineData("\n")]
    public void A_stream_that_is_one_UTF_16_telegram_is_read(string before) =>
        AssertAtEveryCut(["1"], Encoding.Unicode.GetBytes(before + Encoding.UTF8.GetString(Telegram("1", declared: false))));

    [Theory]
    [InlineData("\u4B50\u0403")]
    [InlineData("\u8B1F月")]
    public void UTF_16_text_whose_bytes_spell_a_zip_or_gzip_signature_is_refused_and_costs_no_other(string text)
    {
        byte[] wide = Encoding.Unicode.GetBytes(Encoding.UTF8.GetString(Telegram("1", $"<a>{text}</a>", declared: false)));

        Assert.Equal([Error, Error, "2"], Ids([[.. wide, .. Telegram("2")]], Flow.Quiet));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1000, false)]
    [InlineData(1 << 20, false)]
    [InlineData(10, true)]
    public void A_telegram_over_the_size_limit_gives_one_error(int segmentSize, bool gzip)
    {
        byte[] large = Telegram("1", string.Concat(Enumerable.Repeat("<a>text</a>", 5000)));
        byte[] stream = [.. gzip ? Gzip(large) : large, .. Telegram("2")];

        Assert.Equal([Error, "2"], Ids(stream.Chunk(segmentSize), Flow.Open, new TelegramParserOptions { MaxSize = 5000 }));
    }

    [Theory]
    [InlineData(Root + "<![CDATA[")]
    [InlineData(Root + "<!--")]
    [InlineData("PK\x03\x04")]
    public void A_long_run_of_cut_off_telegrams_gives_an_error_for_each(string piece)
    {
        const int Count = 20_000;
        List<string> ids = Ids([Bytes(string.Concat(Enumerable.Repeat(piece, Count))), Telegram("1")]);

        Assert.Equal([.. Enumerable.Repeat(Error, Count), "1"], ids);
    }
}
