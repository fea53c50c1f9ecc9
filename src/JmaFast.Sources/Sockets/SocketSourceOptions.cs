using System.Net;

namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="SocketListener"/> or a <see cref="SocketClient"/>.</summary>
public sealed class SocketSourceOptions
{
    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>How long a peer may send nothing, or take no reply, before its connection is closed. The default is 10 minutes.</summary>
    public TimeSpan IdleTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Whether each checkpointed part of a split telegram is answered as it comes. By default the replies wait until the whole
    /// telegram is handed over. Set this for a sender that waits for each reply before it sends the next part.
    /// </summary>
    public bool RepliesToParts { get; init; }

    /// <summary>The most connections that a listener keeps. It closes any further one at once. The default is 16.</summary>
    public int MaxConnections { get; init => field = Require.Positive(value); } = 16;

    /// <summary>The networks from which a listener accepts connections. Empty, the default, admits every peer.</summary>
    public IReadOnlyList<IPNetwork> AllowedPeers { get; init => field = [.. Require.NotNull(value)]; } = [];

    /// <summary>A client's first wait before it connects again. It doubles with each failure. The default is half a second.</summary>
    public TimeSpan ReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(0.5);

    /// <summary>The longest such wait. The default is 30 seconds.</summary>
    public TimeSpan MaxReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(30);

    /// <summary>Told when a connection opens, ends or fails, for logging. It may be called on several threads at once.</summary>
    public Action<ConnectionEvent>? OnConnectionEvent { get; init; }

    internal void Tell(ConnectionEventKind kind, EndPoint peer, Exception? exception = null) => OnConnectionEvent?.Invoke(new ConnectionEvent(kind, peer, exception));
}
