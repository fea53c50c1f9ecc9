using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace JmaFast.Benchmarks;

/// <summary>A sender by the socket procedure, which waits for each telegram's replies.</summary>
internal sealed class SocketLine : IDisposable
{
    private const int LongestPayload = 720_000;
    private const int ReplyLength = 43;

    private readonly NetworkStream _stream;

    public SocketLine(int port)
    {
        var socket = new Socket(
            AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        { NoDelay = true, ReceiveTimeout = 60_000 };
        socket.Connect(IPAddress.Loopback, port);
        _stream = new NetworkStream(socket, ownsSocket: true);
    }

    public static byte[][] FramesOf(byte[] telegram)
    {
        byte[] payload = [0x15, 0, 0, 1, 0x04, 0, 0, 0, 0, 19, .. new byte[10], .. "\nVXSE43 RJTD 010203"u8, .. telegram];
        return
        [
            .. payload.Chunk(LongestPayload)
                .Select(part =>
                    (byte[])[.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"{part.Length:D8}bI")), .. part]),
        ];
    }

    /// <summary>Sends one telegram, and gives the milliseconds until it is acknowledged.</summary>
    public double Send(byte[][] frames)
    {
        byte[] replies = new byte[ReplyLength * frames.Length];
        long start = Stopwatch.GetTimestamp();
        Array.ForEach(frames, frame => _stream.Write(frame));
        _stream.ReadExactly(replies);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public void Dispose() => _stream.Dispose();
}
