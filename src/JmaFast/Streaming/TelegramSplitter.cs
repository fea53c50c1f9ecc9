using System.Runtime.CompilerServices;

namespace JmaFast.Streaming;

/// <summary>Turns bytes, given in any pieces, into telegrams and errors. It does no I/O and reads no clock.</summary>
/// <remarks>
/// Take three telegrams that come in three reads. A is whole, B is cut off, and C is whole:
/// <code>
/// read 1   A, up to "&lt;/Rep"   WholeTelegram finds no "Report>". HeldBytes keeps the bytes, and nothing is delivered.
/// read 2   "ort>", half of B    It finds "Report>", and the parser accepts all before it. That parse is delivered as A.
/// read 3   all of C             It finds the "Report>" of C, but the parser refuses B and C together. So TextPiece walks the
///                               markup, and cuts where C starts. B is delivered as one error, and then C as a telegram.
/// </code>
/// <see cref="Framer"/> chooses between the two ways, and <see cref="PieceReader"/> feeds it. The content of gzip members is a
/// stream of its own, with a second piece reader, so a member may hold many telegrams and a telegram may span members.
/// </remarks>
internal sealed class TelegramSplitter : IDisposable
{
    private readonly int _maxSize;
    private readonly TelegramParser _parser;
    private readonly PieceReader _streamPieces;
    private readonly PieceReader _gzipPieces;
    private ReadOnlyMemory<byte> _expanded;
    private Flow _gzipFlow;
    private Piece _deferred;
    private Piece _current;
    private PieceReader _readerOfCurrent;
    private bool _isInMetrics;

    public TelegramSplitter(TelegramParserOptions? options = null)
    {
        _maxSize = (options ?? TelegramParserOptions.Default).MaxSize;
        _parser = new TelegramParser(options);
        _readerOfCurrent = _streamPieces = new PieceReader(_maxSize, _parser);
        _gzipPieces = new PieceReader(_maxSize, _parser);
    }

    /// <summary>Whether to keep <see cref="Position"/>, which costs a pass over every byte.</summary>
    public bool CountsLines { get; set; }

    /// <summary>The bytes of the current telegram, after gzip is expanded.</summary>
    public ReadOnlyMemory<byte> Current => _current.Bytes;

    /// <summary>Where the current telegram starts in the stream, or in the content of its gzip members.</summary>
    public StreamPosition Position => _current.Position;

    /// <inheritdoc cref="Framer.MayHideTelegram"/>
    public bool MayHideTelegram => _streamPieces.Framer.MayHideTelegram;

    /// <summary>Whether no part of a telegram is held.</summary>
    public bool IsEmpty => _streamPieces.IsEmpty && _gzipPieces.IsEmpty;

    /// <inheritdoc cref="PieceReader.MayContinue"/>
    public bool MayContinue => _streamPieces.MayContinue || (_streamPieces.IsEmpty && _gzipPieces.MayContinue);

    /// <summary>
    /// Moves to the next telegram or error, and <paramref name="input"/> past what it used. On false all the input is used, and
    /// its memory may be reused. After <see cref="Flow.Ended"/> has given false, a new stream may start.
    /// </summary>
    public bool TryTake(ref ReadOnlyMemory<byte> input, Flow flow)
    {
        Expire();
        while (true)
        {
            if (_gzipFlow != Flow.Open && TryTakeExpanded())
            {
                return true;
            }

            Piece piece = _deferred;
            _deferred = default;
            if (piece.Kind == CutKind.None
                && !_streamPieces.TryTake(ref input, flow, CountsLines, out piece)
                && (flow != Flow.Ended || _gzipPieces.IsEmpty))
            {
                return false;
            }

            if (piece.Kind == CutKind.Gzip)
            {
                (_expanded, _gzipFlow) = (_streamPieces.Framer.Expanded, Flow.Quiet);
            }
            else if (!_gzipPieces.IsEmpty)
            {
                // The parser is needed for what the members left unfinished, so a piece that it has read will be read again.
                (_deferred, _gzipFlow) =
                    (piece.Kind == CutKind.Parsed ? piece with { Kind = CutKind.Document } : piece, Flow.Ended);
            }
            else
            {
                (_current, _readerOfCurrent) = (piece, _streamPieces);
                return true;
            }
        }
    }

    /// <summary>Whether something still to be read lies in this input, so that its memory must not be reused yet.</summary>
    public bool Uses(ReadOnlySpan<byte> input) => _current.Bytes.Span.Overlaps(input) || _deferred.Bytes.Span.Overlaps(input);

    /// <summary>Gives the current telegram, and parses it unless that is done. Error positions count from its start.</summary>
    public bool TryGetReport(out Report report, out TelegramError error)
    {
        if (_current.Kind != CutKind.Parsed)
        {
            return TryParse(out report, out error);
        }

        report = _parser.LastReport(_current.Bytes);
        error = default;
        Count(_readerOfCurrent.Framer.ParseTicks, report, TelegramErrorKind.None);
        return true;
    }

    /// <summary>Leaves the current telegram, whose views throw from now on.</summary>
    public void Expire()
    {
        _parser.Expire();
        (_current, _isInMetrics) = (default, false);
    }

    public void Dispose()
    {
        Expire();
        _parser.Dispose();
        _streamPieces.Dispose();
        _gzipPieces.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryParse(out Report report, out TelegramError error)
    {
        ReadOnlySpan<byte> bytes = _current.Bytes.Span;
        long start = TelegramMetrics.Start();
        report = default;
        bool isParsed = _current.Kind == CutKind.Document
            ? _parser.TryParse(bytes, out report, out error)
            : RefusePiece(out error);
        if (isParsed)
        {
            _current = _current with { Kind = CutKind.Parsed };
        }
        else if (error.Kind == TelegramErrorKind.MalformedXml
            && bytes.EndsWith("Report>"u8)
            && error.Offset == bytes.LastIndexOf((byte)'<'))
        {
            // The end tag itself is out of place, as in an attribute value, so the rest of this telegram is still to come.
            _readerOfCurrent.Framer.SkipRemainder();
        }

        Count(TelegramMetrics.Since(start), report, error.Kind);
        return isParsed;
    }

    private void Count(long parseTicks, Report report, TelegramErrorKind error)
    {
        if (!_isInMetrics)
        {
            _isInMetrics = true;
            TelegramMetrics.Record(parseTicks, _current.Bytes.Length, report, error);
        }
    }

    private bool RefusePiece(out TelegramError error)
    {
        error = _current.Kind switch
        {
            CutKind.None => throw new InvalidOperationException(
                "There is no current telegram. Ask for it after it is delivered, and before the next read."),
            CutKind.TooLarge => TelegramError.TooLarge(_maxSize),
            _ => new TelegramError(
                TelegramErrorKind.BadCompression,
                "The {0} data is cut off or damaged.",
                0,
                _current.Kind == CutKind.BadZip ? "zip"u8 : "gzip"u8),
        };
        return false;
    }

    private bool TryTakeExpanded()
    {
        while (!_gzipPieces.TryTake(ref _expanded, _gzipFlow, CountsLines, out _current))
        {
            if (_gzipPieces.IsEmpty || _gzipPieces.MayContinue)
            {
                _gzipFlow = Flow.Open;
                return false;
            }

            _gzipFlow = Flow.Ended;
        }

        // A member inside a member is left to the parser, which expands one level and no more.
        _current = _current.Kind == CutKind.Gzip ? _current with { Kind = CutKind.Document } : _current;
        _readerOfCurrent = _gzipPieces;
        return true;
    }
}
