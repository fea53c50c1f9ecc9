using System.Net;

namespace JmaFast.Sources;

/// <summary>What happened to a connection. Later releases may add kinds.</summary>
public enum ConnectionEventKind
{
    /// <summary>It is open.</summary>
    Opened,

    /// <summary>The peer closed it.</summary>
    Closed,

    /// <summary>
    /// It was closed after <see cref="SocketSourceOptions.IdleTimeout"/> or <see cref="DmdataClientOptions.IdleTimeout"/>.
    /// </summary>
    TimedOut,

    /// <summary>It broke, or could not be made.</summary>
    Failed,

    /// <summary>It was refused, because the peer is not in <see cref="SocketSourceOptions.AllowedPeers"/>.</summary>
    PeerNotAllowed,

    /// <summary>
    /// It was refused, because <see cref="SocketSourceOptions.MaxConnections"/> are open, and 16 that were replaced
    /// still wait for the handler.
    /// </summary>
    TooManyConnections,

    /// <summary>
    /// It was the oldest of <see cref="SocketSourceOptions.MaxConnections"/>, and was closed to make room for a new one.
    /// </summary>
    Replaced,

    /// <summary>
    /// It was closed, and nothing from it was delivered, because it spoke HTTP, TLS or STUN, as a web browser does.
    /// </summary>
    WrongProtocol,

    /// <summary>It was closed without a reply, so that the sender repeats the telegram, because the handler threw.</summary>
    HandlerFailed,

    /// <summary>
    /// Something went wrong that does not end the connection. <see cref="ConnectionEvent.Exception"/> says what.
    /// </summary>
    Warning,
}

/// <summary>Something that happened to a connection.</summary>
public sealed class ConnectionEvent
{
    internal ConnectionEvent(ConnectionEventKind kind, EndPoint peer, Exception? exception) =>
        (Kind, Peer, Exception) = (kind, peer, exception);

    /// <summary>What happened.</summary>
    public ConnectionEventKind Kind { get; }

    /// <summary>The other end; the listener's own, where accepting failed.</summary>
    public EndPoint Peer { get; }

    /// <summary>The cause of a failure; otherwise null.</summary>
    public Exception? Exception { get; }

    /// <summary>The event as <c>peer: sentence</c>.</summary>
    public override string ToString() => $"{NameOf(Peer)}: " + Kind switch
    {
        ConnectionEventKind.Opened => "Connected.",
        ConnectionEventKind.Closed => "The peer closed the connection.",
        ConnectionEventKind.TimedOut => "The connection was idle for too long, and is closed.",
        ConnectionEventKind.PeerNotAllowed => "Refused: the address is not among the allowed peers.",
        ConnectionEventKind.TooManyConnections => "Refused: too many connections are open.",
        ConnectionEventKind.Replaced => "Closed to make room for a newer connection.",
        ConnectionEventKind.WrongProtocol =>
            "Closed: the peer speaks HTTP or another protocol of web browsers, not the JMA socket procedure.",
        ConnectionEventKind.HandlerFailed => $"Closed without a reply, because the handler failed: {Exception?.Message}",
        ConnectionEventKind.Warning => Exception?.Message,
        _ => $"The connection failed: {Exception?.Message}",
    };

    internal static string NameOf(EndPoint peer) => peer is DnsEndPoint named ? $"{named.Host}:{named.Port}" : $"{peer}";
}
