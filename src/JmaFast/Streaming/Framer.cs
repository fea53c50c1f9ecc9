using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>Says where the piece at the start of some bytes ends. Until it can, give it the same bytes again, with more after them.</summary>
/// <remarks>
/// The start of a telegram inside a comment, a CDATA section or compressed data is in doubt: it may belong there, or what
/// surrounds it may have been cut off. It is read as belonging there until that fails, and then the bytes are read again from it.
/// That rereading has an allowance in proportion to the stream. Beyond it every such start counts as a real one, so time stays linear.
/// </remarks>
/// <param name="maxSize">The most bytes in a telegram.</param>
/// <param name="parser">Confirms ends and settles doubts. Null for a trial reading, which takes every doubt as a cut.</param>
internal sealed class Framer(int maxSize, TelegramParser? parser) : IDisposable
{
    private const int RereadsPerByte = 4;
    private const int FreeRereading = 1 << 20;

    // An oversized piece leaves a tail behind, in case the next telegram starts in it.
    private const int LongestTail = 1024;
    private const int SignatureTail = 3;

    private readonly int _mostHeld = Math.Max(maxSize, 4 * LongestTail);
    private WholeTelegram _whole;
    private TextPiece _text;
    private ZipEnd _zip;
    private GzipMember? _gzip;
    private TextEnd _compression;
    private MarkupScanner _inCompressed;
    private int _startInCompressed;
    private bool _isScanning;
    private bool _followsError;
    private bool _followsGzip;
    private long _passed;
    private long _allowance = FreeRereading;

    /// <summary>The content of the member that the last <see cref="CutKind.Gzip"/> was.</summary>
    public ReadOnlyMemory<byte> Expanded => _gzip!.Content;

    /// <summary>Whether a whole telegram may be waiting behind one that was cut off. <see cref="Flow.Quiet"/> settles it.</summary>
    public bool IsInDoubt => _startInCompressed > 0 || (_text.Quoted > 0 && _text.IsInSection);

    /// <inheritdoc cref="WholeTelegram.ParseTicks"/>
    public long ParseTicks => _whole.ParseTicks;

    /// <summary>Gives what follows no error of its own, up to the next telegram.</summary>
    public void SkipRemainder() => _followsError = true;

    public Cut Next(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        if (bytes.IsEmpty)
        {
            _followsError &= flow != Flow.Ended;
            return default;
        }

        if (!_isScanning && BlanksAt(bytes.Span, flow) is var blanks and not 0)
        {
            _passed += Math.Max(blanks, 0);
            return blanks < 0 ? default : new Cut(CutKind.Skip, blanks);
        }

        if (parser is not null && _whole.MayBeAt(_passed, bytes.Span))
        {
            if (_whole.Parse(_passed, bytes.Span, parser) is > 0 and var length)
            {
                _followsError = false;
                return Pass(new Cut(CutKind.Parsed, length));
            }

            if (flow == Flow.Pending && bytes.Length <= _mostHeld && _whole.MayBeAt(_passed, bytes.Span))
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
        return cut.Kind == CutKind.None ? cut : Pass(cut);
    }

    private Cut Pass(Cut cut)
    {
        _passed += cut.Length;
        _followsGzip = cut.Kind == CutKind.Gzip;
        if (_isScanning)
        {
            _gzip?.Reset();
            (_text, _zip, _compression, _inCompressed, _startInCompressed, _isScanning) = (default, default, default, default, 0, false);
        }

        return cut;
    }

    // Gives -1 to wait: a stream's first blank may be half a UTF-16 character.
    private int BlanksAt(ReadOnlySpan<byte> bytes, Flow flow)
    {
        if (_passed == 0 && XmlSyntax.IsSpace(bytes[0]) && (bytes is [_, 0, ..] || (bytes.Length == 1 && flow != Flow.Ended)))
        {
            return bytes.Length == 1 ? -1 : 0;
        }

        int end = bytes[0] > ' ' ? 0 : bytes.IndexOfAnyExcept(_followsGzip ? " \t\r\n\0"u8 : XmlSyntax.Spaces);
        return end < 0 ? bytes.Length : end;
    }

    private bool MayReread(int held) => _allowance + (RereadsPerByte * (_passed + held)) > 0;

    private Cut NextInText(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        TextEnd end = _text.Scan(bytes.Span, flow == Flow.Ended, MayReread(bytes.Length), out int length);
        if (end is TextEnd.Gzip or TextEnd.Zip)
        {
            _compression = end;
            return NextInCompressed(bytes, flow);
        }

        if (end == TextEnd.Aside)
        {
            return new Cut(CutKind.Skip, length);
        }

        bool isOver = end != TextEnd.None || flow == Flow.Ended;
        bool isTooLarge = !isOver && length > _mostHeld;
        if (_text.Quoted > 0 && (isOver || isTooLarge ? WasCutOff(bytes[..length], end) : flow == Flow.Quiet && IsInDoubt && HoldsTelegram(bytes[_text.Quoted..])))
        {
            _allowance -= length - _text.Quoted;
            return EndText(CutKind.Document, _text.Quoted);
        }

        if (isTooLarge)
        {
            int tag = bytes.Span[^LongestTail..].LastIndexOf((byte)'<');
            return EndText(CutKind.TooLarge, length - Math.Max(tag < 0 ? 0 : LongestTail - tag, SignatureTail));
        }

        return isOver ? EndText(CutKind.Document, length) : default;
    }

    private bool WasCutOff(ReadOnlyMemory<byte> piece, TextEnd end) =>
        _text.IsInSection || ((_text.MayBeSpliced || end != TextEnd.Closed || !IsTelegram(piece.Span)) && HoldsTelegram(piece[_text.Quoted..]));

    private Cut EndText(CutKind kind, int length)
    {
        bool isRemainder = _followsError && !_text.HasBegun;
        _followsError = kind == CutKind.TooLarge;
        return new Cut(isRemainder ? CutKind.Skip : kind, length);
    }

    private Cut NextInCompressed(ReadOnlyMemory<byte> bytes, Flow flow)
    {
        bool isHasty = !MayReread(bytes.Length) && FindStartInCompressed(bytes.Span);
        ReadOnlyMemory<byte> own = isHasty ? bytes[.._startInCompressed] : bytes;
        Cut cut = _compression == TextEnd.Zip ? _zip.Scan(own.Span) : (_gzip ??= new GzipMember(maxSize)).Scan(own);
        if (cut.Kind == CutKind.None)
        {
            bool isInDoubt = FindStartInCompressed(bytes.Span);
            bool isOver = flow == Flow.Ended || isHasty || (flow == Flow.Quiet && isInDoubt && HoldsTelegram(bytes[_startInCompressed..]));
            if (!isOver && bytes.Length <= _mostHeld)
            {
                return default;
            }

            cut = new Cut(!isOver ? CutKind.TooLarge : _compression == TextEnd.Zip ? CutKind.BadZip : CutKind.BadGzip, 0);
        }

        _followsError = cut.Length == 0;
        if (cut.Length > 0)
        {
            return cut;
        }

        _allowance -= isHasty ? 0 : bytes.Length;
        return cut with { Length = SignatureTail };
    }

    private bool FindStartInCompressed(ReadOnlySpan<byte> bytes)
    {
        while (_startInCompressed == 0 && _inCompressed.TryNext(bytes, default, ended: false, out Markup markup))
        {
            _startInCompressed = markup.Kind is MarkupKind.GzipSignature or MarkupKind.ZipSignature || markup.StartsTelegram(bytes) ? markup.Start : 0;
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

        _allowance -= bytes.Length;
        using var trial = new Framer(maxSize, parser: null) { _allowance = 4 * LongestTail };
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
