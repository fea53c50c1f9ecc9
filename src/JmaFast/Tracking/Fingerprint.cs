using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Tracking;

/// <summary>
/// 64-bit hashes of what a telegram says, blind to indentation, prefixes, comments, encoding and the order of attributes.
/// </summary>
/// <remarks>
/// A value of up to 32 bytes without whitespace is hashed in one step, straight from its row. The hashes are keyed anew in each
/// process, so that nobody can write a telegram that passes for a copy of another. They must never be stored.
/// Invariant: the rows are those of the document, and only a value that <see cref="ShortText.Fits"/> is read past its end.
/// </remarks>
internal static class Fingerprint
{
    private static readonly ulong Key0 = NewKey(), Key1 = NewKey(), Key2 = NewKey(), Key3 = NewKey(), Key4 = NewKey();

    // Sixteen bytes that start n before the middle keep the first n bytes of a value.
    private static ReadOnlySpan<ulong> Keep => [ulong.MaxValue, ulong.MaxValue, 0, 0];

    public static ulong Of(Report report)
    {
        Node root = report.AsElement().Node;
        return Of(root.Index, root.Document);
    }

    /// <summary>Stands for any telegram of one rank.</summary>
    public static ulong OfRank(in TelegramFacts facts) =>
        Fold(
            (ulong)facts.SentAt.GetValueOrDefault().UtcTicks ^ Key2,
            (((ulong)(uint)facts.Serial.GetValueOrDefault(-1) << 8) | (byte)facts.InfoType) ^ Key3);

    /// <summary>Adds a text word by word, so that the width of a run of whitespace does not count.</summary>
    public static ulong Add(ulong hash, ReadOnlySpan<byte> text) => Fold(hash ^ Key4, OfText(text) ^ Key0);

    public static ulong Of(TelegramIndex index, ReadOnlySpan<byte> document)
    {
        // An xsi attribute is no part of what a telegram says, and so must not count in its ancestors' extents.
        bool hasXsi = HasXsi(index);
        ulong hash = 0;
        ref Row end = ref index.RowAt(index.Rows.Count);
        for (ref Row row = ref index.RowAt(0); ; row = ref Unsafe.Add(ref row, 1))
        {
            row = ref hasXsi ? ref row : ref AddShortValues(ref hash, ref row, ref end, document);
            if (Unsafe.AreSame(ref row, ref end))
            {
                return hash;
            }

            hash = hasXsi || (row.Flags & RowFlags.HasDetail) != 0
                ? AddUnusual(hash, index, document, ref row, hasXsi)
                : Join(hash, LabelOf(in row), OfText(document.Slice(row.Start, row.Length)));
        }
    }

    /// <summary>
    /// Adds rows up to the first value that is not one short word, and gives that row. It makes no call, so its
    /// state stays in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ref Row AddShortValues(scoped ref ulong result, ref Row row, ref Row end, scoped ReadOnlySpan<byte> document)
    {
        ulong hash = result;
        for (; Unsafe.IsAddressLessThan(ref row, ref end); row = ref Unsafe.Add(ref row, 1))
        {
            ulong label = LabelOf(in row);
            if ((long)label < 0)
            {
                hash = Turn(hash, label);
                continue;
            }

            // A row with a detail has all its bits set in place of a length, so it does not fit.
            if (!ShortText.Fits(document, row.Start, row.Length)
                || ShortText.Any(ShortText.Spaces(ShortText.Load(document, row.Start)), row.Length))
            {
                break;
            }

            hash = Join(
                hash, label, OfStep(ref Unsafe.Add(ref MemoryMarshal.GetReference(document), (uint)row.Start), (uint)row.Length));
        }

        result = hash;
        return ref row;
    }

    /// <summary>A row's extent and member, then its flag for an attribute, and at the top its flag for a container.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LabelOf(in Row row) => Unsafe.As<uint, ulong>(ref Unsafe.AsRef(in row.Extent)) << 14;

    // Attributes are added up, so their order does not count. An element turns the hash first, so its place does.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Join(ulong hash, ulong label, ulong value) =>
        (long)(label << 1) < 0 ? hash + Fold(value ^ Key4, label ^ Key0) : Turn(hash, label) + value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Turn(ulong hash, ulong label) => (ulong.RotateLeft(hash, 29) ^ label) * 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong AddUnusual(ulong hash, TelegramIndex index, ReadOnlySpan<byte> document, ref Row row, bool hasXsi)
    {
        int number = index.NumberOf(ref row);
        if (IsXsi(index, number))
        {
            return hash;
        }

        Row withoutXsi = row;
        for (int inner = number + 1; hasXsi && inner < number + row.Size; inner++)
        {
            withoutXsi.Extent -= IsXsi(index, inner) ? Row.Bytes : 0;
        }

        ref byte first = ref MemoryMarshal.GetReference(document);
        ulong own = (row.Flags & RowFlags.Container) != 0 ? 0 : OfText(index.TextOf(ref first, ref row));
        own = row.Member == Schema.UnknownMember
            ? Add(Add(own, index.NamespaceOf(number)), index.UnknownNameOf(ref first, number))
            : own;
        return Join(hash, LabelOf(in withoutXsi), own);
    }

    private static bool HasXsi(TelegramIndex index)
    {
        foreach (ref RowDetail detail in index.Details.Written)
        {
            if (detail.Namespace == KnownNames.Xsi)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsXsi(TelegramIndex index, int row) =>
        index.RowAt(row) is { Member: Schema.UnknownMember, Flags: var flags } && (flags & RowFlags.Attribute) != 0
        && index.DetailOf(row).Namespace == KnownNames.Xsi;

    /// <summary>A text of one short word has the hash of its one step.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong OfText(ReadOnlySpan<byte> text)
    {
        text = XmlSyntax.TrimChecked(text);
        ulong hash = 0;
        while (true)
        {
            int end = IndexOfSpace(text);
            hash += OfWord(end < 0 ? text : text[..end]);
            if (end < 0)
            {
                return hash;
            }

            hash = Fold(hash ^ Key4, Key1);
            text = XmlSyntax.TrimChecked(text[(end + 1)..]);
        }
    }

    // The framework's search costs more to call than a title or a name takes to go through.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfSpace(ReadOnlySpan<byte> text)
    {
        int at = 0;
        for (; at < text.Length && text.Length >= Vector128<byte>.Count; at += Vector128<byte>.Count)
        {
            at = Math.Min(at, text.Length - Vector128<byte>.Count);
            uint spaces = Vector128.LessThanOrEqual(
                Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (uint)at), Vector128.Create((byte)' '))
                .ExtractMostSignificantBits();
            if (spaces != 0)
            {
                return at + (int)uint.TrailingZeroCount(spaces);
            }
        }

        for (; at < text.Length; at++)
        {
            if (text[at] <= ' ')
            {
                return at;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OfWord(ReadOnlySpan<byte> word)
    {
        ref byte first = ref MemoryMarshal.GetReference(word);
        if (word.Length <= ShortText.Size)
        {
            return OfShortWord(ref first, word.Length);
        }

        // The last step overlaps the one before it, so the length has to count too.
        ulong hash = (uint)word.Length;
        for (int at = 0; at < word.Length - ShortText.Size; at += ShortText.Size)
        {
            hash = Fold(hash ^ Key4, Key2) + OfStep(ref Unsafe.Add(ref first, at), ShortText.Size);
        }

        return Fold(hash ^ Key4, Key2) + OfStep(ref Unsafe.Add(ref first, word.Length - ShortText.Size), ShortText.Size);
    }

    /// <summary>As <see cref="OfStep"/>, but reads nothing after the word.</summary>
    private static ulong OfShortWord(ref byte word, int length) =>
        OfFirstHalf(Part(ref word, 0, length), Part(ref word, 8, length))
        + (length <= 16 ? 0 : OfSecondHalf(Read(ref word, length - 16), Read(ref word, length - 8), (uint)length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Part(ref byte word, int at, int length)
    {
        if (length >= sizeof(ulong))
        {
            return at >= length
                ? 0
                : Read(ref word, Math.Min(at, length - sizeof(ulong))) >> (8 * Math.Max(0, at + sizeof(ulong) - length));
        }

        ulong part = 0;
        for (int i = length - 1; i >= at; i--)
        {
            part = (part << 8) | Unsafe.Add(ref word, i);
        }

        return part;
    }

    /// <summary>
    /// The hash of up to 32 bytes. Text has no zero byte, so the zeros that fill a short value also give its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OfStep(ref byte text, nuint length)
    {
        if (length > 16)
        {
            ref byte end = ref Unsafe.Add(ref text, length);
            return OfFirstHalf(Read(ref text, 0), Read(ref text, 8))
                + OfSecondHalf(Read(ref end, -16), Read(ref end, -8), length);
        }

        ref byte keep = ref Unsafe.Add(ref Unsafe.As<ulong, byte>(ref MemoryMarshal.GetReference(Keep)), 16 - length);
        return OfFirstHalf(Read(ref text, 0) & Read(ref keep, 0), Read(ref text, 8) & Read(ref keep, 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OfFirstHalf(ulong low, ulong high) => Fold(low ^ Key0, high ^ Key1);

    // It overlaps the first half, so the length has to count.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OfSecondHalf(ulong low, ulong high, nuint length) => Fold(low ^ Key2, high ^ Key3) + length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Read(ref byte bytes, int at) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, at));

    private static ulong NewKey() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue) | 1;
}
