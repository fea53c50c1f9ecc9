namespace JmaFast.Cli;

/// <summary>Runs a printer over every telegram of some paths, in order. A telegram that fails costs no other.</summary>
internal static class Batch
{
    public static async Task<int> RunAsync(IEnumerable<string> paths, Terminal terminal, Printer print, CancellationToken cancellation, TimeSpan pause = default)
    {
        var results = new Results(terminal, print);
        bool isFirst = true;
        foreach (string file in InputFiles.Expand(paths, results.Fail))
        {
            await using TelegramReader? reader = Open(file, terminal, results);
            bool isEmpty = true;
            while (reader is not null && await ReadAsync(reader, file, isEmpty, results, cancellation))
            {
                await Task.Delay(isFirst ? TimeSpan.Zero : pause, cancellation);
                isEmpty = isFirst = false;
                reader.TryGetReport(out Report report, out TelegramError error);
                await results.AddAsync(report, error, new TelegramSource(file, reader.Splitter.Current, reader.Splitter.Position), cancellation);
            }
        }

        return results.Status;
    }

    private static TelegramReader? Open(string file, Terminal terminal, Results results)
    {
        try
        {
            bool isInput = file == InputFiles.StandardInput;
            return new TelegramReader(isInput ? terminal.Input : File.OpenRead(file), leaveOpen: isInput) { Splitter = { CountsLines = true } };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            results.Fail($"{file}: {(exception is FileNotFoundException or DirectoryNotFoundException ? "There is no such file or folder." : exception.Message)}");
            return null;
        }
    }

    private static async ValueTask<bool> ReadAsync(TelegramReader reader, string file, bool isEmpty, Results results, CancellationToken cancellation)
    {
        try
        {
            bool hasMore = await reader.ReadAsync(cancellation);
            if (!hasMore && isEmpty)
            {
                results.Fail($"{file}:1:1: The input is empty.");
            }

            return hasMore;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            results.Fail($"{file}: {exception.Message}");
            return false;
        }
    }
}
