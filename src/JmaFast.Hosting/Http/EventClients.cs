using System.Buffers;
using System.IO.Pipelines;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Opens and counts the streams of server-sent events, and drops a client that does not read.</summary>
internal sealed class EventClients(TimeProvider clock, IHostApplicationLifetime lifetime, ReceiverMetrics metrics, ILogger<Receiver> log)
{
    public const int MostClients = 1000;

    /// <summary>How often the two pages hear from the server when nothing happens.</summary>
    public static readonly TimeSpan PageHeartbeatInterval = TimeSpan.FromSeconds(2);

    private int _count;

    /// <summary>Answers a request with a stream, until the client goes or the host stops.</summary>
    public async Task ServeAsync(HttpContext context, Func<EventClient, Task> feed)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        int count = Interlocked.Increment(ref _count);
        metrics.NoteClients(1);
        try
        {
            if (count > MostClients)
            {
                throw new BadHttpRequestException($"{MostClients} streams are open already.", StatusCodes.Status503ServiceUnavailable);
            }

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
                await feed(new EventClient(context.Response.BodyWriter, clock, end.Token)).ConfigureAwait(false);
            }
        }
        catch (TimeoutException)
        {
            metrics.NoteClientDropped();
            log.ClientDropped(context.Connection.RemoteIpAddress);
            context.Abort();
        }
        catch (Exception fault) when (fault is WebSocketException || (fault is OperationCanceledException && end.IsCancellationRequested))
        {
            // The client has gone, or the host is stopping.
        }
        finally
        {
            Interlocked.Decrement(ref _count);
            metrics.NoteClients(-1);
        }
    }

    // A browser opens only six connections to one host, but does not count WebSockets. The socket carries the same bytes as the stream would.
    private async Task ServeSocketAsync(HttpContext context, Func<EventClient, Task> feed, CancellationTokenSource end)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync().ConfigureAwait(false);
        Task closed = EndWhenClosedAsync();
        try
        {
            var body = PipeWriter.Create(WebSocketStream.Create(socket, WebSocketMessageType.Binary));
            await feed(new EventClient(body, clock, end.Token)).ConfigureAwait(false);
        }
        finally
        {
            await end.CancelAsync().ConfigureAwait(false);
            await closed.ConfigureAwait(false);
        }

        // A page sends nothing but its farewell.
        async Task EndWhenClosedAsync()
        {
            await ((Task)socket.ReceiveAsync(new ArraySegment<byte>(new byte[1]), end.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await end.CancelAsync().ConfigureAwait(false);
        }
    }
}

/// <summary>One open stream. It buffers little, so a client that does not read soon makes a write time out.</summary>
internal sealed class EventClient(PipeWriter body, TimeProvider clock, CancellationToken end)
{
    public static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(10);

    private const int PieceSize = 32 * 1024;

    private int _unflushed;

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, PieceSize - _unflushed);
            body.Write(bytes.Span[..length]);
            bytes = bytes[length..];
            if ((_unflushed += length) == PieceSize)
            {
                await FlushAsync().ConfigureAwait(false);
            }
        }
    }

    /// <exception cref="TimeoutException">The client does not read.</exception>
    public async ValueTask FlushAsync()
    {
        _unflushed = 0;
        await body.FlushAsync(end).AsTask().WaitAsync(LongestWrite, clock).ConfigureAwait(false);
        end.ThrowIfCancellationRequested();
    }

    /// <summary>Sends what has been written, and waits for a change after this number. It gives false if the time ran out first.</summary>
    /// <param name="changes">The log of changes.</param>
    /// <param name="number">The number of the last change that has been sent.</param>
    /// <param name="longest">The time until the next heartbeat.</param>
    /// <param name="wakeAt">A time on the receiver's clock at which the wait ends too.</param>
    public async Task<bool> FlushAndWaitAsync(ChangeLog changes, long number, TimeSpan longest, DateTimeOffset? wakeAt = null)
    {
        await FlushAsync().ConfigureAwait(false);

        // A heartbeat proves that the connection lives, so it goes by the real time, whatever the receiver's clock is.
        Task changed = changes.WaitAfter(number);
        Task waited = wakeAt is { } time ? WaitUntilAsync(changed, longest, time) : changed.WaitAsync(longest, end);
        await waited.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        end.ThrowIfCancellationRequested();
        return changes.Last > number;
    }

    private async Task WaitUntilAsync(Task changed, TimeSpan longest, DateTimeOffset time)
    {
        var alarm = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using ITimer timer = clock.CreateTimer(_ => alarm.TrySetResult(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        if (timer.TryRingAt(time, clock))
        {
            Task woken = Task.WhenAny(changed, alarm.Task);
            await woken.WaitAsync(longest, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Otherwise the log would keep one waiter for each heartbeat until its next change.
            alarm.TrySetResult();
        }
    }
}
