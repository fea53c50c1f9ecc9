using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>Tells draft 0.9 from today's format. They share their root, so it takes a parsed document.</summary>
internal static class Draft09Mark
{
    /// <summary>
    /// Whether a document is in draft 0.9, which has today's root, and was read with tables other than the draft's.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Refuses(TelegramElement root, ref TelegramError error)
    {
        TelegramElement mark = root.Namespace == "http://xml.kishou.go.jp/jmaxml1/"u8 ? In(root) : default;
        bool isDraft = mark is { Exists: true, IsKnown: false };
        if (isDraft)
        {
            error =
                ErrorAt(mark, TelegramErrorKind.OlderFormat, "This is JMA's format draft 0.9 of 2009." + ForeignFormats.Reader);
        }

        return isDraft;
    }

    /// <summary>
    /// The Control/Type that draft 0.9 has in place of Control/Status; absent in today's format. Either dictionary
    /// may have read the root.
    /// </summary>
    public static TelegramElement In(TelegramElement root)
    {
        TelegramElement control = OwnChild(root, "Control"u8);
        return OwnChild(control, "Status"u8).Exists ? default : OwnChild(control, "Type"u8);
    }

    /// <summary>An error at the start of an element.</summary>
    public static TelegramError ErrorAt(TelegramElement element, TelegramErrorKind kind, string cause) =>
        new TelegramError(kind, cause, element.Offset).LocatedIn(element.Node.Document);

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
