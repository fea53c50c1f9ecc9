using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>The vector scan, written once for every width: it finds each <c>&lt;</c> and proves the bytes plain in one pass.</summary>
/// <remarks>
/// A byte's class is the AND of two table lookups, by its high and its low nibble:
/// <code>
/// bit   high nibble  low nibble   meaning
/// 01    0            not 9, A     a control character other than tab and line feed
/// 02    1, C, D, F   any          a control character, or the lead of a two- or four-byte character
/// 04    2            6            ampersand
/// 08    5            D            right bracket
/// 10    E            0, D         a three-byte lead whose second byte has a narrower range
/// 80    8-B          any          a continuation byte
/// </code>
/// Bit 80 must be set exactly where one of the two bytes before is a lead, and every other bit must be clear.
/// Invariant: that of <see cref="IKernel.Scan"/>.
/// </remarks>
internal static unsafe class BlockScan
{
    public const int BlockSize = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Run<T, TVector>(byte* bytes, int blocks, int offset, ref int* tags)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector byHigh = T.Table(0x0000_0800_0004_0201, 0x0210_0202_8080_8080);
        TVector byLow = T.Table(0x8387_8383_8383_8393, 0x8383_9B83_8382_8283);
        TVector nibble = T.Fill(0x0F), lead = T.Fill(0x40), top = T.Fill(0x80), open = T.Fill((byte)'<');
        TVector efBf = T.Table(0xBFEF_BFEF_BFEF_BFEF, 0xBFEF_BFEF_BFEF_BFEF);
        TVector faults = default;
        int* next = tags;
        for (byte* end = bytes + ((nint)blocks * BlockSize); bytes < end; bytes += BlockSize, offset += BlockSize)
        {
            // Unrolled by hand: the widths are constants, so the JIT keeps one, two or four of these.
            ulong found = Step<T, TVector>(bytes, ref faults, byHigh, byLow, nibble, lead, top, efBf, open);
            if (T.Width <= 32)
            {
                found |= Step<T, TVector>(bytes + 32, ref faults, byHigh, byLow, nibble, lead, top, efBf, open) << 32;
            }

            if (T.Width == 16)
            {
                found |= Step<T, TVector>(bytes + 16, ref faults, byHigh, byLow, nibble, lead, top, efBf, open) << 16;
                found |= Step<T, TVector>(bytes + 48, ref faults, byHigh, byLow, nibble, lead, top, efBf, open) << 48;
            }

            int count = BitOperations.PopCount(found);
            if (T.Width == 64 && Avx512Vbmi2.IsSupported && count <= 16)
            {
                Vector512<byte> packed = Avx512Vbmi2.Compress(Vector512<byte>.Zero, Vector512.Equals(Vector512.Load(bytes), Vector512.Create((byte)'<')), Vector512<byte>.Indices);
                (Avx512F.ConvertToVector512Int32(packed.GetLower().GetLower()) + Vector512.Create(offset)).Store(next);
            }
            else
            {
                WriteOffsets(found, offset, next);
            }

            next += (uint)count;
        }

        tags = next;
        return T.IsZero(faults);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step<T, TVector>(
        byte* bytes, ref TVector faults, TVector byHigh, TVector byLow, TVector nibble, TVector lead, TVector top, TVector efBf, TVector open)
        where T : ILanes<TVector>
        where TVector : struct
    {
        TVector current = T.Load(bytes);
        TVector previous = T.Load(bytes - 1);
        TVector classes = T.And(T.Lookup(byHigh, T.And(T.ShiftNibble(current), nibble)), T.Lookup(byLow, T.And(current, nibble)));

        // Less 0x40, only a lead (C0 and above) keeps its top bit.
        TVector followsLead = T.And(T.SubtractSaturate(T.Max(previous, T.Load(bytes - 2)), lead), top);

        // EF BF starts U+FFFE and U+FFFF, which XML forbids. The two loads between them hold every pair of neighbours.
        TVector isEfBf = T.Or(T.EqualPairs(previous, efBf), T.EqualPairs(current, efBf));
        faults = T.Or(faults, T.Or(T.Xor(classes, followsLead), isEfBf));
        return T.EqualBits(current, open);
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
