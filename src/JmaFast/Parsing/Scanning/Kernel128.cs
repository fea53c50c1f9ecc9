using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace JmaFast.Parsing;

/// <summary>128 bits: Arm, and Native AOT by default. Invariant: those of <see cref="IKernel"/>.</summary>
internal readonly unsafe struct Kernel128 : IKernel, ILanes<Vector128<byte>>
{
    public static int Width => 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scan(byte* bytes, int blocks, int offset, ref ScanOutput output) =>
        BlockScan.Run<Kernel128, Vector128<byte>>(bytes, blocks, offset, ref output);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Read(ref PredictedReader reader) => reader.Run<Kernel128>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Equal(byte* bytes, byte* pattern, uint wanted)
    {
        uint bits = Vector128.Equals(Load(bytes), Load(pattern)).ExtractMostSignificantBits();
        if (wanted > ushort.MaxValue)
        {
            bits |= Vector128.Equals(Load(bytes + 16), Load(pattern + 16)).ExtractMostSignificantBits() << 16;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ValueStops(byte* bytes) =>
        Stops(Load(bytes)) | (Stops(Load(bytes + 16)) << 16) | (Stops(Load(bytes + 32)) << 32) | (Stops(Load(bytes + 48)) << 48);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Load(byte* bytes) => Vector128.Load(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Fill(byte value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Table(ulong low, ulong high) => Vector128.Create(low, high).AsByte();

    // Native AOT compiles Vector128.ShuffleNative to a loop over the bytes, which makes a parse several times slower.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Lookup(Vector128<byte> table, Vector128<byte> indices) => Shuffle(table, indices & Fill(0x0F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Shuffle(Vector128<byte> table, Vector128<byte> indices)
    {
        if (Ssse3.IsSupported)
        {
            return Ssse3.Shuffle(table, indices);
        }

        return AdvSimd.Arm64.IsSupported
            ? AdvSimd.Arm64.VectorTableLookup(table, indices)
            : Vector128.Shuffle(table, indices);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> ShiftNibble(Vector128<byte> value) => (value.AsUInt16() >>> 4).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> And(Vector128<byte> left, Vector128<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Or(Vector128<byte> left, Vector128<byte> right) => left | right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Xor(Vector128<byte> left, Vector128<byte> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Max(Vector128<byte> left, Vector128<byte> right) => Vector128.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> SubtractSaturate(Vector128<byte> left, Vector128<byte> right) =>
        Vector128.SubtractSaturate(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsZero(Vector128<byte> value) => value == Vector128<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Vector128<byte> left, Vector128<byte> right) =>
        Vector128.Equals(left, right).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Stops(Vector128<byte> bytes)
    {
        Vector128<byte> table = Table(PlainText.StopsByNibbleLow, PlainText.StopsByNibbleHigh);
        return Vector128.Equals(Ssse3.IsSupported ? Ssse3.Shuffle(table, bytes) : Lookup(table, bytes), bytes)
            .ExtractMostSignificantBits();
    }
}
