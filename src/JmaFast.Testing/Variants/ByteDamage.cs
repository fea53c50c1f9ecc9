using System.Text;

namespace JmaFast.Testing;

/// <summary>Damages bytes as a link, a disk or a careless editor would.</summary>
internal static class ByteDamage
{
    private static readonly byte[][] Insertions =
    [
        .. new[]
        {
            "<", ">", "&", "\"", "'", "/", "=", ":", " ", "\r", "\0", "\u001B", "\uFFFE", "\uFEFF", "]]>", "--", "<!--", "-->",
            "<![CDATA[", "<?",
            "?>", "<a>", "</a>", "<a/>", "<p:a/>",
            "&#0;", "&#xD800;", "&#x110000;", "&#x41;", "&nbsp;", "&amp", " a='1'", " a='1' a='2'", " xmlns=''", " xmlns:p=''",
            " xmlns:xml='a'",
            "<!DOCTYPE Report>", "<?xml version=\"1.0\"?>",
        }.Select(Encoding.UTF8.GetBytes),

        // Not UTF-8: a stray tail, an overlong form, a surrogate, a value past U+10FFFF and half a character.
        [0x80], [0xC0, 0xBC], [0xED, 0xA0, 0x80], [0xF4, 0x90, 0x80, 0x80], [0xE3, 0x81],
    ];

    public static byte[] Apply(byte[] original, Dice dice, int count)
    {
        byte[] bytes = original;
        for (int done = 0; done < count || bytes.AsSpan().SequenceEqual(original); done++)
        {
            // Half the damage is at the edge of a tag, where a reader has the most to decide.
            int at = dice.Below(bytes.Length + 1);
            at = dice.OneIn(2) && bytes.AsSpan(at).IndexOfAny("<>"u8) is >= 0 and var edge ? at + edge + dice.Below(2) : at;
            int end = Math.Min(bytes.Length, at + dice.Skewed(1, 64));
            bytes = dice.Below(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 when at < bytes.Length => [.. bytes[..at], (byte)(bytes[at] ^ (1 << dice.Below(8))), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. dice.Pick(Insertions), .. bytes[at..]],
            };
        }

        return bytes;
    }
}
