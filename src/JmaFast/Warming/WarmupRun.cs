using System.Buffers;
using System.IO.Pipelines;

namespace JmaFast.Warming;

/// <summary>Takes the sample telegrams the way that a real one goes: from a pipe to its alert view and its verdict.</summary>
internal static class WarmupRun
{
    public static void Run(Action<Report>? handler)
    {
        byte[][] telegrams = WarmupTelegrams.Load();
        Tiering.Settle(() => RunOnce(telegrams, handler), timeLimit: TimeSpan.FromSeconds(5));
    }

    private static void RunOnce(byte[][] telegrams, Action<Report>? handler)
    {
        using (var parser = new TelegramParser())
        {
            parser.ParseHeader(telegrams[^1]);
            parser.Parse(telegrams[^1]);
        }

        // The reader really waits, as it will for a real telegram, and resumes inside each write. So all of this
        // stays on one thread.
        var pipe = new Pipe(
            new PipeOptions(readerScheduler: PipeScheduler.Inline, pauseWriterThreshold: 0, useSynchronizationContext: false));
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
        var tracker = new TelegramTracker { RemembersWarmup = true };
        var reader = new TelegramReader(pipe);
        await using (reader.ConfigureAwait(false))
        {
            while (await reader.ReadAsync().ConfigureAwait(false))
            {
                Report report = reader.TryGetReport(out Report read, out TelegramError error)
                    ? read
                    : throw new TelegramFormatException(error);
                tracker.Judge(report);
                AlertTour.Read(report);
                handler?.Invoke(report);
                tracker.Commit(report);

                // A resent copy takes another path.
                tracker.Judge(report);
            }
        }
    }
}
