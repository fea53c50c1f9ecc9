using System.Buffers;
using System.IO.Pipelines;
using JmaFast.Streaming;

namespace JmaFast.Warming;

/// <summary>Takes the sample telegrams the way that a real one goes: from a pipe to its alert view and its verdict.</summary>
internal static class Rehearsal
{
    // The early warnings come last, so that theirs is the code left in the caches.
    private static readonly string[] Samples = ["volcano-warning.xml", "weather-warning.xml", "earthquake.xml", "tsunami-warning.xml", "eew.xml", "eew-forecast.xml"];

    public static void Run(Action<Report>? handler)
    {
        byte[][] telegrams = Array.ConvertAll(Samples, Load);
        TelegramMetrics.IsMuted = true;
        try
        {
            // No read waits, since each follows its write, so all of it runs on this thread.
            Tiering.Settle(() => ReadAsync(telegrams, handler).GetAwaiter().GetResult(), patience: TimeSpan.FromSeconds(5));
        }
        finally
        {
            TelegramMetrics.IsMuted = false;
        }
    }

    private static async Task ReadAsync(byte[][] telegrams, Action<Report>? handler)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false));
        var tracker = new TelegramTracker();
        var reader = new TelegramReader(pipe.Reader);
        await using (reader.ConfigureAwait(false))
        {
            foreach (byte[] telegram in telegrams)
            {
                pipe.Writer.Write(telegram);
                await pipe.Writer.FlushAsync().ConfigureAwait(false);
                await reader.ReadAsync().ConfigureAwait(false);
                Report report = reader.TryGetReport(out Report read, out TelegramError error) ? read : throw new TelegramFormatException(error);
                tracker.Track(report);
                AlertTour.Read(report);
                handler?.Invoke(report);
            }
        }

        await pipe.Writer.CompleteAsync().ConfigureAwait(false);
        using var parser = new TelegramParser();
        parser.ParseHeader(telegrams[^1]);
        AlertTour.Read(parser.Parse(telegrams[^1]));
    }

    private static byte[] Load(string name)
    {
        using Stream stream = typeof(Rehearsal).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
