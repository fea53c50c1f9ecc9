using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace JmaFast.Sources;

/// <summary>What can be done with any <see cref="ITelegramSource"/>.</summary>
public static class TelegramSources
{
    /// <summary>
    /// Runs the source for an <c>await foreach</c>. A message is acknowledged when the loop asks for the next one. If the loop's
    /// body throws or breaks, its message is not acknowledged and the source stops.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IAsyncEnumerable<SourceMessage> ReadAllAsync(
        this ITelegramSource source, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return EnumerateAsync(source, cancellationToken);
    }

    /// <summary>
    /// Has the JIT compile the whole way from a socket to your handler, so that the first real telegram does not wait for that.
    /// It sends invented drills to the handler through a private loopback connection, which takes under a second.
    /// </summary>
    /// <param name="handler">
    /// Gets one message at a time. Each is <see cref="Report.IsWarmup"/> and has the test flag, and must not go on air.
    /// </param>
    /// <param name="cancellationToken">Stops the warm-up.</param>
    /// <exception cref="System.Net.Sockets.SocketException">The process may not use loopback.</exception>
    public static Task WarmupAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return SocketWarmup.RunAsync(handler, cancellationToken);
    }

    private static async IAsyncEnumerable<SourceMessage> EnumerateAsync(
        ITelegramSource source, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var offers = Channel.CreateBounded<(SourceMessage Message, TaskCompletionSource Handled)>(1);
        Task running = Task.Run(RunAsync, CancellationToken.None);
        TaskCompletionSource? current = null;
        try
        {
            await foreach ((SourceMessage message,
                TaskCompletionSource handled) in offers.Reader.ReadAllAsync(CancellationToken.None).ConfigureAwait(false))
            {
                current = handled;
                yield return message;
                handled.SetResult();
            }

            await running.ConfigureAwait(false);
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            current?.TrySetCanceled(stop.Token);
            await foreach ((_, TaskCompletionSource handled) in offers.Reader.ReadAllAsync(CancellationToken.None)
                .ConfigureAwait(false))
            {
                handled.SetCanceled(stop.Token);
            }

            await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task RunAsync()
        {
            try
            {
                await source.RunAsync(OfferAsync, stop.Token).ConfigureAwait(false);
            }
            finally
            {
                offers.Writer.Complete();
            }
        }

        // The wait takes no token: the source reuses the message's memory once this returns, and the loop may
        // still be reading it.
        async ValueTask OfferAsync(SourceMessage message, CancellationToken stopping)
        {
            var handled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await offers.Writer.WriteAsync((message, handled), stopping).ConfigureAwait(false);
            await handled.Task.ConfigureAwait(false);
        }
    }
}
