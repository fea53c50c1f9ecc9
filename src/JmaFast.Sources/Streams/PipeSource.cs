using System.IO.Pipelines;

namespace JmaFast.Sources;

/// <summary>
/// Receives the telegrams that follow one another in a <see cref="PipeReader"/> or a <see cref="Stream"/> of your own,
/// plain or compressed.
/// </summary>
/// <remarks>Nothing is read ahead of the handler, so a slow handler holds the writer back. It is for one run at a time.</remarks>
public sealed class PipeSource : ITelegramSource, IAsyncDisposable
{
    private readonly TelegramReader _reader;
    private readonly PipeSourceOptions _options;
    private readonly LineHealth _health;
    private bool _isRunning;

    // The reader still holds a telegram for which the handler threw.
    private bool _hasUnhandled;

    /// <summary>Creates a source over a pipe.</summary>
    /// <param name="pipe">The bytes.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    public PipeSource(PipeReader pipe, PipeSourceOptions? options = null)
        : this(new TelegramReader(pipe, options?.ParserOptions, options is { LeavesOpen: true }), options ?? new())
    {
    }

    /// <summary>Creates a source over a stream.</summary>
    /// <param name="stream">The bytes.</param>
    /// <param name="options">The settings, or null for the default ones.</param>
    public PipeSource(Stream stream, PipeSourceOptions? options = null)
        : this(new TelegramReader(stream, options?.ParserOptions, options is { LeavesOpen: true }), options ?? new())
    {
    }

    private PipeSource(TelegramReader reader, PipeSourceOptions options) =>
        (_reader, _options, _health) = (reader, options, new LineHealth(options.Name, options.TimeProvider));

    /// <inheritdoc/>
    public SourceHealth Health => _health.Current;

    /// <summary>
    /// Hands over each telegram or error until the bytes end. If the handler throws, the next run starts with the same telegram.
    /// </summary>
    /// <param name="handler">Takes one message at a time, in the order of the bytes.</param>
    /// <param name="cancellationToken">Stops the source.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task RunAsync(
        Func<SourceMessage, CancellationToken, ValueTask> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        if (Interlocked.Exchange(ref _isRunning, true))
        {
            throw new InvalidOperationException("The source is running already.");
        }

        _health.NoteOpened();
        try
        {
            while (_hasUnhandled || await _reader.ReadAsync(cancellationToken).ConfigureAwait(false))
            {
                var message =
                    new ReaderMessage(_reader, _options.Name, _options.TimeProvider.GetUtcNow(), isLive: !_hasUnhandled);
                _health.NoteHeard(message.ReceivedAt);
                _hasUnhandled = true;
                await handler(message, cancellationToken).ConfigureAwait(false);
                _hasUnhandled = false;
            }
        }
        finally
        {
            _health.NoteClosed();
            Volatile.Write(ref _isRunning, false);
        }
    }

    /// <summary>Closes the pipe or the stream, unless it is to be left open. Cancel <see cref="RunAsync"/> first.</summary>
    public ValueTask DisposeAsync() => _reader.DisposeAsync();
}
