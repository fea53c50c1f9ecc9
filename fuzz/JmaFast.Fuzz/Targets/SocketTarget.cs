using System.Globalization;
using System.Net;
using System.Text;
using JmaFast.Sources;
using JmaFast.Streaming;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// The socket procedure's decoder, without a socket. Cuts must not matter, and no input may cost the frame that follows it.
/// </summary>
/// <remarks>
/// Mutation would break nearly every length, so <c>########</c> stands for the right one: that of the bytes up
/// to the next such mark.
/// </remarks>
internal sealed class SocketTarget : ITarget
{
    private const string Mark = "########";
    private const int Raw = 0, Plain = 1, InGzip = 2, InZip = 3;

    private static readonly SocketSourceOptions Options = new() { ParserOptions = new() { MaxSize = 1 << 20 } };
    private static readonly SocketSourceOptions LowLimit =
        new() { ParserOptions = new() { MaxSize = 600 }, RepliesToParts = false };
    private static readonly string Last = WithBody("<Text>最後の電文</Text>");
    private static readonly byte[] LastFrame = WithLengths(Frame("BI", Plain, Encoded(Last, "UTF-8"), "\nVTSE41 JPOS 312359"));

    public IEnumerable<byte[]> Seeds() =>
    [
        [.. "00000003ENchk"u8], WithLengths(Frame("bI", Plain, Utf8(Small))),
        Frame("aN", Plain, Utf8(Unusual), "\nVXSE51 RJTD 010203 CCA\n\n\x02"),
        Frame("bI", InGzip, Gzip(Utf8(Small))), Frame("BI", InZip, Zip(Utf8(Small))), Frame("fX", Raw, [1, 2, 3]),
        Frame("bI", Raw, Utf8(Small)), Frame("BI", Raw, Gzip(Utf8(Small))), Frame("BI", Raw, Zip(Utf8(Small))),
        [.. "########jL試験"u8],
        [.. Frame("bI", Plain, Utf8(Small[..200])), .. "########ENchk"u8, .. Frame("BI", Plain, Utf8(Small[200..]))],
        [.. Frame("bI", InGzip, Gzip(Utf8(Small))[..99]), .. "########BI"u8, .. Gzip(Utf8(Small))[99..]],
    ];

    public void Run(byte[] input)
    {
        int step = 1 + (input.Length % 13);
        byte[] stream = [.. WithLengths(input), .. LastFrame];
        List<string> whole = Decode(stream, stream.Length, Options);
        Claim.Same(string.Join('\n', whole), string.Join('\n', Decode(stream, step, Options)));
        if (!MayQuoteLastFrame(stream))
        {
            Claim.Same(Last, whole.LastOrDefault());
        }

        Decode(stream, 31 * step, LowLimit, Flow.Quiet);
    }

    // Data that is not XML may hold anything. If its stated length ends exactly where the last frame does, nothing shows that
    // the length is false.
    private static bool MayQuoteLastFrame(byte[] stream) => Enumerable.Range(0, stream.Length - LastFrame.Length).Any(at =>
        FrameHeader.Read(stream.AsSpan(at)) is { Type: not FrameType.None } header
        && at + FrameHeader.Size + header.PayloadLength == stream.Length
        && (!header.IsData || new ControlHeader(stream.AsSpan(at + FrameHeader.Size)).Format == BodyFormat.Other));

    private static byte[] Frame(string type, int format, byte[] body, string heading = "\nVXSE51 RJTD 010203") =>
        [
            .. Utf8(Mark + type), 0x15, 0, 0, 1, (byte)(0x50 | (format << 2)), 0, 0, 0, 0, (byte)heading.Length, 0, 0, 1, 2, 3, 4,
            5, 6, 7, 8,
            .. Utf8(heading), .. body,
        ];

    private static byte[] WithLengths(byte[] input) =>
        Encoding.Latin1.GetBytes(string.Concat(Encoding.Latin1.GetString(input).Split(Mark)
            .Select((part, number) =>
                number == 0 ? part : Math.Max(part.Length - 2, 0).ToString("D8", CultureInfo.InvariantCulture) + part)));

    // Gives the XML of each telegram, and the replies among them.
    private static List<string> Decode(byte[] stream, int step, SocketSourceOptions options, Flow flow = Flow.Open)
    {
        using var decoder = new SocketDecoder(new IPEndPoint(IPAddress.Loopback, 0), options);
        var steps = new List<string>();
        foreach (byte[] piece in stream.Chunk(step).Append([]))
        {
            ReadOnlyMemory<byte> unread = piece;
            for (SocketStep next; (next = decoder.Next(ref unread, piece is [] ? Flow.Ended : flow)) != SocketStep.None;)
            {
                if (next == SocketStep.Reply)
                {
                    RequireReplies(decoder.Reply.Span, stream);
                    steps.Add(Convert.ToHexString(decoder.Reply.Span));
                }
                else if (decoder.Message.TryGetReport(out Report report, out _))
                {
                    steps.Add(report.ToString());
                }

                Claim.That(!$"{decoder.Message.Heading}{decoder.Message.Header}".Any(char.IsControl));
            }

            Claim.That(unread.IsEmpty);
            Array.Fill(piece, (byte)'0');
        }

        return steps;
    }

    // A checkpoint's reply echoes the start of a frame that asked for one, padded with zeros.
    private static void RequireReplies(ReadOnlySpan<byte> replies, ReadOnlySpan<byte> stream)
    {
        for (bool isHealth; !replies.IsEmpty; replies = replies[(isHealth ? 13 : 43)..])
        {
            isHealth = replies.StartsWith("00000003ENCHK"u8);
            Claim.That(isHealth || (replies.StartsWith("00000033ENACK"u8) && char.IsAsciiLetterLower((char)replies[21])));
            Claim.That(stream.IndexOf(isHealth ? "00000003ENchk"u8 : replies[13..43].TrimEnd((byte)0)) >= 0);
        }
    }
}
