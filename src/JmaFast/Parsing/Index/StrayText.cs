using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Rules out text between the children of containers, in one pass for a whole element. The parser never looks there.
/// </summary>
internal static class StrayText
{
    /// <summary>False if no container in an element, itself included, has text. True means that each must be asked.</summary>
    public static bool MayBeIn(TelegramIndex index, ReadOnlySpan<byte> document, int element)
    {
        int at = -1;
        for (int number = element, end = element + index.RowAt(element).Size; number < end; number++)
        {
            ref Row row = ref index.RowAt(number);
            if ((row.Flags & RowFlags.Attribute) != 0)
            {
                continue;
            }

            if (at >= 0 && !IsBlankToStartTag(document, at))
            {
                return true;
            }

            if ((row.Flags & RowFlags.HasDetail) == 0)
            {
                at = row.Start + ((row.Flags & RowFlags.Container) == 0 ? row.Length : 0);
            }
            else if (row.Member == Schema.UnknownMember || ElementContent.FirstChildOf(index, number) == number + row.Size)
            {
                // All that is inside an unknown element is unknown, and so no container.
                at = ElementContent.EndOf(index, document, number);
                number += row.Size - 1;
            }
            else
            {
                return true;
            }
        }

        return !IsBlankToStartTag(document[..ElementContent.EndOf(index, document, element)], at);
    }

    /// <summary>Whether only whitespace, end tags and comments stand before the next start tag, or the end.</summary>
    private static bool IsBlankToStartTag(ReadOnlySpan<byte> document, int at)
    {
        while ((at = ShortText.SkipSpaces(document, at)) < document.Length)
        {
            if (document[at] != '<')
            {
                return false;
            }

            switch (document[at + 1])
            {
                case (byte)'/':
                    at = ShortText.IndexOf(document, at, (byte)'>') + 1;
                    break;
                case (byte)'!' when document[at + 2] == '-':
                    at += XmlText.SectionLength(document[at..]);
                    break;
                default:
                    return document[at + 1] is not ((byte)'!' or (byte)'?');
            }
        }

        return true;
    }
}
