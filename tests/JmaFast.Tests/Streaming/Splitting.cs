using JmaFast.Streaming;

namespace JmaFast.Tests.Streaming;

internal static class Splitting
{
    public const string Error = "error";

    /// <summary>
    /// The EventID of each telegram, and <see cref="Error"/> for each error, once the stream has come to <paramref name="last"/>.
    /// </summary>
    public static List<string> Ids(IEnumerable<byte[]> segments, Flow last = Flow.Ended, TelegramParserOptions? options = null)
    {
        using var splitter = new TelegramSplitter(options);
        var ids = new List<string>();
        foreach (byte[] segment in segments)
        {
            byte[] lent = [.. segment];
            Drain(lent, Flow.Open);
            Array.Clear(lent);
        }

        Drain(default, last);
        return ids;

        void Drain(ReadOnlyMemory<byte> input, Flow flow)
        {
            while (splitter.TryTake(ref input, flow))
            {
                ids.Add(splitter.TryGetReport(out Report report, out _) ? report.Head.EventID.ToString() : Error);
            }
        }
    }

    /// <summary>Asserts the same result for the stream whole, byte by byte, and cut in two at every position.</summary>
    public static void AssertAtEveryCut(string[] expected, byte[] stream, Flow last = Flow.Ended)
    {
        Assert.Equal(expected, Ids(stream.Chunk(1), last));
        for (int cut = 0; cut <= stream.Length; cut++)
        {
            Assert.Equal(expected, Ids([stream[..cut], stream[cut..]], last));
        }
    }
}
