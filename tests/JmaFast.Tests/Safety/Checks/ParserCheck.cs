using System.Text;
using JmaFast.Parsing;

namespace JmaFast.Checks;

/// <summary>
/// All that must hold of the parser for any bytes. A departure throws, and a read outside the input kills the process.
/// </summary>
internal sealed class ParserCheck : IDisposable
{
    public const int MaxSize = 1 << 20;

    private static readonly byte[] Blanks = Encoding.ASCII.GetBytes(new string(' ', Scanner.FirstChunkSize));

    private readonly GuardedBuffer _guarded = new(MaxSize + Scanner.FirstChunkSize);
    private readonly TelegramParser[] _kernels =
        [.. Enum.GetValues<KernelKind>().Select(kernel => new TelegramParser(new() { Kernel = kernel, MaxSize = MaxSize }))];
    private readonly TelegramParser _parser = new(new() { MaxSize = MaxSize });

    // With a limit this low, every tag goes to the general reader.
    private readonly TelegramParser _general =
        new(new() { MaxSize = MaxSize, MaxAttributes = PredictedReader.MaxAttributes - 1 });

    /// <summary>Checks one input, reads all that can be read of it, and gives the parser's verdict.</summary>
    public TelegramError Run(byte[] input)
    {
        TelegramError error = RunWithoutViews(input);
        if (_parser.TryParse(input, out Report report, out _) || _parser.TryParseHeader(input, out report, out _))
        {
            ReportCheck.ReadEverything(report);
        }

        return error;
    }

    /// <summary>Checks the parser alone: against XmlReader, and each of its ways to read against the others.</summary>
    public TelegramError RunWithoutViews(byte[] input)
    {
        TelegramError error = CompareWithXmlReader(input, out Report report);
        Outcome outcome = Outcome.Of(report, error);
        for (int kernel = 0; kernel < _kernels.Length; kernel++)
        {
            Claim.Same(outcome, Outcome.Of(_kernels[kernel], _guarded.Place(input, atEnd: (kernel + input.Length) % 2 == 0)));
        }

        Outcome general = Outcome.Of(_general, input);
        Claim.That(general == outcome || general.Error.Contains("(MaxAttributes)", StringComparison.Ordinal), (general, outcome));
        CheckHeader(input, report);
        CheckAcrossChunks(input, error.Kind, outcome);
        return error;
    }

    /// <summary>
    /// Requires the parser to accept what XmlReader does and to read the same, apart from the differences that the manual lists.
    /// </summary>
    public TelegramError CompareWithXmlReader(byte[] input, out Report report)
    {
        bool accepted = _parser.TryParse(input, out report, out TelegramError error);
        Claim.Same(accepted, error.Kind == TelegramErrorKind.None);
        string? text = error.Kind is TelegramErrorKind.TooLarge or TelegramErrorKind.BadCompression
            ? null
            : ReferenceText.Decode(input);
        ReferenceElement? expected = text is null ? null : ReferenceElement.Read(text);
        if (accepted)
        {
            Claim.That(
                expected is not null || (text is not null && ReferenceElement.IsWellFormedInFifthEdition(text)),
                "XmlReader refuses it.");
            expected?.RequireSame(report.AsElement());
        }
        else
        {
            RequireGoodReason(input, expected, error);
        }

        return error;
    }

    public void Dispose()
    {
        Array.ForEach([.. _kernels, _parser, _general], parser => parser.Dispose());
        _guarded.Dispose();
    }

    private static void RequireGoodReason(byte[] input, ReferenceElement? wellFormed, TelegramError error)
    {
        Claim.That(
            error is { Message.Length: > 0, Line: > 0, Column: > 0, Offset: >= 0 } && !error.ToString().Any(char.IsControl),
            error);
        Claim.That(error.Kind is not TelegramErrorKind.BadCompression || ReferenceText.IsCompressed(input), error);
        Claim.That(
            error.Kind is not TelegramErrorKind.TooLarge || ReferenceText.IsCompressed(input) || input.Length > MaxSize / 3,
            error);
        if (wellFormed is null)
        {
            return;
        }

        bool hasRoot = wellFormed is { Name: "Report", Namespace: "http://xml.kishou.go.jp/jmaxml1/" };
        Claim.That(
            error.Kind switch
            {
                TelegramErrorKind.NotATelegram => !hasRoot,
                TelegramErrorKind.OlderFormat =>
                    !hasRoot
                    || wellFormed.Children.Any(child =>
                        child.Name == "Control" && child.Children.Any(each => each.Name == "Type")),
                TelegramErrorKind.TooDeep => wellFormed.Depth > 64,
                TelegramErrorKind.TooManyAttributes => wellFormed.MostAttributes > 64,
                _ => false,
            },
            error);
    }

    private void CheckHeader(byte[] input, Report whole)
    {
        bool accepted = _kernels[input.Length % _kernels.Length].TryParseHeader(
            _guarded.Place(input, atEnd: true), out Report header, out TelegramError error);
        if (whole.Exists)
        {
            Claim.That(accepted, error);
            Claim.Same(Digest.Of(whole.Control.AsElement()), Digest.Of(header.Control.AsElement()));
            Claim.Same(Digest.Of(whole.Head.AsElement()), Digest.Of(header.Head.AsElement()));
        }
    }

    // Fuzzers favour small inputs, which lie in one chunk of the scan. A long comment moves a boundary into this one.
    private void CheckAcrossChunks(byte[] input, TelegramErrorKind kind, Outcome outcome)
    {
        if (input is [(byte)'<', not 0, ..]
            && input.Length < Scanner.FirstChunkSize - 7
            && XmlDeclaration.TryRead(input, out int start, out _))
        {
            int cut = (int)(Digest.Add(0, input) % input.Length);
            ReadOnlySpan<byte> blanks = Blanks.AsSpan(0, Scanner.FirstChunkSize - cut - "<!---->".Length);
            byte[] shifted = [.. input.AsSpan(0, start), .. "<!--"u8, .. blanks, .. "-->"u8, .. input.AsSpan(start)];
            Claim.Same(
                kind == TelegramErrorKind.None,
                _parser.TryParse(_guarded.Place(shifted, atEnd: true), out Report report, out TelegramError error));
            Claim.Same((kind, outcome.Digest), (error.Kind, Digest.Of(report.AsElement())));
        }
    }

    private readonly record struct Outcome(uint Digest, string Error, long Offset)
    {
        public static Outcome Of(Report report, TelegramError error) =>
            new(Checks.Digest.Of(report.AsElement()), error.ToString(), error.Offset);

        public static Outcome Of(TelegramParser parser, ReadOnlySpan<byte> input)
        {
            bool accepted = parser.TryParse(input, out Report report, out TelegramError error);
            Claim.Same(accepted, report.Exists);
            return Of(report, error);
        }
    }
}
