using System.Text;

namespace JmaFast.Parsing;

/// <summary>Says what a document is when it is not a telegram of today's format.</summary>
internal static class ForeignFormats
{
    /// <summary>The error for a root element that the schema does not have.</summary>
    public static TelegramError DescribeRoot(ReadOnlySpan<byte> name, ReadOnlySpan<byte> uri, int at)
    {
        string cause = name.SequenceEqual("feed"u8) ? "This is an Atom feed, not a telegram. Each of its entries links to one."
            : Ascii.EqualsIgnoreCase(name, "html"u8) ? "This is an HTML page, not a telegram."
            : uri.IsEmpty ? "The root element <{0}>, in no namespace, is not that of a telegram."
            : "The root element <{0}>, in the namespace {1}, is not that of a telegram.";
        return new TelegramError(TelegramErrorKind.NotATelegram, cause, at, name, uri);
    }

    /// <summary>Whether a document with today's root is in draft 0.9, which has Control/Type where today's has Control/Status.</summary>
    public static bool IsDraft09(Report report, out TelegramError error)
    {
        Control control = report.Control;
        TelegramElement type = control.StatusText.Exists ? default : control.AsElement().Child("Type"u8);
        error = type.Exists
            ? new TelegramError(TelegramErrorKind.OlderFormat, "This is JMA's format draft 0.9 of 2009. The package JmaFast.Legacy reads it.", type.Offset).LocatedIn(type.Node.Document)
            : default;
        return type.Exists;
    }
}
