using JmaFast.Parsing;
using JmaFast.Streaming;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// Stream framing. Where the stream is cut must not matter, and no input may cost the telegram that follows it.
/// </summary>
internal sealed class StreamTarget : ITarget
{
    private static readonly TelegramParserOptions Limits = new() { MaxSize = 1 << 20 };
    private static readonly TelegramParser Parser = new(Limits);

    // Its text is not among the seeds, so no input holds it.
    private static readonly string Last = WithBody("<Text>最後の電文</Text>");
    private static readonly byte[] LastBytes = Encoded(Last, "UTF-8");

    public IEnumerable<byte[]> Seeds() =>
    [
        Utf8(Small),
        Utf8(Unusual),
        Utf8($"{Small}\n<!-- a -->\n{Small[..200]}{Small}"),
        Utf8(WithBody($"<Text><![CDATA[{Small}]]></Text>")),
        Utf8("<html><p>503</p></html>"),
        Encoded(Small, "Shift_JIS"), Encoded(Small, "UTF-16"), Encoded(Small, "ISO-2022-JP"),
        [0xEF, 0xBB, 0xBF, .. Encoded(Small, "UTF-8")],
        Gzip(Utf8(Small + Small)), [.. Gzip(Utf8(Small[..99])), .. Gzip(Utf8(Small[99..]))], Zip(Utf8(Small)),
    ];

    public void Run(byte[] input)
    {
        int step = 1 + (input.Length % 13);
        byte[] stream = [.. input, .. LastBytes];
        List<string> whole = Split(stream, stream.Length, Limits);
        Claim.Same(string.Join('\n', whole), string.Join('\n', Split(stream, step, Limits)));
        Claim.Same(Last, whole.LastOrDefault());

        if (!HidesItsEnd(input)
            && Parser.TryParse(input, out Report report, out _)
            && report.Control.Exists
            && report.Head.Exists)
        {
            List<string> delivered = Split(input, 7 * step, Limits);
            bool isTakenForTwo = MayBeTwoTelegrams(input) && delivered.Count > 0;
            if (!isTakenForTwo)
            {
                Claim.Same(report.ToString(), string.Join('\n', delivered));
            }
        }

        // A wait may settle a doubt either way, and a low limit refuses more, so these need only end.
        Split(stream, 31 * step, Limits, Flow.Quiet);
        Split([.. input, .. input, .. input], 101 * step, new TelegramParserOptions { MaxSize = 600 });
    }

    // The parser is told where its input ends. A stream is misled by a damaged zip, and by wide text whose bytes
    // spell narrow markup.
    private static bool HidesItsEnd(ReadOnlySpan<byte> input) =>
        input.StartsWith("PK"u8)
        || (Transcoder.DetectWide(input) is not null && default(MarkupScanner).TryNext(input, default, ended: true, out _));

    // One that was cut off in a section, and a whole one with a section of the same kind, can together be well-formed.
    private static bool MayBeTwoTelegrams(ReadOnlySpan<byte> input)
    {
        TextPiece piece = default;
        piece.Scan(input, ended: true, allowsEmbeddedStarts: true, out _);
        return piece.MayBeSpliced;
    }

    // Gives the XML of each telegram. Every piece overwrites the one before, as a pipe's memory does.
    private static List<string> Split(byte[] stream, int step, TelegramParserOptions limits, Flow flow = Flow.Open)
    {
        using var splitter = new TelegramSplitter(limits) { CountsLines = true };
        var telegrams = new List<string>();
        foreach (byte[] piece in stream.Chunk(Math.Max(step, 1)).Append([]))
        {
            ReadOnlyMemory<byte> unread = piece;
            while (splitter.TryTake(ref unread, piece is [] ? Flow.Ended : flow))
            {
                if (splitter.TryGetReport(out Report report, out TelegramError error))
                {
                    telegrams.Add(report.ToString());
                }

                Claim.That(report.Exists || error.Message.Length > 0);
            }

            Claim.That(unread.IsEmpty);
            Array.Fill(piece, (byte)'<');
        }

        Claim.That(splitter.IsEmpty);
        return telegrams;
    }
}
