using System.CommandLine;

namespace JmaFast.Cli;

/// <summary>
/// The option <c>--sort</c>: it reads every telegram first, and then prints them in the order in which they were sent.
/// </summary>
internal static class SortedRun
{
    public static Option<bool> Option() =>
        new("--sort")
        {
            Description = "Take the telegrams in the order in which they were sent, whatever the order of the files.",
        };

    /// <summary>Gives the exit status.</summary>
    public static Task<int> RunAsync(
        string[] paths, Terminal terminal, Printer printer, Filter filter, CancellationToken cancellation)
    {
        return FileCommands.RunAsync(SortAndPrintAsync, terminal, cancellation);

        async Task<int> SortAndPrintAsync()
        {
            // What the filter leaves out is kept only for a printer that wants to see it.
            var playlist = new Playlist(terminal.Complain) { KeepsUndated = true };
            var reading = new Results(terminal, playlist.Collector, printer.Skip is null ? filter : Filter.None);
            await Batch.RunAsync(paths, terminal, reading, cancellation);

            var printing = new Results(terminal, printer, filter);
            using var parser = new TelegramParser();
            foreach ((_, TelegramSource source, _, Broadcast.OperatorAction? action) in playlist.InOrder())
            {
                cancellation.ThrowIfCancellationRequested();
                Outcome outcome = action is null
                    ? printing.OutcomeOf(parser.Parse(source.Bytes.Span), default, source)
                    : printing.OutcomeOf(action);
                await printing.AddAsync(outcome, cancellation);
            }

            await printing.CloseAsync(cancellation);
            return Math.Max(reading.Status, printing.Status);
        }
    }
}
