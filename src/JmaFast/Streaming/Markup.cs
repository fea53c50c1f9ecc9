namespace JmaFast.Streaming;

/// <summary>A stretch of XML that ends with a fixed text.</summary>
internal enum Section
{
    None,
    Declaration,
    Comment,
    CData,
    Instruction,
}

internal enum MarkupKind
{
    None,

    /// <summary>The bytes end in what may become markup.</summary>
    Unfinished,
    SectionStart,
    SectionEnd,

    /// <summary>A start tag with the local name <c>Report</c>.</summary>
    StartTag,

    /// <summary>An empty-element tag with that name.</summary>
    EmptyTag,

    /// <summary>An end tag with that name.</summary>
    EndTag,
    GzipSignature,
    ZipSignature,
}

/// <summary>Something in a stream that bears on where a telegram starts or ends.</summary>
internal readonly record struct Markup(MarkupKind Kind, int Start = 0, int End = 0, Section Section = Section.None)
{
    /// <summary>Whether a telegram starts with it: a declaration, or a <c>Report</c> tag that declares JMA's namespace.</summary>
    public bool StartsTelegram(ReadOnlySpan<byte> bytes) => Kind is MarkupKind.StartTag or MarkupKind.EmptyTag
        ? bytes[Start..End].IndexOf("xml.kishou.go.jp/jmaxml1/\""u8) >= 0
            || bytes[Start..End].IndexOf("xml.kishou.go.jp/jmaxml1/'"u8) >= 0
        : Kind == MarkupKind.SectionStart && Section == Section.Declaration;
}
