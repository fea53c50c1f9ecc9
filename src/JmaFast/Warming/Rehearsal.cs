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
            Tiering.Settle(() => Rehearse(telegrams, handler), patience: TimeSpan.FromSeconds(5));
        }
        finally
        {
            TelegramMetrics.IsMuted = false;
        }
    }

    private static void Rehearse(byte[][] telegrams, Action<Report>? handler)
    {
        using (var parser = new TelegramParser())
        {
            parser.ParseHeader(telegrams[^1]);
            parser.Parse(telegrams[^1]);
        }

        // The reader really waits, as it will for a real telegram, and resumes inside each write. So all of this stays on one thread.
        var pipe = new Pipe(new PipeOptions(readerScheduler: PipeScheduler.Inline, pauseWriterThreshold: 0, useSynchronizationContext: false));
        Task reading = ReadAsync(pipe.Reader, handler);
        foreach (byte[] telegram in telegrams)
        {
            pipe.Writer.Write(telegram);
            pipe.Writer.FlushAsync().AsTask().GetAwaiter().GetResult();
        }

        pipe.Writer.Complete();
        reading.GetAwaiter().GetResult();
    }

    private static async Task ReadAsync(PipeReader pipe, Action<Report>? handler)
    {
        var tracker = new TelegramTracker();
        var reader = new TelegramReader(pipe);
        await using (reader.ConfigureAwait(false))
        {
            while (await reader.ReadAsync().ConfigureAwait(false))
            {
                Report report = reader.TryGetReport(out Report read, out TelegramError error) ? read : throw new TelegramFormatException(error);
                tracker.Track(report);
                AlertTour.Read(report);
                handler?.Invoke(report);
            }
        }
    }

    private static byte[] Load(string name)
    {
        using Stream stream = typeof(Rehearsal).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
