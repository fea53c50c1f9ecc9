using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using JmaFast.Sources;

namespace JmaFast.Cli;

/// <summary>Sends files to a receiver by the socket procedure, and succeeds once every frame is acknowledged.</summary>
internal static class ReplayCommand
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = InputFiles.Argument();
        Option<int?> port = OptionValues.Number("--port", "The receiver's TCP port.", 1, IPEndPoint.MaxPort);
        port.Required = true;
        Option<string?> host = OptionValues.Host("--host", "The receiver's host. [default: 127.0.0.1]");
        var gzip = new Option<bool>("--gzip") { Description = "Compress each telegram." };
        Option<TimeSpan?> interval =
            OptionValues.Seconds("--interval", "Seconds to wait between telegrams. [default: 0]", allowsZero: true);
        var now = new Option<bool>("--now")
        {
            Description = "Date each telegram now, and mark it 訓練. Without this, it is sent as it is, "
                + "and its frames are flagged as a test.",
        };
        var onTime = new Option<bool>("--on-time")
        {
            Description = "Send each telegram at its own time, as the output of 'drill' needs. "
                + "One that is marked 訓練 is not flagged as a test.",
        };
        var command = new Command("replay", "Send telegrams to a receiver by the JMA socket procedure, for drills.")
        {
            paths, port, host, gzip, interval, now, onTime,
        };
        command.Validators.Add(call =>
        {
            if (call.GetValue(now) && call.GetValue(onTime))
            {
                call.AddError("Give either --now or --on-time.");
            }
        });
        var filters = FilterOptions.ForArchive(command);
        command.SetAction((call, cancellation) => RunAsync(
            new DnsEndPoint(call.GetValue(host) ?? "127.0.0.1", call.GetValue(port).GetValueOrDefault()),
            call.GetRequiredValue(paths),
            filters.Read(call),
            new FramePrinter(
                call.GetValue(gzip),
                call.GetValue(now) ? new DrillDating(terminal.Clock) : null,
                call.GetValue(onTime),
                terminal.Complain),
            new Pace(terminal.Clock, call.GetValue(interval).GetValueOrDefault(), call.GetValue(onTime)),
            terminal,
            cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        DnsEndPoint receiver,
        string[] paths,
        Filter filter,
        FramePrinter frames,
        Pace pace,
        Terminal terminal,
        CancellationToken cancellation)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        long replies = 0;
        try
        {
            await socket.ConnectAsync(receiver, cancellation);
            await using var stream = new NetworkStream(socket);
            var results =
                new Results(terminal with { Output = stream }, new Printer(frames.Print) { IsSequential = true }, filter);
            Task sending = Task.Run(
                () => Batch.RunAsync(paths, terminal with { ProgressDelay = null }, results, stop.Token, pace), stop.Token);
            while (true)
            {
                Task reading = SocketFrameWriter.ReadAcknowledgementAsync(stream, stop.Token);
                while (!reading.IsCompleted && !sending.IsCompleted)
                {
                    bool isReplyDue = replies < frames.Frames;
                    try
                    {
                        await Task.WhenAny(reading, sending).WaitAsync(ReplyTimeout, cancellation);
                    }
                    catch (TimeoutException) when (!isReplyDue)
                    {
                        // The input is slow, not the receiver.
                    }
                }

                if (sending.IsCompleted)
                {
                    await sending;
                    if (replies >= frames.Frames)
                    {
                        terminal.Complain($"Telegrams sent and acknowledged: {frames.Telegrams}.");
                        return results.Status;
                    }
                }

                // A receiver may close as soon as it has answered the last frame, before the end of the input is seen here.
                if (reading.IsFaulted && !sending.IsCompleted && replies >= frames.Frames
                    && await Task.WhenAny(sending, Task.Delay(CloseTimeout, cancellation)) == sending)
                {
                    continue;
                }

                await reading.WaitAsync(ReplyTimeout, cancellation);
                replies++;
            }
        }
        catch (Exception exception) when (exception is SocketException or IOException or TimeoutException)
        {
            string cause = exception switch
            {
                TimeoutException => "The receiver does not answer",
                EndOfStreamException => "The receiver closed the connection",
                _ => exception.GetBaseException().Message,
            };
            terminal.Complain(
                $"{receiver.Host}:{receiver.Port}: {cause.TrimEnd('.')}. Frames acknowledged: {replies} of {frames.Frames}.");
            return ExitStatus.TelegramFailed;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitStatus.TelegramFailed;
        }
        finally
        {
            await stop.CancelAsync();
        }
    }
}
