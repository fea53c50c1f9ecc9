using System.Buffers;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>Parses telegrams. Use one for each thread, and keep it: once warm, it parses UTF-8 without allocating.</summary>
/// <remarks>
/// A <see cref="Report"/> reads the input where it lies, so leave those bytes unchanged while you use it. It expires, and then
/// throws, at this parser's next parse. <see cref="Report.ToOwned"/> makes a copy that does not.
/// </remarks>
public sealed partial class TelegramParser : IDisposable
{
    private const int Whole = 0;

    private static readonly int Header = RootMemberBit("Control"u8) | RootMemberBit("Head"u8);

    private readonly DocumentParser _parser;

    /// <summary>Creates a parser with the default limits.</summary>
    public TelegramParser()
        : this(null)
    {
    }

    /// <summary>Creates a parser with the given limits, or the default ones for null.</summary>
    public TelegramParser(TelegramParserOptions? options) => _parser = new DocumentParser(GeneratedSchema.Instance, options);

    /// <inheritdoc cref="InputDecoder.Decoded"/>
    internal ReadOnlyMemory<byte> Decoded => _parser.Decoded;

    /// <inheritdoc cref="DocumentParser.Index"/>
    internal TelegramIndex Index => _parser.Index;

    /// <summary>Gives the report of the last parse again, from the plain bytes that it was given.</summary>
    internal Report LastReport(ReadOnlyMemory<byte> input) => new(new Node((Decoded.IsEmpty ? input : Decoded).Span, Index));

    /// <inheritdoc cref="DocumentReader.HasSections"/>
    internal bool HasSections => _parser.HasSections;

    /// <summary>Checks and indexes one whole telegram: UTF-8, UTF-16 or a declared code page, plain, gzip or zip.</summary>
    /// <exception cref="TelegramFormatException">The input is not a well-formed telegram, or exceeds a limit.</exception>
    public Report Parse(ReadOnlySpan<byte> input) =>
        TryParse(input, out Report report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <inheritdoc cref="Parse(ReadOnlySpan{byte})"/>
    public Report Parse(ReadOnlySequence<byte> input) =>
        TryParse(input, out Report report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <summary>As <see cref="Parse(ReadOnlySpan{byte})"/>, but bad input gives false and an error.</summary>
    public bool TryParse(ReadOnlySpan<byte> input, out Report report, out TelegramError error) =>
        Accept(_parser.TryParse(input, Whole, out Node root, out error), root, out report);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{byte}, out Report, out TelegramError)"/>
    public bool TryParse(ReadOnlySequence<byte> input, out Report report, out TelegramError error) =>
        Accept(_parser.TryParse(input, Whole, out Node root, out error), root, out report);

    /// <summary>
    /// Parses only as far as Control and Head, for routing. The report is <see cref="Report.IsHeaderOnly"/>, and
    /// nothing after Head is checked.
    /// </summary>
    /// <exception cref="TelegramFormatException">The part that was read is not that of a well-formed telegram.</exception>
    public Report ParseHeader(ReadOnlySpan<byte> input) =>
        TryParseHeader(input, out Report report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <inheritdoc cref="ParseHeader(ReadOnlySpan{byte})"/>
    public Report ParseHeader(ReadOnlySequence<byte> input) =>
        TryParseHeader(input, out Report report, out TelegramError error) ? report : throw new TelegramFormatException(error);

    /// <summary>As <see cref="ParseHeader(ReadOnlySpan{byte})"/>, but bad input gives false and an error.</summary>
    public bool TryParseHeader(ReadOnlySpan<byte> input, out Report report, out TelegramError error) =>
        Accept(_parser.TryParse(input, Header, out Node root, out error), root, out report);

    /// <inheritdoc cref="TryParseHeader(ReadOnlySpan{byte}, out Report, out TelegramError)"/>
    public bool TryParseHeader(ReadOnlySequence<byte> input, out Report report, out TelegramError error) =>
        Accept(_parser.TryParse(input, Header, out Node root, out error), root, out report);

    /// <summary>Gives the parser's buffers back. Its views expire.</summary>
    public void Dispose() => _parser.Dispose();

    /// <summary>Makes the last report expire, for a caller that is about to reuse the input's memory.</summary>
    internal void Expire() => _parser.Expire();

    private static bool Accept(bool parsed, Node root, out Report report)
    {
        report = parsed ? new Report(root) : default;
        return parsed;
    }

    private static int RootMemberBit(ReadOnlySpan<byte> name)
    {
        Schema schema = GeneratedSchema.Instance;
        int member =
            schema.TypeEntries[schema.MemberEntries[schema.TypeEntries[Schema.DocumentType].FirstMember].Type].FirstMember;
        while (!schema.NameOf(member).SequenceEqual(name))
        {
            member++;
        }

        return Row.BitOf(member);
    }
}
