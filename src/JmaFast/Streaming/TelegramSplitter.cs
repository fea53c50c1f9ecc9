using System.Runtime.CompilerServices;

namespace JmaFast.Streaming;

/// <summary>Turns bytes, given in any pieces, into telegrams and errors. It does no I/O and reads no clock.</summary>
/// <remarks>The content of gzip members is a stream of its own, so a member may hold many telegrams and a telegram may span members.</remarks>
internal sealed class TelegramSplitter : IDisposable
{
    private readonly int _maxSize;
    private readonly TelegramParser _parser;
    private readonly PieceReader _outer;
    private readonly PieceReader _inner;
    private ReadOnlyMemory<byte> _expanded;
    private Flow _innerFlow;
    private Piece _waiting;
    private Piece _current;
    private PieceReader _source;
    private bool _isCounted;

    public TelegramSplitter(TelegramParserOptions? options = null)
    {
        _maxSize = (options ?? TelegramParserOptions.Default).MaxSize;
        _parser = new TelegramParser(options);
        _source = _outer = new PieceReader(_maxSize, _parser);
        _inner = new PieceReader(_maxSize, _parser);
    }

    /// <summary>Whether to keep <see cref="Position"/>, which costs a pass over every byte.</summary>
    public bool CountsLines { get; set; }

    /// <summary>The bytes of the current telegram, after gzip is expanded.</summary>
    public ReadOnlyMemory<byte> Current => _current.Bytes;

    /// <summary>Where the current telegram starts in the stream, or in the content of its gzip members.</summary>
    public StreamPosition Position => _current.Position;

    /// <inheritdoc cref="Framer.IsInDoubt"/>
    public bool IsInDoubt => _outer.Framer.IsInDoubt;

    /// <summary>Whether no part of a telegram is held.</summary>
    public bool IsEmpty => _outer.IsEmpty && _inner.IsEmpty;

    /// <inheritdoc cref="PieceReader.MayContinue"/>
    public bool MayContinue => _outer.MayContinue || (_outer.IsEmpty && _inner.MayContinue);

    /// <summary>
    /// Moves to the next telegram or error, and <paramref name="input"/> past what it used. On false all the input is used, and
    /// its memory may be reused. After <see cref="Flow.Ended"/> has given false, a new stream may start.
    /// </summary>
    public bool TryTake(ref ReadOnlyMemory<byte> input, Flow flow)
    {
        Expire();
        while (true)
        {
            if (_innerFlow != Flow.Open && TryTakeExpanded())
            {
                return true;
            }

            Piece piece = _waiting;
            _waiting = default;
            if (piece.Kind == CutKind.None && !_outer.TryTake(ref input, flow, CountsLines, out piece) && (flow != Flow.Ended || _inner.IsEmpty))
            {
                return false;
            }

            if (piece.Kind == CutKind.Gzip)
            {
                (_expanded, _innerFlow) = (_outer.Framer.Expanded, Flow.Quiet);
            }
            else if (!_inner.IsEmpty)
            {
                // The parser is needed for what the members left unfinished, so a piece that it has read will be read again.
                (_waiting, _innerFlow) = (piece.Kind == CutKind.Parsed ? piece with { Kind = CutKind.Document } : piece, Flow.Ended);
            }
            else
            {
                (_current, _source) = (piece, _outer);
                return true;
            }
        }
    }

    /// <summary>Whether something still to be read lies in this input, so that its memory must not be reused yet.</summary>
    public bool Uses(ReadOnlySpan<byte> input) => _current.Bytes.Span.Overlaps(input) || _waiting.Bytes.Span.Overlaps(input);

    /// <summary>Gives the current telegram, and parses it unless that is done. Error positions count from its start.</summary>
    public bool TryGetReport(out Report report, out TelegramError error)
    {
        if (_current.Kind != CutKind.Parsed)
        {
            return TryParse(out report, out error);
        }

        report = _parser.LastReport(_current.Bytes);
        error = default;
        Count(_source.Framer.ParseTicks, report, TelegramErrorKind.None);
        return true;
    }

    /// <summary>Leaves the current telegram, whose views throw from now on.</summary>
    public void Expire()
    {
        _parser.Expire();
        (_current, _isCounted) = (default, false);
    }

    public void Dispose()
    {
        Expire();
        _parser.Dispose();
        _outer.Dispose();
        _inner.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryParse(out Report report, out TelegramError error)
    {
        ReadOnlySpan<byte> bytes = _current.Bytes.Span;
        long start = TelegramMetrics.Start();
        report = default;
        bool isParsed = _current.Kind == CutKind.Document ? _parser.TryParse(bytes, out report, out error) : RefusePiece(out error);
        if (isParsed)
        {
            _current = _current with { Kind = CutKind.Parsed };
        }
        else if (error.Kind == TelegramErrorKind.MalformedXml && bytes.EndsWith("Report>"u8) && error.Offset == bytes.LastIndexOf((byte)'<'))
        {
            // The end tag itself is out of place, as in an attribute value, so the rest of this telegram is still to come.
            _source.Framer.SkipRemainder();
        }

        Count(TelegramMetrics.Since(start), report, error.Kind);
        return isParsed;
    }

    private void Count(long parseTicks, Report report, TelegramErrorKind error)
    {
        if (!_isCounted)
        {
            _isCounted = true;
            TelegramMetrics.Record(parseTicks, _current.Bytes.Length, report, error);
        }
    }

    private bool RefusePiece(out TelegramError error)
    {
        error = _current.Kind switch
        {
            CutKind.None => throw new InvalidOperationException("There is no current telegram. Ask for it after it is delivered, and before the next read."),
            CutKind.TooLarge => TelegramError.TooLarge(_maxSize),
            _ => new TelegramError(TelegramErrorKind.BadCompression, "The {0} data is cut off or damaged.", 0, _current.Kind == CutKind.BadZip ? "zip"u8 : "gzip"u8),
        };
        return false;
    }

    private bool TryTakeExpanded()
    {
        while (!_inner.TryTake(ref _expanded, _innerFlow, CountsLines, out _current))
        {
            if (_inner.IsEmpty || _inner.MayContinue)
            {
                _innerFlow = Flow.Open;
                return false;
            }

            _innerFlow = Flow.Ended;
        }

        // A member inside a member is left to the parser, which expands one level and no more.
        _current = _current.Kind == CutKind.Gzip ? _current with { Kind = CutKind.Document } : _current;
        _source = _inner;
        return true;
    }
}
