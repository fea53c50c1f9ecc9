using JmaFast.Streaming;

namespace JmaFast.Sources;

/// <summary>The errors that a source itself reports.</summary>
internal static class SourceErrors
{
    /// <summary>Makes and counts an error whose cause may quote a server.</summary>
    public static TelegramError Of(TelegramErrorKind kind, string cause)
    {
        TelegramMetrics.RecordError(kind);
        return new TelegramError(kind, Printable(cause).Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal), 0);
    }

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
