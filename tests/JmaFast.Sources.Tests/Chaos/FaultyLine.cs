using System.Collections.Concurrent;
using System.Net.Sockets;
using static JmaFast.TestSupport.Frames;

namespace JmaFast.Sources.Tests.Chaos;

/// <summary>A sender that repeats whatever was not acknowledged, over a line that cuts, stalls and garbles.</summary>
internal sealed class FaultyLine
{
    private const int ReplyLength = 43;

    private readonly Traffic _traffic;
    private readonly string _office;
    private readonly Random _random;
    private readonly Func<Task> _stall;
    private readonly Planned[] _queue;
    private readonly ConcurrentDictionary<string, bool> _handled = new();
    private int _acknowledged;
    private int _transmissions;

    public FaultyLine(Traffic traffic, Routes route, string office, int seed, Func<Task> stall)
    {
        (_traffic, _office, _random, _stall) = (traffic, office, new Random(seed), stall);
        _queue =
        [
            .. traffic.On(route, _random)
                .SelectMany(each => Enumerable.Repeat(each, traffic.Happens(_random, 20, "line: repeats") ? 2 : 1)),
        ];
    }

    /// <summary>Notes that the handler has ended well for the transmission with this heading.</summary>
    public void NoteHandled(Heading heading) => _ = heading.Office == _office && _handled.TryAdd(heading.ToString(), true);

    public async Task SendAllAsync(Func<Task<Socket>> connect, CancellationToken cancellation)
    {
        while (_acknowledged < _queue.Length)
        {
            try
            {
                using Socket socket = await connect().WaitAsync(cancellation);
                socket.NoDelay = true;
                await using var stream = new NetworkStream(socket);
                _traffic.Count("line: connections");
                while (_acknowledged < _queue.Length && await TrySendSomeAsync(stream, cancellation))
                {
                }
            }
            catch (Exception exception) when (exception is IOException or SocketException)
            {
                // The receiver has closed the connection, or is restarting.
            }
        }
    }

    private async Task<bool> TrySendSomeAsync(NetworkStream stream, CancellationToken cancellation)
    {
        // Each frame, with the heading of the transmission that it completes.
        var frames = new List<(byte[] Bytes, string? Completes)>();
        foreach (Planned telegram in _queue.AsSpan(_acknowledged, Math.Min(_random.Next(1, 5), _queue.Length - _acknowledged)))
        {
            AddFrames(telegram, frames);
        }

        byte[] bytes =
            [.. _traffic.Happens(_random, 50, "line: garbage") ? "~noise~"u8 : [], .. frames.SelectMany(frame => frame.Bytes)];
        int split = _random.Next(bytes.Length);
        await stream.WriteAsync(bytes.AsMemory(0, split), cancellation);
        if (_traffic.Happens(_random, 40, "line: connections cut"))
        {
            return false;
        }

        await (_traffic.Happens(_random, 100, "line: stalls") ? _stall().WaitAsync(cancellation) : Task.CompletedTask);
        await stream.WriteAsync(bytes.AsMemory(split), cancellation);
        byte[] reply = new byte[ReplyLength];
        foreach ((byte[] frame, string? completes) in frames)
        {
            await stream.ReadExactlyAsync(reply, cancellation);
            _traffic.Claim(reply.AsSpan().SequenceEqual(ReplyTo(frame)), "A reply is not that of the next frame.");
            if (completes is not null)
            {
                _traffic.Claim(_handled.TryRemove(completes, out _), $"{completes} was acknowledged before it was handled.");
                _traffic.Count("line: acknowledged");
                _acknowledged++;
            }
        }

        return true;
    }

    private void AddFrames(Planned telegram, List<(byte[] Bytes, string? Completes)> frames)
    {
        string heading = $"VXSE51 {_office} {++_transmissions % 1_000_000:D6}";
        bool isGzip = _random.Next(3) == 0;
        byte[] body = isGzip ? Wire.Gzip(telegram.ToBytes()) : telegram.ToBytes();
        int format = _random.Next(5) == 0 ? NotXml : isGzip ? InGzip : Plain;
        byte[] FrameOf(byte[] part) => Frame("bI", Payload(part, format, "\n" + heading));

        if (_traffic.Happens(_random, 30, "line: telegrams cut short"))
        {
            frames.Add((FrameOf(body[.._random.Next(20, body.Length - 20)]), null));
        }

        if (_traffic.Happens(_random, 10, "line: telegrams split"))
        {
            int first = _random.Next(20, body.Length - 30);
            frames.Add((FrameOf(body[..first]), null));
            frames.Add((_random.Next(2) == 0 ? FrameOf(body[first..]) : Frame("bI", body[first..]), heading));
        }
        else
        {
            frames.Add((FrameOf(body), heading));
        }
    }
}
