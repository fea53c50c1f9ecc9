using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace JmaFast.Writing;

/// <summary>Encodes the text that nearly every value is: ASCII without markup, kana and kanji.</summary>
/// <remarks>Invariant: the caller has reserved <see cref="RoomFor"/> the text, and no load passes the text's end.</remarks>
internal static class PlainText
{
    public const int Longest = 4096;

    private const int Group = 4;

    // A longer text is seldom all kana and kanji.
    private const int Run = 24;

    /// <summary>The last store is a whole vector, and may reach beyond the encoded text.</summary>
    public static int RoomFor(int length) => (3 * length) + Vector128<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlainAscii(uint unit)
    {
        const ulong Markup = (1ul << '"') | (1ul << '&') | (1ul << '\'') | (1ul << '<') | (1ul << '>');
        return unit - ' ' < 0x60 && (unit > '>' || (Markup & (1ul << (int)unit)) == 0);
    }

    /// <summary>Gives the length in bytes, or -1 if the text is not plain. A line feed is plain except in an attribute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Store(ReadOnlySpan<char> text, bool isAttribute, ref byte target)
    {
        if (text.Length < Group || !BitConverter.IsLittleEndian)
        {
            return StoreOneByOne(text, isAttribute, ref target);
        }

        if (text[0] < 0x80)
        {
            return TryStoreAscii(text, ref target) ? text.Length : StoreMixed(text, isAttribute, ref target);
        }

        return text.Length <= Run && TryStoreJapanese(text, ref target)
            ? 3 * text.Length
            : StoreMixed(text, isAttribute, ref target);
    }

    // A sentence is mostly Japanese, with a line feed or a digit here and there.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int StoreMixed(ReadOnlySpan<char> text, bool isAttribute, ref byte target)
    {
        int end = 0;
        for (int at = 0; at < text.Length; at += Group)
        {
            ReadOnlySpan<char> group = text.Slice(at, Math.Min(Group, text.Length - at));
            ref byte next = ref Unsafe.Add(ref target, end);
            int length = group.Length == Group && TryStoreJapanese(group, ref next)
                ? 3 * Group
                : StoreOneByOne(group, isAttribute, ref next);
            if (length < 0)
            {
                return length;
            }

            end += length;
        }

        return end;
    }

    // Both of these go four characters at a time. The last four may overlap those before them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryStoreAscii(ReadOnlySpan<char> text, ref byte target)
    {
        Vector128<ushort> refused = default;
        for (int next = 0; next < text.Length; next += Group)
        {
            int at = Math.Min(next, text.Length - Group);
            Vector128<ushort> units = Load(text, at);

            // All the markup lies below '(', apart from '<' and '>', which differ in one bit.
            refused |= Vector128.GreaterThan(units - Vector128.Create((ushort)'('), Vector128.Create((ushort)('~' - '(')))
                | Vector128.Equals(units | Vector128.Create((ushort)('<' ^ '>')), Vector128.Create((ushort)'>'));
            Vector128<byte> bytes =
                Vector128.Shuffle(units.AsByte(), Vector128.Create((byte)0, 2, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref target, (uint)at), bytes.AsUInt32().ToScalar());
        }

        return refused.AsUInt64().ToScalar() == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryStoreJapanese(ReadOnlySpan<char> text, ref byte target)
    {
        Vector128<ushort> refused = default;
        for (int next = 0; next < text.Length; next += Group)
        {
            int at = Math.Min(next, text.Length - Group);
            Vector128<ushort> units = Load(text, at);
            refused |= Vector128.GreaterThan(units - Vector128.Create((ushort)0x800), Vector128.Create((ushort)(0xFFFD - 0x800)))
                | Vector128.Equals(units >>> 11, Vector128.Create((ushort)(0xD800 >> 11)));
            Vector128<uint> wide = Vector128.WidenLower(units);
            Vector128<uint> encoded = Vector128.Create(0x8080E0u) | (wide >>> 12) | ((wide << 2) & Vector128.Create(0x3F00u))
                | ((wide << 16) & Vector128.Create(0x3F0000u));
            Vector128.Shuffle(encoded.AsByte(), Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0))
                .StoreUnsafe(ref target, 3 * (uint)at);
        }

        return refused.AsUInt64().ToScalar() == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Load(ReadOnlySpan<char> text, int at) =>
        Vector128.CreateScalarUnsafe(
            Unsafe.ReadUnaligned<ulong>(
                ref Unsafe.As<char, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)at)))).AsUInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StoreOneByOne(ReadOnlySpan<char> text, bool isAttribute, ref byte target)
    {
        nuint end = 0;
        foreach (uint unit in text)
        {
            if (IsPlainAscii(unit) || (unit == '\n' && !isAttribute))
            {
                Unsafe.Add(ref target, end++) = (byte)unit;
            }
            else if (unit is (>= 0x800 and < 0xD800) or (>= 0xE000 and < 0xFFFE))
            {
                uint bytes = 0x8080E0 | (unit >> 12) | ((unit << 2) & 0x3F00) | ((unit << 16) & 0x3F0000);
                BinaryPrimitives.WriteUInt32LittleEndian(
                    MemoryMarshal.CreateSpan(ref Unsafe.Add(ref target, end), sizeof(uint)), bytes);
                end += 3;
            }
            else
            {
                return -1;
            }
        }

        return (int)end;
    }
}
