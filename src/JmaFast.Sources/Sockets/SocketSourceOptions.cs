using System.Net;

namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="SocketListener"/> or a <see cref="SocketClient"/>.</summary>
public sealed class SocketSourceOptions
{
    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>
    /// How long a peer may send nothing, or take no reply, before its connection is closed. The default is 10 minutes.
    /// <see cref="Timeout.InfiniteTimeSpan"/> turns it off, and leaves it to TCP keep-alive to find a dead peer.
    /// </summary>
    public TimeSpan IdleTimeout { get; init => field = value == Timeout.InfiniteTimeSpan ? value : Require.Delay(value); } =
        TimeSpan.FromMinutes(10);

    /// <summary>
    /// Whether each checkpointed part of a split telegram is answered as it comes, which is the default. With false, the
    /// replies wait until the whole telegram is handed over, and a sender that waits for each reply is stuck at the first
    /// split or cut telegram.
    /// </summary>
    public bool RepliesToParts { get; init; } = true;

    /// <summary>
    /// The most connections that a listener keeps. A further one from an allowed peer replaces the oldest. The default is 16.
    /// </summary>
    public int MaxConnections { get; init => field = Require.Positive(value); } = 16;

    /// <summary>The networks from which a listener accepts connections. Empty, the default, admits every peer.</summary>
    public IReadOnlyList<IPNetwork> AllowedPeers { get; init => field = [.. Require.NotNull(value)]; } = [];

    /// <summary>
    /// A client's first wait before it connects again. It doubles with each failure. The default is half a second.
    /// </summary>
    public TimeSpan ReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(0.5);

    /// <summary>The longest such wait. The default is 30 seconds.</summary>
    public TimeSpan MaxReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(30);

    /// <summary>Told when a connection opens, ends or fails, for logging. It may be called on several threads at once.</summary>
    public Action<ConnectionEvent>? OnConnectionEvent { get; init; }

    /// <summary>
    /// Told when the handler throws. With it, the source goes on: only that telegram's connection is closed, without a reply, so
    /// that the sender repeats it. Without it, the run ends with the exception. It may be called on several threads at once.
    /// </summary>
    public Action<Exception>? OnHandlerError { get; init; }

    /// <summary>The clock for times of receipt, the idle timeout and the waits before reconnecting.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;

    internal void Tell(ConnectionEventKind kind, EndPoint peer, Exception? exception = null) =>
        OnConnectionEvent?.Invoke(new ConnectionEvent(kind, peer, exception));
}
