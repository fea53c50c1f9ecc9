using System.Buffers;
using JmaFast.CompilerServices;

namespace JmaFast.Legacy;

/// <summary>
/// Recognises and parses JMA's older formats. Use one for each thread, and keep it: once warm, it parses
/// UTF-8 without allocating.
/// </summary>
/// <remarks>A <see cref="LegacyReport"/> reads the input where it lies, and expires at this parser's next parse.</remarks>
public sealed class LegacyParser : IDisposable
{
    private readonly (LegacyFormat Format, DocumentParser Parser)[] _parsers;

    // An archive is mostly in one format, so the one that was last found is tried first.
    private int _first;

    /// <summary>Creates a parser with the default limits.</summary>
    public LegacyParser()
        : this(null)
    {
    }

    /// <summary>Creates a parser with the given limits, or the default ones for null.</summary>
    public LegacyParser(TelegramParserOptions? options) => _parsers =
    [
        (LegacyFormat.Xml2003, new DocumentParser(Xml2003.GeneratedSchema.Instance, options)),
        (LegacyFormat.Draft01, new DocumentParser(Draft01.GeneratedSchema.Instance, options)),
        (LegacyFormat.Draft09, new DocumentParser(Draft09.GeneratedSchema.Instance, options)),
    ];

    /// <summary>Checks and indexes one whole telegram: UTF-8, UTF-16 or a declared code page, plain, gzip or zip.</summary>
    /// <exception cref="TelegramFormatException">
    /// The input is not a well-formed telegram in an older format, or exceeds a limit.
    /// </exception>
    public LegacyReport Parse(ReadOnlySpan<byte> input) =>
        TryParse(input, out LegacyReport report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <inheritdoc cref="Parse(ReadOnlySpan{byte})"/>
    public LegacyReport Parse(ReadOnlySequence<byte> input) =>
        TryParse(input, out LegacyReport report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <summary>As <see cref="Parse(ReadOnlySpan{byte})"/>, but bad input gives false and an error.</summary>
    public bool TryParse(ReadOnlySpan<byte> input, out LegacyReport report, out TelegramError error) =>
        TryParse(input, null, out report, out error);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{byte}, out LegacyReport, out TelegramError)"/>
    public bool TryParse(ReadOnlySequence<byte> input, out LegacyReport report, out TelegramError error) =>
        TryParse(default, input, out report, out error);

    /// <summary>Gives the parser's buffers back. Its views expire.</summary>
    public void Dispose()
    {
        foreach ((_, DocumentParser parser) in _parsers)
        {
            parser.Dispose();
        }
    }

    // Two roots do not settle the format: draft 0.9 has today's, and a plain <report> could be anyone's.
    private static bool IsInFormat(LegacyReport report, out TelegramError error)
    {
        string? cause = report.Format switch
        {
            LegacyFormat.Draft09 when !Draft09Mark.In(report.AsElement()).Exists =>
                "This telegram is in today's format, not an older one. TelegramParser reads it.",
            LegacyFormat.Xml2003 when !report.Xml2003.Head.Exists =>
                "The root element <report> has no <head>, so this is not JMA's XML of 2003.",
            _ => null,
        };
        error = cause is null ? default : Draft09Mark.ErrorAt(report.AsElement(), TelegramErrorKind.NotATelegram, cause);
        return cause is null;
    }

    private bool TryParse(
        ReadOnlySpan<byte> span, ReadOnlySequence<byte>? sequence, out LegacyReport report, out TelegramError error)
    {
        report = default;
        error = default;

        // Every call begins with the parser that made the last report, and so makes that report expire.
        for (int tried = 0, first = _first; tried < _parsers.Length; tried++)
        {
            int next = (first + tried) % _parsers.Length;
            (LegacyFormat format, DocumentParser parser) = _parsers[next];
            Node root;
            if (sequence is { } segments
                ? parser.TryParse(segments, out root, out error)
                : parser.TryParse(span, out root, out error))
            {
                _first = next;
                var parsed = new LegacyReport(format, root);
                report = IsInFormat(parsed, out error) ? parsed : default;
                return report.Format != LegacyFormat.None;
            }

            if (error.Kind is not (TelegramErrorKind.OlderFormat or TelegramErrorKind.NotATelegram))
            {
                break;
            }
        }

        return false;
    }
}
