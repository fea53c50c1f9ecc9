using System.IO.Pipelines;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Opens and counts the streams of server-sent events, and drops a client that does not read.</summary>
internal sealed class EventClients(
    ReceiverState state, IHostApplicationLifetime lifetime, ReceiverMetrics metrics, ILogger<Receiver> log)
{
    public const int MostClients = 1000;

    /// <summary>How often the two pages hear from the server when nothing happens.</summary>
    public static readonly TimeSpan PageHeartbeatInterval = TimeSpan.FromSeconds(2);

    // The oldest comes first.
    private readonly List<OpenStream> _streams = [];

    /// <summary>Answers a request with a stream, until the client goes or the host stops.</summary>
    public async Task ServeAsync(HttpContext context, Func<EventClient, Task> feed)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        var stream = new OpenStream($"{context.Connection.RemoteIpAddress} {context.GetEndpoint()?.DisplayName}", context);
        Admit(stream);
        metrics.NoteClients(1);
        try
        {
            if (context.WebSockets.IsWebSocketRequest)
            {
                await ServeSocketAsync(context, feed, end).ConfigureAwait(false);
                return;
            }

            context.Response.ContentType = "text/event-stream";
            context.Response.Headers["X-Accel-Buffering"] = "no";
            context.Features.Get<IHttpResponseBodyFeature>()?.DisableBuffering();
            if (!HttpMethods.IsHead(context.Request.Method))
            {
                await feed(new EventClient(context.Response.BodyWriter, state.Clock, end.Token)).ConfigureAwait(false);
            }
        }
        catch (TimeoutException)
        {
            metrics.NoteClientDropped();
            log.ClientDropped(context.Connection.RemoteIpAddress);
            context.Abort();
        }
        catch (Exception fault)
            when (fault is WebSocketException || (fault is OperationCanceledException && end.IsCancellationRequested))
        {
            // The client has gone, or the host is stopping.
        }
        finally
        {
            lock (_streams)
            {
                _streams.Remove(stream);
            }

            metrics.NoteClients(-1);
        }
    }

    // A stream that nobody reads looks like any other until it has much to send. Refusing the newcomer would let those
    // shut the captions out.
    private void Admit(OpenStream stream)
    {
        lock (_streams)
        {
            if (_streams.Count == MostClients)
            {
                OpenStream oldestOfMost = _streams.GroupBy(each => each.ClientAndRoute).MaxBy(same => same.Count())!.First();
                _streams.Remove(oldestOfMost);
                metrics.NoteClientDropped();
                log.ClientReplaced(oldestOfMost.Context.Connection.RemoteIpAddress, MostClients);
                oldestOfMost.Context.Abort();
            }

            _streams.Add(stream);
        }
    }

    // A browser opens only six connections to one host, but does not count WebSockets. The socket carries the same bytes
    // as the stream would.
    private async Task ServeSocketAsync(HttpContext context, Func<EventClient, Task> feed, CancellationTokenSource end)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync().ConfigureAwait(false);
        Task closed = EndWhenClosedAsync();
        try
        {
            var body = PipeWriter.Create(WebSocketStream.Create(socket, WebSocketMessageType.Binary));
            await feed(new EventClient(body, state.Clock, end.Token)).ConfigureAwait(false);
        }
        finally
        {
            await end.CancelAsync().ConfigureAwait(false);
            await closed.ConfigureAwait(false);
        }

        // A page sends nothing but its farewell.
        async Task EndWhenClosedAsync()
        {
            await ((Task)socket.ReceiveAsync(
                new ArraySegment<byte>(new byte[1]), end.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await end.CancelAsync().ConfigureAwait(false);
        }
    }

    private sealed record OpenStream(string ClientAndRoute, HttpContext Context);
}
