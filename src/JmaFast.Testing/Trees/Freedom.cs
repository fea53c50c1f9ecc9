namespace JmaFast.Testing;

/// <summary>What XML leaves to the writer.</summary>
[Flags]
internal enum Freedom
{
    None = 0,
    Prefixes = 1,
    Indentation = 2,
    Quotes = 4,
    References = 8,
    CData = 16,
    Comments = 32,
    TagSpaces = 64,
    AttributeOrder = 128,
    LineEnds = 256,
    Declaration = 512,
    Encoding = 1024,
}
