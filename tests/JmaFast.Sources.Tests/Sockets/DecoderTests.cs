using System.Net;
using System.Text;
using JmaFast.Streaming;
using static JmaFast.TestSupport.Frames;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Sources.Tests;

public class DecoderTests
{
    [Fact]
    public void Every_kind_of_frame_is_read_and_answered_wherever_the_bytes_are_cut() => AssertSteps(
        ["CHK", "1", "2", "ACK", "3", "ACK", "4", "ACK", "raw Fax 図", "ACK", "raw Text 文", "raw Control xyz"],
        Bytes(HealthCheck),
        Frame("BI", Payload(Telegram("1"))),
        Frame("bI", Payload(Gzip(Telegram("2")), InGzip)),
        Frame("bI", Payload(Zip(Telegram("3")), InZip)),
        Frame("aN", Payload([.. Telegram("4"), .. "\n\x03"u8], heading: "\nVXSE51 RJTD 010203 RRA\n\x02", statesLength: false)),
        Frame("fX", Payload(Bytes("図"), NotXml)),
        Frame("AN", Payload(Bytes("文"), NotXml, statesLength: false)),
        Bytes("00000003ENxyz"));

    [Fact]
    public void A_telegram_under_a_header_that_does_not_say_XML_is_recognised_by_its_body() => AssertSteps(
        ["1", "2", "3", "4", "5", "6", "7"],
        Frame("BI", Payload(Telegram("1"), NotXml)),
        Frame("BI", Payload(Gzip(Telegram("2")), NotXml)),
        Frame("BI", Payload(Zip(Telegram("3")), NotXml)),
        Frame("BI", Payload(Zip(Telegram("4"), System.IO.Compression.CompressionLevel.NoCompression), NotXml)),
        Frame("AN", Payload([.. Telegram("5"), .. "\n\x03"u8], NotXml, "\nVXSE51 RJTD 010203\n\x02", statesLength: false)),
        Frame("BI", Payload([.. "\uFEFF\n<!-- 訓練 -->"u8, .. Telegram("6", declared: false)], NotXml)),
        Frame("BI", Payload(Encoding.Unicode.GetBytes("\uFEFF" + Encoding.UTF8.GetString(Telegram("7"))), NotXml)));

    [Fact]
    public void Other_data_stays_raw_even_when_it_is_compressed_or_is_other_XML()
    {
        byte[][] bodies =
            [Gzip(Bytes("GRIB")), Zip(Bytes("BUFR")), Bytes("<?xml version='1.0'?><other/>"), [0x1F, 0x8B, .. new byte[30]]];
        AssertSteps(
            [.. bodies.Select(body => "raw Binary " + Encoding.UTF8.GetString(body))],
            [.. bodies.Select(body => Frame("BI", Payload(body, NotXml)))]);
    }

    [Fact]
    public void J_Alert_frames_are_passed_on_whole_even_between_the_parts_of_a_telegram() => AssertSteps(
        ["raw JAlert 訓練のための、ヘッダより長いデータ", "ACK", "raw JAlert 試験", "ACK", "1", "ACK"],
        Frame("JL", Bytes("訓練のための、ヘッダより長いデータ")),
        Frame("bI", Payload(Telegram("1")[..60])),
        Frame("jL", Bytes("試験")),
        Frame("bI", Telegram("1")[60..]));

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_telegram_that_must_be_unpacked_or_converted_is_parsed_once_however_often_it_is_asked_for(
        bool isZip, bool isUtf16)
    {
        using var decoder = new SocketDecoder(new IPEndPoint(IPAddress.Loopback, 1), new SocketSourceOptions());
        foreach (string id in new[] { "訓練1", "2" })
        {
            byte[] xml = isUtf16 ? Encoding.Unicode.GetBytes("\uFEFF" + Encoding.UTF8.GetString(Telegram(id))) : Telegram(id);
            ReadOnlyMemory<byte> input = Frame("BI", isZip ? Payload(Zip(xml), InZip) : Payload(xml));
            Assert.Equal(SocketStep.Message, decoder.Next(ref input, Flow.Open));

            // A second parse would make the first report expire.
            decoder.Message.TryGetReport(out Report first, out _);
            decoder.Message.TryGetReport(out Report second, out _);
            Assert.Equal((id, id), (first.Head.EventID.ToString(), second.Head.EventID.ToString()));
        }
    }

    [Fact]
    public void The_control_header_and_the_heading_give_their_fields()
    {
        using var decoder = new SocketDecoder(new IPEndPoint(IPAddress.Loopback, 1), new SocketSourceOptions());
        ReadOnlyMemory<byte> input = Frame("BI", Payload(Gzip(Telegram("1")), InGzip, "\nVXSE51 RJTD 010203 CCB"));
        Assert.Equal(SocketStep.Message, decoder.Next(ref input, Flow.Open));

        (ControlHeader header, Heading heading) = (decoder.Message.Header, decoder.Message.Heading);
        Assert.Equal(
            (1, 20, 0x54321, BodyFormat.GzipXml, 23),
            (header.Version, header.Length, header.SequenceNumber, header.Format, header.HeadingLength));
        Assert.Equal((true, true, true), (header.IsEarthquakeOrTsunami, header.IsTest, header.IsResent));
        Assert.Equal((0xABCD, 0x01020304u, 0x05060708u), (header.Checksum, header.Sender, header.Receiver));
        Assert.Equal(("VXSE51", "RJTD", "010203", "CCB"), (heading.DataType, heading.Office, heading.Time, heading.Suffix));
        Assert.Equal(Telegram("1"), decoder.Message.Body.ToArray());
    }

    [Theory]
    [InlineData(Plain, false, "bI")]
    [InlineData(Plain, true, "BI")]
    [InlineData(InGzip, false, "BI")]
    [InlineData(InGzip, true, "bI")]
    [InlineData(InZip, false, "bI")]
    [InlineData(Plain, true, "bI", false)]
    [InlineData(InGzip, true, "bI", false)]
    [InlineData(InZip, false, "bI", false)]
    public void A_split_telegram_is_joined_and_its_last_part_is_answered_after_it_is_handed_over(
        int format, bool repeatsHeader, string lastType, bool statesFormat = true)
    {
        byte[] body = format == Plain ? Telegram("1") : format == InGzip ? Gzip(Telegram("1")) : Zip(Telegram("1"));
        format = statesFormat ? format : NotXml;
        AssertSteps(
            ["ACK", "CHK", "ACK", "1", .. lastType == "bI" ? ["ACK"] : Array.Empty<string>(), "2", "ACK"],
            Frame("bI", Payload(body[..60], format)),
            Bytes(HealthCheck),
            Frame("bI", Later(body[60..130])),
            Frame(lastType, Later(body[130..])),
            Checkpoint("2"));

        byte[] Later(byte[] part) => repeatsHeader ? Payload(part, format) : part;
    }

    [Theory]
    [InlineData(InGzip, new byte[] { 0x1F, 0x8B, 0xD1, 0xE4 })]
    [InlineData(NotXml, new byte[] { 0x1F, 0x8B, 0xD1, 0xE4 })]
    [InlineData(InGzip, new byte[] { 0x1F, 0x8B, 0x08, 0xE4 })]
    public void A_later_part_that_starts_by_chance_as_gzip_does_is_still_joined(int format, byte[] start)
    {
        // The bytes stand in the member's file name, where a test can choose them. In compressed data they come by chance.
        byte[] gzip = Gzip(Telegram("1"));
        byte[] header = [.. gzip[..3], 0x08, .. gzip[4..10]];
        AssertSteps(
            ["ACK", "1", "ACK"],
            Frame("bI", Payload(header, format)),
            Frame("bI", Payload([.. start, 0, .. gzip[10..]], format)));
    }

    [Fact]
    public void Replies_to_parts_can_be_held_until_the_whole_is_handed_over() => Assert.Equal(
        ["1", "ACK", "ACK"],
        Steps(
            [Frame("bI", Payload(Telegram("1")[..60])), Frame("bI", Telegram("1")[60..])],
            new SocketSourceOptions { RepliesToParts = false }));

    [Fact]
    public void A_telegram_in_the_format_of_2003_is_handed_over_before_its_reply() =>
        AssertSteps(
            ["OlderFormat", "ACK"],
            Frame("bI", Payload(Repository.Read("tests/JmaFast.Legacy.Tests/Fixtures/2003-warning.xml"))));

    [Fact]
    public void A_part_that_is_never_completed_gets_an_error_when_the_next_telegram_starts() =>
        AssertSteps(["ACK", "Truncated", "2", "ACK"], Frame("bI", Payload(Telegram("1")[..60])), Checkpoint("2"));

    [Theory]
    [InlineData("noise")]
    [InlineData("0000")]
    [InlineData("99999999BI too long")]
    [InlineData("00000003ZZabc")]
    public void Garbage_between_frames_gives_one_error(string garbage) =>
        AssertSteps(["1", "ACK", "BadFrame", "2", "ACK"], Checkpoint("1"), Bytes(garbage), Checkpoint("2"));

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(25)]
    [InlineData(200)]
    [InlineData(700_000)]
    public void A_length_that_is_too_long_swallows_no_frame(int excess)
    {
        AssertSteps(["BadFrame", "1", "2", "ACK"], Checkpoint("1", excess), Checkpoint("2"));
        AssertSteps(["BadFrame", "1", "CHK", "2", "ACK"], Checkpoint("1", excess), Bytes(HealthCheck), Checkpoint("2"));
        AssertSteps(["BadFrame", "2", "ACK"], Checkpoint("1", excess)[..100], Checkpoint("2"));
    }

    [Theory]
    [InlineData("00000003ENck")]
    [InlineData("00000033ENchk")]
    [InlineData("00000200fXa picture, of more bytes than a header has")]
    public void A_length_that_is_too_long_swallows_no_frame_when_it_is_not_that_of_XML(string frame) =>
        AssertSteps(["BadFrame", "2", "ACK"], Bytes(frame), Checkpoint("2"));

    [Fact]
    public void A_length_that_is_too_short_costs_no_other_frame() =>
        AssertSteps(["ACK", "BadFrame", "Truncated", "2", "ACK"], Checkpoint("1", -50), Checkpoint("2"));

    [Fact]
    public void Content_that_looks_like_a_frame_is_not_one() => AssertSteps(
        ["1", "raw Binary " + Encoding.UTF8.GetString(Checkpoint("2")), "CHK"],
        Frame("BI", Payload(Telegram("1", HealthCheck + "00000040BI and some more text to follow it"))),
        Frame("BI", Payload(Checkpoint("2"), NotXml)),
        Bytes(HealthCheck));

    private static void AssertSteps(string[] expected, params byte[][] frames)
    {
        byte[] stream = [.. frames.SelectMany(frame => frame)];
        Assert.Equal(expected, Steps([stream]));
        Assert.Equal(expected, Steps(stream.Chunk(1)));
        for (int cut = 1; cut < stream.Length; cut += 3)
        {
            Assert.Equal(expected, Steps([stream[..cut], stream[cut..]]));
        }
    }

    private static List<string> Steps(IEnumerable<byte[]> segments, SocketSourceOptions? options = null)
    {
        using var decoder = new SocketDecoder(new IPEndPoint(IPAddress.Loopback, 1), options ?? new SocketSourceOptions());
        var steps = new List<string>();
        foreach (byte[] segment in segments)
        {
            byte[] lent = [.. segment];
            for (ReadOnlyMemory<byte> input = lent; decoder.Next(ref input, Flow.Open) is var step and not SocketStep.None;)
            {
                steps.AddRange(step == SocketStep.Message
                    ? [Receiver.Describe(decoder.Message)]
                    : decoder.Reply.ToArray().Chunk(43).Select(reply => Encoding.ASCII.GetString(reply, 10, 3)));
            }

            Array.Clear(lent);
        }

        return steps;
    }
}
