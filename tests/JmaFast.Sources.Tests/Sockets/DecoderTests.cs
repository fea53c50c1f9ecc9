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
    public void The_control_header_and_the_heading_give_their_fields()
    {
        using var decoder = new SocketDecoder(new IPEndPoint(IPAddress.Loopback, 1), new SocketSourceOptions());
        ReadOnlyMemory<byte> input = Frame("BI", Payload(Gzip(Telegram("1")), InGzip, "\nVXSE51 RJTD 010203 CCB"));
        Assert.Equal(SocketStep.Message, decoder.Next(ref input, Flow.Open));

        (ControlHeader header, Heading heading) = (decoder.Message.Header, decoder.Message.Heading);
        Assert.Equal((1, 20, 0x54321, BodyFormat.GzipXml, 23), (header.Version, header.Length, header.SequenceNumber, header.Format, header.HeadingLength));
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
    public void A_split_telegram_is_joined_and_no_part_is_answered_before_it_is_handed_over(int format, bool repeatsHeader, string lastType)
    {
        byte[] body = format == Plain ? Telegram("1") : format == InGzip ? Gzip(Telegram("1")) : Zip(Telegram("1"));
        AssertSteps(
            ["CHK", "1", "ACK", "ACK", .. lastType == "bI" ? ["ACK"] : Array.Empty<string>(), "2", "ACK"],
            Frame("bI", Payload(body[..60], format)),
            Bytes(HealthCheck),
            Frame("bI", Later(body[60..130])),
            Frame(lastType, Later(body[130..])),
            Checkpoint("2"));

        byte[] Later(byte[] part) => repeatsHeader ? Payload(part, format) : part;
    }

    [Fact]
    public void Parts_can_be_answered_as_they_come() => Assert.Equal(
        ["ACK", "1", "ACK"],
        Steps([Frame("bI", Payload(Telegram("1")[..60])), Frame("bI", Telegram("1")[60..])], new SocketSourceOptions { RepliesToParts = true }));

    [Fact]
    public void A_part_that_is_never_completed_gets_an_error_and_no_reply() =>
        AssertSteps(["Truncated", "2", "ACK"], Frame("bI", Payload(Telegram("1")[..60])), Checkpoint("2"));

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
        AssertSteps(["BadFrame", "Truncated", "2", "ACK"], Checkpoint("1", -50), Checkpoint("2"));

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
