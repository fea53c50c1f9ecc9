using System.Buffers;

namespace JmaFast.Cli;

/// <summary>Prints each telegram's result, or its error, as it arrives, and keeps the exit status.</summary>
internal sealed class Results(Terminal terminal, Printer print)
{
    private readonly ArrayBufferWriter<byte> _output = new();

    public int Status { get; private set; } = ExitStatus.Success;

    /// <summary>Prints the report or, where there is one, the error. The task ends once the output is flushed.</summary>
    public ValueTask AddAsync(Report report, in TelegramError error, TelegramSource source, CancellationToken cancellation)
    {
        if (error.Kind != TelegramErrorKind.None)
        {
            Fail(error.Kind is TelegramErrorKind.BadFrame or TelegramErrorKind.FetchFailed ? $"{source}: {error.Message}" : $"{source}:{source.Position.Locate(error)}");
            return default;
        }

        _output.ResetWrittenCount();
        Status = print(report, source, _output) ? Status : ExitStatus.TelegramFailed;
        return FlushAsync(cancellation);
    }

    public void Fail(string line)
    {
        terminal.Complain(line);
        Status = ExitStatus.TelegramFailed;
    }

    private async ValueTask FlushAsync(CancellationToken cancellation)
    {
        await terminal.Output.WriteAsync(_output.WrittenMemory, cancellation);
        await terminal.Output.FlushAsync(cancellation);
    }
}
