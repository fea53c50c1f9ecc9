using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using System.Threading.Tasks.Sources;

namespace JmaFast;

// Waiting for the pipe. The reader is its own awaitable, because an async method allocates whenever it really waits.
public sealed partial class TelegramReader
{
    // The thread pool queues an async method's box without allocating, but not a delegate. This builder's one box is never
    // completed, and serves every wait.
    private AsyncTaskMethodBuilder _builder;
    private Resumption? _resumption;
    private ManualResetValueTaskSourceCore<bool> _completion;
    private CancellationToken _cancellation;
    private volatile bool _isWaiting;

    // While an unfinished section may hide a telegram, the pipe's read is raced with a timer and may outlast it.
    private ConfiguredValueTaskAwaitable<ReadResult>.ConfiguredValueTaskAwaiter _pipeRead;
    private Task<ReadResult>? _readPastTimeout;
    private Task? _readOrTimeout;

    private void ThrowIfWaiting()
    {
        if (_isWaiting)
        {
            throw new InvalidOperationException("A read is still waiting. Await it, or cancel it, first.");
        }
    }

    /// <summary>Starts a read, and takes its result if it has one at once.</summary>
    [SuppressMessage("Reliability", "CA2012", Justification = "The awaiter is kept in a field, and its result is taken once.")]
    private bool TryReadPipe()
    {
        try
        {
            if (_splitter.MayHideTelegram || _readPastTimeout is not null)
            {
                _readOrTimeout = Race();
            }
            else
            {
                _pipeRead = _pipe.ReadAsync(_cancellation).ConfigureAwait(false).GetAwaiter();
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            Fail(exception);
            return true;
        }

        if (!(_readOrTimeout?.IsCompleted ?? _pipeRead.IsCompleted))
        {
            return false;
        }

        EndPipeRead();
        return true;
    }

    private Task<ReadResult> Race()
    {
        _readPastTimeout ??= _pipe.ReadAsync(CancellationToken.None).AsTask();

        // Bytes that were there already are no evidence: only time spent waiting starts the clock.
        if (_readPastTimeout.IsCompleted || !_splitter.MayHideTelegram || _hasTimedOut)
        {
            return _readPastTimeout.WaitAsync(_cancellation);
        }

        _timeoutStartedAt = _timeoutStartedAt == 0 ? Stopwatch.GetTimestamp() : _timeoutStartedAt;
        TimeSpan left = UnfinishedSectionTimeout - Stopwatch.GetElapsedTime(_timeoutStartedAt);
        return _readPastTimeout.WaitAsync(TimeSpan.FromMilliseconds(Math.Max(left.TotalMilliseconds, 0) + 1), _cancellation);
    }

    private void EndPipeRead()
    {
        if (_readOrTimeout is not null)
        {
            // The race's own exception is a time-out, a cancellation or the read's, and each is dealt with by its source.
            _ = _readOrTimeout.Exception;
            _readOrTimeout = null;
            if (_readPastTimeout is not { IsCompleted: true })
            {
                return;
            }
        }

        ReadResult result;
        try
        {
            result = _readPastTimeout is null ? _pipeRead.GetResult() : _readPastTimeout.GetAwaiter().GetResult();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            Fail(exception);
            return;
        }
        finally
        {
            (_pipeRead, _readPastTimeout) = (default, null);
        }

        Accept(result);
    }

    private ValueTask<bool> Wait()
    {
        _completion.Reset();
        _isWaiting = true;
        short version = _completion.Version;
        AwaitPipeRead();
        return new ValueTask<bool>(_resumption!, version);
    }

    private void AwaitPipeRead()
    {
        Resumption resumption = _resumption ??= new Resumption(this);
        if (_readOrTimeout is null)
        {
            ConfiguredValueTaskAwaitable<ReadResult>.ConfiguredValueTaskAwaiter read = _pipeRead;
            _builder.AwaitUnsafeOnCompleted(ref read, ref resumption);
        }
        else
        {
            ConfiguredTaskAwaitable.ConfiguredTaskAwaiter race = _readOrTimeout.ConfigureAwait(false).GetAwaiter();
            _builder.AwaitUnsafeOnCompleted(ref race, ref resumption);
        }
    }

    private void OnPipeRead()
    {
        bool? result;
        try
        {
            EndPipeRead();
            result = Advance();
        }
        catch (Exception exception)
        {
            _isWaiting = false;
            _completion.SetException(exception);
            return;
        }

        if (result is null)
        {
            AwaitPipeRead();
            return;
        }

        _isWaiting = false;
        _completion.SetResult(result.Value);
    }

    private async Task CloseAfterAsync(Task<ReadResult> read)
    {
        await ((Task)read).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (read.IsCompletedSuccessfully)
        {
            _pipe.AdvanceTo((await read.ConfigureAwait(false)).Buffer.Start);
        }

        if (_completesPipe)
        {
            await _pipe.CompleteAsync().ConfigureAwait(false);
        }
    }

    private sealed class Resumption(TelegramReader reader) : IAsyncStateMachine, IValueTaskSource<bool>
    {
        public bool GetResult(short token) => reader._completion.GetResult(token);

        public ValueTaskSourceStatus GetStatus(short token) => reader._completion.GetStatus(token);

        public void OnCompleted(
            Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
            reader._completion.OnCompleted(continuation, state, token, flags);

        public void MoveNext() => reader.OnPipeRead();

        public void SetStateMachine(IAsyncStateMachine stateMachine)
        {
        }
    }
}
