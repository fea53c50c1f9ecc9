using System.Buffers;

namespace JmaFast.Cli;

/// <summary>Runs a printer over every telegram of some paths, in order. A telegram that fails costs no other.</summary>
internal static class Batch
{
    public static async Task<int> RunAsync(IEnumerable<string> paths, Terminal terminal, Printer print, CancellationToken cancellation)
    {
        bool failed = false;
        using var parser = new TelegramParser();
        var output = new ArrayBufferWriter<byte>();
        foreach (string file in InputFiles.Expand(paths, Fail))
        {
            using var bytes = new MemoryStream();
            try
            {
                await using Stream input = file == InputFiles.StandardInput ? terminal.Input : File.OpenRead(file);
                await input.CopyToAsync(bytes, cancellation);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
            {
                Fail($"{file}: {(exception is FileNotFoundException or DirectoryNotFoundException ? "There is no such file or folder." : exception.Message)}");
                continue;
            }

            output.ResetWrittenCount();
            if (parser.TryParse(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), out Report report, out TelegramError error))
            {
                failed |= !print(report, file, output);
            }
            else
            {
                Fail($"{file}:{error}");
            }

            await terminal.Output.WriteAsync(output.WrittenMemory, cancellation);
        }

        return failed ? ExitStatus.TelegramFailed : ExitStatus.Success;

        void Fail(string line)
        {
            terminal.Complain(line);
            failed = true;
        }
    }
}
