using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;

namespace JmaFast.TestSupport;

/// <summary>The server's end of one WebSocket of a <see cref="DmdataServer"/>.</summary>
internal sealed class DmdataSocket(int id, int region, NetworkStream stream) : IDisposable
{
    private readonly WebSocket _socket =
        WebSocket.CreateFromStream(stream, new WebSocketCreationOptions { IsServer = true, SubProtocol = "dmdata.v2" });
    private readonly Channel<string> _received = Channel.CreateUnbounded<string>();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public int Id => id;

    /// <summary>Which of the two servers it is on.</summary>
    public int Region => region;

    /// <summary>True until it is closed in good order or deleted. A connection that merely breaks keeps its slot.</summary>
    public bool HoldsSlot { get; set; } = true;

    /// <summary>Whether it answers the client's pings, as the service does.</summary>
    public bool AnswersPings { get; set; }

    public bool IsOpen => _socket.State == WebSocketState.Open;

    public Task Ended => _ended.Task.WaitAsync(DmdataServer.Timeout);

    public Task SendAsync(DmdataItem item) => SendAsync(item.ToMessage().ToJsonString());

    public async Task SendAsync(string json, int fragment = int.MaxValue)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(json);
        for (int sent = 0, length; sent < bytes.Length; sent += length)
        {
            length = Math.Min(fragment, bytes.Length - sent);
            await _socket.SendAsync(
                bytes.AsMemory(sent, length), WebSocketMessageType.Text, sent + length == bytes.Length, default);
        }
    }

    /// <summary>Reports an error and, unless told otherwise, closes in good order.</summary>
    public async Task FailAsync(int code, string text = "An invented fault.", bool closes = true, bool keepsSlot = false)
    {
        HoldsSlot &= !closes || keepsSlot;
        await SendAsync(
            new JsonObject { ["type"] = "error", ["error"] = text, ["code"] = code, ["close"] = closes }.ToJsonString());
        if (closes)
        {
            await CloseAsync();
        }
    }

    /// <summary>Sends half of a message's frame, and drops the connection.</summary>
    public async Task CutInAsync(DmdataItem item)
    {
        byte[] json = Encoding.UTF8.GetBytes(item.ToMessage().ToJsonString());
        await stream.WriteAsync((byte[])[0x81, 126, (byte)(json.Length >> 8), (byte)json.Length, .. json[..(json.Length / 2)]]);
        stream.Socket.Shutdown(SocketShutdown.Both);
    }

    public Task<string> ReceiveAsync() => _received.Reader.ReadAsync().AsTask().WaitAsync(DmdataServer.Timeout);

    public async Task ReadAsync()
    {
        byte[] buffer = new byte[4096];
        try
        {
            while (await _socket.ReceiveAsync(buffer, default) is { MessageType: WebSocketMessageType.Text } message)
            {
                string json = Encoding.UTF8.GetString(buffer, 0, message.Count);
                _received.Writer.TryWrite(json);
                if (AnswersPings && json.StartsWith("""{"type":"ping",""", StringComparison.Ordinal))
                {
                    await SendAsync("""{"type":"pong"}""");
                }
            }

            HoldsSlot &= _socket.State == WebSocketState.Closed;
            await CloseAsync();
        }
        finally
        {
            _received.Writer.Complete();
            _ended.SetResult();
        }
    }

    public void Dispose() => _socket.Dispose();

    // The client may have closed first.
    private async Task CloseAsync() =>
        await Task.Run(
            () => _socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
