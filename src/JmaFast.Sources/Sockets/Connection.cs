using System.Diagnostics;
using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>Runs the procedure on one connected socket, until that ends. Only cancellation and the handler make it throw.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private const int BufferSize = 64 * 1024;

    // How long a frame may stay unfinished before its length is tested.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private readonly Socket _socket;
    private readonly SocketSourceOptions _options;
    private readonly PipeReader _pipe;
    private readonly SocketDecoder _decoder;
    private readonly Func<SocketMessage, CancellationToken, ValueTask> _handler;
    private ConnectionEventKind? _ending;
    private Exception? _failure;
    private bool _canReply = true;
    private long _lastStep;

    public Connection(Socket socket, IPEndPoint peer, SocketSourceOptions options, Func<SocketMessage, CancellationToken, ValueTask> handler)
    {
        (_socket, _options, _handler) = (socket, options, handler);
        _pipe = PipeReader.Create(new NetworkStream(socket, ownsSocket: true), new StreamPipeReaderOptions(bufferSize: BufferSize));
        _decoder = new SocketDecoder(peer, options);
    }

    /// <summary>Whether the peer sent anything that the procedure knows.</summary>
    public bool HasWorked { get; private set; }

    /// <summary>The peer's address, with an IPv4 one in its own form.</summary>
    public static IPEndPoint PeerOf(Socket socket) =>
        socket.RemoteEndPoint is IPEndPoint { Address.IsIPv4MappedToIPv6: true } mapped ? new IPEndPoint(mapped.Address.MapToIPv4(), mapped.Port) : (IPEndPoint)socket.RemoteEndPoint!;

    public async Task RunAsync(CancellationToken cancellation)
    {
        _options.Tell(ConnectionEventKind.Opened, _decoder.Message.Peer);
        _lastStep = Stopwatch.GetTimestamp();
        for (bool isSettled = true; _ending is null;)
        {
            bool isInDoubt = _decoder.IsInFrame && !isSettled && Patience < _options.IdleTimeout;
            if (await ReadAsync(isInDoubt ? Patience : _options.IdleTimeout, cancellation).ConfigureAwait(false) is { } result)
            {
                foreach (ReadOnlyMemory<byte> segment in result.Buffer)
                {
                    await DecodeAsync(segment, Flow.Open, cancellation).ConfigureAwait(false);
                }

                _pipe.AdvanceTo(result.Buffer.End);
                _ending ??= result.IsCompleted ? ConnectionEventKind.Closed : null;

                // Later frames that keep coming into a false length leave no silence to wait for.
                isSettled = false;
                if (!isInDoubt || Stopwatch.GetElapsedTime(_lastStep) < Patience)
                {
                    continue;
                }
            }
            else if (isInDoubt)
            {
                isSettled = true;
            }
            else
            {
                _ending ??= ConnectionEventKind.TimedOut;
            }

            await DecodeAsync(default, Flow.Quiet, cancellation).ConfigureAwait(false);
            _lastStep = Stopwatch.GetTimestamp();
        }

        await DecodeAsync(default, Flow.Ended, cancellation).ConfigureAwait(false);
    }

    /// <summary>Tells how the connection ended. Call it once the socket is closed and its place is free.</summary>
    public void TellEnding() => _options.Tell(_ending.GetValueOrDefault(), _decoder.Message.Peer, _failure);

    public ValueTask DisposeAsync()
    {
        _decoder.Dispose();
        return _pipe.CompleteAsync();
    }

    /// <summary>Gives null after a silence or a failure.</summary>
    private async ValueTask<ReadResult?> ReadAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(timeout);
        try
        {
            return await _pipe.ReadAsync(timer.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
        }
        catch (IOException exception)
        {
            (_ending, _failure) = (ConnectionEventKind.Failed, exception.InnerException ?? exception);
        }

        return null;
    }

    private async ValueTask DecodeAsync(ReadOnlyMemory<byte> input, Flow flow, CancellationToken cancellation)
    {
        for (SocketStep step; (step = _decoder.Next(ref input, flow)) != SocketStep.None; _lastStep = Stopwatch.GetTimestamp())
        {
            HasWorked |= step == SocketStep.Reply || _decoder.Message.FrameType != FrameType.None;
            if (step == SocketStep.Message)
            {
                cancellation.ThrowIfCancellationRequested();
                await _handler(_decoder.Message, cancellation).ConfigureAwait(false);
            }
            else if (_canReply)
            {
                await ReplyAsync(cancellation).ConfigureAwait(false);
            }
        }
    }

    private async ValueTask ReplyAsync(CancellationToken cancellation)
    {
        try
        {
            // A telegram that was handed over gets its reply even while the source stops, if that needs no wait.
            await _socket.SendAsync(_decoder.Reply, CancellationToken.None).AsTask().WaitAsync(_options.IdleTimeout, cancellation).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            (_canReply, _ending) = (false, ConnectionEventKind.TimedOut);
        }
        catch (SocketException)
        {
            // The peer has gone, but what it sent is still read.
            _canReply = false;
        }
    }
}
