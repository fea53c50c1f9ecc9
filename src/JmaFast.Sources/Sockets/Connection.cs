using System.Net;
using System.Net.Sockets;
using JmaFast.Parsing;
using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>
/// Runs the procedure on one connected socket, until that ends. Only cancellation and the handler make it throw.
/// </summary>
internal sealed class Connection : IDisposable
{
    private const int BufferSize = 64 * 1024;

    // A peer that vanishes without closing is noticed after a minute and a half.
    private const int KeepAliveIdleSeconds = 60;
    private const int KeepAliveIntervalSeconds = 10;
    private const int KeepAliveProbes = 3;

    // How long a frame may stay unfinished before its length is tested.
    private static readonly TimeSpan UnfinishedFrameTimeout = TimeSpan.FromMilliseconds(250);

    private readonly Socket _socket;
    private readonly SocketSourceOptions _options;
    private readonly LineHealth _health;
    private readonly SocketDecoder _decoder;
    private readonly Func<SocketMessage, CancellationToken, ValueTask> _handler;
    private readonly HeldReplies _heldReplies;
    private readonly CancellationTokenSource _replaced = new();
    private readonly byte[] _buffer = new byte[BufferSize];
    private ConnectionEventKind? _endReason;
    private Exception? _failure;
    private bool _canReply = true;
    private long _lastStep;

    // The first bytes stay at the start of the buffer until they have shown that they are no other protocol.
    private bool _isProtocolChecked;
    private int _uncheckedLength;

    public Connection(
        Socket socket,
        IPEndPoint peer,
        SocketSourceOptions options,
        LineHealth health,
        Func<SocketMessage, CancellationToken, ValueTask> handler)
    {
        (_socket, _options, _health, _handler) = (socket, options, health, handler);
        _decoder = new SocketDecoder(peer, options);
        _heldReplies = new HeldReplies(socket);
    }

    /// <summary>Whether the peer sent anything that the procedure knows.</summary>
    public bool HasWorked { get; private set; }

    private TimeProvider Clock => _options.TimeProvider;

    /// <summary>The peer's address, with an IPv4 one in its own form.</summary>
    public static IPEndPoint PeerOf(Socket socket) =>
        socket.RemoteEndPoint is IPEndPoint { Address.IsIPv4MappedToIPv6: true } mapped
            ? new IPEndPoint(mapped.Address.MapToIPv4(), mapped.Port)
            : (IPEndPoint)socket.RemoteEndPoint!;

    public async Task RunAsync(CancellationToken cancellation)
    {
        _health.NoteOpened();
        try
        {
            KeepAlive();
            _options.Tell(ConnectionEventKind.Opened, _decoder.Message.Peer);
            await ReadUntilEndingAsync(cancellation).ConfigureAwait(false);
            if (_endReason is ConnectionEventKind.Replaced or ConnectionEventKind.HandlerFailed)
            {
                await ReadWhatHasArrivedAsync(cancellation).ConfigureAwait(false);
            }

            if (_endReason != ConnectionEventKind.WrongProtocol)
            {
                await DecodeAsync(_buffer.AsMemory(0, _uncheckedLength), Flow.Ended, cancellation).ConfigureAwait(false);
            }
        }
        finally
        {
            _health.NoteClosed();
            await _heldReplies.FinishAsync().ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Ends the connection once what has already arrived is handed over. Any thread may call it, until the
    /// connection is disposed.
    /// </summary>
    public void Replace() => _ = _replaced.CancelAsync();

    /// <summary>Tells how the connection ended. Call it once the socket is closed and its place is free.</summary>
    public void TellEnding() => _options.Tell(_endReason.GetValueOrDefault(), _decoder.Message.Peer, _failure);

    public void Dispose()
    {
        _decoder.Dispose();
        _heldReplies.Dispose();
        _replaced.Dispose();
        _socket.Dispose();
    }

    private void KeepAlive()
    {
        try
        {
            _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveIdleSeconds);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveIntervalSeconds);
            _socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, KeepAliveProbes);
        }
        catch (SocketException)
        {
            // The system has no such timings, or the peer has already gone. What it sent is still read.
        }
    }

    private async Task ReadUntilEndingAsync(CancellationToken cancellation)
    {
        _lastStep = Clock.GetTimestamp();
        bool mayTestLengths = _options.IdleTimeout == Timeout.InfiniteTimeSpan || UnfinishedFrameTimeout < _options.IdleTimeout;
        for (bool isSettled = true; _endReason is null;)
        {
            bool mayHaveWrongLength = _decoder.IsInFrame && !isSettled && mayTestLengths;
            if (await ReadAsync(mayHaveWrongLength ? UnfinishedFrameTimeout : _options.IdleTimeout, cancellation)
                .ConfigureAwait(false) is { } count)
            {
                await DecodeAsync(Screen(count), Flow.Open, cancellation).ConfigureAwait(false);
                _endReason ??= count == 0 ? ConnectionEventKind.Closed : null;

                // Later frames that keep coming into a false length leave no silence to wait for.
                isSettled = false;
                if (!mayHaveWrongLength || Clock.GetElapsedTime(_lastStep) < UnfinishedFrameTimeout)
                {
                    continue;
                }
            }
            else if (mayHaveWrongLength)
            {
                isSettled = true;
            }
            else
            {
                _endReason ??= ConnectionEventKind.TimedOut;
            }

            await DecodeAsync(default, Flow.Quiet, cancellation).ConfigureAwait(false);
            _lastStep = Clock.GetTimestamp();
        }
    }

    /// <summary>
    /// A sender does not repeat a frame that asked for no reply, so closing must not throw away what the system has taken in.
    /// </summary>
    private async Task ReadWhatHasArrivedAsync(CancellationToken cancellation)
    {
        for (int left = CountUnread(), count = 1; left > 0
            && count > 0
            && _endReason != ConnectionEventKind.WrongProtocol; left -= count)
        {
            count = _socket.Receive(_buffer.AsSpan(_uncheckedLength), SocketFlags.None, out _);
            await DecodeAsync(Screen(count), Flow.Open, cancellation).ConfigureAwait(false);
        }
    }

    private int CountUnread()
    {
        try
        {
            return _socket.Available;
        }
        catch (SocketException)
        {
            return 0;
        }
    }

    /// <summary>Gives the number of bytes, or null after a silence, a failure or a replacement.</summary>
    private async ValueTask<int?> ReadAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        using var timer = new CancellationTokenSource(timeout, Clock);
        using var any =
            CancellationTokenSource.CreateLinkedTokenSource(cancellation, timer.Token, _replaced.Token, _heldReplies.Withheld);
        try
        {
            return await _socket.ReceiveAsync(_buffer.AsMemory(_uncheckedLength), any.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_heldReplies.Withheld.IsCancellationRequested)
            {
                (_canReply, _endReason, _failure) = (false, ConnectionEventKind.HandlerFailed, _heldReplies.Failure);
            }

            _endReason ??= _replaced.IsCancellationRequested ? ConnectionEventKind.Replaced : null;
        }
        catch (SocketException exception)
        {
            (_endReason, _failure) = (ConnectionEventKind.Failed, exception);
        }

        return null;
    }

    /// <summary>Takes in the bytes of a read, and gives those that may be decoded now.</summary>
    private ReadOnlyMemory<byte> Screen(int count)
    {
        _decoder.Message.NoteReceipt(Clock.GetUtcNow());
        if (_isProtocolChecked)
        {
            return _buffer.AsMemory(0, count);
        }

        Memory<byte> opening = _buffer.AsMemory(0, _uncheckedLength + count).TrimStart(XmlSyntax.Spaces);
        bool? isForeign = ForeignProtocol.Opens(opening.Span);
        (_isProtocolChecked, _uncheckedLength) = (isForeign == false, isForeign is null ? opening.Length : 0);
        _endReason = isForeign == true ? ConnectionEventKind.WrongProtocol : _endReason;
        opening[.._uncheckedLength].CopyTo(_buffer);
        return _isProtocolChecked ? opening : default;
    }

    private async ValueTask DecodeAsync(ReadOnlyMemory<byte> input, Flow flow, CancellationToken cancellation)
    {
        for (SocketStep step; (step = _decoder.Next(ref input, flow)) != SocketStep.None; _lastStep = Clock.GetTimestamp())
        {
            if (step == SocketStep.Reply || _decoder.Message.FrameType != FrameType.None)
            {
                HasWorked = true;
                _health.NoteHeard(_decoder.Message.ReceivedAt);
            }

            if (step == SocketStep.Message)
            {
                await HandOverAsync(cancellation).ConfigureAwait(false);
            }
            else if (_canReply && !_heldReplies.TryHold(_decoder.Reply.Span))
            {
                await ReplyAsync(cancellation).ConfigureAwait(false);
            }
        }
    }

    private async ValueTask HandOverAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            await _handler(_decoder.Message, cancellation).ConfigureAwait(false);
        }
        catch (Exception exception)
            when (_options.OnHandlerError is { } tell
                && !(exception is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            // A later reply could be taken to stand for this telegram too, so there are no more.
            (_canReply, _endReason, _failure) = (false, ConnectionEventKind.HandlerFailed, exception);
            tell(exception);
        }

        if (_decoder.Message.TakeAwaitedWork() is { } work)
        {
            _heldReplies.WaitFor(work);
        }
    }

    private async ValueTask ReplyAsync(CancellationToken cancellation)
    {
        try
        {
            // A telegram that was handed over gets its reply even while the source stops, if that needs no wait.
            Task sending = _socket.SendAsync(_decoder.Reply, CancellationToken.None).AsTask();
            using var any = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _replaced.Token);
            await sending.WaitAsync(_options.IdleTimeout, Clock, any.Token).ConfigureAwait(false);
        }
        catch (Exception exception) when (exception is TimeoutException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            (_canReply, _endReason) =
                (false, exception is TimeoutException ? ConnectionEventKind.TimedOut : ConnectionEventKind.Replaced);
        }
        catch (SocketException)
        {
            // The peer has gone, but what it sent is still read.
            _canReply = false;
        }
    }
}
