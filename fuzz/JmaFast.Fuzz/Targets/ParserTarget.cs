using JmaFast.Legacy;
using static JmaFast.Fuzz.Telegrams;

namespace JmaFast.Fuzz.Targets;

/// <summary>The parser, by <see cref="ParserCheck"/>, and the parser of the older formats for what it leaves to that.</summary>
internal sealed class ParserTarget : ITarget
{
    private static readonly ParserCheck Check = new();
    private static readonly LegacyParser Legacy = new(new TelegramParserOptions { MaxSize = ParserCheck.MaxSize });

    public IEnumerable<byte[]> Seeds() =>
    [
        Utf8(Small), Utf8(Unusual), Utf8("\uFEFF\n<?xml version='1.0' standalone='yes' ?><!--a-->" + Small + "<?p?>\n"),
        Gzip(Utf8(Small)), Zip(Utf8(Small)),
        .. "UTF-8 UTF-16 UTF-16BE UTF-32 Shift_JIS EUC-JP ISO-2022-JP".Split(' ').Select(name => Encoded(Small, name)),
        .. Samples,
        .. Directory.GetFiles(Repository.PathOf("tests/Cases"), "*.xml").Order(StringComparer.Ordinal).Select(File.ReadAllBytes),
        .. Directory.GetFiles(Repository.PathOf("tests/JmaFast.Legacy.Tests/Fixtures"), "*.xml")
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes),
    ];

    public void Run(byte[] input)
    {
        if (Check.RunWithoutViews(input).Kind == TelegramErrorKind.OlderFormat
            && Legacy.TryParse(input, out LegacyReport report, out _))
        {
            string? text = ReferenceText.Decode(input);
            Claim.That(text is not null);
            ReferenceElement? expected = ReferenceElement.Read(text);
            Claim.That(expected is not null || ReferenceElement.IsWellFormedInFifthEdition(text));
            expected?.RequireSame(report.AsElement());
        }
    }
}
