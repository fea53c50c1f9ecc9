using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>The errors that a source itself reports.</summary>
internal static class SourceErrors
{
    /// <summary>Makes and counts an error whose cause may quote a server.</summary>
    public static TelegramError Of(TelegramErrorKind kind, string cause)
    {
        TelegramMetrics.RecordError(kind);
        return new TelegramError(
            kind, Printable(cause).Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal), 0);
    }

    /// <summary>
    /// Whether a file with this fault may be whole when it is fetched again, as a cut-off one or an error page may. Any
    /// other fault is the file's own.
    /// </summary>
    public static bool MayLieInTransfer(TelegramErrorKind kind) =>
        kind is TelegramErrorKind.FetchFailed or TelegramErrorKind.Truncated or TelegramErrorKind.NotATelegram
            or TelegramErrorKind.BadCompression;

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
