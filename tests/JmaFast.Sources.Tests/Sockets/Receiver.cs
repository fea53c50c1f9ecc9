using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;

namespace JmaFast.Sources.Tests;

/// <summary>A running listener on loopback, and what it has handed over.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly Channel<string> _messages = Channel.CreateUnbounded<string>();
    private readonly Channel<ConnectionEventKind> _events = Channel.CreateUnbounded<ConnectionEventKind>();
    private readonly CancellationTokenSource _stop = new();
    private readonly SocketListener _listener;

    public Receiver(
        Func<Task>? consume = null,
        TimeSpan? idleTimeout = null,
        int maxConnections = 16,
        string? allowed = null,
        Func<SourceMessage, ValueTask>? hold = null,
        TimeProvider? clock = null)
    {
        _listener = new SocketListener(new IPEndPoint(IPAddress.Loopback, 0), new SocketSourceOptions
        {
            IdleTimeout = idleTimeout ?? TimeSpan.FromMinutes(5),
            MaxConnections = maxConnections,
            TimeProvider = clock ?? TimeProvider.System,
            AllowedPeers = allowed is null ? [] : [IPNetwork.Parse(allowed)],
            OnConnectionEvent = happened => _events.Writer.TryWrite(happened.Kind),
        });
        Running = _listener.RunAsync(
            async (message, cancellation) =>
            {
                _messages.Writer.TryWrite(Describe(message));
                await (hold?.Invoke(message) ?? default);
                await (consume?.Invoke() ?? Task.CompletedTask).WaitAsync(cancellation);
            },
            _stop.Token);
    }

    public Task Running { get; }

    /// <summary>A telegram's EventID, an error's kind, or a raw frame's type and text.</summary>
    public static string Describe(SocketMessage message)
    {
        if (message.IsRaw)
        {
            return $"raw {message.FrameType} {Encoding.UTF8.GetString(message.Body.Span)}";
        }

        return message.TryGetReport(out Report report, out TelegramError error)
            ? report.Head.EventID.ToString()
            : error.Kind.ToString();
    }

    /// <summary>Reads that many bytes, or all that come before the connection ends.</summary>
    public static async Task<byte[]> ReadAsync(NetworkStream stream, int count = 4096)
    {
        byte[] bytes = new byte[count];
        try
        {
            return bytes[..await stream.ReadAtLeastAsync(bytes, count, throwOnEndOfStream: false).AsTask().WaitAsync(Timeout)];
        }
        catch (IOException) when (bytes[0] == 0)
        {
            // A receiver that closes with bytes unread resets the connection.
            return [];
        }
    }

    public async Task<NetworkStream> ConnectAsync(params byte[][] toSend)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(_listener.LocalEndPoint);
        var stream = new NetworkStream(socket, ownsSocket: true);
        await stream.WriteAsync(toSend.SelectMany(bytes => bytes).ToArray());
        return stream;
    }

    public async Task ExpectAsync(params string[] messages)
    {
        foreach (string message in messages)
        {
            Assert.Equal(message, await _messages.Reader.ReadAsync().AsTask().WaitAsync(Timeout));
        }
    }

    /// <summary>What has been handed over so far, without waiting for more.</summary>
    public string[] TakeMessages() =>
        [.. Enumerable.Range(0, _messages.Reader.Count)
            .Select(_ => _messages.Reader.TryRead(out string? message) ? message : "")];

    public async Task WaitForAsync(ConnectionEventKind kind)
    {
        while (await _events.Reader.ReadAsync().AsTask().WaitAsync(Timeout) != kind)
        {
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(Running).WaitAsync(Timeout);
        _listener.Dispose();
        _stop.Dispose();
    }
}
