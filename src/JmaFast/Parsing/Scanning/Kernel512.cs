using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>
/// 512 bits: AVX-512. Tags fit 256 bits, so they are matched with those. Invariant: those of <see cref="IKernel"/>.
/// </summary>
internal readonly unsafe struct Kernel512 : IKernel, ILanes<Vector512<byte>>
{
    public static int Width => 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scan(byte* bytes, int blocks, int offset, ref ScanOutput output) =>
        BlockScan.Run<Kernel512, Vector512<byte>>(bytes, blocks, offset, ref output);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Read(ref PredictedReader reader) => reader.Run<Kernel512>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Equal(byte* bytes, byte* pattern, uint wanted) => Kernel256.Equal(bytes, pattern, wanted);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ValueStops(byte* bytes)
    {
        Vector512<byte> text = Load(bytes), table = Table(PlainText.StopsByNibbleLow, PlainText.StopsByNibbleHigh);
        return EqualBits(Avx512BW.IsSupported ? Avx512BW.Shuffle(table, text) : Lookup(table, text), text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Load(byte* bytes) => Vector512.Load(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Fill(byte value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Table(ulong low, ulong high) =>
        Vector512.Create(low, high, low, high, low, high, low, high).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Lookup(Vector512<byte> table, Vector512<byte> indices)
    {
        if (Avx512Vbmi.IsSupported)
        {
            return Avx512Vbmi.PermuteVar64x8(table, indices);
        }

        return Avx512BW.IsSupported
            ? Avx512BW.Shuffle(table, indices & Fill(0x0F))
            : Vector512.Shuffle(table, indices & Fill(0x0F));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> ShiftNibble(Vector512<byte> value) => (value.AsUInt16() >>> 4).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> And(Vector512<byte> left, Vector512<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Or(Vector512<byte> left, Vector512<byte> right) => left | right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Xor(Vector512<byte> left, Vector512<byte> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Max(Vector512<byte> left, Vector512<byte> right) => Vector512.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> SubtractSaturate(Vector512<byte> left, Vector512<byte> right) =>
        Vector512.SubtractSaturate(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsZero(Vector512<byte> value) => value == Vector512<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Vector512<byte> left, Vector512<byte> right) =>
        Vector512.Equals(left, right).ExtractMostSignificantBits();
}
