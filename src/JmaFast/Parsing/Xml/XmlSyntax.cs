using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace JmaFast.Parsing;

/// <summary>The character classes of XML 1.0 (fifth edition) and of Namespaces in XML.</summary>
internal static class XmlSyntax
{
    public static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(byte b) =>
        b <= ' ' && (((1ul << ' ') | (1ul << '\t') | (1ul << '\r') | (1ul << '\n')) & (1ul << b)) != 0;

    public static bool IsCharacter(int c) =>
        c is '\t' or '\n' or '\r' or (>= 0x20 and < 0xD800) or (>= 0xE000 and < 0xFFFE) or (>= 0x10000 and <= 0x10FFFF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(ReadOnlySpan<byte> text, int at)
    {
        while ((uint)at < (uint)text.Length && IsSpace(text[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (text[0] > ' ' && text[^1] > ' ') ? text : TrimPadded(text);

    /// <summary>
    /// As <see cref="Trim"/>, for text that has been checked and so has no other byte up to a space. It makes no call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> TrimChecked(ReadOnlySpan<byte> text)
    {
        ref byte start = ref MemoryMarshal.GetReference(text);
        nint length = text.Length;
        while (length > 0 && (start <= ' ' || Unsafe.Add(ref start, length - 1) <= ' '))
        {
            start = ref Unsafe.Add(ref start, start <= ' ' ? 1 : 0);
            length--;
        }

        return MemoryMarshal.CreateReadOnlySpan(ref start, (int)length);
    }

    public static ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> text)
    {
        int length = text.Length;
        while (length > 0 && IsSpace(text[length - 1]))
        {
            length--;
        }

        return text[..length];
    }

    /// <summary>The name, with any prefix, that starts at an offset; empty where none does.</summary>
    public static ReadOnlySpan<byte> NameAt(ReadOnlySpan<byte> text, int at) => text[at..SkipQualifiedName(text, at, out _)];

    /// <summary>
    /// Skips <c>local</c> or <c>prefix:local</c>, and gives where the local name starts. Skips nothing where no name starts.
    /// </summary>
    public static int SkipQualifiedName(ReadOnlySpan<byte> text, int at, out int local)
    {
        local = at;
        int end = SkipName(text, at);
        if (end > at && end < text.Length && text[end] == ':')
        {
            int localEnd = SkipName(text, end + 1);
            if (localEnd > end + 1)
            {
                local = end + 1;
                return localEnd;
            }
        }

        return end;
    }

    /// <summary>Skips a name that has no colon.</summary>
    public static int SkipName(ReadOnlySpan<byte> text, int start)
    {
        int at = start;
        while ((uint)at < (uint)text.Length)
        {
            int b = text[at];
            if ((uint)((b | 0x20) - 'a') <= 'z' - 'a' || b == '_' || (at > start && b is (>= '0' and <= '9') or '-' or '.'))
            {
                at++;
            }
            else if (b >= 0x80 && WideNameCharacterLength(text[at..], at == start) is > 0 and var length)
            {
                at += length;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<byte> TrimPadded(ReadOnlySpan<byte> text) => TrimEnd(text[SkipSpaces(text, 0)..]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WideNameCharacterLength(ReadOnlySpan<byte> text, bool isFirst)
    {
        if (Rune.DecodeFromUtf8(text, out Rune rune, out int length) != OperationStatus.Done)
        {
            return 0;
        }

        bool starts = rune.Value is (>= 0xC0 and <= 0x2FF and not 0xD7 and not 0xF7) or (>= 0x370 and <= 0x1FFF and not 0x37E)
            or 0x200C or 0x200D
            or (>= 0x2070 and <= 0x218F) or (>= 0x2C00 and <= 0x2FEF) or (>= 0x3001 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF)
            or (>= 0xFDF0 and <= 0xFFFD) or (>= 0x10000 and <= 0xEFFFF);
        return starts || (!isFirst && rune.Value is 0xB7 or (>= 0x300 and <= 0x36F) or 0x203F or 0x2040) ? length : 0;
    }
}
