using System.Buffers;
using System.Net;
using System.Net.Sockets;
using JmaFast.Warming;

namespace JmaFast.Sources;

/// <summary>
/// Sends the warm-up telegrams to a handler the way that real ones come: over TCP, in frames, plain and in gzip.
/// </summary>
internal static class SocketWarmup
{
    public static async Task RunAsync(Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation)
    {
        using var listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var tracker = new TelegramTracker { RemembersWarmup = true };
        Task receiving = new MergedSource(listener).RunAsync(HandleDrillAsync, stop.Token);
        Task sending = SendAsync(listener.LocalEndPoint, stop.Token);
        await Task.WhenAny(receiving, sending).ConfigureAwait(false);
        await stop.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(receiving, sending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The handler's exception is the cause of any that the sender met.
        await (receiving.IsFaulted ? receiving : sending).ConfigureAwait(false);

        ValueTask HandleDrillAsync(SourceMessage message, CancellationToken stopping)
        {
            // Another program on this machine could find the port.
            if (!message.TryGetReport(out Report report, out _) || !report.IsWarmup)
            {
                return default;
            }

            // The handler's own tracker remembers no drill, so it leaves the commit cold.
            tracker.Commit(report);
            return handler(message, stopping);
        }
    }

    private static async Task SendAsync(IPEndPoint receiver, CancellationToken cancellation)
    {
        using var socket = new Socket(receiver.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(receiver, cancellation).ConfigureAwait(false);
        using var stream = new NetworkStream(socket);
        byte[][] telegrams = WarmupTelegrams.Load();
        foreach (SocketFrameWriter frames in new SocketFrameWriter[] { new() { Compresses = true }, new() })
        {
            foreach (byte[] telegram in telegrams)
            {
                // Each sample fits in one frame, and so gets one reply.
                var frame = new ArrayBufferWriter<byte>();
                frames.Write(telegram, frame);
                await stream.WriteAsync(frame.WrittenMemory, cancellation).ConfigureAwait(false);
                await SocketFrameWriter.ReadAcknowledgementAsync(stream, cancellation).ConfigureAwait(false);
            }
        }
    }
}
