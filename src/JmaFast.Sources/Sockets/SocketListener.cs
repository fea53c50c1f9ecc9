using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources;

/// <summary>Receives telegrams by the JMA socket procedure, from senders that connect to it.</summary>
public sealed class SocketListener : ITelegramSource, IConcurrentSource, IDisposable
{
    // A replaced connection lasts until the handler has had its telegrams, so a stuck handler must not let them pile up.
    private const int MostReplacedConnections = 16;

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly SocketSourceOptions _options;
    private readonly LineHealth _health;
    private readonly Lock _lock = new();
    private readonly List<Connection> _oldestFirst = [];
    private int _replacedConnections;
    private Socket? _socket;
    private bool _isRunning;
    private bool _isDisposed;

    /// <summary>Starts to listen. Connections wait until <see cref="RunAsync"/> is called.</summary>
    /// <param name="endPoint">The local address and port. Port 0 takes a free one.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    /// <exception cref="SocketException">The address cannot be bound.</exception>
    public SocketListener(IPEndPoint endPoint, SocketSourceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(endPoint);
        _options = options ?? new SocketSourceOptions();
        _socket = Listen(endPoint);
        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        _health = new LineHealth(LocalEndPoint.ToString(), _options.TimeProvider);
    }

    /// <summary>The address and port on which it listens.</summary>
    public IPEndPoint LocalEndPoint { get; }

    /// <inheritdoc/>
    public SourceHealth Health => _health.Current;

    /// <summary>Accepts connections and hands over what they bring, until it is cancelled or the handler throws.</summary>
    /// <remarks>
    /// When it ends it closes the port, so that a sender is refused and can turn to another receiver. Call it again to
    /// open the port again.
    /// </remarks>
    /// <param name="handler">
    /// Takes one message at a time, the most urgent of those that the connections wait with. A checkpoint is answered once the
    /// handler's task has succeeded. </param>
    /// <param name="cancellationToken">Closes every connection.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="SocketException">An earlier run closed the port, and it cannot be bound again.</exception>
    public async Task RunAsync(
        Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        await ServeAllAsync(new HandlerQueue<SocketMessage>(handler).HandleAsync, cancellationToken).ConfigureAwait(false);
    }

    Task ITelegramSource.RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken) =>
        RunAsync(handler, cancellationToken);

    Task IConcurrentSource.RunConcurrentlyAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation) =>
        ServeAllAsync(handler, cancellation);

    /// <summary>Stops listening. Cancel <see cref="RunAsync"/> first.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _socket?.Dispose();
        }
    }

    private static Socket Listen(IPEndPoint endPoint)
    {
        var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.Bind(endPoint);
            socket.Listen();
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task ServeAllAsync(Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation)
    {
        Socket port = OpenPort();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var serving = new List<Task>();
        try
        {
            while (true)
            {
                if (await AcceptAsync(port, handler, stop.Token).ConfigureAwait(false) is { } connection)
                {
                    serving.RemoveAll(task => task.IsCompletedSuccessfully);
                    serving.Add(Task.Run(() => ServeAsync(connection, stop), CancellationToken.None));
                }
            }
        }
        finally
        {
            ClosePort();

            // A handler's exception, which stopped the accepting, comes out here.
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll(serving).ConfigureAwait(false);
        }
    }

    private Socket OpenPort()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_isRunning)
            {
                throw new InvalidOperationException("The listener is running already.");
            }

            _socket ??= Listen(LocalEndPoint);
            _isRunning = true;
            return _socket;
        }
    }

    private void ClosePort()
    {
        lock (_lock)
        {
            _socket?.Dispose();
            (_socket, _isRunning) = (null, false);
        }
    }

    /// <summary>Gives null for a connection that failed or was refused.</summary>
    private async Task<Connection?> AcceptAsync(
        Socket port, Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationToken cancellation)
    {
        Socket socket;
        try
        {
            socket = await port.AcceptAsync(cancellation).ConfigureAwait(false);
        }
        catch (SocketException exception)
        {
            _options.Tell(ConnectionEventKind.Failed, LocalEndPoint, exception);
            await Task.Delay(PauseAfterFailure, _options.TimeProvider, cancellation).ConfigureAwait(false);
            return null;
        }

        IPEndPoint peer = Connection.PeerOf(socket);
        bool isAllowed = _options.AllowedPeers.Count == 0 || _options.AllowedPeers.Any(network => network.Contains(peer.Address));
        lock (_lock)
        {
            if (isAllowed && TryMakeRoom())
            {
                _oldestFirst.Add(new Connection(socket, peer, _options, _health, handler));
                return _oldestFirst[^1];
            }
        }

        socket.Dispose();
        _options.Tell(isAllowed ? ConnectionEventKind.TooManyConnections : ConnectionEventKind.PeerNotAllowed, peer);
        return null;
    }

    // A sender that connects again has usually lost its old connection, though this side may not know that yet.
    private bool TryMakeRoom()
    {
        if (_oldestFirst.Count == _options.MaxConnections && _replacedConnections < MostReplacedConnections)
        {
            _oldestFirst[0].Replace();
            _oldestFirst.RemoveAt(0);
            _replacedConnections++;
        }

        return _oldestFirst.Count < _options.MaxConnections;
    }

    private async Task ServeAsync(Connection connection, CancellationTokenSource stop)
    {
        try
        {
            try
            {
                await connection.RunAsync(stop.Token).ConfigureAwait(false);
            }
            finally
            {
                lock (_lock)
                {
                    _replacedConnections -= _oldestFirst.Remove(connection) ? 0 : 1;
                }

                connection.Dispose();
            }

            connection.TellEnding();
        }
        catch
        {
            await stop.CancelAsync().ConfigureAwait(false);
            throw;
        }
    }
}
