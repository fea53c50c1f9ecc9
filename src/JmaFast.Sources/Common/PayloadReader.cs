using JmaFast.Parsing;
using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>Expands and parses one whole payload at a time, for a source whose transport says where each ends.</summary>
internal sealed class PayloadReader(TelegramParserOptions options) : IDisposable
{
    private readonly TelegramParser _parser = new(options);
    private GrowableBuffer<byte> _expanded = new();
    private TelegramError _error;

    /// <summary>The payload, expanded if it was gzip or zip and could be.</summary>
    public ReadOnlyMemory<byte> Body { get; private set; }

    public bool IsRaw { get; private set; }

    public TelegramErrorKind ErrorKind => _error.Kind;

    /// <summary>The plain bytes of a telegram that is known to be sound, and may be compressed.</summary>
    public static ReadOnlyMemory<byte> Expand(ReadOnlyMemory<byte> telegram)
    {
        if (!Decompressor.IsCompressed(telegram.Span))
        {
            return telegram;
        }

        var expanded = new GrowableBuffer<byte>();
        TelegramError error = default;
        ReadOnlyMemory<byte> plain = Decompressor.TryExpand(telegram.Span, Array.MaxLength - 1, ref expanded, ref error)
            ? expanded.Written.ToArray()
            : telegram;
        expanded.Release();
        return plain;
    }

    /// <summary>Reads a payload, which must stay unchanged until <see cref="Release"/>.</summary>
    /// <param name="payload">Plain, gzip or zip.</param>
    /// <param name="isStatedAsXml">
    /// Whether the sender calls it XML. Anything else is raw data, unless it starts as a telegram does.
    /// </param>
    public void Read(ReadOnlyMemory<byte> payload, bool isStatedAsXml)
    {
        long start = TelegramMetrics.Start();
        (Body, _error) = (payload, default);
        _expanded.Reset(payload.Length);
        if (Decompressor.IsCompressed(payload.Span)
            && Decompressor.TryExpand(payload.Span, options.MaxSize, ref _expanded, ref _error))
        {
            Body = _expanded.Items.AsMemory(0, _expanded.Count);
        }

        IsRaw = !isStatedAsXml && _error.Kind == TelegramErrorKind.None && !BodySniffer.StartsAsTelegram(Body.Span);
        if (IsRaw)
        {
            _error = new TelegramError(TelegramErrorKind.NotATelegram, "The data is no JMA XML.", 0);
            return;
        }

        Report report = default;
        if (_error.Kind == TelegramErrorKind.None)
        {
            _ = _parser.TryParse(Body.Span, out report, out _error);
        }

        TelegramMetrics.Record(TelegramMetrics.Since(start), Body.Length, report, _error.Kind);
    }

    public bool TryGetReport(out Report report, out TelegramError error)
    {
        error = _error;
        report = _error.Kind == TelegramErrorKind.None ? _parser.LastReport(Body) : default;
        return _error.Kind == TelegramErrorKind.None;
    }

    /// <summary>Lets go of the payload. Its views throw from now on.</summary>
    public void Release()
    {
        _parser.Expire();
        Body = default;
    }

    public void Dispose()
    {
        _parser.Dispose();
        _expanded.Release();
    }
}
