using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using CommunityToolkit.HighPerformance.Buffers;

namespace JmaFast.Broadcast;

/// <summary>
/// Gives one shared string for each name or code, so that records do not each hold a copy. Any thread may call it.
/// </summary>
internal static class Names
{
    /// <summary>
    /// A longer text is a sentence, which rarely comes twice. With this limit the strings take at most about 6 MB.
    /// </summary>
    public const int LongestBytes = 128;

    private const int ShortcutBits = 14;

    // The pool needs UTF-16 and takes a lock, which was a quarter of a record's time. So two earlier answers for each
    // hash are tried first.
    private static readonly string?[] Shortcuts = new string?[1 << ShortcutBits];

    // Room for every municipality and intensity station in Japan, each with its name and its code. A process that reads
    // little never needs it.
    private static StringPool Pool => field ??= new(minimumSize: 16384);

    public static string Of(ReadOnlySpan<byte> utf8)
    {
        int slot = SlotOf(utf8);
        return Shortcuts[slot] is { } known && IsSame(utf8, known) ? known : NotInFirstSlot(utf8, slot);
    }

    private static string NotInFirstSlot(ReadOnlySpan<byte> utf8, int slot)
    {
        if (Shortcuts[slot] is null)
        {
            return Shortcuts[slot] = Encoding.UTF8.GetString(utf8);
        }

        string? second = Shortcuts[slot ^ 1];
        if (second is null)
        {
            return Shortcuts[slot ^ 1] = Encoding.UTF8.GetString(utf8);
        }

        return IsSame(utf8, second) ? second : Shortcuts[slot] = FromPool(utf8);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string FromPool(ReadOnlySpan<byte> utf8) => Pool.GetOrAdd(utf8, Encoding.UTF8);

    private static int SlotOf(ReadOnlySpan<byte> utf8)
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)utf8.Length;
        for (; utf8.Length >= sizeof(ulong); utf8 = utf8[sizeof(ulong)..])
        {
            hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(utf8)) * Mixer;
            hash ^= hash >> 32;
        }

        foreach (byte each in utf8)
        {
            hash = (hash << 8) ^ (hash >> 56) ^ each;
        }

        return (int)((hash * Mixer) >> (64 - ShortcutBits));
    }

    // It knows the characters of one and of three bytes, which is all of ASCII, kana and common kanji. Any other just misses.
    private static bool IsSame(ReadOnlySpan<byte> utf8, string text)
    {
        foreach (char each in text)
        {
            if (utf8 is [< 0x80 and var only, ..] && only == each)
            {
                utf8 = utf8[1..];
            }
            else if (utf8 is [>= 0xE0 and < 0xF0 and var first, var second, var third, ..]
                && (((first & 0x0F) << 12) | ((second & 0x3F) << 6) | (third & 0x3F)) == each)
            {
                utf8 = utf8[3..];
            }
            else
            {
                return false;
            }
        }

        return utf8.IsEmpty;
    }
}
