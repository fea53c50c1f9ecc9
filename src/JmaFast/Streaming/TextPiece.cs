using System.Text;
using JmaFast.Parsing;

namespace JmaFast.Streaming;

internal enum TextEnd
{
    None,

    /// <summary>The root's end tag has come.</summary>
    Closed,

    /// <summary>Another telegram starts before this one has ended.</summary>
    Interrupted,

    /// <summary>The piece was a comment or processing instruction between telegrams.</summary>
    BetweenTelegrams,
    Gzip,
    Zip,
}

/// <summary>Follows one piece of uncompressed text to its end. The default value stands at the start of one.</summary>
internal struct TextPiece
{
    private MarkupScanner _scanner;
    private Markup _openSection;
    private int _depth;
    private bool _hasStartInOpenSection;

    // The end of the declaration, comments and processing instructions that the piece starts with.
    private int _prologEnd;
    private bool _hasStrayText;

    /// <summary>Whether the piece starts as a telegram does.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>
    /// The first start of a telegram inside a section; 0 for none. Either it is quoted, or the section was cut off there.
    /// </summary>
    public int EmbeddedStart { get; private set; }

    /// <summary>
    /// Whether a section's end may be that of a later telegram's section, so that even well-formed XML may be two telegrams.
    /// </summary>
    public bool MayBeSpliced { get; private set; }

    public readonly bool IsInSection => _openSection.Section > Section.Declaration;

    /// <summary>Reads on, and says whether and where the piece ends.</summary>
    /// <param name="bytes">All the bytes so far, from the start of the piece.</param>
    /// <param name="ended">Whether no more will come.</param>
    /// <param name="allowsEmbeddedStarts">False to take every start of a telegram as one, even inside a section.</param>
    /// <param name="length">The length of the piece.</param>
    public TextEnd Scan(ReadOnlySpan<byte> bytes, bool ended, bool allowsEmbeddedStarts, out int length)
    {
        while (_scanner.TryNext(bytes, in _openSection, ended, out Markup markup))
        {
            TextEnd end = markup.Kind switch
            {
                MarkupKind.GzipSignature => markup.Start == 0 ? TextEnd.Gzip : TextEnd.Interrupted,
                MarkupKind.ZipSignature => markup.Start == 0 ? TextEnd.Zip : TextEnd.Interrupted,
                MarkupKind.SectionEnd => CloseSection(markup),
                _ when IsInSection => NoteMarkupInSection(bytes, markup, allowsEmbeddedStarts),
                MarkupKind.SectionStart => OpenSection(bytes, markup),
                MarkupKind.EndTag => --_depth <= 0 ? TextEnd.Closed : TextEnd.None,
                _ => OpenElement(bytes, markup),
            };
            if (end != TextEnd.None)
            {
                length = end == TextEnd.Interrupted ? markup.Start : markup.End;
                return end;
            }
        }

        length = bytes.Length;
        return TextEnd.None;
    }

    // The root after a DOCTYPE stays with it, so that the parser refuses both.
    private static bool IsDoctype(ReadOnlySpan<byte> text) =>
        text.StartsWith("<!DOCTYPE"u8)
        && text.EndsWith((byte)'>')
        && !Ascii.EqualsIgnoreCase(XmlSyntax.NameAt(text, XmlSyntax.SkipSpaces(text, 9)), "html"u8);

    private TextEnd NoteMarkupInSection(ReadOnlySpan<byte> bytes, in Markup markup, bool allowsEmbeddedStarts)
    {
        if (markup.StartsTelegram(bytes))
        {
            if (!allowsEmbeddedStarts)
            {
                return TextEnd.Interrupted;
            }

            EmbeddedStart = EmbeddedStart == 0 ? markup.Start : EmbeddedStart;
            _hasStartInOpenSection = true;
        }

        MayBeSpliced |= _hasStartInOpenSection
            && (markup.Section == Section.Declaration ? Section.Instruction : markup.Section) == _openSection.Section;
        return TextEnd.None;
    }

    private TextEnd OpenSection(ReadOnlySpan<byte> bytes, in Markup markup)
    {
        _hasStrayText =
            _hasStrayText || (_depth == 0 && (_openSection.Section != Section.None || !SinceProlog(bytes, markup).IsEmpty));
        if (markup.Section == Section.Declaration)
        {
            if (HasBegun || _hasStrayText || _prologEnd > 0)
            {
                return TextEnd.Interrupted;
            }

            HasBegun = true;
        }

        // In stray text nothing is a section, or a chance "<?" would hide the next telegram.
        _openSection = _hasStrayText && _depth == 0 ? default : markup;
        return TextEnd.None;
    }

    private TextEnd CloseSection(in Markup markup)
    {
        bool isProlog = _depth == 0 && _openSection.Section != Section.CData;
        _openSection = default;
        _hasStartInOpenSection = false;
        _prologEnd = isProlog ? markup.End : _prologEnd;
        return isProlog && !HasBegun && !MayBeSpliced ? TextEnd.BetweenTelegrams : TextEnd.None;
    }

    private TextEnd OpenElement(ReadOnlySpan<byte> bytes, in Markup markup)
    {
        bool isRoot = _depth == 0
            && _openSection.Section == Section.None
            && SinceProlog(bytes, markup) is var before
            && (before.IsEmpty || IsDoctype(before));
        if (!isRoot && markup.StartsTelegram(bytes))
        {
            return TextEnd.Interrupted;
        }

        HasBegun |= isRoot;
        _depth += markup.Kind == MarkupKind.StartTag ? 1 : 0;
        return isRoot && _depth == 0 ? TextEnd.Closed : TextEnd.None;
    }

    // What stands between the prolog and the markup. Blanks are passed once only.
    private ReadOnlySpan<byte> SinceProlog(ReadOnlySpan<byte> bytes, in Markup markup)
    {
        int start = XmlSyntax.SkipSpaces(bytes, _prologEnd == 0 && bytes.StartsWith(XmlSyntax.ByteOrderMark) ? 3 : _prologEnd);
        _prologEnd = start < markup.Start ? start : _prologEnd;
        return XmlSyntax.TrimEnd(bytes[start..markup.Start]);
    }
}
