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
        // Connection events come on other threads than the telegrams.
        terminal = terminal with { Error = TextWriter.Synchronized(terminal.Error) };
        var defaults = new SocketSourceOptions();
        Option<int?> port = OptionValues.Number("--port", "The TCP port. 0 takes a free one.", 0, IPEndPoint.MaxPort);
        port.Required = true;
        Option<IPAddress?> bind = OptionValues.Of<IPAddress?>("--bind", "The local address to listen on. [default: 127.0.0.1]", "an IP address", IPAddress.TryParse);
        Option<string?> connect = OptionValues.Host("--connect", "Connect to this sender instead, and connect again whenever the connection ends.");
        Option<IPNetwork[]> allow = OptionValues.List<IPNetwork>(
            "--allow", "Accept only this address or network, such as 192.0.2.0/24. It may be repeated.", "an IP address or network", TryParseNetwork);
        Option<int?> connections = OptionValues.Number("--max-connections", $"The most connections at once. [default: {defaults.MaxConnections}]");
        Option<TimeSpan?> idle = OptionValues.Seconds("--idle-timeout", $"Close a connection after this many silent seconds. [default: {defaults.IdleTimeout.TotalSeconds}]");
        var parts = new Option<bool>("--reply-to-parts") { Description = "Answer each part of a split telegram at once, for a sender that waits for that." };
        Option<int?> count = OptionValues.Number("--count", "Stop after printing this many telegrams.");
        var command = new Command("listen", "Receive telegrams by the JMA socket procedure, and print each.") { port, bind, connect, allow, connections, idle, parts, count };
        var output = new LiveOutput(command);
        command.Validators.Add(result =>
        {
            if (result.GetResult(connect) is not null && (result.GetResult(bind) ?? result.GetResult(allow) ?? result.GetResult(connections)) is not null)
            {
                result.AddError("--connect opens a connection, so --bind, --allow and --max-connections do not apply.");
            }
        });
        command.SetAction((call, cancellation) =>
        {
            var options = new SocketSourceOptions
            {
                AllowedPeers = call.GetValue(allow) ?? [],
                MaxConnections = call.GetValue(connections) ?? defaults.MaxConnections,
                IdleTimeout = call.GetValue(idle) ?? defaults.IdleTimeout,
                RepliesToParts = call.GetValue(parts),
                OnConnectionEvent = happened => terminal.Complain(happened.ToString()),
            };
            int number = call.GetValue(port).GetValueOrDefault();
            EndPoint endPoint = call.GetValue(connect) is { } host ? new DnsEndPoint(host, number) : new IPEndPoint(call.GetValue(bind) ?? IPAddress.Loopback, number);
            return RunAsync(endPoint, options, call.GetValue(count), terminal, output.ResultsOf(call, terminal), cancellation);
        });
        return command;
    }

    private static bool TryParseNetwork(string text, out IPNetwork network) =>
        IPNetwork.TryParse(text.Contains('/', StringComparison.Ordinal) ? text : text + (text.Contains(':', StringComparison.Ordinal) ? "/128" : "/32"), out network);

    private static async Task<int> RunAsync(EndPoint endPoint, SocketSourceOptions options, int? count, Terminal terminal, Results results, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            if (endPoint is IPEndPoint local)
            {
                using var listener = new SocketListener(local, options);
                terminal.Complain($"Listening on {listener.LocalEndPoint}.");
                await listener.RunAsync(HandleAsync, stop.Token);
            }
            else
            {
                await new SocketClient(endPoint, options).RunAsync(HandleAsync, stop.Token);
            }
        }
        catch (SocketException exception)
        {
            results.Fail($"jmafast: Cannot listen on {endPoint}: {exception.Message}");
        }
        catch (IOException exception)
        {
            results.FailOutput(exception);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // This is how a receiver ends.
        }

        return results.Status;

        async ValueTask HandleAsync(SocketMessage message, CancellationToken stopping)
        {
            if (message.IsRaw)
            {
                terminal.Complain($"{message.Peer}: A {message.FrameType} frame of {message.Body.Length} bytes holds no JMA XML. {message.Heading}".TrimEnd());
                return;
            }

            message.TryGetReport(out Report report, out TelegramError error);
            Outcome outcome = results.OutcomeOf(report, error, new TelegramSource(message.Peer.ToString(), message.Body));
            await results.AddAsync(outcome, stopping);
            if (!outcome.Output.IsEmpty && --count == 0)
            {
                await stop.CancelAsync();
            }
        }
    }
}
