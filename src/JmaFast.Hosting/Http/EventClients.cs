using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Opens and counts the streams of server-sent events, and drops a client that does not read.</summary>
internal sealed class EventClients(TimeProvider clock, IHostApplicationLifetime lifetime, ReceiverMetrics metrics, ILogger<Receiver> log)
{
    public const int MostClients = 1000;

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
        catch (OperationCanceledException) when (end.IsCancellationRequested)
        {
            // The client has gone, or the host is stopping.
        }
        finally
        {
            Interlocked.Decrement(ref _count);
            metrics.NoteClients(-1);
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
    public async Task<bool> FlushAndWaitAsync(ChangeLog changes, long number, TimeSpan longest)
    {
        await FlushAsync().ConfigureAwait(false);

        // A heartbeat proves that the connection lives, so it goes by the real time, whatever the receiver's clock is.
        await changes.WaitAfter(number).WaitAsync(longest, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        end.ThrowIfCancellationRequested();
        return changes.Last > number;
    }
}
