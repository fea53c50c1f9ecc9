using System.Buffers;
using JmaFast.Legacy;

namespace JmaFast.Cli;

/// <summary>Turns telegrams into outcomes, prints those, and keeps the exit status.</summary>
internal sealed class Results(Terminal terminal, Printer printer, Filter filter)
{
    private bool _hasOutput;

    public Printer Printer => printer;

    public int Status { get; private set; } = ExitStatus.Success;

    /// <summary>
    /// The outcome of the report or, where there is one, of the error. Any thread may call it, unless the printer is sequential.
    /// </summary>
    public Outcome OutcomeOf(Report report, in TelegramError error, TelegramSource source)
    {
        if (error.Kind == TelegramErrorKind.OlderFormat && printer.PrintOlder is { } printOlder)
        {
            return OutcomeOfOlder(printOlder, source);
        }

        if (error.Kind != TelegramErrorKind.None)
        {
            return FailureOf(error, source);
        }

        if (filter.Passes(report, source.HasTestFlag))
        {
            return Run(printer.Print, report, source);
        }

        printer.Skip?.Invoke(report);
        return default;
    }

    /// <summary>The outcome of something that a store says that the desk did.</summary>
    public Outcome OutcomeOf(Broadcast.OperatorAction action)
    {
        var output = new ArrayBufferWriter<byte>();
        printer.Act?.Invoke(action, output);
        return new(output.WrittenMemory, null, HasFailed: false);
    }

    /// <summary>Prints an outcome. The task ends once the output is flushed.</summary>
    public async ValueTask AddAsync(Outcome outcome, CancellationToken cancellation)
    {
        Note(outcome);
        if (outcome.Output is { Length: > 0 } output)
        {
            await WriteAsync(_hasOutput ? printer.Enclosure.Separator : printer.Enclosure.Opening, cancellation);
            await WriteAsync(output, cancellation);
            _hasOutput = true;
        }
    }

    /// <summary>Prints the only outcome of a printer that has no enclosure or last word.</summary>
    public void AddOnly(Outcome outcome)
    {
        Note(outcome);
        terminal.Output.Write(outcome.Output.Span);
        terminal.Output.Flush();
    }

    /// <summary>Ends the output: with the printer's last word, and the closing of a document.</summary>
    public async ValueTask CloseAsync(CancellationToken cancellation)
    {
        var last = new ArrayBufferWriter<byte>();
        printer.Finish?.Invoke(last);
        last.Write(_hasOutput ? [] : printer.Enclosure.Opening);
        last.Write(printer.Enclosure.Closing);
        await WriteAsync(last.WrittenMemory, cancellation);
    }

    public void Fail(string line)
    {
        terminal.Complain(line);
        Status = ExitStatus.TelegramFailed;
    }

    public void FailOutput(IOException exception) =>
        Status = terminal.ReportOutputFailure(exception) ? ExitStatus.TelegramFailed : Status;

    private static Outcome FailureOf(in TelegramError error, TelegramSource source) => error.Kind switch
    {
        TelegramErrorKind.SourceStalled => Outcome.Remark($"{source}: {error.Message}"),
        TelegramErrorKind.BadFrame or TelegramErrorKind.FetchFailed or TelegramErrorKind.SourceGap
        or TelegramErrorKind.StateNotSaved =>
            Outcome.Failure($"{source}: {error.Message}"),
        _ => Outcome.Failure(
            $"{source.Locate(error.Line, error.Column)}: {error.Message}{(error.Path is "" ? "" : $" (in {error.Path})")}"),
    };

    private static Outcome Run<T>(Print<T> print, T report, TelegramSource source)
        where T : allows ref struct
    {
        try
        {
            var output = new ArrayBufferWriter<byte>();
            bool hasPassed = print(report, source, output);
            return new Outcome(output.WrittenMemory, null, !hasPassed);
        }
        catch (OutOfMemoryException)
        {
            return Outcome.Failure($"{source.Locate(1, 1)}: There is not enough memory to print this telegram.");
        }
    }

    private Outcome OutcomeOfOlder(Print<LegacyReport> print, TelegramSource source)
    {
        using var parser = new LegacyParser();
        if (!parser.TryParse(source.Bytes.Span, out LegacyReport older, out TelegramError error))
        {
            return FailureOf(error, source);
        }

        return filter.Passes(older)
            ? Run(print, older, source)
            : default;
    }

    private void Note(Outcome outcome)
    {
        Status = outcome.HasFailed ? ExitStatus.TelegramFailed : Status;
        if (outcome.Complaint is { } line)
        {
            terminal.Complain(line);
        }
    }

    private async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        if (bytes.Length > 0)
        {
            await terminal.Output.WriteAsync(bytes, cancellation);
            await terminal.Output.FlushAsync(cancellation);
        }
    }
}
