using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Runtime.ExceptionServices;
using JmaFast.Streaming;

namespace JmaFast;

/// <summary>
/// Reads telegrams that lie back to back in a stream of bytes, plain or compressed. It is for one consumer at a time.
/// </summary>
/// <remarks>
/// A telegram is delivered when its last byte arrives. A damaged or truncated one gives one error and costs no other. Nothing is
/// read ahead of <see cref="ReadAsync"/>, so a slow consumer holds the writer back.
/// </remarks>
public sealed partial class TelegramReader : IAsyncDisposable
{
    private const int StreamBufferSize = 64 * 1024;

    // How long a whole telegram waits inside an unfinished comment, CDATA section or gzip member before that counts as cut off.
    private static readonly TimeSpan UnfinishedSectionTimeout = TimeSpan.FromMilliseconds(100);

    private readonly PipeReader _pipe;
    private readonly bool _completesPipe;
    private readonly TelegramSplitter _splitter;

    // The pipe's buffer while it is on loan, the unread part of its current segment, and the segment after that.
    private ReadOnlySequence<byte> _buffer;
    private ReadOnlyMemory<byte> _unread;
    private SequencePosition _nextSegment;
    private bool _hasBuffer;

    private bool _isPipeEnded;
    private bool _isDisposed;
    private long _timeoutStartedAt;
    private bool _hasTimedOut;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Creates a reader over a pipe.</summary>
    /// <param name="pipe">The bytes.</param>
    /// <param name="options">The limits, or null for the default ones.</param>
    /// <param name="leaveOpen">True not to complete the pipe on disposal.</param>
    public TelegramReader(PipeReader pipe, TelegramParserOptions? options = null, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(pipe);
        _pipe = pipe;
        _completesPipe = !leaveOpen;
        _splitter = new TelegramSplitter(options);
    }

    /// <summary>Creates a reader over a stream.</summary>
    /// <param name="stream">The bytes.</param>
    /// <param name="options">The limits, or null for the default ones.</param>
    /// <param name="leaveOpen">True not to dispose the stream on disposal.</param>
    public TelegramReader(Stream stream, TelegramParserOptions? options = null, bool leaveOpen = false)
        : this(
            PipeReader.Create(stream, new StreamPipeReaderOptions(bufferSize: StreamBufferSize, leaveOpen: leaveOpen)), options)
    {
    }

    /// <summary>Whether to keep <see cref="CurrentStart"/>, which costs a pass over every byte. The default is false.</summary>
    public bool CountsLines { get => _splitter.CountsLines; init => _splitter.CountsLines = value; }

    /// <summary>
    /// The bytes that <see cref="ReadAsync"/> found, with gzip expanded, whether or not they are a good telegram. Use them to log
    /// a refused telegram, or to hand it to another parser. They are not valid after the next read, and no check enforces that.
    /// </summary>
    public ReadOnlyMemory<byte> CurrentBytes => _splitter.Current;

    /// <summary>
    /// The line and column, both from 1, at which <see cref="CurrentBytes"/> start in the stream or in the content of its gzip
    /// members. They are both 1 unless <see cref="CountsLines"/> is set.
    /// </summary>
    public (int Line, int Column) CurrentStart => (_splitter.Position.LinesBefore + 1, _splitter.Position.ColumnsBefore + 1);

    /// <summary>
    /// Waits for the next telegram or error, and gives false at the end of the stream. The last report expires.
    /// </summary>
    /// <remarks>
    /// A cancelled read loses nothing, and may be repeated. An exception from the source is thrown after all that came before it.
    /// </remarks>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled, or <see cref="PipeReader.CancelPendingRead"/> was called.
    /// </exception>
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        ThrowIfWaiting();
        _splitter.Expire();
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            _cancellation = cancellationToken;
            return Advance() is { } result ? new ValueTask<bool>(result) : Wait();
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return ValueTask.FromCanceled<bool>(cancellationToken);
        }
        catch (Exception exception)
        {
            return ValueTask.FromException<bool>(exception);
        }
    }

    /// <summary>Gives what <see cref="ReadAsync"/> found: a telegram, or why it cannot be read.</summary>
    /// <param name="report">
    /// The telegram. It expires at the next read; <see cref="Report.ToOwned"/> makes a copy that does not.
    /// </param>
    /// <param name="error">The fault. Its position counts from the start of this telegram.</param>
    /// <exception cref="InvalidOperationException">The last read did not give true.</exception>
    public bool TryGetReport(out Report report, out TelegramError error)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        ThrowIfWaiting();
        return _splitter.TryGetReport(out report, out error);
    }

    /// <summary>Gives the buffers back and, unless it is to be left open, closes the source. The last report expires.</summary>
    /// <exception cref="InvalidOperationException">A read is still waiting. Cancel it first.</exception>
    public async ValueTask DisposeAsync()
    {
        if (_isDisposed)
        {
            return;
        }

        ThrowIfWaiting();
        _isDisposed = true;
        _splitter.Dispose();
        if (_hasBuffer)
        {
            GiveBufferBack();
        }

        if (_readPastTimeout is not null)
        {
            // Not every stream lets a read be cancelled, so this one is not waited for.
            _pipe.CancelPendingRead();
            _ = CloseAfterAsync(_readPastTimeout);
        }
        else if (_completesPipe)
        {
            await _pipe.CompleteAsync().ConfigureAwait(false);
        }
    }

    /// <summary>Reads as far as it can without waiting. Null means that <see cref="_pipeRead"/> is under way.</summary>
    private bool? Advance()
    {
        while (!TryTake())
        {
            if (_isPipeEnded)
            {
                _failure?.Throw();
                return false;
            }

            _cancellation.ThrowIfCancellationRequested();
            if (!TryReadPipe())
            {
                return null;
            }
        }

        (_timeoutStartedAt, _hasTimedOut) = (0, false);
        return true;
    }

    private bool TryTake()
    {
        while (_hasBuffer)
        {
            ReadOnlyMemory<byte> segment = _unread;
            if (_splitter.TryTake(ref _unread, _nextSegment.GetObject() is null ? Flow.Open : Flow.Pending))
            {
                // A telegram that had to be copied need not keep the writer waiting.
                if (!_splitter.Uses(segment.Span))
                {
                    GiveBufferBack();
                }

                return true;
            }

            if (!_buffer.TryGet(ref _nextSegment, out _unread))
            {
                _hasBuffer = false;
                _pipe.AdvanceTo(_buffer.End);
            }
        }

        Flow flow = _isPipeEnded ? Flow.Ended : Flow.Open;
        if (flow == Flow.Open
            && _splitter.MayHideTelegram
            && _timeoutStartedAt != 0
            && Stopwatch.GetElapsedTime(_timeoutStartedAt) >= UnfinishedSectionTimeout)
        {
            (flow, _timeoutStartedAt, _hasTimedOut) = (Flow.Quiet, 0, true);
        }

        return _splitter.TryTake(ref _unread, flow);
    }

    private void GiveBufferBack()
    {
        long segmentEnd = _nextSegment.GetObject() is null ? _buffer.Length : _buffer.Slice(0, _nextSegment).Length;
        _pipe.AdvanceTo(_buffer.GetPosition(segmentEnd - _unread.Length));
        (_unread, _hasBuffer, _isPipeEnded) = (default, false, false);
    }

    private void Accept(in ReadResult result)
    {
        if (result.IsCanceled)
        {
            _pipe.AdvanceTo(result.Buffer.Start);
            throw new OperationCanceledException("The pipe's read was cancelled.");
        }

        (_buffer, _nextSegment, _hasBuffer, _isPipeEnded) = (result.Buffer, result.Buffer.Start, true, result.IsCompleted);
        _buffer.TryGet(ref _nextSegment, out _unread);
        _hasTimedOut = false;
    }

    private void Fail(Exception exception) => (_failure, _isPipeEnded) = (ExceptionDispatchInfo.Capture(exception), true);
}
