using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>The vector scan, written once for every width: it finds each <c>&lt;</c> and proves the bytes plain in one pass.</summary>
/// <remarks>
/// A byte's class is the AND of two table lookups, by its high and its low nibble:
/// <code>
/// bit   high nibble  low nibble     meaning
/// 01    B            F              the byte BF, which after EF starts U+FFFE or U+FFFF
/// 02    1, C, D, F   any            a control character, or the lead of a two- or four-byte character
/// 04    2            6              ampersand
/// 08    5            D              right bracket
/// 10    E            0, D           a three-byte lead whose second byte has a narrower range
/// 20    0            not 9, A, D    a control character other than tab, line feed and carriage return
/// 40    0            D              carriage return
/// 80    8-B          any            a continuation byte
/// </code>
/// A block is plain if bit 80 is set exactly where one of the two bytes before is a lead, bit 01 does not follow EF, and bits 02 to
/// 20 are clear. Bit 40 is only noted.
/// Invariant: that of <see cref="IKernel.Scan"/>.
/// </remarks>
internal static unsafe class BlockScan
{
    public const int BlockSize = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<T, TVector>(byte* bytes, int blocks, int offset, ref ScanOutput output)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector byHigh = T.Table(0x0000_0800_0004_0260, 0x0210_0202_8180_8080);
        TVector byLow = T.Table(0xA2A6_A2A2_A2A2_A2B2, 0xA3A2_DAA2_A282_82A2);
        TVector lead = T.Fill(0x40), top = T.Fill(0x80), belowEf = T.Fill(0xEE), faultBits = T.Fill(0xBE), open = T.Fill((byte)'<');
        TVector seen = default;
        Vector512<int> offsets = T.Width == 64 ? Vector512.Create(offset) : default;
        int* next = output.Tags;
        int* suspects = output.Suspects;
        byte* document = bytes - offset;
        for (byte* end = bytes + ((nint)blocks * BlockSize); bytes < end; bytes += BlockSize)
        {
            // Unrolled by hand: the widths are constants, so the JIT keeps one, two or four of these.
            TVector faults = Faults<T, TVector>(bytes, ref seen, byHigh, byLow, lead, top, belowEf, faultBits);
            ulong found = T.EqualBits(T.Load(bytes), open);
            if (T.Width <= 32)
            {
                faults = T.Or(faults, Faults<T, TVector>(bytes + 32, ref seen, byHigh, byLow, lead, top, belowEf, faultBits));
                found |= T.EqualBits(T.Load(bytes + 32), open) << 32;
            }

            if (T.Width == 16)
            {
                faults = T.Or(faults, Faults<T, TVector>(bytes + 16, ref seen, byHigh, byLow, lead, top, belowEf, faultBits));
                faults = T.Or(faults, Faults<T, TVector>(bytes + 48, ref seen, byHigh, byLow, lead, top, belowEf, faultBits));
                found |= (T.EqualBits(T.Load(bytes + 16), open) << 16) | (T.EqualBits(T.Load(bytes + 48), open) << 48);
            }

            nuint count = (nuint)ulong.PopCount(found);
            if (T.Width == 64 && Avx512Vbmi2.IsSupported && count <= 16)
            {
                Vector512<byte> packed = Avx512Vbmi2.Compress(Vector512<byte>.Zero, Vector512.Equals(Vector512.Load(bytes), Vector512.Create((byte)'<')), Vector512<byte>.Indices);
                (Avx512F.ConvertToVector512Int32(packed.GetLower().GetLower()) + offsets).Store(next);
            }
            else
            {
                WriteOffsets(found, (int)(bytes - document), next);
            }

            offsets += T.Width == 64 ? Vector512.Create(BlockSize) : default;
            next += count;
            if (!T.IsZero(faults))
            {
                *suspects++ = (int)(bytes - document);
            }
        }

        output.Tags = next;
        output.Suspects = suspects;
        output.HasCarriageReturn |= !T.IsZero(T.And(seen, T.Fill(0x40)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Faults<T, TVector>(byte* bytes, ref TVector seen, TVector byHigh, TVector byLow, TVector lead, TVector top, TVector belowEf, TVector faultBits)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector current = T.Load(bytes);
        TVector previous = T.Load(bytes - 1);
        TVector classes = T.And(T.Lookup(byHigh, T.ShiftNibble(current)), T.Lookup(byLow, current));
        seen = T.Or(seen, classes);

        // Less 0x40, only a lead (C0 and above) keeps its top bit. Less 0xEE, EF becomes bit 01, and any higher byte is a fault already.
        TVector followsLead = T.And(T.SubtractSaturate(T.Max(previous, T.Load(bytes - 2)), lead), top);
        return T.And(T.Xor(classes, followsLead), T.Or(T.SubtractSaturate(previous, belowEf), faultBits));
    }

    // Four at a time, whether or not there are four: a loop with one round for each bit would mispredict in most blocks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteOffsets(ulong found, int offset, int* next)
    {
        do
        {
            next[0] = offset + BitOperations.TrailingZeroCount(found);
            found &= found - 1;
            next[1] = offset + BitOperations.TrailingZeroCount(found);
            found &= found - 1;
            next[2] = offset + BitOperations.TrailingZeroCount(found);
            found &= found - 1;
            next[3] = offset + BitOperations.TrailingZeroCount(found);
            found &= found - 1;
            next += 4;
        }
        while (found != 0);
    }
}
