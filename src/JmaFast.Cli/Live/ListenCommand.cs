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
        Option<int?> port = LiveOptions.Number("--port", "The TCP port. 0 takes a free one.", 0, IPEndPoint.MaxPort);
        port.Required = true;
        Option<IPAddress?> bind = LiveOptions.Of<IPAddress?>("--bind", "The local address to listen on. [default: 127.0.0.1]", "an IP address", IPAddress.TryParse);
        Option<string?> connect = LiveOptions.Host("--connect", "Connect to this sender instead, and connect again whenever the connection ends.");
        Option<string> output = LiveOptions.Output();
        var allow = new Option<IPNetwork[]>("--allow")
        {
            Description = "Accept only this address or network, such as 192.0.2.0/24. It may be repeated.",
            CustomParser = result => [.. result.Tokens.Select(token => LiveOptions.Read<IPNetwork>(result, token, "--allow", "an IP address or network", TryParseNetwork))],
        };
        Option<int?> connections = LiveOptions.Number("--max-connections", $"The most connections at once. [default: {defaults.MaxConnections}]");
        Option<TimeSpan?> idle = LiveOptions.Seconds("--idle-timeout", $"Close a connection after this many silent seconds. [default: {defaults.IdleTimeout.TotalSeconds}]");
        var parts = new Option<bool>("--reply-to-parts") { Description = "Answer each part of a split telegram at once, for a sender that waits for that." };
        Option<int?> count = LiveOptions.Number("--count", "Stop after this many telegrams.");
        var command = new Command("listen", "Receive telegrams by the JMA socket procedure, and print each.") { port, bind, connect, output, allow, connections, idle, parts, count };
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
            return RunAsync(endPoint, options, call.GetValue(count), terminal, LiveOptions.PrinterOf(call.GetRequiredValue(output)), cancellation);
        });
        return command;
    }

    private static bool TryParseNetwork(string text, out IPNetwork network) =>
        IPNetwork.TryParse(text.Contains('/', StringComparison.Ordinal) ? text : text + (text.Contains(':', StringComparison.Ordinal) ? "/128" : "/32"), out network);

    private static async Task<int> RunAsync(EndPoint endPoint, SocketSourceOptions options, int? count, Terminal terminal, Printer print, CancellationToken cancellation)
    {
        var results = new Results(terminal, print);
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
            results.Fail($"jmafast: Cannot write the output: {exception.Message}");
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

            bool isTelegram = message.TryGetReport(out Report report, out TelegramError error);
            await results.AddAsync(report, error, new TelegramSource(message.Peer.ToString(), message.Body), stopping);
            if (isTelegram && --count == 0)
            {
                await stop.CancelAsync();
            }
        }
    }
}
