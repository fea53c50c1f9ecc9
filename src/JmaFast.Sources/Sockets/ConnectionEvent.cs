using System.Net;

namespace JmaFast.Sources;

/// <summary>What happened to a connection. Later releases may add kinds.</summary>
public enum ConnectionEventKind
{
    /// <summary>It is open.</summary>
    Opened,

    /// <summary>The peer closed it.</summary>
    Closed,

    /// <summary>It was closed after <see cref="SocketSourceOptions.IdleTimeout"/>.</summary>
    TimedOut,

    /// <summary>It broke, or could not be made.</summary>
    Failed,

    /// <summary>It was refused, because the peer is not in <see cref="SocketSourceOptions.AllowedPeers"/>.</summary>
    PeerNotAllowed,

    /// <summary>It was refused, because <see cref="SocketSourceOptions.MaxConnections"/> are open.</summary>
    TooManyConnections,
}

/// <summary>Something that happened to a connection.</summary>
public sealed class ConnectionEvent
{
    internal ConnectionEvent(ConnectionEventKind kind, EndPoint peer, Exception? exception) => (Kind, Peer, Exception) = (kind, peer, exception);

    /// <summary>What happened.</summary>
    public ConnectionEventKind Kind { get; }

    /// <summary>The other end; the listener's own, where accepting failed.</summary>
    public EndPoint Peer { get; }

    /// <summary>The cause of a failure; otherwise null.</summary>
    public Exception? Exception { get; }

    /// <summary>The event as <c>peer: sentence</c>.</summary>
    public override string ToString() => (Peer is DnsEndPoint named ? $"{named.Host}:{named.Port}: " : $"{Peer}: ") + Kind switch
    {
        ConnectionEventKind.Opened => "Connected.",
        ConnectionEventKind.Closed => "The peer closed the connection.",
        ConnectionEventKind.TimedOut => "The connection was idle for too long, and is closed.",
        ConnectionEventKind.PeerNotAllowed => "Refused: the address is not among the allowed peers.",
        ConnectionEventKind.TooManyConnections => "Refused: too many connections are open.",
        _ => $"The connection failed: {Exception?.Message}",
    };
}
