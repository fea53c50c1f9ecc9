using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace JmaFast.Parsing;

/// <summary>Looks at a value of up to 32 bytes, as most are, in one step and without a call. The bytes after it are read too, and left out of the answer.</summary>
/// <remarks>Invariant: only a value that <see cref="Fits"/> is loaded.</remarks>
internal static class ShortText
{
    public const int Size = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(ReadOnlySpan<byte> document, int start, int length) => (uint)length <= Size && (uint)start + Size <= (uint)document.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ReadOnlySpan<byte> document, int start) => Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(document), (uint)start);

    /// <summary>Whether any of the first <paramref name="length"/> bytes of a comparison's result is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector256<byte> matches, int length) => BitOperations.TrailingZeroCount(matches.ExtractMostSignificantBits()) < length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<byte> document, int start, int length, byte value) =>
        Fits(document, start, length) ? Any(Vector256.Equals(Load(document, start), Vector256.Create(value)), length) : document.Slice(start, length).Contains(value);
}
