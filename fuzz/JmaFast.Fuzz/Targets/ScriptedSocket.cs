using System.Net.WebSockets;

namespace JmaFast.Fuzz.Targets;

/// <summary>A WebSocket in memory. It gives each of its messages in two fragments, and then closes.</summary>
internal sealed class ScriptedSocket(byte[][] messages, Action<byte[]> onSent) : WebSocket
{
    private int _next;
    private int _offset;

    public override WebSocketCloseStatus? CloseStatus => WebSocketCloseStatus.NormalClosure;

    public override string? CloseStatusDescription => null;

    public override WebSocketState State => WebSocketState.Open;

    public override string? SubProtocol => null;

    public override Task<WebSocketReceiveResult> ReceiveAsync(ArraySegment<byte> buffer, CancellationToken cancellationToken)
    {
        if (_next == messages.Length)
        {
            return Task.FromResult(new WebSocketReceiveResult(0, WebSocketMessageType.Close, endOfMessage: true));
        }

        byte[] message = messages[_next];
        int count = Math.Min(buffer.Count, _offset == 0 ? (message.Length + 1) / 2 : message.Length - _offset);
        message.AsSpan(_offset, count).CopyTo(buffer);
        bool isLast = _offset + count == message.Length;
        (_next, _offset) = isLast ? (_next + 1, 0) : (_next, _offset + count);
        return Task.FromResult(new WebSocketReceiveResult(count, WebSocketMessageType.Binary, isLast));
    }

    public override Task SendAsync(
        ArraySegment<byte> buffer, WebSocketMessageType messageType, bool endOfMessage, CancellationToken cancellationToken)
    {
        onSent([.. buffer]);
        return Task.CompletedTask;
    }

    public override Task CloseAsync(
        WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken) => Task.CompletedTask;

    public override Task CloseOutputAsync(
        WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken) =>
        Task.CompletedTask;

    public override void Abort()
    {
    }

    public override void Dispose()
    {
    }
}
