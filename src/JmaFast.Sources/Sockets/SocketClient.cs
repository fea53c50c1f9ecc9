using System.Net;
using System.Net.Sockets;

namespace JmaFast.Sources;

/// <summary>Receives telegrams by the JMA socket procedure, from a sender that it connects to.</summary>
public sealed class SocketClient : ITelegramSource
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    private readonly EndPoint _sender;
    private readonly SocketSourceOptions _options;
    private readonly LineHealth _health;

    /// <summary>Creates a client. It connects when <see cref="RunAsync"/> is called.</summary>
    /// <param name="sender">An <see cref="IPEndPoint"/> or a <see cref="DnsEndPoint"/>.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    public SocketClient(EndPoint sender, SocketSourceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sender);
        _sender = sender is IPEndPoint or DnsEndPoint
            ? sender
            : throw new ArgumentException("The sender must be an IP address or a host name, with a port.", nameof(sender));
        _options = options ?? new SocketSourceOptions();
        _health = new LineHealth(ConnectionEvent.NameOf(sender), _options.TimeProvider);
    }

    /// <inheritdoc/>
    public SourceHealth Health => _health.Current;

    /// <summary>Connects, and connects again whenever the connection ends, until it is cancelled or the handler throws.</summary>
    /// <param name="handler">Takes one message at a time. A checkpoint is answered once the handler's task has succeeded.</param>
    /// <param name="cancellationToken">Closes the connection.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task RunAsync(
        Func<SocketMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        var backoff = new Backoff(_options.ReconnectDelay, _options.MaxReconnectDelay);
        while (true)
        {
            using (var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true })
            {
                if (await ConnectAsync(socket, cancellationToken).ConfigureAwait(false) is { } peer)
                {
                    var connection = new Connection(socket, peer, _options, _health, handler);
                    using (connection)
                    {
                        await connection.RunAsync(cancellationToken).ConfigureAwait(false);
                    }

                    connection.TellEnding();
                    if (connection.HasWorked)
                    {
                        backoff.Reset();
                    }
                }
            }

            await Task.Delay(backoff.Next(), _options.TimeProvider, cancellationToken).ConfigureAwait(false);
        }
    }

    Task ITelegramSource.RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken) =>
        RunAsync(handler, cancellationToken);

    private async Task<IPEndPoint?> ConnectAsync(Socket socket, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(ConnectTimeout);
        try
        {
            await socket.ConnectAsync(_sender, timer.Token).ConfigureAwait(false);
            return Connection.PeerOf(socket);
        }
        catch (Exception exception) when (exception is SocketException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            _options.Tell(
                ConnectionEventKind.Failed,
                _sender,
                exception as SocketException ?? new SocketException((int)SocketError.TimedOut));
            return null;
        }
    }
}
