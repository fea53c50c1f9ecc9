using System.Text;

namespace JmaFast.Parsing;

/// <summary>Says what a document is when the parser's dictionary does not have its root.</summary>
internal static class ForeignFormats
{
    public const string Reader = " LegacyParser, in the package JmaFast.Legacy, reads it.";

    /// <summary>The error for a root element that the schema does not have.</summary>
    public static TelegramError DescribeRoot(ReadOnlySpan<byte> name, ReadOnlySpan<byte> uri, int at)
    {
        if (OlderFormatOf(name, uri) is { } older)
        {
            return new TelegramError(TelegramErrorKind.OlderFormat, older, at);
        }

        string cause = uri switch
        {
            _ when name.SequenceEqual("feed"u8) => "This is an Atom feed, not a telegram. Each of its entries links to one.",
            _ when Ascii.EqualsIgnoreCase(name, "html"u8) => "This is an HTML page, not a telegram.",
            [] => "The root element <{0}>, in no namespace, is not that of a telegram.",
            _ => "The root element <{0}>, in the namespace {1}, is not that of a telegram.",
        };
        return new TelegramError(TelegramErrorKind.NotATelegram, cause, at, name, uri);
    }

    private static string? OlderFormatOf(ReadOnlySpan<byte> name, ReadOnlySpan<byte> uri)
    {
        if (name.SequenceEqual("report"u8) && (uri.IsEmpty || uri.SequenceEqual("http://adess.kishou.go.jp/xml10"u8)))
        {
            return "This is JMA's warning and forecast XML of 2003." + Reader;
        }

        // The draft prints this namespace both with its final slash and without.
        return name.SequenceEqual("Report"u8)
            && (uri is [.. var stem, (byte)'/'] ? stem : uri).SequenceEqual("http://xml.kishou.go.jp/jmaxml/1.0"u8)
            ? "This is JMA's format draft 0.1 of 2008." + Reader
            : null;
    }
}
