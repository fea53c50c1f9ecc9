using System.CommandLine;
using System.Net.Sockets;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>The options that say what a receiving command does with its telegrams.</summary>
internal sealed class LiveOutput
{
    private static readonly TimeSpan SilenceTimeout = TimeSpan.FromMinutes(5);

    private readonly Option<string> _output = new("--output")
    {
        Description = "What to print: each telegram, or one JSON line for each change to what is in force.",
        DefaultValueFactory = _ => "show",
    };
    private readonly Option<bool> _all = new("--all") { Description = "Shorten no list or text of a summary." };
    private readonly Option<bool> _track =
        new("--track") { Description = "Drop duplicates, and telegrams that a newer one has superseded." };
    private readonly Option<string?> _publish = new("--publish")
    {
        Description = "Also store every telegram in NATS JetStream at this nats:// address, whatever is printed.",
        CustomParser = result => NatsOptions.ReadUrl(result, "--publish"),
    };

    private readonly FilterOptions _filters;
    private readonly Terminal _terminal;

    /// <summary>Adds the options to a command.</summary>
    public LiveOutput(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Add(_output.AcceptOnlyFromAmong("show", "json", "decode", "changes"));
        command.Add(_all);
        command.Add(_track);
        _filters = FilterOptions.ForLive(command);
        command.Add(_publish);
        Nats = new NatsOptions(command);
    }

    public NatsOptions Nats { get; }

    /// <summary>Where the telegrams come from, once the command knows.</summary>
    public ITelegramSource? Source { get; set; }

    public static Option<int?> Count() => OptionValues.Number("--count", "Stop after printing this many telegrams.");

    public Filter FilterOf(ParseResult call) => _filters.Read(call);

    public bool Publishes(ParseResult call) => call.GetValue(_publish) is not null;

    public LivePrinter PrinterOf(ParseResult call, int? count = null) =>
        PrinterOf(call, _terminal, count, Publishes(call) ? RelayOf(call) : null);

    /// <summary>
    /// Warms up, and then prints from a source until it is stopped or throws <typeparamref name="TFault"/>. It
    /// gives the exit status.
    /// </summary>
    public async Task<int> ReceiveAsync<TFault>(
        ParseResult call, ITelegramSource source, int? count, CancellationToken cancellation)
        where TFault : Exception
    {
        Source = source;
        using LivePrinter printer = PrinterOf(call, count);
        try
        {
            await printer.RunAsync(
                async (handler, stopping) =>
                {
                    await WarmUpAsync(call, stopping);
                    await new MergedSource(source) { HasUrgentLane = true }.RunAsync(handler, stopping);
                },
                cancellation);
        }
        catch (TFault fault)
        {
            printer.Results.Fail($"jmafast: {fault.Message}");
        }

        return printer.Results.Status;
    }

    /// <summary>Takes drills all the way that the call's telegrams will go, and throws the results away.</summary>
    public async Task WarmUpAsync(ParseResult call, CancellationToken cancellation)
    {
        // The call's filter may keep the drills out, so they are also printed without it.
        Terminal nowhere = _terminal with { Output = Stream.Null, Error = TextWriter.Null };
        using LivePrinter filtered = PrinterOf(call, nowhere, count: null, relay: null);
        using var unfiltered = new LivePrinter(
            new Results(nowhere, filtered.Results.Printer, Filter.None),
            call.GetValue(_track),
            count: null,
            SituationsOf(call, nowhere, Filter.None),
            relay: null);
        try
        {
            await TelegramSources.WarmupAsync(
                async (message, stopping) =>
                {
                    await filtered.HandleAsync(message, stopping);
                    await unfiltered.HandleAsync(message, stopping);
                },
                cancellation);
            await _terminal.Output.WriteAsync(ReadOnlyMemory<byte>.Empty, cancellation);
            await _terminal.Output.FlushAsync(cancellation);
        }
        catch (Exception exception) when (exception is SocketException or IOException)
        {
            _terminal.Complain($"jmafast: The warm-up failed, so the first telegram will be slow: {exception.Message}");
        }
    }

    private LivePrinter PrinterOf(ParseResult call, Terminal terminal, int? count, Relay? relay)
    {
        Filter filter = FilterOf(call);
        return new LivePrinter(
            new Results(terminal, FormatOf(call, terminal, filter), filter),
            call.GetValue(_track),
            count,
            SituationsOf(call, terminal, filter),
            relay);
    }

    // A publisher whose own source has fallen silent must not look alive to the stations.
    private Relay RelayOf(ParseResult call)
    {
        (DateTimeOffset? heardAt, long heardAtTimestamp) = (null, _terminal.Clock.GetTimestamp());
        return new(Nats.Connect(call.GetValue(_publish)!, call, _terminal), Nats.PublisherOptionsOf(call, _terminal.Complain, _ =>
        {
            if (Source?.Health.LastHeardAt is var latest && latest != heardAt)
            {
                (heardAt, heardAtTimestamp) = (latest, _terminal.Clock.GetTimestamp());
            }

            return new(_terminal.Clock.GetElapsedTime(heardAtTimestamp) < SilenceTimeout);
        }));
    }

    private LiveSituations? SituationsOf(ParseResult call, Terminal terminal, Filter filter) =>
        call.GetValue(_output) == "changes" ? new(terminal.Clock, filter) : null;

    private Printer FormatOf(ParseResult call, Terminal terminal, Filter filter) => call.GetValue(_output) switch
    {
        "json" => JsonLines.Values,
        "decode" or "changes" => JsonLines.Meaning,
        _ => Summary.PrinterFor(terminal.Display, call.GetValue(_all) || filter.HasPlaces),
    };
}
