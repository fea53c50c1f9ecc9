using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Receives by the socket procedure. A checkpoint is answered once its telegram's result is flushed.</summary>
internal static class ListenCommand
{
    public static Command Create(Terminal terminal)
    {
        var defaults = new SocketSourceOptions();
        Option<int?> port = OptionValues.Number("--port", "The TCP port. 0 takes a free one.", 0, IPEndPoint.MaxPort);
        port.Required = true;
        Option<IPAddress?> bind =
            OptionValues.Of<IPAddress?>(
                "--bind", "The local address to listen on. [default: 127.0.0.1]", "an IP address", IPAddress.TryParse);
        Option<string?> connect =
            OptionValues.Host("--connect", "Connect to this sender instead, and connect again whenever the connection ends.");
        Option<IPNetwork[]> allow = OptionValues.List<IPNetwork>(
            "--allow",
            "Accept only this address or network, such as 192.0.2.0/24. It may be repeated.",
            "an IP address or network",
            TryParseNetwork);
        Option<int?> connections = OptionValues.Number(
            "--max-connections",
            $"The most connections at once. A further one replaces the oldest. [default: {defaults.MaxConnections}]");
        Option<TimeSpan?> idle = OptionValues.Seconds(
            "--idle-timeout",
            $"Close a connection after this many silent seconds, or with 0 never. [default: {defaults.IdleTimeout.TotalSeconds}]",
            allowsZero: true);
        var parts = new Option<bool>("--reply-to-parts")
        {
            Description = "Answer each part of a split telegram at once. With false, wait for the whole telegram.",
            DefaultValueFactory = _ => defaults.RepliesToParts,
        };
        Option<int?> count = LiveOutput.Count();
        var command = new Command("listen", "Receive telegrams by the JMA socket procedure, and print each.")
        {
            port, bind, connect, allow, connections, idle, parts, count,
        };
        var output = new LiveOutput(command, terminal);
        command.Validators.Add(result =>
        {
            if (result.GetResult(connect) is not null
                && (result.GetResult(bind) ?? result.GetResult(allow) ?? result.GetResult(connections)) is not null)
            {
                result.AddError("--connect opens a connection, so --bind, --allow and --max-connections do not apply.");
            }
        });
        command.SetAction(async (call, cancellation) =>
        {
            var options = new SocketSourceOptions
            {
                AllowedPeers = call.GetValue(allow) ?? [],
                MaxConnections = call.GetValue(connections) ?? defaults.MaxConnections,
                IdleTimeout = call.GetValue(idle) == TimeSpan.Zero
                    ? Timeout.InfiniteTimeSpan
                    : call.GetValue(idle) ?? defaults.IdleTimeout,
                RepliesToParts = call.GetValue(parts),
                OnConnectionEvent = happened => terminal.Complain(happened.ToString()),
            };
            int number = call.GetValue(port).GetValueOrDefault();
            EndPoint endPoint = call.GetValue(connect) is { } host
                ? new DnsEndPoint(host, number)
                : new IPEndPoint(call.GetValue(bind) ?? IPAddress.Loopback, number);
            using LivePrinter printer = output.PrinterOf(call, call.GetValue(count));
            try
            {
                await printer.RunAsync(
                    (handler, stopping) =>
                        ReceiveAsync(endPoint, options, terminal, source => PrepareAsync(source, stopping), handler, stopping),
                    cancellation);
            }
            catch (SocketException exception)
            {
                printer.Results.Fail($"jmafast: Cannot listen on {endPoint}: {exception.Message}");
            }

            return printer.Results.Status;

            Task PrepareAsync(ITelegramSource source, CancellationToken stopping)
            {
                output.Source = source;
                return output.WarmUpAsync(call, stopping);
            }
        });
        return command;
    }

    public static bool TryParseNetwork(string text, out IPNetwork network) =>
        IPNetwork.TryParse(
            text.Contains('/', StringComparison.Ordinal)
                ? text
                : text + (text.Contains(':', StringComparison.Ordinal) ? "/128" : "/32"),
            out network);

    private static async Task ReceiveAsync(
        EndPoint endPoint,
        SocketSourceOptions options,
        Terminal terminal,
        Func<ITelegramSource, Task> prepare,
        Func<SourceMessage, CancellationToken, ValueTask> handler,
        CancellationToken cancellation)
    {
        // The port is bound before the warm-up, so that a sender that comes early waits rather than being refused.
        using SocketListener? listener = endPoint is IPEndPoint local ? new SocketListener(local, options) : null;
        ITelegramSource source = listener ?? (ITelegramSource)new SocketClient(endPoint, options);
        await prepare(source);
        if (listener is not null)
        {
            terminal.Complain($"Listening on {listener.LocalEndPoint}.");
        }

        await new MergedSource(source) { HasUrgentLane = true }.RunAsync(handler, cancellation);
    }
}
