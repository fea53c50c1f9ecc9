namespace JmaFast.Streaming;

/// <summary>What is known of the bytes that have not come yet.</summary>
internal enum Flow
{
    /// <summary>More may come at any moment.</summary>
    Open,

    /// <summary>More have come, and will be given at once.</summary>
    Pending,

    /// <summary>
    /// More may come, but an unfinished section has waited long enough. The bytes so far decide whether it was cut off.
    /// </summary>
    Quiet,

    /// <summary>No more will come.</summary>
    Ended,
}

internal enum CutKind
{
    /// <summary>The bytes so far do not say where the piece ends.</summary>
    None,

    /// <summary>Blank lines, a comment between telegrams, or the rest of something that has had its error.</summary>
    Skip,

    /// <summary>Bytes for the parser, which either reads them or names their fault.</summary>
    Document,

    /// <summary>A telegram that the parser has just read.</summary>
    Parsed,

    /// <summary>A whole gzip member with the right checksum.</summary>
    Gzip,
    BadGzip,
    BadZip,
    TooLarge,
}

/// <summary>The piece at the start of some bytes: what it is, and how long.</summary>
internal readonly record struct Cut(CutKind Kind, int Length);
