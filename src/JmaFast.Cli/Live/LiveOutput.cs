using System.CommandLine;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>The options that say what a receiving command prints.</summary>
internal sealed class LiveOutput
{
    private readonly Option<string> _output = new("--output") { Description = "What to print: each telegram, or one JSON line for each change to what is in force.", DefaultValueFactory = _ => "show" };
    private readonly Option<bool> _all = new("--all") { Description = "Shorten no list or text of a summary." };
    private readonly Option<bool> _track = new("--track") { Description = "Drop duplicates, and telegrams that a newer one has superseded." };
    private readonly FilterOptions _filters;

    /// <summary>Adds the options to a command.</summary>
    public LiveOutput(Command command)
    {
        command.Add(_output.AcceptOnlyFromAmong("show", "json", "decode", "changes"));
        command.Add(_all);
        command.Add(_track);
        _filters = new FilterOptions(command);
    }

    public Filter FilterOf(ParseResult call) => _filters.Read(call);

    public LivePrinter PrinterOf(ParseResult call, Terminal terminal, int? count = null)
    {
        Filter filter = FilterOf(call);
        return new LivePrinter(new Results(terminal, FormatOf(call, terminal, filter), filter), call.GetValue(_track), count, SituationsOf(call, terminal, filter));
    }

    /// <summary>Takes drills all the way that the call's telegrams will go, and throws the results away.</summary>
    public async Task WarmUpAsync(ParseResult call, Terminal terminal, CancellationToken cancellation)
    {
        // The call's filter may keep the drills out, so they are also printed without it.
        Terminal nowhere = terminal with { Output = Stream.Null, Error = TextWriter.Null };
        using LivePrinter filtered = PrinterOf(call, nowhere);
        using var unfiltered = new LivePrinter(new Results(nowhere, filtered.Results.Printer, Filter.None), call.GetValue(_track), count: null, SituationsOf(call, nowhere, Filter.None));
        await TelegramSources.WarmupAsync(
            async (message, stopping) =>
            {
                await filtered.HandleAsync(message, stopping);
                await unfiltered.HandleAsync(message, stopping);
            },
            cancellation);
        await terminal.Output.WriteAsync(ReadOnlyMemory<byte>.Empty, cancellation);
        await terminal.Output.FlushAsync(cancellation);
    }

    private LiveSituations? SituationsOf(ParseResult call, Terminal terminal, Filter filter) => call.GetValue(_output) == "changes" ? new(terminal.Clock, filter) : null;

    private Printer FormatOf(ParseResult call, Terminal terminal, Filter filter) => call.GetValue(_output) switch
    {
        "json" => JsonLines.Values,
        "decode" or "changes" => JsonLines.Meaning,
        _ => Summary.PrinterFor(terminal.Display, call.GetValue(_all) || filter.HasPlaces),
    };
}
