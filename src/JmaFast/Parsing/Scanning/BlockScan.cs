using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>
/// The vector scan, written once for every width: it finds each <c>&lt;</c> and proves the bytes plain in one pass.
/// </summary>
/// <remarks>
/// A byte's class is the AND of two table lookups, by its high and its low nibble:
/// <code>
/// bit   high nibble  low nibble     meaning
/// 01    E            0, D           a three-byte lead whose second byte has a narrower range
/// 02    1, C, D, F   any            a control character, or the lead of a two- or four-byte character
/// 04    2            6              ampersand
/// 08    5            D              right bracket
/// 10    B            F              the byte BF, which U+FFFE and U+FFFF have after EF
/// 20    0            not 9, A, D    a control character other than tab, line feed and carriage return
/// 40    0            D              carriage return
/// 80    8-B          any            a continuation byte
/// </code>
/// Bytes are plain if bit 80 is set exactly where one of the two bytes before is a lead, bit 10 only where that lead is not EF,
/// and no other bit but 40, which is only noted.
/// Invariant: that of <see cref="IKernel.Scan"/>.
/// </remarks>
internal static unsafe class BlockScan
{
    public const int BlockSize = 64;

    /// <summary>
    /// How many bytes are found plain or suspect together. Testing each block by itself would cost a sixth more.
    /// </summary>
    public const int StretchSize = 8 * BlockSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<T, TVector>(byte* bytes, int blocks, int offset, ref ScanOutput output)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector byHigh = T.Table(0x0000_0800_0004_0260, 0x0201_0202_9080_8080);
        TVector byLow = T.Table(0xA2A6_A2A2_A2A2_A2A3, 0xB2A2_CBA2_A282_82A2);
        TVector belowLead = T.Fill(0x5F), tagOpener = T.Fill((byte)'<');
        TVector everyClass = default;
        Vector512<byte> indices = T.Width == 64 ? Vector512<byte>.Indices : default;
        Vector512<int> offsets = T.Width == 64 ? Vector512.Create(offset) : default;
        int* next = output.Tags;
        byte* document = bytes - offset;
        for (byte* end = bytes + ((nint)blocks * BlockSize); bytes < end;)
        {
            TVector classes = default, unpaired = default, afterEf = default;
            byte* start = bytes;
            byte* stop = (byte*)Math.Min((nuint)end, (nuint)(bytes + StretchSize));
            do
            {
                // Unrolled by hand: the widths are constants, so the JIT keeps one, two or four of these.
                ulong tagBits =
                    Step<T, TVector>(bytes, ref classes, ref unpaired, ref afterEf, byHigh, byLow, belowLead, tagOpener);
                if (T.Width <= 32)
                {
                    tagBits |= Step<T, TVector>(
                        bytes + 32, ref classes, ref unpaired, ref afterEf, byHigh, byLow, belowLead, tagOpener) << 32;
                }

                if (T.Width == 16)
                {
                    tagBits |= Step<T, TVector>(
                        bytes + 16, ref classes, ref unpaired, ref afterEf, byHigh, byLow, belowLead, tagOpener) << 16;
                    tagBits |= Step<T, TVector>(
                        bytes + 48, ref classes, ref unpaired, ref afterEf, byHigh, byLow, belowLead, tagOpener) << 48;
                }

                nuint count = (nuint)ulong.PopCount(tagBits);
                if (T.Width == 64 && Avx512Vbmi2.IsSupported)
                {
                    Vector512<byte> packed = Avx512Vbmi2.Compress(
                        Vector512<byte>.Zero,
                        Vector512.Equals(Vector512.Load(bytes), Unsafe.BitCast<TVector, Vector512<byte>>(tagOpener)),
                        indices);
                    (Avx512F.ConvertToVector512Int32(packed.GetLower().GetLower()) + offsets).Store(next);
                    offsets += Vector512.Create(BlockSize);
                }

                if (T.Width != 64 || !Avx512Vbmi2.IsSupported || count > 16)
                {
                    WriteOffsets(tagBits, (int)(bytes - document), next);
                }

                next += count;
                bytes += BlockSize;
            }
            while (bytes < stop);

            everyClass = T.Or(everyClass, classes);
            if (!T.IsZero(T.Or(T.And(classes, T.Fill(0x2F)), T.Or(T.And(unpaired, T.Fill(0x80)), T.And(afterEf, T.Fill(0x10))))))
            {
                *output.Suspects++ = (int)(start - document);
            }
        }

        output.Tags = next;
        output.HasCarriageReturn |= !T.IsZero(T.And(everyClass, T.Fill(0x40)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step<T, TVector>(
        byte* bytes,
        ref TVector classes,
        ref TVector unpaired,
        ref TVector afterEf,
        TVector byHigh,
        TVector byLow,
        TVector belowLead,
        TVector tagOpener)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector current = T.Load(bytes);
        TVector byteClasses = T.And(T.Lookup(byHigh, T.ShiftNibble(current)), T.Lookup(byLow, current));

        // Less 0x5F, the leads of three bytes are 81 to 90: all have bit 80, and only EF has bit 10. Other leads
        // are not plain anyway.
        TVector lead = T.SubtractSaturate(T.Max(T.Load(bytes - 1), T.Load(bytes - 2)), belowLead);
        classes = T.Or(classes, byteClasses);
        unpaired = T.Or(unpaired, T.Xor(byteClasses, lead));
        afterEf = T.Or(afterEf, T.And(byteClasses, lead));
        return T.EqualBits(current, tagOpener);
    }

    // Four at a time, whether or not there are four: a loop with one round for each bit would mispredict in most blocks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteOffsets(ulong tagBits, int offset, int* next)
    {
        do
        {
            next[0] = offset + BitOperations.TrailingZeroCount(tagBits);
            tagBits &= tagBits - 1;
            next[1] = offset + BitOperations.TrailingZeroCount(tagBits);
            tagBits &= tagBits - 1;
            next[2] = offset + BitOperations.TrailingZeroCount(tagBits);
            tagBits &= tagBits - 1;
            next[3] = offset + BitOperations.TrailingZeroCount(tagBits);
            tagBits &= tagBits - 1;
            next += 4;
        }
        while (tagBits != 0);
    }
}
