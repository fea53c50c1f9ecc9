using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>
/// Says where the piece at the start of some bytes ends. Until it can, give it the same bytes again, with more after them.
/// </summary>
/// <remarks>
/// What looks like the start of a telegram inside a comment, a CDATA section or compressed data can mean two things: it belongs
/// there, or the comment, section or data was cut off and a new telegram follows. The first is assumed until it fails, and then
/// the bytes are read again from that start. The bytes that may be read again are limited in proportion to the stream. Beyond the
/// limit every such start counts as a real one, so that time stays linear. <see cref="TelegramSplitter"/> has a worked example.
/// </remarks>
/// <param name="maxSize">The most bytes in a telegram.</param>
/// <param name="parser">
/// Confirms that a piece is a telegram. Null for a trial reading, which takes every start as a real one.
/// </param>
internal sealed class Framer(int maxSize, TelegramParser? parser) : IDisposable
{
    private const int RereadsPerByte = 4;
    private const int FreeRereading = 1 << 20;

    // An oversized piece leaves a tail behind, in case the next telegram starts in it.
    private const int LongestTail = 1024;
    private const int SignatureTail = 3;

    private const int TooSoonToTell = -1;

    private readonly int _maxHeldBytes = Math.Max(maxSize, 4 * LongestTail);
    private WholeTelegram _wholeTelegram;
    private TextPiece _text;
    private ZipEnd _zip;
    private GzipMember? _gzip;
    private TextEnd _compression;
    private MarkupScanner _compressedScanner;
    private int _startInCompressed;
    private bool _isScanning;
    private bool _followsError;
    private bool _followsGzip;
    private long _streamOffset;
    private long _rereadAllowance = FreeRereading;

    /// <summary>The content of the member that the last <see cref="CutKind.Gzip"/> was.</summary>
    public ReadOnlyMemory<byte> Expanded => _gzip!.Content;

    /// <summary>
    /// Whether a whole telegram may be waiting behind one that was cut off. <see cref="Flow.Quiet"/> settles it.
    /// </summary>
    public bool MayHideTelegram => _startInCompressed > 0 || (_text.EmbeddedStart > 0 && _text.IsInSection);

    /// <inheritdoc cref="WholeTelegram.ParseTicks"/>
    public long ParseTicks => _wholeTelegram.ParseTicks;

    /// <summary>Gives what follows no error of its own, up to the next telegram.</summary>
    public void SkipRemainder() => _followsError = true;

    public Cut Next(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        if (bytes.IsEmpty)
        {
            _followsError &= flow != Flow.Ended;
            return default;
        }

        int blanks = _isScanning ? 0 : CountLeadingBlanks(bytes.Span, flow);
        if (blanks == TooSoonToTell)
        {
            return default;
        }

        if (blanks > 0)
        {
            _streamOffset += blanks;
            return new Cut(CutKind.Skip, blanks);
        }

        // The usual case: the parser accepts everything up to the next end tag of a telegram.
        if (parser is not null && _wholeTelegram.MayBeAt(_streamOffset, bytes.Span))
        {
            if (_wholeTelegram.Parse(_streamOffset, bytes.Span, parser) is > 0 and var length)
            {
                _followsError = false;
                return MovePast(new Cut(CutKind.Parsed, length));
            }

            bool moreIsAtHand = flow == Flow.Pending && bytes.Length <= _maxHeldBytes;
            if (moreIsAtHand && _wholeTelegram.MayBeAt(_streamOffset, bytes.Span))
            {
                return default;
            }
        }

        return Scan(bytes, flow);
    }

    public void Dispose() => _gzip?.Dispose();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Cut Scan(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        _isScanning = true;
        Cut cut = _compression == TextEnd.None ? NextInText(bytes, flow) : NextInCompressed(bytes, flow);
        return cut.Kind == CutKind.None ? cut : MovePast(cut);
    }

    private Cut MovePast(Cut cut)
    {
        _streamOffset += cut.Length;
        _followsGzip = cut.Kind == CutKind.Gzip;
        if (_isScanning)
        {
            _gzip?.Reset();
            (_text, _zip, _compression, _compressedScanner) = (default, default, default, default);
            (_startInCompressed, _isScanning) = (0, false);
        }

        return cut;
    }

    private int CountLeadingBlanks(ReadOnlySpan<byte> bytes, Flow flow)
    {
        // A stream's first blank may be half a UTF-16 character. The next byte tells.
        if (_streamOffset == 0 && XmlSyntax.IsSpace(bytes[0]))
        {
            if (bytes.Length == 1 && flow != Flow.Ended)
            {
                return TooSoonToTell;
            }

            if (bytes is [_, 0, ..])
            {
                return 0;
            }
        }

        if (bytes[0] > ' ')
        {
            return 0;
        }

        // Some senders pad a gzip member with zeros.
        int end = bytes.IndexOfAnyExcept(_followsGzip ? " \t\r\n\0"u8 : XmlSyntax.Spaces);
        return end < 0 ? bytes.Length : end;
    }

    private bool MayReread(int held) => _rereadAllowance + (RereadsPerByte * (_streamOffset + held)) > 0;

    private Cut NextInText(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        TextEnd end = _text.Scan(bytes.Span, flow == Flow.Ended, MayReread(bytes.Length), out int length);
        if (end is TextEnd.Gzip or TextEnd.Zip)
        {
            _compression = end;
            return NextInCompressed(bytes, flow);
        }

        if (end == TextEnd.BetweenTelegrams)
        {
            return new Cut(CutKind.Skip, length);
        }

        bool isOver = end != TextEnd.None || flow == Flow.Ended;
        bool isTooLarge = !isOver && length > _maxHeldBytes;
        bool endsWhereAnotherStarts = isOver || isTooLarge ? WasCutOff(bytes[..length], end) : HoldsUpTelegram(bytes, flow);
        if (endsWhereAnotherStarts)
        {
            _rereadAllowance -= length - _text.EmbeddedStart;
            return EndText(CutKind.Document, _text.EmbeddedStart);
        }

        if (isTooLarge)
        {
            int tag = bytes.Span[^LongestTail..].LastIndexOf((byte)'<');
            int fromLastTag = tag < 0 ? 0 : LongestTail - tag;
            return EndText(CutKind.TooLarge, length - Math.Max(fromLastTag, SignatureTail));
        }

        return isOver ? EndText(CutKind.Document, length) : default;
    }

    /// <summary>Whether a piece that has ended is really a cut-off telegram, with the next one starting inside it.</summary>
    private bool WasCutOff(ReadOnlyMemory<byte> piece, TextEnd end)
    {
        if (_text.EmbeddedStart <= 0)
        {
            return false;
        }

        // The comment or CDATA section that holds the start never closed.
        if (_text.IsInSection)
        {
            return true;
        }

        bool isSoundAsItIs = !_text.MayBeSpliced && end == TextEnd.Closed && IsTelegram(piece.Span);
        return !isSoundAsItIs && HoldsTelegram(piece[_text.EmbeddedStart..]);
    }

    /// <summary>Whether a section that has stayed open for too long keeps a whole telegram waiting.</summary>
    private bool HoldsUpTelegram(ReadOnlyMemory<byte> bytes, Flow flow) =>
        flow == Flow.Quiet && _text.EmbeddedStart > 0 && MayHideTelegram && HoldsTelegram(bytes[_text.EmbeddedStart..]);

    private Cut EndText(CutKind kind, int length)
    {
        bool isRemainder = _followsError && !_text.HasBegun;
        _followsError = kind == CutKind.TooLarge;
        return new Cut(isRemainder ? CutKind.Skip : kind, length);
    }

    private Cut NextInCompressed(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        bool cutsAtFirstStart = !MayReread(bytes.Length) && FindStartInCompressed(bytes.Span);
        ReadOnlyMemory<byte> compressed = cutsAtFirstStart ? bytes[.._startInCompressed] : bytes;
        Cut cut = _compression == TextEnd.Zip ? _zip.Scan(compressed.Span) : (_gzip ??= new GzipMember(maxSize)).Scan(compressed);
        if (cut.Kind == CutKind.None)
        {
            CutKind fault = FaultOfUnfinished(bytes, flow, cutsAtFirstStart);
            if (fault == CutKind.None)
            {
                return default;
            }

            cut = new Cut(fault, 0);
        }

        bool hasKnownEnd = cut.Length > 0;
        _followsError = !hasKnownEnd;
        if (hasKnownEnd)
        {
            return cut;
        }

        // Only its signature is passed, so the next telegram is found wherever in the damaged data it starts.
        _rereadAllowance -= cutsAtFirstStart ? 0 : bytes.Length;
        return cut with { Length = SignatureTail };
    }

    /// <summary>
    /// What is wrong with compressed data that has not ended; <see cref="CutKind.None"/> if it may still end well.
    /// </summary>
    private CutKind FaultOfUnfinished(ReadOnlyMemory<byte> bytes, Flow flow, bool cutsAtFirstStart)
    {
        bool mayHideTelegram = FindStartInCompressed(bytes.Span);
        bool getsNoMore = flow == Flow.Ended || cutsAtFirstStart;
        if (getsNoMore || (flow == Flow.Quiet && mayHideTelegram && HoldsTelegram(bytes[_startInCompressed..])))
        {
            return _compression == TextEnd.Zip ? CutKind.BadZip : CutKind.BadGzip;
        }

        return bytes.Length > _maxHeldBytes ? CutKind.TooLarge : CutKind.None;
    }

    private bool FindStartInCompressed(ReadOnlySpan<byte> bytes)
    {
        while (_startInCompressed == 0 && _compressedScanner.TryNext(bytes, default, ended: false, out Markup markup))
        {
            if (markup.Kind is MarkupKind.GzipSignature or MarkupKind.ZipSignature || markup.StartsTelegram(bytes))
            {
                _startInCompressed = markup.Start;
            }
        }

        return _startInCompressed > 0;
    }

    private bool IsTelegram(ReadOnlySpan<byte> bytes) =>
        parser is null || (parser.TryParse(bytes, out Report report, out _) && report.Control.Exists && report.Head.Exists);

    private bool HoldsTelegram(ReadOnlyMemory<byte> bytes)
    {
        if (parser is null || !MayReread(bytes.Length))
        {
            return true;
        }

        _rereadAllowance -= bytes.Length;
        using var trial = new Framer(maxSize, parser: null) { _rereadAllowance = 4 * LongestTail };
        for (Cut cut; (cut = trial.Next(bytes, Flow.Ended)).Kind != CutKind.None; bytes = bytes[cut.Length..])
        {
            if (cut.Kind == CutKind.Gzip || (cut.Kind == CutKind.Document && IsTelegram(bytes.Span[..cut.Length])))
            {
                return true;
            }
        }

        return false;
    }
}
