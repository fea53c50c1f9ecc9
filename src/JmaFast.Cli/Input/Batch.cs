using System.Threading.Channels;

namespace JmaFast.Cli;

/// <summary>Prints the outcome of every telegram of some paths, in order. A telegram that fails costs no other.</summary>
internal static class Batch
{
    // Together these bound the memory, however many files there are and however many telegrams each holds.
    private const int OutcomesAhead = 4;
    private static readonly int FilesAhead = 2 * Environment.ProcessorCount;

    // A telegram takes several times its size while it is read and printed. One that is over this is read alone.
    private static readonly long BytesAhead = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 32;

    /// <exception cref="IOException">The output cannot be written.</exception>
    public static async Task RunAsync(
        IEnumerable<string> paths, Terminal terminal, Results results, CancellationToken cancellation, Pace? pace = null)
    {
        List<string> files = InputFiles.Expand(paths, results.Fail, cancellation);
        var reader = new FileReader(terminal.Input, results, pace);
        bool isParallel = files.Count > 1 && !results.Printer.IsSequential && !files.Contains(InputFiles.StandardInput);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<(IAsyncEnumerable<Outcome> Outcomes, long Size)>();
        var progress = new ProgressBar(terminal, files.Count);
        try
        {
            for (int started = 0; started < files.Count || ahead.Count > 0; progress.Advance())
            {
                while (started < files.Count && ahead.Count < FilesAhead)
                {
                    long size = isParallel ? LikelySizeOf(files[started]) : 0;
                    if (ahead.Count > 0 && size + ahead.Sum(file => file.Size) > BytesAhead)
                    {
                        break;
                    }

                    // This reads nothing until it is enumerated.
                    IAsyncEnumerable<Outcome> outcomes = reader.ReadAsync(files[started++], stop.Token);
                    ahead.Enqueue((isParallel ? Start(outcomes, stop.Token) : outcomes, size));
                }

                await foreach (Outcome outcome in ahead.Dequeue().Outcomes)
                {
                    if (outcome.Complaint is not null || (terminal.Display != default && outcome.Output is { Length: > 0 }))
                    {
                        progress.Erase();
                    }

                    await results.AddAsync(outcome, cancellation);
                }
            }
        }
        finally
        {
            progress.Erase();
            await stop.CancelAsync();
        }

        await results.CloseAsync(cancellation);
    }

    /// <summary>
    /// The most that a file's largest telegram is likely to hold. A compressed one is taken to expand fifty times.
    /// </summary>
    private static long LikelySizeOf(string path) => File.Exists(path) && new FileInfo(path) is { Exists: true } file
        ? Math.Min(
            file.Length * (file.Extension.ToUpperInvariant() is ".GZ" or ".ZIP" ? 50 : 1), new TelegramParserOptions().MaxSize)
        : 0;

    /// <summary>Reads a file on another thread, a few telegrams ahead of the output.</summary>
    private static IAsyncEnumerable<Outcome> Start(IAsyncEnumerable<Outcome> outcomes, CancellationToken cancellation)
    {
        var channel = Channel.CreateBounded<Outcome>(OutcomesAhead);
        Task reading = Task.Run(
            async () =>
            {
                await foreach (Outcome outcome in outcomes)
                {
                    await channel.Writer.WriteAsync(outcome, cancellation);
                }
            },
            cancellation);
        _ = reading.ContinueWith(
            ended => channel.Writer.Complete(
                ended.IsCanceled ? new OperationCanceledException(cancellation) : ended.Exception?.InnerException),
            TaskScheduler.Default);
        return channel.Reader.ReadAllAsync(cancellation);
    }
}
