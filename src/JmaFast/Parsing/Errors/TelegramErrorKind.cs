namespace JmaFast;

/// <summary>Why a telegram could not be read. Later releases may add kinds.</summary>
public enum TelegramErrorKind
{
    /// <summary>There is no error.</summary>
    None,

    /// <summary>The input is something else: nothing, plain text, an Atom feed, an HTML page.</summary>
    NotATelegram,

    /// <summary>The input is in one of JMA's older formats, which the package JmaFast.Legacy reads.</summary>
    OlderFormat,

    /// <summary>The input ends before the telegram does.</summary>
    Truncated,

    /// <summary>The XML is not well formed, or breaks the rules of namespaces.</summary>
    MalformedXml,

    /// <summary>The XML has a DOCTYPE, which is never accepted.</summary>
    Doctype,

    /// <summary>The bytes contradict their declared encoding, or that encoding is unknown.</summary>
    BadEncoding,

    /// <summary>The gzip or zip data is damaged.</summary>
    BadCompression,

    /// <summary>
    /// The telegram exceeds <see cref="TelegramParserOptions.MaxSize"/>, or the memory that the process may use.
    /// </summary>
    TooLarge,

    /// <summary>The telegram exceeds <see cref="TelegramParserOptions.MaxDepth"/>.</summary>
    TooDeep,

    /// <summary>An element exceeds <see cref="TelegramParserOptions.MaxAttributes"/>.</summary>
    TooManyAttributes,

    /// <summary>
    /// The bytes on a connection break its protocol: they are no frame or no message, or a frame's length is false.
    /// </summary>
    BadFrame,

    /// <summary>A feed, or a telegram that it links, could not be fetched.</summary>
    FetchFailed,

    /// <summary>A source has missed telegrams, or may have, and cannot get them any more.</summary>
    SourceGap,

    /// <summary>A source still answers, but has had nothing new for too long.</summary>
    SourceStalled,

    /// <summary>A source could not save its position. Telegrams still arrive, but a restart would repeat some.</summary>
    StateNotSaved,
}
