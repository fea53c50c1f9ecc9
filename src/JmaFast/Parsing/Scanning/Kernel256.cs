using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>256 bits: AVX2. Invariant: those of <see cref="IKernel"/>.</summary>
internal readonly unsafe struct Kernel256 : IKernel, ILanes<Vector256<byte>>
{
    public static int Width => 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scan(byte* bytes, int blocks, int offset, ref ScanOutput output) =>
        BlockScan.Run<Kernel256, Vector256<byte>>(bytes, blocks, offset, ref output);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Read(ref PredictedReader reader) => reader.Run<Kernel256>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Equal(byte* bytes, byte* pattern, uint wanted) =>
        Vector256.Equals(Load(bytes), Load(pattern)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ValueStops(byte* bytes) => Stops(Load(bytes)) | (Stops(Load(bytes + 32)) << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(byte* bytes) => Vector256.Load(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Fill(byte value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Table(ulong low, ulong high) => Vector256.Create(low, high, low, high).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Lookup(Vector256<byte> table, Vector256<byte> indices) =>
        Avx2.IsSupported ? Avx2.Shuffle(table, indices & Fill(0x0F)) : Vector256.Shuffle(table, indices & Fill(0x0F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> ShiftNibble(Vector256<byte> value) => (value.AsUInt16() >>> 4).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> And(Vector256<byte> left, Vector256<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Or(Vector256<byte> left, Vector256<byte> right) => left | right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Xor(Vector256<byte> left, Vector256<byte> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Max(Vector256<byte> left, Vector256<byte> right) => Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> SubtractSaturate(Vector256<byte> left, Vector256<byte> right) =>
        Vector256.SubtractSaturate(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsZero(Vector256<byte> value) => value == Vector256<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Vector256<byte> left, Vector256<byte> right) =>
        Vector256.Equals(left, right).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Stops(Vector256<byte> bytes)
    {
        Vector256<byte> table = Table(PlainText.StopsByNibbleLow, PlainText.StopsByNibbleHigh);
        return Vector256.Equals(Avx2.IsSupported ? Avx2.Shuffle(table, bytes) : Lookup(table, bytes), bytes)
            .ExtractMostSignificantBits();
    }
}
