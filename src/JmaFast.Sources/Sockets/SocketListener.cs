using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources;

/// <summary>Receives telegrams by the JMA socket procedure, from senders that connect to it.</summary>
public sealed class SocketListener : IDisposable
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly Socket _socket;
    private readonly SocketSourceOptions _options;
    private int _connections;

    /// <summary>Starts to listen. Connections wait until <see cref="RunAsync"/> is called.</summary>
    /// <param name="endPoint">The local address and port. Port 0 takes a free one.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    /// <exception cref="SocketException">The address cannot be bound.</exception>
    public SocketListener(IPEndPoint endPoint, SocketSourceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(endPoint);
        _options = options ?? new SocketSourceOptions();
        _socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            _socket.Bind(endPoint);
            _socket.Listen();
        }
        catch (SocketException)
        {
            _socket.Dispose();
            throw;
        }

        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
    }

    /// <summary>The address and port on which it listens.</summary>
    public IPEndPoint LocalEndPoint { get; }

    /// <summary>Accepts connections and hands over what they bring, until it is cancelled or the handler throws.</summary>
    /// <param name="handler">Takes one message at a time, whatever its connection. A checkpoint is answered once the handler's task has succeeded.</param>
    /// <param name="cancellationToken">Closes every connection.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task RunAsync(Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var turn = new SemaphoreSlim(1);
        var serving = new List<Task>();
        try
        {
            while (true)
            {
                if (await AcceptAsync(stop.Token).ConfigureAwait(false) is { } socket)
                {
                    serving.RemoveAll(task => task.IsCompletedSuccessfully);
                    serving.Add(Task.Run(() => ServeAsync(socket, HandleInTurnAsync, stop), CancellationToken.None));
                }
            }
        }
        finally
        {
            // A handler's exception, which stopped the accepting, comes out here.
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll(serving).ConfigureAwait(false);
        }

        async ValueTask HandleInTurnAsync(SocketMessage message, CancellationToken cancellation)
        {
            await turn.WaitAsync(cancellation).ConfigureAwait(false);
            try
            {
                cancellation.ThrowIfCancellationRequested();
                await handler(message, cancellation).ConfigureAwait(false);
            }
            finally
            {
                turn.Release();
            }
        }
    }

    /// <summary>Stops listening. Cancel <see cref="RunAsync"/> first.</summary>
    public void Dispose() => _socket.Dispose();

    /// <summary>Gives null for a connection that failed or was refused.</summary>
    private async Task<Socket?> AcceptAsync(CancellationToken cancellation)
    {
        Socket socket;
        try
        {
            socket = await _socket.AcceptAsync(cancellation).ConfigureAwait(false);
        }
        catch (SocketException exception)
        {
            _options.Tell(ConnectionEventKind.Failed, LocalEndPoint, exception);
            await Task.Delay(PauseAfterFailure, cancellation).ConfigureAwait(false);
            return null;
        }

        IPEndPoint peer = Connection.PeerOf(socket);
        bool isAllowed = _options.AllowedPeers.Count == 0 || _options.AllowedPeers.Any(network => network.Contains(peer.Address));
        if (isAllowed && Volatile.Read(ref _connections) < _options.MaxConnections)
        {
            Interlocked.Increment(ref _connections);
            return socket;
        }

        socket.Dispose();
        _options.Tell(isAllowed ? ConnectionEventKind.TooManyConnections : ConnectionEventKind.PeerNotAllowed, peer);
        return null;
    }

    private async Task ServeAsync(Socket socket, Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationTokenSource stop)
    {
        try
        {
            var connection = new Connection(socket, Connection.PeerOf(socket), _options, handler);
            try
            {
                await connection.RunAsync(stop.Token).ConfigureAwait(false);
            }
            finally
            {
                Interlocked.Decrement(ref _connections);
                await connection.DisposeAsync().ConfigureAwait(false);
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
