using System.Text;

namespace JmaFast.Parsing;

/// <summary>Says what a document is when it is not one that the parser's dictionary describes.</summary>
internal static class ForeignFormats
{
    private const string Reader = " LegacyParser, in the package JmaFast.Legacy, reads it.";

    /// <summary>The error for a root element that the schema does not have.</summary>
    public static TelegramError DescribeRoot(ReadOnlySpan<byte> name, ReadOnlySpan<byte> uri, int at)
    {
        if (OlderFormatOf(name, uri) is { } older)
        {
            return new TelegramError(TelegramErrorKind.OlderFormat, older, at);
        }

        string cause = name.SequenceEqual("feed"u8) ? "This is an Atom feed, not a telegram. Each of its entries links to one."
            : Ascii.EqualsIgnoreCase(name, "html"u8) ? "This is an HTML page, not a telegram."
            : uri.IsEmpty ? "The root element <{0}>, in no namespace, is not that of a telegram."
            : "The root element <{0}>, in the namespace {1}, is not that of a telegram.";
        return new TelegramError(TelegramErrorKind.NotATelegram, cause, at, name, uri);
    }

    /// <summary>Whether a document is in draft 0.9, which has today's root, and was read with tables other than the draft's.</summary>
    public static bool IsDraft09(TelegramElement root, out TelegramError error)
    {
        TelegramElement mark = root.Namespace == "http://xml.kishou.go.jp/jmaxml1/"u8 ? Draft09Mark(root) : default;
        bool isDraft = mark is { Exists: true, IsKnown: false };
        error = isDraft ? ErrorAt(mark, TelegramErrorKind.OlderFormat, "This is JMA's format draft 0.9 of 2009." + Reader) : default;
        return isDraft;
    }

    /// <summary>The Control/Type that draft 0.9 has in place of Control/Status; absent in today's format. Either dictionary may have read the root.</summary>
    public static TelegramElement Draft09Mark(TelegramElement root)
    {
        TelegramElement control = OwnChild(root, "Control"u8);
        return OwnChild(control, "Status"u8).Exists ? default : OwnChild(control, "Type"u8);
    }

    /// <summary>An error at the start of an element.</summary>
    public static TelegramError ErrorAt(TelegramElement element, TelegramErrorKind kind, string cause) =>
        new TelegramError(kind, cause, element.Offset).LocatedIn(element.Node.Document);

    private static string? OlderFormatOf(ReadOnlySpan<byte> name, ReadOnlySpan<byte> uri)
    {
        if (name.SequenceEqual("report"u8) && (uri.IsEmpty || uri.SequenceEqual("http://adess.kishou.go.jp/xml10"u8)))
        {
            return "This is JMA's warning and forecast XML of 2003." + Reader;
        }

        // The draft prints this namespace both with its final slash and without.
        return name.SequenceEqual("Report"u8) && (uri is [.. var stem, (byte)'/'] ? stem : uri).SequenceEqual("http://xml.kishou.go.jp/jmaxml/1.0"u8)
            ? "This is JMA's format draft 0.1 of 2008." + Reader
            : null;
    }

    // An extension element may have any local name, so the namespace must be the parent's.
    private static TelegramElement OwnChild(TelegramElement parent, scoped ReadOnlySpan<byte> name)
    {
        foreach (TelegramElement child in parent.Children)
        {
            if (child.Name == name && child.Namespace == parent.Namespace)
            {
                return child;
            }
        }

        return default;
    }
}
