using System.Buffers.Binary;
using JmaFast.Parsing;

namespace JmaFast.Tracking;

/// <summary>64-bit hashes of what a telegram says, blind to indentation, prefixes, comments, encoding and the order of attributes.</summary>
internal static class Fingerprint
{
    public static ulong Of(TelegramElement element)
    {
        ulong hash = Identify(element);
        if ((element.Node.Flags & RowFlags.Container) == 0)
        {
            hash = Add(hash, element.Text.Raw);
        }

        ulong attributes = 0;
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            attributes += attribute.IsXsi ? 0 : Add(Identify(attribute.Node.Element), attribute.Value.Raw);
        }

        hash = Mix(hash, attributes);
        foreach (TelegramElement child in element.Children)
        {
            hash = Mix(hash, Of(child));
        }

        return hash;
    }

    /// <summary>Adds a text word by word, so that the width of a run of whitespace does not count.</summary>
    public static ulong Add(ulong hash, ReadOnlySpan<byte> text)
    {
        for (text = XmlSyntax.Trim(text); !text.IsEmpty;)
        {
            int end = text.IndexOfAnyInRange((byte)0, (byte)' ');
            hash = AddWord(hash, end < 0 ? text : text[..end]);
            text = end < 0 ? default : XmlSyntax.Trim(text[(end + 1)..]);
        }

        return Mix(hash, ulong.MaxValue);
    }

    private static ulong Identify(TelegramElement element) =>
        element.IsKnown ? Mix(1, (ulong)element.Node.Member) : Add(Add(0, element.Namespace.Span), element.Name.Span);

    private static ulong AddWord(ulong hash, ReadOnlySpan<byte> word)
    {
        for (; word.Length >= sizeof(ulong); word = word[sizeof(ulong)..])
        {
            hash = Mix(hash, BinaryPrimitives.ReadUInt64LittleEndian(word));
        }

        ulong tail = 1;
        foreach (byte each in word)
        {
            tail = (tail << 8) | each;
        }

        return Mix(hash, tail);
    }

    // Both steps can be undone, so a change in one value always changes the result.
    private static ulong Mix(ulong hash, ulong value)
    {
        hash = ((hash * 0xD6E8FEB86659FD93) ^ value) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 32);
    }
}
