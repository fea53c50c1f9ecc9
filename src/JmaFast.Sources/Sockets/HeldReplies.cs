using System.Net.Sockets;
using System.Threading.Channels;

namespace JmaFast.Sources;

/// <summary>
/// Sends a connection's checkpoint replies once the work that they wait for has succeeded, so that reading can go on meanwhile.
/// See <see cref="SourceMessage.AcknowledgeAfterAsync"/>.
/// </summary>
/// <remarks>
/// A sender may take a reply to stand for every frame before it, so replies keep their order, and none follows work that has
/// failed. A health check is not held: the line must stay up for the telegrams that are still to come.
/// </remarks>
internal sealed class HeldReplies(Socket socket) : IDisposable
{
    // A piece of work and a reply for each of 16,384 telegrams.
    private const int MostSteps = 32 * 1024;

    private readonly Channel<(Task? Work, byte[]? Reply)> _steps = Channel.CreateBounded<(Task?, byte[]?)>(MostSteps);
    private readonly CancellationTokenSource _withheld = new();
    private readonly CancellationTokenSource _stop = new();
    private Task? _sending;
    private volatile bool _hasLostWork;

    /// <summary>
    /// Cancelled once a reply will never be sent. The connection must then close, so that the sender repeats the telegram.
    /// </summary>
    public CancellationToken Withheld => _withheld.Token;

    public Exception Failure
    {
        get => field
        ?? new InvalidOperationException("Too many replies were waiting for unfinished work."); private set;
    }

    /// <summary>Holds every later reply until this work has succeeded.</summary>
    public void WaitFor(Task work)
    {
        _sending ??= SendAsync();
        _hasLostWork |= !_steps.Writer.TryWrite((work, null));
    }

    /// <summary>Takes a reply over, or gives false if the caller may send it at once.</summary>
    public bool TryHold(ReadOnlySpan<byte> reply)
    {
        if (_sending is null || reply.SequenceEqual(FrameHeader.HealthReply))
        {
            return false;
        }

        if (_hasLostWork || !_steps.Writer.TryWrite((null, reply.ToArray())))
        {
            _hasLostWork = true;
            _withheld.Cancel();
        }

        return true;
    }

    /// <summary>Gives the replies that are still held a short time to go out.</summary>
    public Task FinishAsync()
    {
        _steps.Writer.Complete();
        _stop.CancelAfter(SourceMessage.LastWaitForWork);
        return _sending ?? Task.CompletedTask;
    }

    public void Dispose()
    {
        _withheld.Dispose();
        _stop.Dispose();
    }

    private async Task SendAsync()
    {
        try
        {
            bool hasFailed = false;
            await foreach ((Task? work, byte[]? reply) in _steps.Reader.ReadAllAsync(_stop.Token).ConfigureAwait(false))
            {
                if (work is not null)
                {
                    hasFailed = hasFailed || !await SucceedsAsync(work).ConfigureAwait(false);
                }
                else if (hasFailed)
                {
                    await _withheld.CancelAsync().ConfigureAwait(false);
                }
                else
                {
                    await socket.SendAsync(reply, _stop.Token).ConfigureAwait(false);
                }
            }
        }
        catch (Exception exception) when (exception is OperationCanceledException or SocketException)
        {
            // The connection has ended. The sender repeats what got no reply.
        }
    }

    private async Task<bool> SucceedsAsync(Task work)
    {
        await work.WaitAsync(_stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (work.IsCompletedSuccessfully)
        {
            return true;
        }

        Failure = work.Exception?.GetBaseException() ?? new OperationCanceledException();
        return false;
    }
}
