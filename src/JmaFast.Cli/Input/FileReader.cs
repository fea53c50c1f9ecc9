using System.Runtime.CompilerServices;

namespace JmaFast.Cli;

/// <summary>Reads a file, or standard input, into one outcome for each telegram.</summary>
/// <param name="input">Standard input.</param>
/// <param name="results">What makes the outcomes.</param>
/// <param name="pause">The wait between one printed telegram and the next.</param>
internal sealed class FileReader(Stream input, Results results, TimeSpan pause)
{
    private volatile bool _followsOutput;

    public async IAsyncEnumerable<Outcome> ReadAsync(string file, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using TelegramReader? reader = Open(file, out string? failure);
        for (bool isEmpty = true; reader is not null; isEmpty = false)
        {
            try
            {
                if (!await reader.ReadAsync(cancellation))
                {
                    failure = isEmpty ? $"{file}:1:1: The input is empty." : null;
                    break;
                }
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                failure = $"{file}: {exception.Message}";
                break;
            }

            await Task.Delay(_followsOutput ? pause : TimeSpan.Zero, cancellation);
            reader.TryGetReport(out Report report, out TelegramError error);
            Outcome outcome = results.OutcomeOf(report, error, new TelegramSource(file, reader.Splitter.Current, reader.Splitter.Position));
            _followsOutput = !outcome.Output.IsEmpty;
            yield return outcome;
        }

        if (failure is not null)
        {
            yield return Outcome.Failure(failure);
        }
    }

    private TelegramReader? Open(string file, out string? failure)
    {
        try
        {
            failure = null;
            bool isInput = file == InputFiles.StandardInput;
            return new TelegramReader(isInput ? input : InputFiles.Open(file), leaveOpen: isInput) { Splitter = { CountsLines = true } };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The runtime decodes names as UTF-8, and loses the bytes that are not.
            string cause = exception is not (FileNotFoundException or DirectoryNotFoundException) ? exception.Message
                : file.Contains('\uFFFD', StringComparison.Ordinal) ? "The name is not UTF-8, so it cannot be opened. Rename the file, or give it as standard input."
                : "There is no such file or folder.";
            failure = $"{file}: {cause}";
            return null;
        }
    }
}
